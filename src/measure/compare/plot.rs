//! The report's charts, as SVG.

use super::Comparison;
use crate::machine::Work;
use crate::measure::Case;
use crate::session::FRAME_MS;
use crate::session::timing::Timing;
use plotters::prelude::*;

pub type Drawn = Result<String, DrawingAreaErrorKind<std::io::Error>>;

const FONT: (&str, u32) = ("sans-serif", 19);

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
/// line is a fixed cost. All the workloads get the same axes.
pub fn times(comparison: &Comparison, case: Case) -> Drawn {
    let bounds = |values: Vec<f64>| {
        values.iter().copied().fold(f64::MAX, f64::min) / 1.5
            ..values.iter().copied().fold(0.0, f64::max) * 1.5
    };
    let counts = bounds(comparison.rows.iter().map(|row| row.count as f64).collect());
    let timings = comparison.rows.iter().flat_map(|row| &row.timings);
    let times = timings.flat_map(|(_, timing)| [timing.low_ms.max(1e-4), timing.high_ms]);
    let times = bounds(times.chain([FRAME_MS]).collect());

    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (460, 420)).into_drawing_area();
        let mut builder = ChartBuilder::on(&area);
        builder.margin(12).x_label_area_size(50).y_label_area_size(68);
        let mut chart =
            builder.build_cartesian_2d(counts.clone().log_scale(), times.log_scale())?;
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(format!("{}s", comparison.kind.noun())).y_desc("milliseconds");
        mesh.label_style(FONT).light_line_style(TRANSPARENT);
        mesh.x_labels(6).y_labels(8).x_label_formatter(&short).y_label_formatter(&short).draw()?;

        let grey = RGBColor(110, 110, 110);
        let ends = [counts.start, counts.end].map(|x| (x, FRAME_MS));
        chart.draw_series(DashedLineSeries::new(ends, 6, 5, grey.into()))?;
        let name = Text::new("60 frames/s", (6, -17), FONT.into_font().color(&grey));
        chart.draw_series([EmptyElement::at(ends[0]) + name])?;
        for mode in comparison.modes() {
            let color = to_rgb(comparison.color_of(mode));
            // The other paths often lie right on top of a main mode, so they are thinner.
            let width = if mode.is_main() { 4 } else { 2 };
            let timings = || comparison.rows_of(mode).map(|it| (it.count as f64, it.timing(case)));
            let medians = timings().map(|(x, timing)| (x, timing.median_ms()));
            let line = LineSeries::new(medians, color.filled().stroke_width(width));
            chart.draw_series(line.point_size(width))?;
            let spread = |(x, it): (f64, &Timing)| [(x, it.low_ms), (x, it.high_ms)];
            chart.draw_series(
                timings().map(|it| PathElement::new(spread(it), color.stroke_width(2))),
            )?;
        }
        area.present()?;
    }
    Ok(svg)
}

/// Where each mode's time goes, as shares of its own frame. The totals differ too much for one scale.
pub fn stages(comparison: &Comparison, case: Case) -> Drawn {
    let rows: Vec<_> = comparison.rows_at_size().collect();
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (460, 58 * rows.len() as u32 + 20))
            .into_drawing_area();
        let mut chart = ChartBuilder::on(&area)
            .margin(10)
            .build_cartesian_2d(0.0..1.0, rows.len() as f64..0.0)?;
        for (index, row) in rows.iter().enumerate() {
            let costs = &row.timing(case).typical;
            let top = index as f64;
            let label =
                format!("{}: {}", row.mode.label, crate::system::text::millis(costs.total_ms));
            chart.draw_series([Text::new(label, (0.0, top + 0.08), FONT)])?;
            let bars = costs.stages().scan(0.0, |left, (stage, ms): (Work, f64)| {
                let start = std::mem::replace(left, *left + ms / costs.total_ms);
                let color = to_rgb(crate::Color(stage.rgb())).filled();
                Some(Rectangle::new([(start, top + 0.42), (*left, top + 0.88)], color))
            });
            chart.draw_series(bars)?;
        }
        area.present()?;
    }
    Ok(svg)
}
