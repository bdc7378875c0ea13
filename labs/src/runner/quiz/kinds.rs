//! The kinds of question. Each picks a story, runs it, and reads its answer from what happened.

use super::story::{ALL, BLIT, BUFFER, Gpu, IMMEDIATE, REPLOT, STREAM, Story, Way};
use crate::runner::io::Result;
use gasket_lab::Counter;
use gasket_lab::gl::recorder::GlCall;
use gasket_lab::internal::count as grouped;
use gasket_lab::measure::Costs;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, seq::SliceRandom};

pub struct Question {
    pub text: String,
    /// A trace or a program, to be shown line by line.
    pub listing: Vec<String>,
    pub choices: Vec<String>,
    /// A number, or the letter of a choice and its words.
    pub answer: String,
    pub explanation: String,
    pub command: String,
}

/// Unlike `SmallRng`, it gives the same numbers on every computer.
pub type Random = Xoshiro256PlusPlus;
pub type Kind = fn(&mut Random, &Gpu) -> Result<Question>;

/// A paper has one question from each group.
pub const GROUPS: [&[Kind]; 6] = [
    &[generated, plotted],
    &[uploaded, kept],
    &[generated_when_changing, uploaded_when_changing],
    &[mode_of_a_trace],
    &[path_of_gl_calls, work_of_a_frame],
    &[mode_for_a_program],
];

pub fn pick<T: Copy>(random: &mut Random, items: &[T]) -> T {
    items[random.random_range(0..items.len() as u32) as usize]
}

/// Numbers that can be multiplied in the head.
fn story(random: &mut Random, ways: &[Way]) -> Story {
    let frames = pick(random, &[5, 6, 7, 8, 9, 10]);
    Story {
        way: pick(random, ways),
        points: pick(random, &[100, 200, 300, 400, 500, 1000, 2000, 3000]),
        frames,
        drags: random.random_range(2..frames - 1),
        changing: 0,
        side: pick(random, &[100, 200, 300]),
    }
}

/// Asks for the sum of one count over all the frames.
fn total(
    story: Story,
    gpu: &Gpu,
    asked: &str,
    count: fn(&Costs) -> u64,
    rule: &str,
) -> Result<Question> {
    let counts: Vec<u64> = story.costs(gpu)?.iter().map(count).collect();
    let runs =
        counts.chunk_by(|a, b| a == b).map(|run| format!("{} × {}", run.len(), grouped(run[0])));
    Ok(Question {
        text: format!("{} {asked} in all?", story.words()),
        listing: Vec::new(),
        choices: Vec::new(),
        answer: counts.iter().sum::<u64>().to_string(),
        explanation: format!("{rule}, so the frames have {}.", Vec::from_iter(runs).join(" + ")),
        command: story.command(),
    })
}

fn generated(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    let story = story(random, &[IMMEDIATE, IMMEDIATE, REPLOT, BLIT, BUFFER]);
    let rule = match story.way {
        IMMEDIATE => "Immediate mode keeps no points, and generates them all in every frame",
        _ => "The points are kept, and a drag changes only the view",
    };
    total(story, gpu, "How many points does it generate", |it| it.generated, rule)
}

fn plotted(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    let story = story(random, &[BLIT, BLIT, REPLOT]);
    let rule = match story.way {
        BLIT => {
            "The cached picture is plotted in the first frame, and again only when the view moves"
        }
        _ => "With no cached picture, the stored points are plotted in every frame",
    };
    total(story, gpu, "How many points does it plot", |it| it.plotted, rule)
}

const BYTES_UPLOADED: &str = "How many bytes of points does it upload";

fn uploaded(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    let story = story(random, &[BUFFER, STREAM]);
    let rule = match story.way {
        BUFFER => "The buffer is uploaded once, and a drag changes only uniforms",
        _ => "Every frame uploads all the points again",
    };
    total(story, gpu, BYTES_UPLOADED, |it| it.uploaded_bytes, rule)
}

fn changing(random: &mut Random, ways: &[Way]) -> Story {
    let story = story(random, ways);
    Story {
        drags: 0,
        changing: story.points / pick(random, &[10, 20, 100]).min(story.points / 10),
        ..story
    }
}

fn generated_when_changing(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    let story = changing(random, &[IMMEDIATE, REPLOT, BLIT]);
    let rule = match story.way {
        IMMEDIATE => "Immediate mode keeps no points, so it generates the old ones again too",
        _ => "After the first frame, only the new points are generated, into a ring buffer",
    };
    total(story, gpu, "How many points does it generate", |it| it.generated, rule)
}

fn uploaded_when_changing(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    let rule = "After the first frame, only the new points are written into the buffer";
    total(changing(random, &[BUFFER]), gpu, BYTES_UPLOADED, |it| it.uploaded_bytes, rule)
}

fn kept(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    let story = Story { drags: 0, ..story(random, &[BLIT, BLIT, REPLOT]) };
    let Costs { stored_bytes, cached_bytes, .. } = story.costs(gpu)?.pop().unwrap_or_default();
    Ok(Question {
        text: format!(
            "{} The picture has {1}x{1} pixels. How many bytes does it keep from one frame to the next, besides the screen?",
            story.words(),
            story.side
        ),
        listing: Vec::new(),
        choices: Vec::new(),
        answer: (stored_bytes + cached_bytes).to_string(),
        explanation: format!(
            "It keeps {} bytes of points and {} of a cached picture, however many frames it draws.",
            grouped(stored_bytes),
            grouped(cached_bytes)
        ),
        command: story.command(),
    })
}

/// The choices in a random order, and the answer with its letter.
fn lettered(random: &mut Random, mut choices: Vec<String>, right: &str) -> (Vec<String>, String) {
    choices.shuffle(random);
    let with_letter = |(letter, words): (char, &String)| format!("({letter}) {words}");
    let answer =
        ('a'..).zip(&choices).find(|it| it.1 == right).map(with_letter).unwrap_or_default();
    (('a'..).zip(&choices).map(with_letter).collect(), answer)
}

fn mode_of_a_trace(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    const WAYS: [Way; 5] = [IMMEDIATE, REPLOT, BLIT, BUFFER, STREAM];
    let story = Story {
        points: pick(random, &[2, 3]),
        frames: 2,
        drags: pick(random, &[0, 1]),
        ..story(random, &WAYS)
    };
    let events = story.last_events(gpu)?;
    let line = |it: &gasket_lab::internal::Event| {
        format!("{:<8} {}", format!("{:?}", it.counter).to_lowercase(), it.detail)
    };
    let signs = [
        (Counter::Generated, "Only immediate mode generates points that have not changed."),
        (Counter::Blitted, "Only a mode with a cached picture ends with a blit."),
        (Counter::Uploaded, "The points are uploaded although they have not changed."),
        (Counter::DrawCalls, "The GPU draws, and nothing is uploaded."),
        (Counter::Plotted, "The points are plotted with none generated, and no picture is copied."),
    ];
    let sign = signs.into_iter().find(|(work, _)| events.iter().any(|it| it.counter == *work));
    let (choices, answer) =
        lettered(random, WAYS.map(|it| it.description.into()).into(), story.way.description);
    let view = if story.drags > 0 { "The view has moved" } else { "The view is still" };
    Ok(Question {
        text: format!(
            "This is all that a program does in its second frame. {view}, and its {} points have not changed. Which mode is it?",
            story.points
        ),
        listing: events.iter().map(line).collect(),
        choices,
        answer,
        explanation: sign.map_or("", |it| it.1).into(),
        command: story.command(),
    })
}

/// The bytes of points that a call sends.
fn sent(call: &GlCall) -> Option<u64> {
    call.get("data").filter(|&data| data != 0.0).and(call.get("bytes")).map(|bytes| bytes as u64)
}

/// A call as every driver gets it. Those that only bind, wait or tidy up are left out.
fn classic(call: &GlCall) -> Option<String> {
    match (call.classic_name(), sent(call)) {
        (name @ ("glBufferData" | "glBufferSubData"), Some(bytes)) => {
            Some(format!("{name}({} bytes)", grouped(bytes)))
        }
        ("glClear", _) => Some("glClear()".into()),
        ("glUniform2fv", _) => Some("glUniform2fv(origin)".into()),
        ("glDrawArrays", _) => Some(format!("glDrawArrays(GL_POINTS, 0, {})", call.get("count")?)),
        _ => None,
    }
}

fn path_of_gl_calls(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    let base = Story { frames: 2, ..changing(random, &[BUFFER]) };
    let still = Story { changing: 0, ..base };
    let cases = [
        (
            still,
            "It draws the same points in the same view.",
            "No call sends a point or a uniform.",
        ),
        (
            Story { drags: 1, ..still },
            "It draws the same points in a moved view.",
            "A uniform is set, and no point is sent.",
        ),
        (
            base,
            "It replaces some of its points, and keeps the others.",
            "glBufferSubData sends a part of the points.",
        ),
        (
            Story { way: STREAM, ..still },
            "It sends all its points again.",
            "glBufferData sends all the points, whether into a new buffer or into the old one.",
        ),
    ];
    let (story, right, explanation) = pick(random, &cases);
    let (choices, answer) = lettered(random, cases.map(|it| it.1.into()).into(), right);
    Ok(Question {
        text: "These are the main OpenGL calls in the second frame of a program in gpu mode. What does the program do?".into(),
        listing: story.last_gl_calls(gpu)?.iter().filter_map(classic).collect(),
        choices,
        answer,
        explanation: explanation.into(),
        command: story.command().replacen("trace", "trace --gl", 1),
    })
}

fn work_of_a_frame(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    let base = Story { frames: 2, ..changing(random, &[IMMEDIATE, REPLOT, BLIT, BLIT]) };
    let still = Story { changing: 0, ..base };
    let story = pick(random, &[base, still, Story { drags: 1, ..still }]);
    let costs = story.costs(gpu)?.pop().unwrap_or_default();

    let all = story.points;
    let cases = [
        ((0, 0), "It generates no point, and plots none."),
        ((0, all), "It generates no point, and plots all of them."),
        ((base.changing, all), "It generates some of the points, and plots all of them."),
        ((all, all), "It generates all the points, and plots all of them."),
        ((base.changing, base.changing), "It generates some of the points, and plots only those."),
    ];
    let measured = cases.iter().find(|(counts, _)| *counts == (costs.generated, costs.plotted));
    let (_, right) = measured.ok_or("no choice has the counts of the frame")?;
    let (choices, answer) = lettered(random, cases.map(|(_, words)| words.into()).into(), right);
    Ok(Question {
        text: format!("{} What does it do in its second frame?", story.words()),
        listing: Vec::new(),
        choices,
        answer,
        explanation: format!(
            "That frame generates {} points, and plots {}. Only a store saves generating, and only a cached picture that is still right saves plotting.",
            grouped(costs.generated),
            grouped(costs.plotted)
        ),
        command: story.command(),
    })
}

fn mode_for_a_program(random: &mut Random, gpu: &Gpu) -> Result<Question> {
    type Count = (&'static str, fn(&[Costs]) -> u64);
    const GENERATED: Count = ("points generated", |all| all.iter().map(|it| it.generated).sum());
    const PLOTTED: Count =
        ("points plotted by the CPU", |all| all.iter().map(|it| it.plotted).sum());
    const STORED: Count = ("bytes stored", |all| all.last().map_or(0, |it| it.stored_bytes));
    const UPLOADED: Count = ("bytes uploaded", |all| all.iter().map(|it| it.uploaded_bytes).sum());
    let base = story(random, &[ALL]);
    let (dragged, fresh) = (
        Story { drags: base.frames - 1, ..base },
        Story { drags: 0, changing: base.points, ..base },
    );
    // The second count of each is one that the device has, and that does not favour the better mode.
    let programs: [(&str, Story, [Way; 2], [Count; 2]); 5] = [
        (
            "A heart monitor shows # points, which are all new in each frame. It has no GPU, and almost no free memory.",
            fresh,
            [IMMEDIATE, BLIT],
            [STORED, PLOTTED],
        ),
        (
            "A star map has # points, and each takes a long calculation to find. The user drags it all the time. There is no GPU.",
            dragged,
            [IMMEDIATE, BLIT],
            [GENERATED, STORED],
        ),
        (
            "A game shows a fixed map of # points, which moves in every frame. Its CPU is busy with other work.",
            dragged,
            [BLIT, BUFFER],
            [PLOTTED, GENERATED],
        ),
        (
            "A poster of # points stays still for hours, on a device with no GPU. Computing a point uses up its battery.",
            Story { drags: 0, ..base },
            [IMMEDIATE, BLIT],
            [GENERATED, STORED],
        ),
        (
            "A plot has # points, which are all new in each frame. The CPU is idle, but the bus to the GPU is very slow.",
            fresh,
            [IMMEDIATE, BUFFER],
            [UPLOADED, GENERATED],
        ),
    ];
    let (program, story, ways, [(name, count), (other, _)]) = pick(random, &programs);
    let mut totals = Vec::new();
    for way in ways {
        totals.push((count(&Story { way, ..story }.costs(gpu)?), way.name));
    }
    totals.sort();
    let choice = |way: &str, count: &str| format!("{way} mode, because of the {count}");
    let choices = ways.iter().flat_map(|way| [name, other].map(|count| choice(way.name, count)));
    let [(least, best), (most, worst)] = [totals[0], totals[1]];
    let (choices, answer) = lettered(random, choices.collect(), &choice(best, name));
    Ok(Question {
        text: format!(
            "{} Which mode suits it, and which count decides that?",
            program.replace('#', &grouped(story.points))
        ),
        listing: Vec::new(),
        choices,
        answer,
        explanation: format!(
            "After {} frames, {best} mode has {} {name}, and {worst} mode has {}.",
            story.frames,
            grouped(least),
            grouped(most)
        ),
        command: story.command(),
    })
}
