//! A frame's costs, with the labels that belong on them.

use crate::Settings;
use crate::gl::Context;
use crate::machine::{Costs, Event};
use crate::mode::{Line, Listing};
use crate::model::{Field, Kind};
use crate::scene::{Scene, Update};
use crate::system::text;

/// A frame that takes longer is worth explaining.
const SLOW_MS: f64 = 100.0;

#[derive(Clone)]
pub struct Report {
    pub settings: Settings,
    pub costs: Costs,
    /// What the scene is made of.
    pub kind: Kind,
    /// How the scene last changed.
    pub update: Update,
    /// OpenGL's renderer, or `None` for a CPU mode.
    pub gpu: Option<String>,
    /// True if that renderer is a program on the CPU.
    pub is_software: bool,
    /// The type that the scene is computed in.
    pub number_format: &'static str,
    pub warning: Option<String>,
    /// In a window: the costs with the time that the mode could keep up, which has no round trip.
    pub kept_up: Option<Costs>,
    /// If the frame was traced: the events of its preparation, and those of its `display`.
    pub events: [Vec<Event>; 2],
}

impl Report {
    pub fn new(
        settings: &Settings,
        context: Option<&Context>,
        scene: &Scene,
        update: Update,
        costs: Costs,
    ) -> Self {
        let mut report = Self {
            settings: settings.clone(),
            costs,
            kind: scene.kind(),
            update,
            gpu: context.map(Context::renderer),
            is_software: context.is_some_and(Context::is_software),
            number_format: "f32",
            warning: None,
            kept_up: None,
            events: [Vec::new(), Vec::new()],
        };
        if let Kind::Field(field) = report.kind {
            report.describe_precision(&field, context);
        }
        if let Some(warning) = context.and_then(Context::shader_warning) {
            report.warning = Some(warning);
        }
        report
    }

    /// Says which numbers a field is computed in, and warns if they are too coarse or too slow.
    fn describe_precision(&mut self, field: &Field, context: Option<&Context>) {
        let is_double = context.is_none_or(|context| context.doubles().are_used_for(field));
        let mut precision = f64::from(f32::EPSILON);
        if is_double {
            self.number_format = "f64";
            precision = f64::EPSILON;
        }
        if !field.resolved_by(precision) {
            self.warning = Some(format!(
                "{} can no longer tell neighbouring pixels apart",
                self.number_format
            ));
        } else if !is_double && field.needs_doubles() {
            self.warning = Some("this GPU computes the view in f32, so pixels near the boundary may differ from those of the CPU modes, which use f64".into());
        } else if is_double && context.is_some() && self.costs.total_ms > SLOW_MS {
            self.warning = Some("f64 in the shader is the likely cause of this slow frame: most GPUs are far slower at it than at f32, and Apple Silicon computes it in software".into());
        }
    }

    /// The costs that are shown beside the picture.
    pub fn shown_costs(&self) -> &Costs {
        self.kept_up.as_ref().unwrap_or(&self.costs)
    }

    /// Whether the mode prepared the whole scene in this frame.
    pub fn is_first_frame(&self) -> bool {
        self.costs.prepared > 0 && self.update == Update::Whole
    }

    /// The program that drew the frame.
    pub fn listing(&self) -> &'static Listing {
        self.settings.mode().listing(self.kind, self.settings.current_params().motion)
    }

    /// The heading and the lines of its listing that come before those of every frame.
    pub fn preparation(&self) -> (&'static str, &'static [Line]) {
        let (heading, lines) = self.listing().preparation(self.update);
        // The values of a field belong to its pixels, so a view that moves is a new scene.
        (if self.kind.is_field() { "for each new view" } else { heading }, lines)
    }

    /// The memory that the mode holds, in words.
    pub fn keeps(&self) -> String {
        let places = [
            (self.costs.stored_bytes, "in RAM"),
            (self.costs.gpu_bytes, "on the GPU"),
            (self.costs.cached_bytes, "of picture"),
        ];
        let used = places.into_iter().filter(|(bytes, _)| *bytes > 0);
        let parts = Vec::from_iter(
            used.map(|(bytes, place)| format!("{} {place}", text::short_bytes(bytes))),
        );
        format!("keeps {}", if parts.is_empty() { "nothing".into() } else { parts.join(", ") })
    }

    /// What did the drawing.
    pub fn renderer(&self) -> &str {
        self.gpu.as_deref().unwrap_or("CPU rasteriser")
    }
}
