//! A comparison as one HTML page that needs no other file and no network.

use super::{Comparison, conclusions, plot};
use crate::Color;
use crate::format::png;
use crate::machine::Stage;
use crate::measure::Workload;
use crate::system::text;
use base64::prelude::{BASE64_STANDARD, Engine};
use html_escape::encode_quoted_attribute as escape;
use std::io::{self, Write};

pub fn write_report(page: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    let title = escape(&format!("What each mode costs: {}", comparison.scene)).into_owned();
    let size = text::counted(comparison.common_size(), comparison.noun);
    writeln!(
        page,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">"
    )?;
    writeln!(
        page,
        "<title>{title}</title>\n<style>\n{}</style>\n<h1>{title}</h1>",
        include_str!("report.css")
    )?;
    writeln!(page, "<p><code>{}</code></p>\n<dl>", escape(&text::printable(&comparison.command)))?;
    for row in comparison.environment.rows() {
        writeln!(page, "<div><dt>{}</dt><dd>{}</dd></div>", row[0], escape(&row[1]))?;
    }

    writeln!(page, "</dl>\n<h2>The same job: {size}</h2>\n<div class=\"three\">")?;
    for (mode, picture) in comparison.pictures.iter().filter(|(mode, _)| mode.label == mode.name) {
        let mut bytes = Vec::new();
        png::write(&mut bytes, picture, None)?;
        let (mode, data) = (mode.label, BASE64_STANDARD.encode(bytes));
        writeln!(
            page,
            "<figure><figcaption>{mode}</figcaption><img alt=\"The scene in {mode} mode\" src=\"data:image/png;base64,{data}\"></figure>"
        )?;
    }

    writeln!(
        page,
        "</div>\n<h2>Time against size</h2>\n<p>Both axes are logarithmic. A horizontal line is a fixed cost, and a rising one is work for each {}.</p>",
        comparison.noun
    )?;
    legend(page, comparison.modes().iter().map(|mode| mode.label).zip(plot::mode_colors()))?;
    charts(page, |workload| plot::times(comparison, workload).map_err(io::Error::other))?;

    writeln!(
        page,
        "<h2>Where the time goes at {size}</h2>\n<p>Each bar is one whole frame, divided by stage.</p>"
    )?;
    legend(page, Stage::ALL.into_iter().map(|stage| (stage.label(), Color(stage.rgb()))))?;
    charts(page, |workload| plot::stages(comparison, workload).map_err(io::Error::other))?;

    for section in conclusions(comparison) {
        writeln!(page, "<h2>{}</h2>\n<ul>", escape(&section.heading))?;
        section
            .findings
            .iter()
            .try_for_each(|finding| writeln!(page, "<li>{}</li>", escape(finding)))?;
        writeln!(page, "</ul>")?;
    }

    writeln!(
        page,
        "<h2>All measurements</h2>\n<p>{}</p>\n<div class=\"wide\"><table>",
        comparison.method()
    )?;
    for (number, row) in comparison.table().iter().enumerate() {
        let tag = if number == 0 { "th" } else { "td" };
        let cells: Vec<String> =
            row.iter().map(|cell| format!("<{tag}>{}</{tag}>", escape(cell))).collect();
        writeln!(
            page,
            "<tr{}>{}</tr>",
            if row[0] == comparison.rows.first().map_or("", |first| first.mode.label) {
                " class=\"size\""
            } else {
                ""
            },
            cells.concat()
        )?;
    }
    writeln!(page, "</table></div>\n</html>")
}

fn legend(
    page: &mut dyn Write,
    entries: impl Iterator<Item = (&'static str, Color)>,
) -> io::Result<()> {
    let keys: Vec<String> = entries
        .map(|(label, color)| format!("<span><i style=\"background:{color}\"></i>{label}</span>"))
        .collect();
    writeln!(page, "<p class=\"legend\">{}</p>", keys.join(" "))
}

fn charts(page: &mut dyn Write, chart: impl Fn(Workload) -> io::Result<String>) -> io::Result<()> {
    writeln!(page, "<div class=\"three\">")?;
    for workload in Workload::ALL {
        writeln!(
            page,
            "<figure><figcaption>{}</figcaption>{}</figure>",
            workload.label(),
            chart(workload)?
        )?;
    }
    writeln!(page, "</div>")
}
