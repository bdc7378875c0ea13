//! The head-up display: what the last frame cost, and a graph of those before it.

use super::controls::Controls;
use super::keys;
use super::panel::{self, COLUMN, PADDING, Panel, ROW};
use crate::gl::Context;
use crate::machine::{Costs, Stage};
use crate::mode::Choice;
use crate::scene::SceneName;
use crate::session::hop::Sprite;
use crate::system::build::build_warning;
use crate::system::text;
use crate::{Color, Settings, Size};
use glam::IVec2;
use std::collections::VecDeque;

const COLUMNS: usize = 32;
/// Frames in the graph, two pixels each.
const HISTORY: usize = COLUMNS * COLUMN as usize / 2;
const GRAPH_ROWS: usize = 3;
/// Times are medians over this many frames, or their digits would be a blur.
const STEADYING: usize = 15;
const MARGIN: i32 = 6;

const BRIGHT: Color = Color::WHITE;
const DIM: Color = Color(0xb4bccc);
const ALERT: Color = Color(0xffd24a);

#[derive(Default)]
pub struct Hud {
    pub renderer: String,
    history: VecDeque<(Choice, Costs)>,
}

impl Hud {
    pub fn record(&mut self, choice: Choice, costs: Costs) {
        if self.history.len() == HISTORY {
            self.history.pop_front();
        }
        self.history.push_back((choice, costs));
    }

    /// `working` is the progress of a frame that is taking long.
    pub fn sprites(
        &self,
        controls: &Controls,
        context: Option<&Context>,
        working: Option<(Stage, f32)>,
    ) -> Vec<Sprite> {
        let (settings, size) = (&controls.settings, controls.settings.recipe.size);
        // A window of many pixels is probably on a dense screen.
        let scale = (size.width.min(size.height) / 700).max(1);
        let anchored = |sprite: Sprite, right: i32, down: i32| {
            let room = size.as_vec2().as_ivec2()
                - sprite.size.as_vec2().as_ivec2() * scale as i32
                - 2 * MARGIN;
            Sprite {
                corner: MARGIN + room.max(IVec2::ZERO) * IVec2::new(right, down),
                scale,
                ..sprite
            }
        };

        let lens = settings.view().lens();
        let mut sprites: Vec<Sprite> = controls
            .clicks
            .iter()
            .map(|&click| Sprite::ring(lens.place(click), Color(0x40e0ff)))
            .collect();
        if controls.shows_hud {
            sprites.push(anchored(self.figures(controls), 0, 0));
        }
        if controls.shows_keys {
            let mut panel = Panel::new(36);
            keys::help(settings)
                .into_iter()
                .for_each(|(key, effect)| panel.text(&format!("{key:<11}{effect}"), BRIGHT));
            sprites.push(anchored(panel.sprite(), 1, 0));
        }
        let working = working
            .filter(|_| controls.shows_hud)
            .map(|(stage, done)| format!("working: {} {:.0}%", stage.label(), done * 100.0));
        let messages = [
            controls.file_error().map(String::from),
            controls.notice().map(String::from),
            crate::session::precision_warning(settings, context),
            working,
        ];
        let messages: Vec<String> = messages.into_iter().flatten().collect();
        if let Some(longest) = messages
            .iter()
            .flat_map(|message| message.lines())
            .map(|line| line.chars().count())
            .max()
        {
            let mut panel = Panel::new(
                longest.min((size.width / scale / COLUMN).saturating_sub(4).max(16) as usize),
            );
            messages.iter().for_each(|message| panel.text(message, ALERT));
            sprites.push(anchored(panel.sprite(), 0, 1));
        }
        sprites
    }

    fn figures(&self, controls: &Controls) -> Sprite {
        let settings = &controls.settings;
        let mut panel = Panel::new(COLUMNS);
        panel.pair(&controls.mode_label().to_uppercase(), "?: keys", BRIGHT);
        panel.text(&self.renderer, DIM);
        panel.text(
            &format!(
                "{}, {}",
                settings.budget.kernel_label(),
                text::counted(settings.budget.threads as u64, "thread")
            ),
            DIM,
        );
        build_warning().into_iter().for_each(|warning| panel.text(warning, ALERT));
        panel.text(&describe(settings), BRIGHT);

        let recent: Vec<&Costs> = self
            .history
            .iter()
            .rev()
            .take_while(|(choice, _)| *choice == settings.choice())
            .take(STEADYING)
            .map(|(_, costs)| costs)
            .collect();
        let Some(&last) = recent.first() else { return panel.sprite() };
        // Only frames that did the same work as the last are pooled with it.
        let work =
            |costs: &Costs| (costs.generated, costs.plotted, costs.uploaded_bytes, costs.gpu_bytes);
        let mut alike: Vec<&Costs> =
            recent.iter().copied().take_while(|costs| work(costs) == work(last)).collect();
        alike.sort_by(|a, b| a.total_ms.total_cmp(&b.total_ms));
        let typical = alike[alike.len() / 2];

        let graph_top = panel.gap(GRAPH_ROWS);
        panel.pair(
            &format!("{}s generated", settings.primitives().0.noun()).replace("pixels", "values"),
            &text::count(last.generated),
            BRIGHT,
        );
        // The meter sees a `Store`, but not a guest's own `Vec`.
        let in_ram = if controls.guest.is_some() { "kept in a Store" } else { "stored in RAM" };
        panel.pair(in_ram, &text::bytes(last.stored_bytes), BRIGHT);
        panel.pair("stored on the GPU", &text::bytes(last.gpu_bytes), BRIGHT);
        panel.pair("uploaded", &text::bytes(last.uploaded_bytes), BRIGHT);
        panel.pair("draw calls", &text::count(last.draw_calls), BRIGHT);
        panel.pair("frame time", &text::millis(typical.total_ms), BRIGHT);
        for (stage, ms) in typical.stages() {
            panel.pair(&format!(" {}", stage.label()), &text::millis(ms), Color(stage.rgb()));
        }
        let mut sprite = panel.sprite();
        self.graph(&mut sprite, graph_top);
        sprite
    }

    /// A bar for each frame, stacked by stage. A rare slow frame runs off the top.
    fn graph(&self, sprite: &mut Sprite, top: u32) {
        let height = GRAPH_ROWS as u32 * ROW - 8;
        let bottom = top + 4 + height;
        let mut totals: Vec<f64> = self.history.iter().map(|(_, costs)| costs.total_ms).collect();
        totals.sort_by(f64::total_cmp);
        let full_ms = 1.25 * totals[totals.len() * 9 / 10].max(1e-6);
        panel::fill(sprite, PADDING, bottom, Size::new(2 * HISTORY as u32, 1), DIM);
        for (bar, (_, costs)) in (0..).zip(&self.history) {
            let (mut ms_so_far, mut below) = (0.0, 0);
            for (stage, ms) in costs.stages() {
                ms_so_far += ms;
                let above = ((ms_so_far / full_ms).min(1.0) * f64::from(height)).ceil() as u32;
                panel::fill(
                    sprite,
                    PADDING + 2 * bar,
                    bottom - above,
                    Size::new(2, above - below),
                    Color(stage.rgb()),
                );
                below = above;
            }
        }
    }
}

/// The scene, and the values that its keys change.
fn describe(settings: &Settings) -> String {
    let recipe = settings.recipe_now();
    let mut lines = vec![match (recipe.name, &settings.ifs) {
        (SceneName::Ifs, Some(entry)) => format!("ifs #{} {}", entry.index + 1, entry.name),
        (SceneName::Polygon, _) => {
            format!("polygon of {}, ratio {:.3}", recipe.vertices, recipe.ratio())
        }
        (name, _) if name.depths().is_some() => {
            format!("{}, depth {}", name.word(), recipe.depth())
        }
        (SceneName::Mandelbrot, _) => {
            let digits = (-recipe.field().pitch.log10()).ceil().clamp(1.0, 18.0) as usize;
            format!(
                "mandelbrot, {}\ncentre {:.digits$}, {:.digits$}\nspan {:.3e}",
                text::counted(recipe.iterations.into(), "iteration"),
                recipe.center.x,
                recipe.center.y,
                recipe.span
            )
        }
        (name, _) => name.word().into(),
    }];
    if recipe.name.is_points() {
        lines.push(format!("{}, seed {}", text::counted(recipe.points, "point"), recipe.seed));
    }
    if settings.zoom != 1.0 {
        lines.push(format!("zoom {:.2}", settings.zoom));
    }
    if let Some(animation) = &settings.animation {
        lines.push(format!(
            "{} at speed {}",
            if animation.paused { "paused" } else { "playing" },
            text::count(animation.speed())
        ));
    }
    lines.join("\n")
}
