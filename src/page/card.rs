//! What a pane shows beside its picture, as data for the page.

use crate::mode::{CORE_MODES, mode_color};
use crate::session::Report;
use crate::system::text;
use crate::{Line, ModeInfo, View};
use glam::Vec2;
use serde::Serialize;

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Card {
    /// The value of `--mode`, and the name of its path.
    pub mode: &'static str,
    pub label: String,
    pub color: String,
    pub rows: Vec<Row>,
    /// While stepping: where the points are.
    pub places: Vec<Place>,
    /// A sentence under the listing, such as what the mode keeps.
    pub note: String,
    /// Why the mode cannot draw, or why its picture may be wrong.
    pub problem: Option<String>,
    pub marks: Marks,
}

/// A heading or a line of a listing.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Row {
    text: String,
    is_title: bool,
    is_indented: bool,
    is_lit: bool,
    count: String,
}

#[derive(Serialize)]
pub struct Place {
    pub name: &'static str,
    /// The numbers of the points that are there.
    pub points: Vec<usize>,
}

/// What is drawn over a picture. Positions are in its pixels.
#[derive(Default, Serialize)]
pub struct Marks {
    pub polygon: Vec<[f32; 2]>,
    /// Where a drag has put that polygon, until a frame draws it there.
    pub dragged: Vec<[f32; 2]>,
    /// The last move: where it began, and the corner that it chose.
    pub from: Option<[f32; 2]>,
    pub corner: Option<[f32; 2]>,
    /// The point that is being worked on, and its number.
    pub point: Option<[f32; 2]>,
    pub number: Option<usize>,
}

/// The middle of the pixel that `point` falls in.
pub fn in_picture(view: &View, point: Vec2) -> [f32; 2] {
    (view.transform().apply(point).floor() + 0.5).to_array()
}

impl Card {
    pub(super) fn of(mode: &'static ModeInfo, report: Option<&Report>) -> Self {
        let is_software = report.is_some_and(|report| report.is_software);
        Self {
            mode: mode.name,
            label: format!("{}{}", mode.label, if is_software { " (software)" } else { "" }),
            color: mode_color(&CORE_MODES, mode).to_string(),
            ..Self::default()
        }
    }

    /// Adds the listing of the frame in `report`. `state` is given each line and its number, and
    /// says whether it is lit, and its count.
    pub(super) fn add_listing(
        &mut self,
        report: &Report,
        state: impl Fn(&Line, usize) -> (bool, Option<u64>),
    ) {
        let mut number = 0;
        for (title, lines) in [report.preparation(), ("every frame", report.listing().every_frame)]
        {
            self.rows.push(Row { text: title.into(), is_title: true, ..Row::default() });
            for line in lines {
                let (is_lit, count) = state(line, number);
                let count = match count {
                    Some(bytes) if line.counter.row().is_bytes => text::short_bytes(bytes),
                    Some(count) if !line.is_heading() => text::count(count),
                    _ => String::new(),
                };
                self.rows.push(Row {
                    text: line.text(report.kind),
                    is_title: false,
                    is_indented: line.is_indented(),
                    is_lit,
                    count,
                });
                number += 1;
            }
        }
    }
}
