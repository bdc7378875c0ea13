//! Lab 23: choose a mode. Read README.md in this folder first.

use gasket_lab::glam::Vec2;
use labs::checks::choose::{Count, Counts, Run, Way};

/// Task 1. Where star number `n` is.
pub fn stars(n: u64) -> Vec2 {
    let angle = 2.4 * n as f32;
    let distance = (n as f32 / 8000.0).sqrt();
    Vec2::new(0.5, 0.5) + distance * Vec2::new(angle.cos(), angle.sin())
}

/// Task 1. Where sample number `n` is.
pub fn plot(n: u64) -> Vec2 {
    let x = (n % 2000) as f32 / 2000.0;
    let y = 0.5 + 0.4 * (n as f32 / 100.0).sin();
    Vec2::new(x, y)
}

/// Task 1. Where point number `n` is: each 2,000 numbers are the drops of one frame.
pub fn fountain(n: u64) -> Vec2 {
    let drop = n % 2000;
    let frame = n / 2000;
    let age = ((frame + 7 * drop) % 120) as f32 / 60.0;
    let speed = drop as f32 / 4000.0 - 0.25;
    Vec2::new(0.5 + speed * age, 2.0 * age - age * age)
}

/// Task 2. What the whole run costs in one mode.
pub fn predict(way: Way, run: Run) -> Counts {
    let shown = run.points * run.frames;
    let different = run.points + run.new_points * (run.frames - 1);
    let is_still = run.new_points == 0 && !run.is_moving;
    match way {
        Way::Immediate => {
            Counts { generated: shown, plotted: shown, kept_bytes: 0, uploaded_bytes: 0 }
        }
        Way::Retained => Counts {
            generated: different,
            plotted: if is_still { run.points } else { shown },
            kept_bytes: 8 * run.points,
            uploaded_bytes: 0,
        },
        Way::Gpu => Counts {
            generated: different,
            plotted: 0,
            kept_bytes: 8 * run.points,
            uploaded_bytes: 8 * different,
        },
    }
}

/// Task 3. The one mode that meets all the limits, and a count that decides it.
pub fn choose(run: Run, limits: Counts) -> (Way, Count) {
    let mut chosen = Way::Immediate;
    let mut reason = Count::Generated;
    for way in Way::ALL {
        let counts = predict(way, run);
        let mut fits = true;
        for count in Count::ALL {
            if counts.get(count) > limits.get(count) {
                fits = false;
                reason = count;
            }
        }
        if fits {
            chosen = way;
        }
    }
    (chosen, reason)
}

/// Task 4. A scene of your own.
pub fn idea(n: u64) -> Vec2 {
    // The trail of a pendulum that swings in two directions.
    let time = n as f32 / 150.0;
    Vec2::new(0.5 + 0.45 * (3.0 * time).sin(), 0.5 + 0.45 * (2.01 * time).sin())
}
