//! The reader's own vertex shader, beside the CPU's picture of the same points.

use super::shader_text::{PREAMBLE, explained};
use super::tasks::{self, CORNERS, POINTS, TASKS, Task};
use super::{Card, Setup, mode_called, rgba};
use crate::gl::{Buffer, Gl, Point, PrimitiveType, Program, Value};
use crate::session::Session;
use crate::system::text;
use crate::{Error, Machine, Picture, Result, Settings};
use glam::Vec2;
use serde::Serialize;

pub struct Editor {
    settings: Settings,
    points: Vec<Vec2>,
    cpu: Session,
    /// It is an error if there is no WebGL2.
    gpu: std::result::Result<Gpu, String>,
    time: f32,
    /// What the last frame of each did: points plotted, and bytes uploaded.
    work: [u64; 2],
}

struct Gpu {
    gl: Gl,
    buffer: Buffer<Point>,
    /// The last one that compiled.
    program: Option<Program>,
}

/// What the page says after a run.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Progress {
    tasks_done: usize,
    task: Option<&'static Task>,
    message: String,
    is_error: bool,
}

impl Editor {
    pub fn new(setup: &Setup) -> Self {
        let mut settings = setup.settings(POINTS).with_mode(mode_called("retained replot"));
        settings.params.corners = Some(CORNERS);
        let machine = settings.machine();
        let mut points = Vec::new();
        settings.scene(&machine).stream(0).for_each_point(|point| points.push(point));
        let gpu = Gpu::new(setup, &machine, &points);
        let cpu = Session::new(&settings, None).expect("a CPU mode always starts");
        Self { settings, points, cpu, gpu, time: 0.0, work: [0; 2] }
    }

    /// Compiles `source`, and checks the tasks from the first that is not done.
    pub fn run(&mut self, source: &str, done_before: usize) -> Progress {
        let mut tasks_done = done_before.min(TASKS.len());
        let fault = self.check(source, &mut tasks_done);
        let mut sentences = Vec::new();
        if tasks_done > done_before {
            sentences.push(format!("Task {tasks_done} is done."));
        } else if let Ok(Some(fault)) = fault {
            sentences.push(fault.into());
        }
        sentences.extend(fault.as_ref().err().cloned());
        let task = TASKS.get(tasks_done);
        Progress { tasks_done, task, message: sentences.join(" "), is_error: fault.is_err() }
    }

    fn check(
        &mut self,
        source: &str,
        done: &mut usize,
    ) -> std::result::Result<Option<&'static str>, String> {
        let gpu = self.gpu.as_mut().map_err(|problem| problem.clone())?;
        let program = gpu.gl.context().link(&format!("{PREAMBLE}{source}"), "points.frag");
        gpu.program = Some(program.map_err(|error| match error {
            Error::Shader(log) => explained(&log, source),
            other => other.cause(),
        })?);
        while *done < TASKS.len() {
            let draw = |origin: Vec2, time: f32| gpu.draw(&self.settings, origin, time);
            match tasks::fault(*done, &self.points, &draw).map_err(|error| error.cause())? {
                None => *done += 1,
                fault => return Ok(fault),
            }
        }
        Ok(None)
    }

    pub fn drag(&mut self, x: f32, y: f32) {
        self.settings.drag(Vec2::new(x, y));
    }

    pub fn reset_view(&mut self) {
        self.settings.pan = Vec2::ZERO;
    }

    /// A tick is a sixtieth of a second.
    pub fn advance(&mut self, ticks: u32) {
        self.time += ticks as f32 / 60.0;
    }

    /// Draws a frame. Pane 0 is the CPU's, and pane 1 the GPU's.
    pub fn draw(&mut self, pane: usize) -> Vec<u8> {
        let picture = match &self.gpu {
            _ if pane == 0 => self.cpu.frame(&self.settings).and_then(|costs| {
                self.work[0] = costs.plotted;
                self.cpu.picture()
            }),
            Ok(gpu) => {
                let origin = self.settings.view().origin();
                let meter = &gpu.gl.machine().meter;
                let (picture, costs) =
                    meter.measure(|| gpu.draw(&self.settings, origin, self.time));
                self.work[1] = costs.uploaded_bytes;
                picture
            }
            Err(_) => return Vec::new(),
        };
        picture.as_ref().map(rgba).unwrap_or_default()
    }

    pub fn card(&self, pane: usize) -> Card {
        let (mode, label, note) = match pane {
            0 => ("retained replot", "the CPU", text::counted(self.work[0], "point") + " plotted"),
            _ => ("gpu", "your shader", text::counted(self.work[1], "byte") + " uploaded"),
        };
        Card { label: label.into(), note, ..Card::of(mode_called(mode), None) }
    }
}

impl Gpu {
    /// The points are uploaded here, and never again.
    fn new(setup: &Setup, machine: &Machine, points: &[Vec2]) -> std::result::Result<Self, String> {
        let gl = Gl::new(setup.context.as_ref().ok_or(super::NO_WEBGL)?, machine);
        let buffer = gl.upload(bytemuck::cast_slice(points)).map_err(|error| error.cause())?;
        Ok(Self { gl, buffer, program: None })
    }

    fn draw(&self, settings: &Settings, origin: Vec2, time: f32) -> Result<Picture> {
        let view = settings.view();
        self.gl.clear(&view)?;
        if let Some(program) = &self.program {
            let uniforms = [
                ("size", Value::Vec2(view.size.as_vec2().to_array())),
                ("origin", Value::Vec2(origin.to_array())),
                ("time", Value::Float(time)),
                ("color", Value::Vec3(view.color.unit().to_array())),
            ];
            self.gl.draw(&self.buffer, PrimitiveType::Points, program, &uniforms)?;
        }
        self.gl.read()
    }
}
