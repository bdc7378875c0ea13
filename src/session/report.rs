//! A frame's costs, with the labels that belong on them.

use crate::Settings;
use crate::gl::Context;
use crate::machine::{Costs, Event};
use crate::mode::Listing;
use crate::model::Kind;
use crate::scene::Update;

/// A frame that takes longer is worth explaining.
const SLOW_MS: f64 = 100.0;

#[derive(Clone)]
pub struct Report {
    pub settings: Settings,
    pub costs: Costs,
    /// What the scene is made of, and how many of them there are.
    pub kind: Kind,
    pub count: u64,
    /// How the scene last changed.
    pub update: Update,
    /// OpenGL's renderer, or `None` for a CPU mode.
    pub gpu: Option<String>,
    /// True if that renderer is a program on the CPU.
    pub is_software: bool,
    /// The type that the scene is computed in.
    pub number_format: &'static str,
    pub warning: Option<String>,
    /// If the frame was traced: the events of its preparation, and those of its `display`.
    pub events: [Vec<Event>; 2],
}

impl Report {
    pub fn new(
        settings: &Settings,
        context: Option<&Context>,
        (kind, count): (Kind, u64),
        costs: Costs,
    ) -> Self {
        let field = if let Kind::Field(field) = kind { Some(field) } else { None };
        let is_double = field.is_some_and(|field| {
            context.is_none_or(|context| field.needs_doubles() && context.has_doubles())
        });
        let (number_format, precision) =
            if is_double { ("f64", f64::EPSILON) } else { ("f32", f32::EPSILON.into()) };
        let warning = if field.is_some_and(|field| !field.resolved_by(precision)) {
            Some(format!("{number_format} can no longer tell neighbouring pixels apart"))
        } else if is_double && context.is_some() && costs.total_ms > SLOW_MS {
            Some("f64 in the shader is the likely cause of this slow frame: most GPUs are far slower at it than at f32, and Apple Silicon computes it in software".into())
        } else {
            None
        };
        let (gpu, warning) =
            (context.map(Context::renderer), context.and_then(Context::shader_warning).or(warning));
        Self {
            settings: settings.clone(),
            costs,
            kind,
            count,
            update: Update::Whole,
            events: Default::default(),
            gpu,
            is_software: context.is_some_and(Context::is_software),
            number_format,
            warning,
        }
    }

    /// The program that drew the frame.
    pub fn listing(&self) -> &'static Listing {
        self.settings.mode().listing(self.kind, self.settings.current_params().motion)
    }

    /// What did the drawing.
    pub fn renderer(&self) -> &str {
        self.gpu.as_deref().unwrap_or("CPU rasteriser")
    }
}
