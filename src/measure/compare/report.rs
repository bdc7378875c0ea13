//! A comparison as one HTML page that needs no other file and no network.

use super::conclusions::Section;
use super::tables::Table;
use super::{Comparison, plot};
use crate::format::png;
use crate::machine::Phase;
use crate::measure::Contest;
use crate::measure::chart::{Chart, MOST_LINES};
use crate::system::text;
use crate::{Color, Picture};
use base64::prelude::{BASE64_STANDARD, Engine};
use html_escape::encode_quoted_attribute as escape;
use std::io::{self, Write};

pub fn write_report(page: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    let fact =
        |row: &Vec<String>| format!("<div>{}{}</div>\n", tag("dt", &row[0]), tag("dd", &row[1]));
    let caution = |words: &String| format!("<p class=\"caution\">{}</p>\n", escape(words));
    let contests = comparison.all_contests().map(|contest| situation(comparison, contest));
    write!(
        page,
        include_str!("report.html"),
        title = escape(&format!("What each mode costs: {}", comparison.scene)),
        style = include_str!("report.css"),
        cautions = String::from_iter(comparison.cautions().iter().map(caution)),
        command = escape(&text::printable(&comparison.command)),
        facts = String::from_iter(comparison.environment.rows().iter().map(fact)),
        caption = comparison.situations_caption(),
        situations = table(comparison, &comparison.situations_table(), "summary"),
        capacity_caption = comparison.capacity_caption(),
        capacities = table(comparison, &comparison.capacity_table(), "summary"),
        lesson = list(&comparison.lesson()),
        size = comparison.counted_size(),
        noun = comparison.kind.noun(),
        contests = String::from_iter(contests),
        pictures = pictures(comparison)?,
        phases =
            legend(Phase::IN_TOTAL.into_iter().map(|phase| (phase.name(), Color(phase.rgb())))),
        shares = String::from_iter(comparison.contests.iter().map(shares)),
        sections = String::from_iter(comparison.further_sections().iter().map(section)),
        method = comparison.method(),
        all_times = table(comparison, &comparison.times_table(), ""),
        all_counts = table(comparison, &comparison.counts_table(), ""),
    )
}

fn pictures(comparison: &Comparison) -> io::Result<String> {
    let mut figures = String::new();
    for (mode, picture) in
        comparison.pictures.iter().filter(|(mode, _)| mode.is_default_path() && !mode.is_model())
    {
        figures +=
            &figure(mode.label, &image(picture, &format!("The scene in {} mode", mode.label))?);
    }
    for (mode, picture) in &comparison.differences {
        let caption = format!(
            "How {} differs: blue is missing, red is extra, and white is the wrong colour",
            mode.label
        );
        figures += &figure(&caption, &image(picture, &caption)?);
    }
    Ok(figures)
}

fn image(picture: &Picture, description: &str) -> io::Result<String> {
    let mut bytes = Vec::new();
    png::write(&mut bytes, picture, None)?;
    let data = BASE64_STANDARD.encode(bytes);
    Ok(format!(r#"<img alt="{}" src="data:image/png;base64,{data}">"#, escape(description)))
}

/// Who wins one situation and why, with its chart and its counts.
fn situation(comparison: &Comparison, contest: &Contest) -> String {
    let most_lines = if comparison.charts_all { usize::MAX } else { MOST_LINES };
    let chart = Chart::of(contest, most_lines).map_or(String::new(), |chart| {
        let key = |line: &crate::measure::chart::Line| {
            let class = if line.is_dashed { "dashed" } else { "solid" };
            format!(
                r#"<span><i class="{class}" style="color:{}"></i>{}</span> "#,
                line.color,
                escape(&line.label)
            )
        };
        let keys = String::from_iter(chart.lines.iter().map(key));
        format!(r#"<figure>{}<p class="legend">{keys}</p></figure>"#, plot::svg(&chart))
    });
    format!(
        r#"<section>{}{}<div class="two">{chart}{}</div></section>"#,
        tag("h3", &contest.situation.name()),
        tag("p", &contest.finding()),
        table(comparison, &contest.counts_table(), "counts")
    )
}

/// Where each mode's time goes, as shares of its own frame. The totals differ too much for one scale.
fn shares(contest: &Contest) -> String {
    let mut bars = String::new();
    for curve in &contest.curves {
        let Some(sample) = contest.sample_of(curve.mode) else { continue };
        let part = |(phase, ms): (Phase, f64)| {
            format!(
                r#"<i style="flex:{};background:{}"></i>"#,
                100.0 * ms / sample.ms(),
                Color(phase.rgb())
            )
        };
        bars += &tag("p", &format!("{}: {}", curve.mode.label, text::millis(sample.ms())));
        bars += &format!(
            r#"<div class="bar">{}</div>"#,
            String::from_iter(sample.costs().phases().map(part))
        );
    }
    figure(&contest.situation.name(), &bars)
}

fn section(Section { heading, findings }: &Section) -> String {
    tag("h2", heading) + &list(findings)
}

fn list(items: &[String]) -> String {
    format!("<ul>\n{}</ul>\n", String::from_iter(items.iter().map(|item| tag("li", item) + "\n")))
}

/// A row that starts with a mode's label gets its colour beside that.
fn table(comparison: &Comparison, rows: &Table, class: &str) -> String {
    let mut html =
        format!("<tr>{}</tr>\n", String::from_iter(rows[0].iter().map(|cell| tag("th", cell))));
    for row in &rows[1..] {
        let name = match comparison.color_of(&row[0]) {
            Some(color) => legend([(row[0].as_str(), color)].into_iter()),
            None => escape(&row[0]).into(),
        };
        let cells = String::from_iter(row[1..].iter().map(|cell| tag("td", cell)));
        html += &format!("<tr><td class=\"legend\">{name}</td>{cells}</tr>\n");
    }
    format!("<div class=\"wide\"><table class=\"{class}\">{html}</table></div>\n")
}

fn tag(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", escape(text))
}

fn figure(caption: &str, contents: &str) -> String {
    format!("<figure>{}{contents}</figure>\n", tag("figcaption", caption))
}

fn legend<'a>(entries: impl Iterator<Item = (&'a str, Color)>) -> String {
    let key = |(label, color): (&str, Color)| {
        format!(r#"<span><i style="background:{color}"></i>{}</span> "#, escape(label))
    };
    entries.map(key).collect()
}
