//! `gasket trace --gl`: the OpenGL calls of each frame, as the driver got them.

use crate::gl::Context;
use crate::gl::recorder::{self, GlCall};
use crate::session::Session;
use crate::system::text;
use crate::{Error, Result, Settings};
use std::collections::BTreeSet;

/// A loop is folded if it has up to this many calls, and runs at least as many times.
const LOOP: usize = 4;
const WIDTH: usize = 80;
const ONLY_OURS: &str =
    "* These calls are only ours. glium sets shaders and uniforms only in a draw, so
  we give it one with no vertices. A program of OpenGL 1.0 makes none of them.";

/// `frames` has the settings of each frame.
pub fn page(frames: Vec<Settings>) -> Result<String> {
    let settings = &frames[0];
    let Some(mode) = settings.modes().into_iter().find(|mode| mode.uses_gpu()) else {
        return Err(Error::Usage("--gl does nothing without --mode gpu".into()));
    };

    let context =
        Context::headless_with_spy(recorder::address)?.with_shaders(settings.shaders.as_deref());
    let mut session = Session::new(&settings.with_mode(mode), Some(&context))?;
    let mut page = format!("{} on {}\n", mode.label.to_uppercase(), context.renderer());
    let mut notes = BTreeSet::new();
    for (frame, settings) in frames.iter().enumerate() {
        let (costs, calls) = recorder::record(|| session.queue_frame(settings));
        costs?;

        page += &format!("\nframe {frame}: {}\n", text::counted(calls.len() as u64, "call"));
        let is_legacy = calls.iter().any(|call| ["glBegin", "glCallList"].contains(&call.name));
        for (call, times) in folded(&calls) {
            let mut line = match times {
                1 => call.to_string(),
                _ => format!("{} … × {}", call.name, text::count(times as u64)),
            };
            if call.name == "glFinish" {
                line += "  // the CPU waits here for the GPU";
            }
            let is_only_ours = is_legacy && is_for_the_empty_draw(call);
            page += if is_only_ours { "* " } else { "  " };
            page += &text::wrapped(&line, WIDTH - 6).replace('\n', "\n      ");
            page.push('\n');

            if is_only_ours {
                notes.insert(ONLY_OURS.to_owned());
            } else if call.name != call.classic_name() {
                notes.insert(format!("{} is a newer form of {}.", call.name, call.classic_name()));
            }
        }
    }
    page.push('\n');
    for note in notes {
        page += &format!("{note}\n");
    }
    Ok(page + "Calls that only ask, such as glGetError, are left out.")
}

/// Whether a call belongs to the draw of no vertices that `gl/legacy.rs` makes.
fn is_for_the_empty_draw(call: &GlCall) -> bool {
    let parts = ["Buffer", "VertexArray", "Pointer", "VertexAttribArray", "glDrawArrays"];
    parts.iter().any(|part| call.name.contains(part)) && !call.name.contains("DrawBuffer")
}

/// Each call, or each call of a loop, with the number of times that it was made.
fn folded(mut calls: &[GlCall]) -> Vec<(&GlCall, usize)> {
    let mut lines = Vec::new();
    while !calls.is_empty() {
        let is_same = |a: &[GlCall], b: &[GlCall]| a.iter().zip(b).all(|(a, b)| a.name == b.name);
        let repeats = |length: usize| {
            calls.chunks_exact(length).take_while(|round| is_same(round, calls)).count()
        };
        let mut loops = (1..=LOOP).map(|length| (length, repeats(length)));
        let (length, times) = loops.find(|&(_, times)| times >= LOOP).unwrap_or((1, 1));
        lines.extend(calls[..length].iter().map(|call| (call, times)));
        calls = &calls[length * times..];
    }
    lines
}
