//! A comparison as one HTML page that needs no other file and no network.

use super::conclusions::Section;
use super::tables::Table;
use super::{Comparison, Contest, plot};
use crate::Color;
use crate::format::png;
use crate::machine::Work;
use crate::measure::Case;
use crate::system::text;
use base64::prelude::{BASE64_STANDARD, Engine};
use html_escape::encode_quoted_attribute as escape;
use std::io::{self, Write};

pub fn write_report(page: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    let fact =
        |row: &Vec<String>| format!("<div>{}{}</div>\n", tag("dt", &row[0]), tag("dd", &row[1]));
    let caution = |words: &String| format!("<p class=\"caution\">{}</p>\n", escape(words));
    let winner = |contest: &Contest<'_>| {
        format!("<li>{}: {}.</li>\n", tag("b", contest.name), escape(&contest.finding()))
    };
    let costs = comparison.costs_table().map(|costs| {
        tag("h2", &comparison.costs_caption()) + &table(comparison, &costs, "summary")
    });
    let colors = comparison.modes().into_iter().map(|mode| (mode.label, comparison.color_of(mode)));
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
        winners = String::from_iter(comparison.contests().iter().map(winner)),
        costs = costs.unwrap_or_default(),
        lesson = list(&comparison.lesson()),
        size = comparison.counted_size(),
        noun = comparison.kind.noun(),
        pictures = pictures(comparison)?,
        modes = legend(colors),
        times = charts(comparison, plot::times)?,
        stages = legend(Work::stages().map(|stage| (stage.name(), Color(stage.rgb())))),
        shares = charts(comparison, plot::stages)?,
        sections = String::from_iter(comparison.further_sections().iter().map(section)),
        method = comparison.method(),
        all_times = table(comparison, &comparison.times_table(), ""),
        all_counts = table(comparison, &comparison.counts_table(), ""),
    )
}

fn pictures(comparison: &Comparison) -> io::Result<String> {
    let mut figures = String::new();
    for (mode, picture) in comparison.pictures.iter().filter(|(mode, _)| mode.is_default_path()) {
        let mut bytes = Vec::new();
        png::write(&mut bytes, picture, None)?;
        let alt = escape(mode.label);
        let data = BASE64_STANDARD.encode(bytes);
        let image =
            format!(r#"<img alt="The scene in {alt} mode" src="data:image/png;base64,{data}">"#);
        figures += &figure(mode.label, &image);
    }
    Ok(figures)
}

/// One chart for each case.
fn charts(
    comparison: &Comparison,
    chart: fn(&Comparison, Case) -> plot::Drawn,
) -> io::Result<String> {
    let mut figures = String::new();
    for &case in comparison.cases {
        figures += &figure(case.name(), &chart(comparison, case).map_err(io::Error::other)?);
    }
    Ok(figures)
}

fn section(Section { heading, findings }: &Section) -> String {
    tag("h2", heading) + &list(findings)
}

fn list(items: &[String]) -> String {
    format!("<ul>\n{}</ul>\n", String::from_iter(items.iter().map(|item| tag("li", item) + "\n")))
}

/// Each row after the heading starts with a mode's label, which gets its colour beside it.
fn table(comparison: &Comparison, rows: &Table, class: &str) -> String {
    let mut html =
        format!("<tr>{}</tr>\n", String::from_iter(rows[0].iter().map(|cell| tag("th", cell))));
    for row in &rows[1..] {
        let mode = comparison.table.iter().find(|mode| mode.label == row[0]);
        let name = legend(mode.map(|mode| (mode.label, comparison.color_of(mode))).into_iter());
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

fn legend(entries: impl Iterator<Item = (&'static str, Color)>) -> String {
    let key = |(label, color): (&str, Color)| {
        format!(r#"<span><i style="background:{color}"></i>{}</span> "#, escape(label))
    };
    entries.map(key).collect()
}
