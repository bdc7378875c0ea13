//! A comparison as one HTML page that needs no other file and no network.

use super::conclusions::Section;
use super::{Comparison, conclusions, plot};
use crate::Color;
use crate::format::png;
use crate::machine::Work;
use crate::measure::Case;
use crate::system::text;
use base64::prelude::{BASE64_STANDARD, Engine};
use html_escape::encode_quoted_attribute as escape;
use std::io::{self, Write};

pub fn write_report(page: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    let size = text::counted(comparison.common_size(), comparison.kind.noun());
    let noun = comparison.kind.noun();
    let fact =
        |row: &Vec<String>| format!("<div>{}{}</div>\n", tag("dt", &row[0]), tag("dd", &row[1]));
    let mut pictures = String::new();
    for (mode, picture) in
        comparison.pictures.iter().filter(|(it, _)| it.is_main() && it.is_default_path())
    {
        let mut bytes = Vec::new();
        png::write(&mut bytes, picture, None)?;
        let alt = escape(mode.label);
        let data = BASE64_STANDARD.encode(bytes);
        let image =
            format!(r#"<img alt="The scene in {alt} mode" src="data:image/png;base64,{data}">"#);
        pictures += &figure(mode.label, &image);
    }
    let charts = |chart: fn(&Comparison, Case) -> plot::Drawn| -> io::Result<String> {
        let one = |it: Case| chart(comparison, it).map(|svg| figure(it.name(), &svg));
        comparison
            .cases
            .iter()
            .copied()
            .map(one)
            .collect::<Result<_, _>>()
            .map_err(io::Error::other)
    };
    let section = |Section { heading, findings }: Section| {
        let items: String = findings.iter().map(|finding| tag("li", finding) + "\n").collect();
        format!("{}\n<ul>\n{items}</ul>\n", tag("h2", &heading))
    };
    let row = |(number, row): (usize, &Vec<String>)| {
        let starts_size = comparison.rows.first().is_some_and(|first| row[0] == first.mode.label);
        let cells: String =
            row.iter().map(|it| tag(if number == 0 { "th" } else { "td" }, it)).collect();
        format!("<tr{}>{cells}</tr>\n", if starts_size { r#" class="size""# } else { "" })
    };
    write!(
        page,
        include_str!("report.html"),
        title = escape(&format!("What each mode costs: {}", comparison.scene)),
        style = include_str!("report.css"),
        command = escape(&text::printable(&comparison.command)),
        facts = String::from_iter(comparison.environment.rows().iter().map(fact)),
        caption = comparison.caption(),
        summary = String::from_iter(comparison.summary().iter().enumerate().map(row)),
        size = size,
        noun = noun,
        pictures = pictures,
        modes = legend(comparison.modes().iter().map(|mode| mode.label).zip(plot::mode_colors())),
        times = charts(plot::times)?,
        stages = legend(Work::stages().map(|stage| (stage.name(), Color(stage.rgb())))),
        shares = charts(plot::stages)?,
        conclusions = String::from_iter(conclusions(comparison).into_iter().map(section)),
        method = comparison.method(),
        table = String::from_iter(comparison.table().iter().enumerate().map(row)),
    )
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
