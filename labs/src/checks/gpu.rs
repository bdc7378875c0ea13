//! Lab 05: the picture, and frame 1 uploads nothing.

use super::drive::{Case, Driver, Frame, count};
use crate::harness::fixture::{Checks, Fixture, own_shader, run_lab};
use crate::harness::{race::Racer, screen};
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::gl::{Gl, Program};
use gasket_lab::{Machine, Mode};

pub const CHECKS: Checks<Work> = &[
    ("frame 0 is the gasket, drawn by the GPU", 3, Work::first_frame),
    ("frame 1 uploads nothing", 2, Work::uploads_once),
    ("a moved view changes only uniforms", 2, Work::moved_view),
    ("a new scene replaces the old", 1, Work::new_scene),
    ("the tutorial's mode is fixed", 2, Work::tutorial_fixed),
];

type Start = fn(&Gl, Program) -> Box<dyn Mode>;

pub struct Work {
    pub gpu: Start,
    pub tutorial: Start,
}

fn mode(start: Start, gl: &Gl) -> Outcome<Box<dyn Mode>> {
    Ok(start(gl, gl.program(&own_shader("points.vert")?, &own_shader("points.frag")?)?))
}

/// A mode that has drawn frame 0, and drawn it right.
fn started(start: Start, fixture: &mut Fixture) -> Outcome<(Driver, Case)> {
    let (machine, case) = (Machine::default(), Case::random(fixture)?);
    let gl = fixture.gl(&machine)?;
    let mut driver = Driver::new(machine, mode(start, &gl)?);
    let frame = driver.first_frame(&case)?;
    super::drive::all_set(&gl)?;
    frame.shows(&case).map_err(|failure| {
        let is_blank = case.lit(&frame.picture).is_empty();
        failure.explained([(is_blank && frame.costs.draw_calls == 0, "there is no draw call")])
    })?;
    let is_on_gpu = frame.costs.draw_calls > 0 && frame.costs.uploaded_bytes > 0;
    require(is_on_gpu, || Failure::new("the picture is right, but the GPU did not draw it"))?;
    Ok((driver, case))
}

fn uploads_nothing(frame: &Frame, when: &str) -> Outcome {
    count(
        &format!("bytes uploaded {when}"),
        0,
        frame.costs.uploaded_bytes,
        "it is uploading every frame: the buffer belongs in `prepare`, and the view in uniforms",
    )?;
    count(
        &format!("points generated {when}"),
        0,
        frame.costs.generated,
        "the points are generated again in `display`",
    )?;
    require(frame.costs.draw_calls > 0 || frame.costs.plotted == 0, || {
        Failure::new(format!("the CPU did the drawing {when}"))
    })
}

fn still(driver: &mut Driver, case: &Case) -> Outcome {
    let frame = driver.next_frame(case)?;
    uploads_nothing(&frame, "in frame 1")?;
    frame.shows(case)
}

fn moving(driver: &mut Driver, case: &Case, fixture: &mut Fixture) -> Outcome {
    let moved = case.moved(fixture)?;
    let frame = driver.next_frame(&moved)?;
    frame.follows(case, &moved, "pan and zoom")?;
    driver.next_frame(case)?;
    driver.vary(case, |_, frame, [before, now], what| {
        frame.follows(before, now, what)?;
        uploads_nothing(&frame, "after the view changed")
    })
}

impl Work {
    pub fn racers(self) -> Vec<Racer> {
        vec![Racer::Gpu(self.gpu)]
    }

    pub fn main(self) {
        let show = |work: &Self, fixture: &mut Fixture| {
            screen::show_mode(fixture, true, |fixture, machine| {
                mode(work.gpu, &fixture.gl(machine)?)
            })
        };
        run_lab(&self, CHECKS, show);
    }

    fn first_frame(&self, fixture: &mut Fixture) -> Outcome {
        started(self.gpu, fixture).map(drop)
    }

    fn uploads_once(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = started(self.gpu, fixture)?;
        still(&mut driver, &case)
    }

    fn moved_view(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = started(self.gpu, fixture)?;
        moving(&mut driver, &case, fixture)
    }

    fn new_scene(&self, fixture: &mut Fixture) -> Outcome {
        let (driver, case) = started(self.gpu, fixture)?;
        super::retained::replaces(driver, &case, fixture)
    }

    fn tutorial_fixed(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = started(self.tutorial, fixture)?;
        still(&mut driver, &case)?;
        moving(&mut driver, &case, fixture)?;
        super::retained::replaces(driver, &case, fixture)
    }
}
