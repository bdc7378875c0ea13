//! `cargo lab generate`: writes every file that follows from the list of the labs.

use crate::checks::ifs;
use crate::course::{Kind, Lab, SYLLABUS};
use crate::figures::SvgFigure;
use crate::runner::io::{Result, files, print_line};
use gasket_lab::{Color, Picture};
use rand::{SeedableRng, rngs::SmallRng};
use std::path::PathBuf;

pub fn write_all() -> Result<bool> {
    write(SYLLABUS)?;
    print_line("The syllabus, the Cargo packages and the figures are up to date.");
    Ok(true)
}

pub fn write(labs: &[Lab]) -> Result<()> {
    for lab in labs {
        target(lab)?.iter().try_for_each(|it| it.save_png(&lab.home().join("target.png")))?;
    }
    texts(labs)?.iter().try_for_each(|(path, text)| files::write(path, text))
}

/// The files that are not as the list says.
pub fn outdated() -> Result<Vec<PathBuf>> {
    let mut texts = texts(SYLLABUS)?;
    texts.retain(|(path, text)| files::read(path).ok().as_ref() != Some(text));
    let mut paths: Vec<PathBuf> = texts.into_iter().map(|(path, _)| path).collect();
    for lab in SYLLABUS {
        let path = lab.home().join("target.png");
        if target(lab)?.is_some_and(|it| ifs::read_png(&path).ok() != Some(it)) {
            paths.push(path);
        }
    }
    Ok(paths)
}

fn drawn(draw: fn(&mut SvgFigure)) -> String {
    let mut figure = SvgFigure::new();
    draw(&mut figure);
    figure.finish()
}

fn texts(labs: &[Lab]) -> Result<Vec<(PathBuf, String)>> {
    let members = labs.iter().map(|lab| format!("    \"labs/{}\",", lab.folder));
    let mut texts = vec![
        with_lines("labs/README.md", "| [", labs.iter().map(table_row))?,
        with_lines("Cargo.toml", "    \"labs/", members)?,
    ];
    for lab in labs {
        texts.push((lab.home().join("Cargo.toml"), manifest(lab)));
        texts.extend(lab.figure.map(|draw| (lab.home().join("figure.svg"), drawn(draw))));
    }
    texts.push(("labs/05-gpu/cores.svg".into(), drawn(crate::figures::cores)));
    Ok(texts)
}

/// The file, with `new` in place of its run of lines that begin with `start`.
fn with_lines(
    path: &str,
    start: &str,
    new: impl Iterator<Item = String>,
) -> Result<(PathBuf, String)> {
    let mut lines: Vec<String> = files::read(path.as_ref())?.lines().map(String::from).collect();
    let first = lines.iter().position(|line| line.starts_with(start));
    let first =
        first.ok_or_else(|| format!("{path} should have a line that begins with `{start}`"))?;
    let count = lines[first..].iter().take_while(|line| line.starts_with(start)).count();
    lines.splice(first..first + count, new);
    Ok((path.into(), lines.join("\n") + "\n"))
}

fn table_row(lab @ Lab { folder, teaches, minutes, .. }: &Lab) -> String {
    let time = match (minutes / 60, minutes % 60) {
        (0, minutes) => format!("{minutes} min"),
        (hours, 0) => format!("{hours} h"),
        (hours, minutes) => format!("{hours} h {minutes} min"),
    };
    let part = lab.part.short_name();
    let opengl = if lab.needs_opengl { "needed " } else { "" };
    let name = folder.replace('-', " ");
    format!("| [{name}]({folder}/README.md) | {part} | {teaches} | {opengl}| {time} |")
}

/// Each lab is a package, so that Cargo and an editor treat its folder as they treat any other.
fn manifest(lab: &Lab) -> String {
    let name = format!("lab-{}", lab.folder);
    let crates = Lab::CRATES.iter().filter(|it| lab.crates().contains(it) || **it == "labs");
    let crates: String = crates.map(|it| format!("{it}.workspace = true\n")).collect();
    let mut target = format!("[[bin]]\nname = \"{name}\"\npath = \"main.rs\"\nbench = false\n");
    if lab.kind == Kind::Benchmark {
        target += "\n[[bench]]\nname = \"yours\"\npath = \"with_criterion.rs\"\nharness = false\n";
        target += "\n[dev-dependencies]\ncriterion.workspace = true\n";
    }
    format!(
        "# `cargo lab generate` writes this file.\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\n\
         {target}\n[dependencies]\n{crates}\n[lints]\nworkspace = true\n"
    )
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
