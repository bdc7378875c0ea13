//! A contest as a chart of time against size. The report, the window and the page each draw this
//! one description. Both axes are logarithmic, so a level line is a fixed cost.

use super::curve::End;
use super::{Contest, Curve, gpu_model};
use crate::session::FRAME_MS;
use crate::system::text;
use crate::{Color, ModeInfo};
use serde::Serialize;

/// More lines than this cannot be told apart.
pub const MOST_LINES: usize = 5;
const MODEL_COLOR: Color = Color(0x808890);

/// From (0, 0) at the bottom left of the chart to (1, 1) at its top right.
pub type Position = [f32; 2];

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Chart {
    pub lines: Vec<Line>,
    /// The powers of ten on each axis.
    pub x_ticks: Vec<Tick>,
    pub y_ticks: Vec<Tick>,
    /// What the sizes count, such as "points".
    pub x_title: String,
    /// The height at which a frame takes a sixtieth of a second.
    pub limit: Tick,
    /// The size that was asked for.
    pub size: Option<f32>,
    /// Where the lead changes.
    pub crossings: Vec<Position>,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Line {
    pub label: String,
    #[serde(skip)]
    pub mode: Option<&'static ModeInfo>,
    #[serde(serialize_with = "as_text")]
    pub color: Color,
    /// True of the model, which is not measured.
    pub is_dashed: bool,
    pub path: Vec<Position>,
    /// The positions on the path that were measured.
    pub dots: Vec<Position>,
}

#[derive(Clone, Serialize)]
pub struct Tick {
    pub at: f32,
    pub label: String,
}

fn as_text<S: serde::Serializer>(color: &Color, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(color)
}

/// A logarithmic axis.
struct Axis {
    least: f64,
    most: f64,
}

impl Axis {
    /// It holds all the `values`, with a margin of this factor at each end.
    fn around(values: impl Iterator<Item = f64> + Clone, margin: f64) -> Self {
        let least = values.clone().fold(f64::MAX, f64::min).max(1e-4) / margin;
        Self { least, most: values.fold(least, f64::max) * margin }
    }

    fn at(&self, value: f64) -> f32 {
        (value.max(self.least) / self.least).log(self.most / self.least) as f32
    }

    fn ticks(&self, label: impl Fn(f64) -> String) -> Vec<Tick> {
        let powers = self.least.log10().ceil() as i32..=self.most.log10().floor() as i32;
        let values = powers.map(|power| 10f64.powi(power));
        values.map(|value| Tick { at: self.at(value), label: label(value) }).collect()
    }
}

impl Chart {
    /// `None` until a mode has been timed.
    pub fn of(contest: &Contest, most_lines: usize) -> Option<Self> {
        let model = contest.modelled_ms_each();
        let curves = chosen_curves(contest, most_lines - usize::from(model.is_some()));
        let samples = curves.iter().flat_map(|curve| &curve.samples);
        samples.clone().next()?;
        let x = Axis::around(samples.clone().map(|sample| sample.count as f64), 1.2);
        let y = Axis::around(samples.map(|sample| sample.ms()).chain([FRAME_MS]), 2.0);
        let at = |count: f64, ms: f64| [x.at(count), y.at(ms)];

        let mut lines = Vec::new();
        for curve in curves {
            let dots = Vec::from_iter(
                curve.samples.iter().map(|sample| at(sample.count as f64, sample.ms())),
            );
            let mut path = dots.clone();
            if let (Some(End::Level), Some([_, height])) = (&curve.end, dots.last()) {
                path.push([1.0, *height]);
            }
            let label = contest.label_of(curve);
            lines.push(Line {
                label,
                mode: Some(curve.mode),
                color: curve.color,
                is_dashed: false,
                path,
                dots,
            });
        }
        if let Some(ms_each) = model {
            // It has no fixed part, so it starts where it comes into the chart.
            let ends = [x.least.max(y.least / ms_each), x.most.min(y.most / ms_each)];
            let path =
                ends.iter().filter(|_| ends[0] < ends[1]).map(|&n| at(n, n * ms_each)).collect();
            let label = gpu_model::NAME.into();
            lines.push(Line {
                label,
                mode: None,
                color: MODEL_COLOR,
                is_dashed: true,
                path,
                dots: Vec::new(),
            });
        }
        let crossings = contest.crossings();
        Some(Self {
            lines,
            x_ticks: x.ticks(|count| text::short_count(count.round() as u64)),
            y_ticks: y.ticks(|ms| format!("{} ms", ms as f32)),
            x_title: format!("{}s", contest.kind.noun()),
            limit: Tick { at: y.at(FRAME_MS), label: "16.7 ms: 60 frames/s".into() },
            size: contest.size.map(|size| x.at(size as f64)).filter(|at| (0.0..1.0).contains(at)),
            crossings: crossings
                .iter()
                .map(|crossing| at(crossing.count as f64, crossing.ms))
                .collect(),
        })
    }
}

/// All the curves if there is room. Otherwise the modes that ever lead, and the fastest of the other
/// main modes.
fn chosen_curves(contest: &Contest, room: usize) -> Vec<&Curve> {
    let mut curves =
        Vec::from_iter(contest.curves.iter().filter(|curve| !curve.samples.is_empty()));
    if curves.len() > room {
        let mut wanted =
            Vec::from_iter(contest.crossings().iter().flat_map(|it| [it.from.mode, it.to.mode]));
        wanted.extend(contest.places().iter().map(|place| place.curve.mode));
        let rank = |curve: &Curve| wanted.iter().position(|&mode| mode == curve.mode);
        let mut ranks: Vec<usize> = curves.iter().filter_map(|curve| rank(curve)).collect();
        ranks.sort_unstable();
        ranks.truncate(room);
        curves.retain(|curve| rank(curve).is_some_and(|rank| ranks.contains(&rank)));
    }
    curves
}
