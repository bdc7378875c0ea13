//! `gasket trace --gl`: the OpenGL calls of each frame, as the driver got them.

use crate::gl::Context;
use crate::gl::recorder::{self, GlCall};
use crate::session::Session;
use crate::system::text;
use crate::{Error, Result, Settings};

/// A loop is folded if it has up to this many calls, and runs at least as many times.
const LOOP: usize = 4;

/// `frames` has the settings of each frame.
pub fn page(frames: Vec<Settings>) -> Result<String> {
    let settings = &frames[0];
    let Some(mode) = settings.modes().into_iter().find(|mode| mode.uses_gpu()) else {
        return Err(Error::Usage("--gl does nothing without --mode gpu".into()));
    };

    let context =
        Context::headless_with_spy(recorder::address)?.with_shaders(settings.shaders.as_deref());
    let mut session = Session::new(&settings.with_mode(mode), Some(&context))?;
    let mut columns = Vec::new();
    let mut notes = Vec::new();
    for (frame, settings) in frames.iter().enumerate() {
        let (costs, calls) = recorder::record(|| session.frame(settings));
        costs?;

        let heading = format!("frame {frame}: {}", text::counted(calls.len() as u64, "call"));
        columns.push([vec![heading], folded(&calls)].concat());
        let newer = calls.iter().filter(|call| call.name != call.classic_name());
        notes.extend(
            newer.map(|it| format!("{} is a newer form of {}.\n", it.name, it.classic_name())),
        );
    }
    notes.sort();
    notes.dedup();

    // Two frames fit side by side.
    let table = |pair: &[Vec<String>]| {
        let row =
            |line: usize| pair.iter().map(|it| it.get(line).cloned().unwrap_or_default()).collect();
        let lines = pair.iter().map(Vec::len).max().unwrap_or(0);
        text::table(&(0..lines).map(row).collect::<Vec<_>>(), 2) + "\n"
    };
    let label = mode.label.to_uppercase();
    let tables = String::from_iter(columns.chunks(2).map(table));
    Ok(format!(
        "{label} on {}\n\n{tables}{}Calls that only ask, such as glGetError, are left out.",
        context.renderer(),
        notes.concat()
    ))
}

/// A line for each call, or for each loop of calls.
fn folded(mut calls: &[GlCall]) -> Vec<String> {
    let mut lines = Vec::new();
    while let Some(first) = calls.first() {
        let is_same = |a: &[GlCall], b: &[GlCall]| a.iter().zip(b).all(|(a, b)| a.name == b.name);
        let repeats =
            |length: usize| calls.chunks_exact(length).take_while(|it| is_same(it, calls)).count();
        let found = (1..=LOOP).map(|length| (length, repeats(length))).find(|it| it.1 >= LOOP);
        let (length, times) = found.unwrap_or((1, 1));
        lines.extend(calls[..length].iter().map(|call| match times {
            1 if call.name != call.classic_name() => format!("  {first} = {}", call.classic_name()),
            1 => format!("  {first}"),
            _ => format!("  {} … × {}", call.name, text::count(times as u64)),
        }));
        calls = &calls[length * times..];
    }
    lines
}
