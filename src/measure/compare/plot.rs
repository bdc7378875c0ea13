//! The report's charts, as SVG.

use super::Comparison;
use crate::machine::Stage;
use crate::measure::Workload;

use plotters::prelude::*;

type Drawn = Result<String, DrawingAreaErrorKind<std::io::Error>>;

const FONT: (&str, u32) = ("sans-serif", 19);

/// Mostly Okabe and Ito's colours, which stay apart for colour-blind readers.
pub fn mode_colors() -> impl Iterator<Item = crate::Color> {
    [0xd55e00, 0x0072b2, 0x009e73, 0xcc79a7, 0x222222, 0xe69f00, 0x56b4e9, 0x882255, 0x8a8a00]
        .into_iter()
        .cycle()
        .map(crate::Color)
}

fn to_rgb(color: crate::Color) -> RGBColor {
    let [r, g, b] = color.bytes();
    RGBColor(r, g, b)
}

/// `10k`, `1M`, `0.01`.
fn short(number: &f64) -> String {
    let (unit, suffix) = [(1e9, "G"), (1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|(unit, _)| *number >= unit * 0.999)
        .unwrap_or((1.0, ""));
    format!("{}{suffix}", (number / unit * 1e6).round() / 1e6)
}

/// Time against size, both logarithmic: a slope of 1 is work for each primitive, and a level
/// line is a fixed cost. All three workloads get the same axes.
pub fn times(comparison: &Comparison, workload: Workload) -> Drawn {
    let bounds = |values: Vec<f64>| {
        values.iter().copied().fold(f64::MAX, f64::min) / 1.5
            ..values.iter().copied().fold(0.0, f64::max) * 1.5
    };
    let counts = bounds(comparison.rows.iter().map(|row| row.count as f64).collect());
    let times = comparison
        .rows
        .iter()
        .flat_map(|row| &row.timings)
        .flat_map(|timing| [timing.low_ms, timing.high_ms]);
    let frame_ms = 1000.0 / 60.0;
    let times = bounds(times.map(|ms| ms.max(1e-4)).chain([frame_ms]).collect());

    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (460, 420)).into_drawing_area();
        let mut builder = ChartBuilder::on(&area);
        builder.margin(12).x_label_area_size(50).y_label_area_size(68);
        let mut chart =
            builder.build_cartesian_2d(counts.clone().log_scale(), times.log_scale())?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(format!("{}s", comparison.noun))
            .y_desc("milliseconds")
            .label_style(FONT)
            .light_line_style(TRANSPARENT);
        mesh.x_labels(6).y_labels(8).x_label_formatter(&short).y_label_formatter(&short).draw()?;

        let grey = RGBColor(110, 110, 110);
        chart.draw_series(DashedLineSeries::new(
            [(counts.start, frame_ms), (counts.end, frame_ms)],
            6,
            5,
            grey.into(),
        ))?;
        chart.draw_series([EmptyElement::at((counts.start, frame_ms))
            + Text::new("60 frames/s", (6, -17), FONT.into_font().color(&grey))])?;
        for (mode, color) in comparison.modes().into_iter().zip(mode_colors().map(to_rgb)) {
            // A mode's other paths often lie right on top of its first, so they are thinner.
            let width = if mode.label == mode.name { 4 } else { 2 };
            let timings =
                || comparison.rows_of(mode).map(|row| (row.count as f64, row.timing(workload)));
            chart.draw_series(
                LineSeries::new(
                    timings().map(|(count, timing)| (count, timing.median_ms())),
                    color.filled().stroke_width(width),
                )
                .point_size(width),
            )?;
            chart.draw_series(timings().map(|(count, timing)| {
                PathElement::new(
                    [(count, timing.low_ms), (count, timing.high_ms)],
                    color.stroke_width(2),
                )
            }))?;
        }
        area.present()?;
    }
    Ok(svg)
}

/// Where each mode's time goes, as shares of its own frame. The totals differ too much for one scale.
pub fn stages(comparison: &Comparison, workload: Workload) -> Drawn {
    let rows: Vec<_> = comparison.rows_at(comparison.common_size()).collect();
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (460, 58 * rows.len() as u32 + 20))
            .into_drawing_area();
        let mut chart = ChartBuilder::on(&area)
            .margin(10)
            .build_cartesian_2d(0.0..1.0, rows.len() as f64..0.0)?;
        for (index, row) in rows.iter().enumerate() {
            let (costs, top) = (&row.timing(workload).typical, index as f64);
            let label =
                format!("{}: {}", row.mode.label, crate::system::text::millis(costs.total_ms));
            chart.draw_series([Text::new(label, (0.0, top + 0.08), FONT)])?;
            let bars = costs.stages().scan(0.0, |left, (stage, ms): (Stage, f64)| {
                let start = std::mem::replace(left, *left + ms / costs.total_ms);
                Some(Rectangle::new(
                    [(start, top + 0.42), (*left, top + 0.88)],
                    to_rgb(crate::Color(stage.rgb())).filled(),
                ))
            });
            chart.draw_series(bars)?;
        }
        area.present()?;
    }
    Ok(svg)
}
