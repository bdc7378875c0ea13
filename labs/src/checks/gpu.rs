//! Lab 05: the picture, and frame 1 uploads nothing.

use super::drive::{Case, Driver, Frame, count};
use crate::exam::{Exam, own_shader, sit};
use crate::screen;
use crate::verdict::{Check, Failure, Outcome, require};
use gasket_lab::gl::{Gl, Program};
use gasket_lab::{Machine, Mode};

pub const CHECKS: &[Check] = &[
    ("frame 0 is the gasket, drawn by the GPU", 3),
    ("frame 1 uploads nothing", 2),
    ("a moved view changes only uniforms", 2),
    ("a new scene replaces the old", 1),
    ("the tutorial's mode is mended", 2),
];

type Start = fn(&Gl, Program) -> Box<dyn Mode>;

pub struct Work {
    pub gpu: Start,
    pub tutorial: Start,
}

fn mode(start: Start, exam: &mut Exam, machine: &Machine) -> Outcome<Box<dyn Mode>> {
    let gl = exam.gl(machine)?;
    Ok(start(&gl, gl.program(&own_shader("points.vert")?, &own_shader("points.frag")?)?))
}

/// A mode that has drawn frame 0, and drawn it right.
fn started(start: Start, exam: &mut Exam) -> Outcome<(Driver, Case)> {
    let (machine, case) = (Machine::default(), Case::random(exam)?);
    let mut driver = Driver::new(machine.clone(), mode(start, exam, &machine)?);
    let frame = driver.first_frame(&case)?;
    frame.shows(&case).map_err(|failure| {
        let is_blank = case.lit(&frame.picture).len() <= 1 && frame.costs.draw_calls > 0;
        let is_black = frame.picture.pixels().contains(&gasket_lab::Color::BLACK);
failure.explained([(is_black, "the points are black: the uniform `color` is missing or misspelt"), (is_blank, "there was a draw call, but next to nothing shows: a uniform that is missing or misspelt is silently 0, and a clear after the draw erases it")])
    })?;
    let is_on_gpu = frame.costs.draw_calls > 0 && frame.costs.uploaded_bytes > 0;
    require(is_on_gpu, || Failure::new("the picture is right, but the GPU did not draw it"))?;
    Ok((driver, case))
}

fn is_free(frame: &Frame, when: &str) -> Outcome {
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
    is_free(&frame, "in frame 1")?;
    frame.shows(case)
}

fn moving(driver: &mut Driver, case: &Case, exam: &mut Exam) -> Outcome {
    let moved = case.moved(exam)?;
    let frame = driver.next_frame(&moved)?;
    frame.follows(case, &moved)?;
    is_free(&frame, "after the view moved")
}

impl Work {
    pub fn main(self) {
        let show = |work: &Self, exam: &mut Exam| {
            screen::show_mode(exam, true, |exam, machine| mode(work.gpu, exam, machine))
        };
        sit(
            &self,
            &[
                Self::first_frame,
                Self::uploads_once,
                Self::moved_view,
                Self::new_scene,
                Self::mended,
            ],
            show,
        );
    }

    fn first_frame(&self, exam: &mut Exam) -> Outcome {
        started(self.gpu, exam).map(drop)
    }

    fn uploads_once(&self, exam: &mut Exam) -> Outcome {
        let (mut driver, case) = started(self.gpu, exam)?;
        still(&mut driver, &case)
    }

    fn moved_view(&self, exam: &mut Exam) -> Outcome {
        let (mut driver, case) = started(self.gpu, exam)?;
        moving(&mut driver, &case, exam)
    }

    fn new_scene(&self, exam: &mut Exam) -> Outcome {
        let (driver, case) = started(self.gpu, exam)?;
        super::retained::replaces(driver, &case, exam)
    }

    fn mended(&self, exam: &mut Exam) -> Outcome {
        let (mut driver, case) = started(self.tutorial, exam)?;
        still(&mut driver, &case)?;
        moving(&mut driver, &case, exam)?;
        super::retained::replaces(driver, &case, exam)
    }
}
