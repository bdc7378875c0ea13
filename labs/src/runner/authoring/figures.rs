//! `cargo lab figures`: writes the figure of each handout, and the target of lab 11.

use crate::checks::ifs;
use crate::course::{LABS, Lab};
use crate::figures::*;
use crate::runner::io::{Result, files, print_line};
use gasket_lab::{Color, Picture};
use rand::{SeedableRng, rngs::SmallRng};

const FIGURES: [fn(&mut SvgFigure); 20] = [
    lerp,
    immediate,
    retained,
    clip_space,
    gpu,
    timer,
    polygon,
    fill_rule,
    camera,
    varying,
    collage,
    accumulation,
    framebuffer,
    pipeline,
    solids,
    interpolation,
    transforms,
    lighting,
    textures,
    scene_graph,
];

fn figure(lab: &Lab) -> String {
    let mut sketch = SvgFigure::new();
    LABS.iter()
        .zip(FIGURES)
        .filter(|(other, _)| other.folder == lab.folder)
        .for_each(|(_, draw)| draw(&mut sketch));
    sketch.finish()
}

/// The picture of the maps in `target.json`, over a grid of quarters.
fn target(lab: &Lab) -> Result<Option<Picture>> {
    let path = lab.solution().join("target.json");
    if !path.exists() {
        return Ok(None);
    }
    let maps: Vec<ifs::Map> = serde_json::from_str(&files::read(&path)?)?;
    let mut picture = Picture::from_fn(ifs::SIZE, |x, y| {
        if x % 128 == 0 || y % 128 == 0 { Color(0x3060a0) } else { Color::BLACK }
    });
    ifs::attractor(&maps, &mut SmallRng::seed_from_u64(0))
        .into_iter()
        .for_each(|point| picture.set(point.x as i32, point.y as i32, Color::YELLOW));
    Ok(Some(picture))
}

pub fn write_all() -> Result<bool> {
    for lab in &LABS {
        files::write(&lab.home().join("figure.svg"), figure(lab))?;
        target(lab)?
            .iter()
            .try_for_each(|picture| picture.save_png(&lab.home().join("target.png")))?;
    }
    print_line("The figures are drawn.");
    Ok(true)
}

pub fn are_current(lab: &Lab) -> Result<bool> {
    let target_is_current = match target(lab)? {
        Some(picture) => ifs::read_png(&lab.home().join("target.png"))? == picture,
        None => true,
    };
    Ok(target_is_current && files::read(&lab.home().join("figure.svg"))? == figure(lab))
}
