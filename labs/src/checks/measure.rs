//! Lab 06: counts exactly, the order of calls, and a worksheet.

use super::drive::Case;
use super::written::is_filled_in;
use crate::harness::fixture::{Checks, Fixture, own_shader, run_lab};
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::Counter;
use gasket_lab::gl::{Gl, Point};
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::measure::{Situation, Trial};
use gasket_lab::{Machine, Settings, View};
use rand::RngExt;
use std::cell::RefCell;
use std::time::{Duration, Instant};

pub const CHECKS: Checks<Work> = &[
    ("the costs of immediate mode", 2, |work, fixture| {
        prediction("immediate", work.immediate, fixture)
    }),
    ("the costs of retained mode", 2, |work, fixture| {
        prediction("retained", work.retained, fixture)
    }),
    ("the costs of gpu mode", 2, |work, fixture| prediction("gpu", work.gpu, fixture)),
    ("the timer waits for the GPU", 3, Work::timer),
    ("the worksheet is filled in", 1, |_, fixture| is_filled_in(fixture, "worksheet.md", 5)),
];

/// What a run of several frames costs in all.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counts {
    pub generated: u64,
    pub plotted: u64,
    /// Held in RAM when the last frame ends.
    pub stored_bytes: u64,
    pub uploaded_bytes: u64,
    pub draw_calls: u64,
}

impl Counts {
    fn named(self) -> [(&'static str, u64); 5] {
        [
            ("generated", self.generated),
            ("plotted", self.plotted),
            ("stored_bytes", self.stored_bytes),
            ("uploaded_bytes", self.uploaded_bytes),
            ("draw_calls", self.draw_calls),
        ]
    }
}

/// From points, frames and moves.
type Predict = fn(u64, u64, u64) -> Counts;
type Timer = fn(&Gl, &dyn Fn() -> Duration, &dyn Fn()) -> Duration;

pub struct Work {
    pub immediate: Predict,
    pub retained: Predict,
    pub gpu: Predict,
    pub time_frame: Timer,
}

/// Compares a prediction with the library's real mode.
fn prediction(mode: &str, predict: Predict, fixture: &mut Fixture) -> Outcome {
    let context = (mode == "gpu").then(|| fixture.context()).transpose()?;
    let usual: [u64; 3] = [100..999, 7..12, 2..6].map(|range| fixture.random.random_range(range));
    let [points, frames, moves] = usual;
    // Then each on its own, and at its ends: no move, a move in every frame, and one frame.
    for [points, frames, moves] in [
        usual,
        [points + 7, frames, moves],
        [points, frames + 3, moves],
        [points, frames, 0],
        [points, frames, frames - 1],
        [1, 1, 0],
    ] {
        let mut trial = Trial::new(
            &Settings::from_flags(&format!("--mode {mode} --points {points} --size 64x64"))?,
            context.as_ref(),
        )?;
        let mut real = Counts::default();
        for frame in 0..frames {
            let costs = trial.run(if frame == 0 {
                Situation::FIRST
            } else if frame <= moves {
                Situation::MOVING
            } else {
                Situation::STILL
            })?;
            real.generated += costs.generated;
            real.plotted += costs.plotted;
            real.stored_bytes = costs.stored_bytes;
            real.uploaded_bytes += costs.uploaded_bytes;
            real.draw_calls += costs.draw_calls;
        }
        for ((name, counted), (_, predicted)) in
            real.named().into_iter().zip(predict(points, frames, moves).named())
        {
            require(counted == predicted, || {
                let is_bytes = name.ends_with("bytes") && predicted > 0;
                Failure::mismatch(
                    format!("`{name}` for {points} points, {frames} frames and {moves} moves"),
                    counted,
                    predicted,
                )
                .explained([
                    (counted == 0, "this mode does none of that"),
                    (predicted == counted * frames, "that work is done once, not in every frame"),
                    (predicted * frames == counted, "that work is done in every frame, not once"),
                    (
                        is_bytes && counted.is_multiple_of(predicted),
                        "a point is two `f32` of four bytes each",
                    ),
                    (predicted + points == counted, "frame 0 is left out"),
                ])
            })?;
        }
    }
    Ok(())
}

/// A frame for the timer to time.
fn frame_of(gl: &Gl, flags: &str) -> Outcome<impl Fn(&View) + use<>> {
    let (gl, mut points) = (gl.clone(), Vec::new());
    Settings::from_flags(flags)?
        .scene(&Machine::default())
        .stream(0)
        .for_each_point(|point| points.push(Point { position: point.into() }));
    let (buffer, program) = (
        gl.upload(&points)?,
        gl.program(&own_shader("points.vert")?, &own_shader("points.frag")?)?,
    );
    Ok(move |view: &View| {
        let uniforms = uniform! { size: view.size.as_vec2().to_array(), origin: view.origin().to_array(), zoom: view.zoom(), color: view.color.unit().to_array() };
        gl.clear(view)
            .and_then(|()| gl.draw(&buffer, PrimitiveType::Points, &program, &uniforms))
            .expect("the checker's frame is drawn");
    })
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    /// The clock is a fake that tells a different time at each reading, and notes what had been
    /// done by then. So the answer shows which two readings were used, and no real time is graded.
    fn timer(&self, fixture: &mut Fixture) -> Outcome {
        let (machine, case) = (Machine::default(), Case::random(fixture)?);
        let gl = fixture.gl(&machine)?;
        let (frame, tick) = (
            frame_of(&gl, &case.flags)?,
            Duration::from_micros(fixture.random.random_range(1000..9000)),
        );
        let readings: RefCell<Vec<(Duration, Vec<Counter>)>> = RefCell::default();
        let clock = || {
            let time = tick * 3u32.saturating_pow(readings.borrow().len() as u32);
            readings
                .borrow_mut()
                .push((time, machine.meter().events().iter().map(|event| event.counter).collect()));
            time
        };
        let (answer, _) = machine.meter().trace(|| {
            frame(&case.view);
            (self.time_frame)(&gl, &clock, &|| frame(&case.view))
        });

        let readings = readings.take();
        let mut pairs =
            readings.iter().flat_map(|start| readings.iter().map(move |stop| (start, stop)));
        let Some(((_, at_start), (_, at_stop))) =
            pairs.find(|(start, stop)| start.0 < stop.0 && stop.0 - start.0 == answer)
        else {
            return Err(Failure::new(
                "the answer is not the difference between two readings of `clock`",
            ));
        };
        let words = |counters: &[Counter]| {
            counters.iter().map(|counter| format!("{}, ", counter.verb())).collect::<String>()
        };
        let between = &at_stop[at_start.len()..];
        let order = format!("{}clock, {}clock", words(at_start), words(between));
        let failure = || {
            Failure::mismatch(
                "the order of calls, from the frame before on",
                "clear, draw, wait, clock, clear, draw, wait, clock",
                &order,
            )
        };
        require(between.iter().filter(|&&work| work == Counter::DrawCalls).count() == 1, || {
            failure().because("exactly one frame belongs between the two readings")
        })?;
        require(at_stop.last() == Some(&Counter::Waited), || {
            failure().because("the clock is read without waiting for the GPU, so it times only the queueing of the work")
        })?;
        require(at_start.last() == Some(&Counter::Waited), || {
            failure()
                .because("the clock starts while the GPU may still be busy with the frame before")
        })
    }

    fn show(&self, fixture: &mut Fixture) -> Outcome {
        let timer = self.time_frame;
        let gl = fixture.gl(&Machine::default())?;
        let (frame, began) = (frame_of(&gl, "--points 200000")?, Instant::now());
        let view = Settings::from_flags("")?.view();
        let mut report = format!("200,000 points on {}\n", fixture.context()?.renderer());
        for number in 0..10 {
            let time = timer(&gl, &|| began.elapsed(), &|| frame(&view));
            report += &format!("frame {number}: your timer says {time:.2?}\n");
        }
        print!("{report}");
        Ok(())
    }
}
