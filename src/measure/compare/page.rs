//! A comparison in the terminal: the lesson on one screen, and the rest for `--all`.

use super::Comparison;
use super::tables::Table;
use crate::Result;
use crate::format::braille::palette_index;
use crate::system::{terminal, text};

const WIDTH: usize = 100;
const HEIGHT: usize = 40;
const MORE: &str =
    "`--all` prints every size and every path, and `--report FILE.html` has the charts.";

/// How much the summary says. With many modes, it says less.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    Whole,
    /// It does not say what a winner's work is.
    Brief,
    /// It also leaves out how many primitives fit.
    Least,
}

pub fn print_summary(comparison: &Comparison) -> Result<()> {
    let mut lines = Vec::new();
    for detail in [Detail::Whole, Detail::Brief, Detail::Least] {
        lines = summary(comparison, detail);
        if lines.len() >= HEIGHT {
            lines.retain(|line| !line.is_empty());
        }
        if lines.len() < HEIGHT {
            break;
        }
    }
    lines.push(MORE.into());
    print(comparison, &lines)
}

pub fn print_all(comparison: &Comparison) -> Result<()> {
    let mut lines = summary(comparison, Detail::Whole);
    for section in comparison.further_sections() {
        lines.extend([String::new(), section.heading]);
        lines.extend(section.findings.iter().flat_map(|finding| hanging("  - ", finding)));
    }
    for (heading, rows) in
        [("All times", comparison.times_table()), ("All counts", comparison.counts_table())]
    {
        lines.extend([String::new(), heading.into()]);
        lines.extend(table(with_narrow_heading(rows)));
    }
    lines.push(String::new());
    lines.extend(hanging("", &comparison.method()));
    print(comparison, &lines)
}

fn summary(comparison: &Comparison, detail: Detail) -> Vec<String> {
    let mut lines = Vec::new();
    for caution in comparison.cautions() {
        lines.extend(hanging("", &caution));
    }
    lines.extend(hanging("", &comparison.command));
    for fact in comparison.environment.in_two_lines() {
        lines.extend(hanging("", &fact));
    }

    lines.push(String::new());
    lines.extend(hanging("", &comparison.situations_caption()));
    // The two tables share their columns, and so one heading.
    let times = with_narrow_heading(comparison.situations_table());
    let mut tables = table([&times[..], &comparison.capacity_table()[1..]].concat());
    tables.insert(times.len(), comparison.capacity_caption());
    if detail == Detail::Least {
        tables.truncate(times.len());
    }
    lines.extend(tables);
    lines.push(String::new());

    for contest in comparison.all_contests() {
        let opening = if detail == Detail::Whole { contest.headline() } else { contest.outcome() };
        let mut sentences = vec![format!("{}: {opening}.", contest.situation.name())];
        sentences.extend([contest.losers(), contest.other_sizes()].into_iter().flatten());
        let mut wrapped = hanging("  ", &sentences.join(" "));
        // Only the lines that continue it are indented.
        wrapped[0].drain(..2);
        lines.extend(wrapped);
    }
    lines.push(String::new());
    lines.extend(comparison.lesson().iter().flat_map(|sentence| hanging("", sentence)));
    lines
}

/// `words` after `start`, continued under the end of `start` if they are too long.
fn hanging(start: &str, words: &str) -> Vec<String> {
    let indent = " ".repeat(start.len());
    let mut lines = Vec::new();
    for wrapped in text::wrapped(&text::printable(words), WIDTH - start.len()).lines() {
        // A file's name can be one word that is longer than a line.
        for part in Vec::from_iter(wrapped.chars()).chunks(WIDTH - start.len()) {
            let prefix = if lines.is_empty() { start } else { &indent };
            lines.push(format!("{prefix}{}", String::from_iter(part)));
        }
    }
    lines
}

fn table(rows: Table) -> Vec<String> {
    text::table(&rows, 1).lines().map(text::printable).collect()
}

/// Breaks each heading at the space nearest its middle, so that the columns can be narrow.
fn with_narrow_heading(mut rows: Table) -> Table {
    let mut upper = Vec::new();
    for heading in &mut rows[0] {
        let spaces = heading.match_indices(' ').map(|(at, _)| at);
        let at = spaces.min_by_key(|at| at.abs_diff(heading.len() / 2)).map_or(0, |at| at + 1);
        upper.push(heading.drain(..at).collect::<String>().trim_end().into());
    }
    rows.insert(0, upper);
    rows
}

/// In a terminal, a mode's name has its colour where it starts a row.
fn print(comparison: &Comparison, lines: &[String]) -> Result<()> {
    let colored = |line: &String| {
        let (first, rest) = line.split_at(line.find("  ").unwrap_or(0));
        match comparison.color_of(first) {
            Some(color) => {
                format!("{}{rest}", console::style(first).color256(palette_index(color.unit())))
            }
            None => line.clone(),
        }
    };
    terminal::print_raw(&Vec::from_iter(lines.iter().map(colored)).join("\n"))
}
