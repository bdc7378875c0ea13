//! A program for the fourth release, with what that added to the third. It never changes.

use gasket_lab::gl::{Buffer, Gl, Point};
use gasket_lab::glam::Vec2;
use gasket_lab::measure::{Event, Situation, Trial};
use gasket_lab::{Canvas, Counter, Line, MODES, Mode, ModeInfo, Picture, Result, Scene, Settings};
use gasket_lab::{Store, View};

struct Ring(Store, Canvas);

impl Mode for Ring {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.0.fill(&scene.stream(0))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.1.clear(view);
        self.1.draw(&self.0, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.1.picture())
    }

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        scene.stream(0).last(count).for_each_point(|point: Vec2| self.0.set(0, point));
        Ok(())
    }
}

const EVERY_FRAME: &[Line] = &[Line::new("plot the #s", Counter::Plotted)];
static RING: ModeInfo = ModeInfo::on_cpu("ring", &|machine| {
    Ok(Box::new(Ring(Store::new(machine), Canvas::new(machine))))
})
.only_for_points()
.with_listing("ring.rs", &[], EVERY_FRAME)
.modelled_on(&ON_GPU);
static ON_GPU: ModeInfo = ModeInfo::on_gpu("none", &|_| Err(gasket_lab::Error::NoTarget));

pub fn main() {
    let _: fn(&Gl, &[Point]) -> Result<Buffer<Point>> = Gl::upload_changing;
    let _: fn(&mut Buffer<Point>, usize, &[Point]) -> Result<()> = Buffer::write;
    let _: fn(&[&'static ModeInfo]) -> std::process::ExitCode = gasket_lab::main_with;
    let _ = [Counter::Prepared, Counter::Generated, Counter::Stored, Counter::Uploaded];
    let _ = [
        Counter::Cleared,
        Counter::Blitted,
        Counter::Uniforms,
        Counter::DrawCalls,
        Counter::ReadBack,
    ];
    assert!(gasket_lab::run_with(MODES, ["--no-such-flag"]).is_err());
    let labels: Vec<&str> = MODES.iter().map(|mode| mode.label()).collect();
    assert_eq!(labels[..4], ["immediate", "retained", "retained replot", "gpu"]);

    let mut settings = Settings::from_flags("--points 4 --changing 1/4").unwrap().with_mode(&RING);
    settings.advance();
    let mut trial = Trial::new(&settings, None).unwrap();
    let costs = trial.run(Situation::STILL).unwrap();
    assert_eq!([costs.generated, costs.cached_bytes, costs.read_back_bytes], [1, 0, 0]);
    let events: Vec<Event> = trial.trace(Situation::STILL).unwrap();
    assert!(!events.is_empty());
}
