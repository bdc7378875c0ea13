//! What our counting costs a student's own code. It must not decide a race.

use super::selection::Selection;
use super::table::{markdown, median};
use gasket_lab::glam::Vec2;
use gasket_lab::measure::{Situation, Trial};
use gasket_lab::{
    Canvas, MODES, Mode, ModeInfo, Picture, Result, Scene, SceneInfo, Settings, Store, View,
};
use std::hint::black_box;
use std::time::Instant;

const NAME: &str = "instruments/a student's code";
const POINTS: u32 = 100_000;
const TURNS: usize = 31;

/// The loops of labs 02 and 03. With no store, it is immediate mode.
struct OwnLoops {
    scene: Option<Scene>,
    store: Option<Store>,
    canvas: Canvas,
}

impl Mode for OwnLoops {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        if let Some(store) = &mut self.store {
            store.clear();
            scene.stream(0).for_each_point(|point| store.push(point));
        }
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.canvas.clear(view);
        if let Some(store) = &self.store {
            for (x, y) in store.points().iter().filter_map(|&point| view.pixel_of(point)) {
                self.canvas.plot(x, y, view.color);
            }
        } else if let Some(scene) = &self.scene {
            scene.stream(0).for_each_point(|point| {
                if let Some((x, y)) = view.pixel_of(point) {
                    self.canvas.plot(x, y, view.color);
                }
            });
        }
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.canvas.picture())
    }
}

static IMMEDIATE: ModeInfo = ModeInfo::on_cpu("own immediate", &|machine| {
    Ok(Box::new(OwnLoops { scene: None, store: None, canvas: Canvas::new(machine) }))
});
static REPLOT: ModeInfo = ModeInfo::on_cpu("own replot", &|machine| {
    Ok(Box::new(OwnLoops {
        scene: None,
        store: Some(Store::new(machine)),
        canvas: Canvas::new(machine),
    }))
});
static CONSTANT: SceneInfo = SceneInfo::of_points("constant", &|_| Vec2::ONE);

pub fn names() -> Vec<String> {
    vec![NAME.into()]
}

pub fn run(selection: &Selection) -> String {
    if !selection.has(NAME) {
        return String::new();
    }
    let flags = format!("--points {POINTS} --seed 1 --kernel plain --threads 1");
    let settings = Settings::from_flags(&flags).expect("the flags are right");
    let mut rows =
        vec![vec!["generating a constant".into(), format!("{:.2} ns", constant_ns(&settings))]];
    for (own, label, situation) in [
        (&IMMEDIATE, "immediate", Situation::MOVING),
        (&REPLOT, "retained replot", Situation::MOVING),
        (&REPLOT, "retained replot", Situation::FIRST),
    ] {
        let ours = MODES.iter().find(|mode| mode.label() == label).expect("it is one of ours");
        let mut trials =
            [own, ours].map(|mode| Trial::new(&settings.with_mode(mode), None).expect("it starts"));
        let mut ratio = |_| {
            let [own, ours] =
                trials.each_mut().map(|trial| trial.time(situation, 8).expect("it draws"));
            own.div_duration_f64(ours)
        };
        let ratio = median(&mut Vec::from_iter((0..TURNS).map(&mut ratio)));
        rows.push(vec![
            format!("own loops over {label}, {}", situation.name()),
            format!("{ratio:.2}x"),
        ]);
    }
    markdown(&[NAME, "a point, or a time over ours"], &rows)
}

fn constant_ns(settings: &Settings) -> f64 {
    let scene = settings.with_scene(&CONSTANT).scene(&settings.machine());
    let turn = |_| {
        let start = Instant::now();
        scene.stream(0).for_each_point(|point| _ = black_box(point));
        start.elapsed().as_secs_f64() * 1e9 / f64::from(POINTS)
    };
    median(&mut Vec::from_iter((0..TURNS).map(turn)))
}
