//! Lab 21: only what changed. Read README.md in this folder first.

use gasket_lab::gl::{Buffer, Gl, Point, Program};
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Canvas, Machine, Mode, Picture, Result, Scene, Store, View};
use std::ops::Range;

/// Task 1. Where `count` new points go in a ring of `len` places, whose oldest point is at `oldest`.
/// The second range is empty unless they reach past the end. `count` is at most `len`.
pub fn parts(oldest: usize, count: usize, len: usize) -> [Range<usize>; 2] {
    let before_the_end = count.min(len - oldest);
    [oldest..oldest + before_the_end, 0..count - before_the_end]
}

pub struct Retained {
    store: Store,
    /// The place in `store` of the point that has been there longest.
    oldest: usize,
    plotted: Canvas,
    plotted_view: Option<View>,
    screen: Canvas,
}

impl Retained {
    pub fn new(machine: &Machine) -> Self {
        Self {
            store: Store::new(machine),
            oldest: 0,
            plotted: Canvas::new(machine),
            plotted_view: None,
            screen: Canvas::new(machine),
        }
    }

    /// Task 2. As in lab 03.
    fn replot(&mut self, view: &View) {
        self.plotted.clear(view);
        for (x, y) in self.store.points().iter().filter_map(|&point| view.pixel_of(point)) {
            self.plotted.plot(x, y, view.color);
        }
        self.plotted_view = Some(view.clone());
    }
}

impl Mode for Retained {
    /// Task 2. As in lab 03, with one more line.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.store.clear();
        scene.stream(0).for_each_point(|point| self.store.push(point));
        (self.oldest, self.plotted_view) = (0, None);
        Ok(())
    }

    /// Task 2. As in lab 03.
    fn display(&mut self, view: &View) -> Result<()> {
        if self.plotted_view.as_ref() != Some(view) {
            self.replot(view);
        }
        self.screen.blit(&self.plotted);
        Ok(())
    }

    /// Task 3. The scene's last `count` points are new. Store them in place of the oldest.
    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        let len = self.store.points().len();
        scene.stream(0).last(count).for_each_point(|point| {
            self.store.set(self.oldest, point);
            self.oldest = (self.oldest + 1) % len;
        });
        self.plotted_view = None;
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.screen.picture())
    }
}

pub struct Gpu {
    gl: Gl,
    program: Program,
    buffer: Option<Buffer<Point>>,
    /// How many points the buffer has.
    len: usize,
    /// The place in the buffer of the point that has been there longest.
    oldest: usize,
}

impl Gpu {
    pub fn new(gl: &Gl, program: Program) -> Self {
        Self { gl: gl.clone(), program, buffer: None, len: 0, oldest: 0 }
    }
}

impl Mode for Gpu {
    /// Task 4. As in lab 05, with `upload_changing` and two more fields.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        let mut points = Vec::new();
        scene.stream(0).for_each_point(|point| points.push(Point { position: point.to_array() }));
        self.buffer = Some(self.gl.upload_changing(&points)?);
        (self.len, self.oldest) = (points.len(), 0);
        Ok(())
    }

    /// Task 4. As in lab 05.
    fn display(&mut self, view: &View) -> Result<()> {
        let Some(buffer) = &self.buffer else { return Ok(()) };
        let uniforms = uniform! {
            size: view.size.as_vec2().to_array(),
            origin: view.origin().to_array(),
            zoom: view.zoom(),
            color: view.color.unit().to_array(),
        };
        self.gl.clear(view)?;
        self.gl.draw(buffer, PrimitiveType::Points, &self.program, &uniforms)
    }

    /// Task 5. The scene's last `count` points are new. Upload them in place of the oldest.
    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        let Some(buffer) = &mut self.buffer else { return Ok(()) };
        let (stream, mut new) = (scene.stream(0).last(count), Vec::new());
        stream.for_each_point(|point| new.push(Point { position: point.to_array() }));
        let [first, second] = parts(self.oldest, new.len(), self.len);
        let (for_first, for_second) = new.split_at(first.len());
        buffer.write(first.start, for_first)?;
        buffer.write(second.start, for_second)?;
        self.oldest = (self.oldest + new.len()) % self.len;
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

/// Task 6. The share of the points, from 0 to 1, that may change in each frame before retained mode
/// is slower than immediate mode. The arguments are the nanoseconds that one point takes.
pub fn paying_share(generate: f32, write: f32, read: f32) -> f32 {
    ((generate - read) / (generate + write)).max(0.0)
}
