//! `gasket doctor`: what this computer has, whether each mode works on it, and what to install.
//!
//! A driver can hang or crash, so each part is done by a child process with a time limit.

use crate::gl::Context;
use crate::measure::Environment;
use crate::mode::{ModeInfo, Modes};
use crate::session::{Session, agreement::Agreement};
use crate::settings::Lineup;
use crate::system::{child, platform, terminal, text};
use crate::{Error, Picture, Result, Settings, window};
use std::process::Command;
use std::time::Duration;

const TIME_LIMIT: Duration = Duration::from_secs(20);
/// The part that asks the driver what it has. Any other part is a mode's label, or `all`.
const DRIVER: &str = "the driver";

const INSTALLERS: [(&str, &str); 3] = [
    ("Debian, Ubuntu", "sudo apt install"),
    ("Fedora", "sudo dnf install"),
    ("Arch", "sudo pacman -S"),
];
/// Mesa has a driver for most GPUs, and llvmpipe for computers with none.
const DRIVERS: [&str; 3] = ["libegl-mesa0 libgl1-mesa-dri", "mesa-dri-drivers", "mesa"];
const XWAYLAND: [&str; 3] = ["xwayland", "xorg-x11-server-Xwayland", "xorg-xwayland"];

#[cfg(x11)]
const TOO_OLD: &str = "A driver is installed, but it is older than OpenGL 3.3. Update the system, or set LIBGL_ALWAYS_SOFTWARE=1 to draw in software.\nIf MESA_GL_VERSION_OVERRIDE is set, unset it.";
#[cfg(not(x11))]
const TOO_OLD: &str = "The driver is older than OpenGL 3.3. Update it from the maker of your GPU.";

const TWO_GPUS: &str = "If this laptop has two GPUs and the renderer is the slower one, open Settings > System > Display > Graphics, add gasket.exe, and choose \"High performance\".";

#[derive(clap::Args)]
pub struct Doctor {
    #[arg(long, hide = true)]
    part: Option<String>,
}

impl Doctor {
    pub fn run(self, modes: Modes) -> Result<()> {
        match self.part.as_deref() {
            Some(DRIVER) => terminal::print(describe_driver()?),
            Some(label) => terminal::print(try_modes(modes, label)?),
            None => report(modes),
        }
    }
}

/// Tries every part, and fails at the end if any of them has.
fn report(modes: Modes) -> Result<()> {
    let mut failed = Vec::new();
    let driver = in_a_child(DRIVER).unwrap_or_else(|cause| {
        failed.push(DRIVER);
        format!("OpenGL  FAILED: {cause}")
    });
    terminal::print(driver)?;
    terminal::print("\nEach mode's picture, against immediate mode's:")?;
    for label in [Lineup::ALL].into_iter().chain(modes.iter().map(|mode| mode.label)) {
        let verdict = in_a_child(label).unwrap_or_else(|cause| {
            failed.push(label);
            format!("FAILED: {cause}")
        });
        terminal::print(format!("  {label:<17}{}", verdict.trim_end()))?;
    }
    if failed.is_empty() {
        return Ok(());
    }
    Err(Error::Failed(format!("these failed: {}", text::list(&failed, "and"))))
}

fn in_a_child(part: &str) -> std::result::Result<String, String> {
    let program = std::env::current_exe().map_err(|error| error.to_string())?;
    child::output(Command::new(program).args(["doctor", "--part", part]), TIME_LIMIT)
}

/// Does what `cargo run` does with the mode of this label, or with all of them side by side.
fn try_modes(modes: Modes, label: &str) -> Result<String> {
    let with_scene =
        |scene: &str| Settings::from_flags(&format!("--scene {scene} --size 128x128 --seed 1"));
    let mut settings =
        Settings { lineup: Lineup::new(modes), ..with_scene("gasket --points 2000")? };
    settings.lineup.alone = None;
    if let Some(mode) = modes.iter().find(|mode| mode.label == label) {
        let is_fit = mode.can_draw(settings.params.scene);
        settings = if is_fit { settings } else { with_scene("menger --depth 1")? }.with_mode(mode);
    }
    let draw = |mode: &'static ModeInfo| -> Result<Picture> {
        let settings = settings.with_mode(mode);
        let mut session = Session::headless(&settings)?;
        session.frame(&settings).and_then(|_| session.picture())
    };
    // A path that the driver lacks is no fault of the computer.
    if settings.mode().needs.is_some()
        && let Err(error) = Context::headless().and_then(|it| settings.mode().check(&it))
    {
        return Ok(format!("not available: {}", error.cause()));
    }
    let (place, pictures) = match platform::display_problem() {
        None => ("in a window", window::capture(settings.clone())?),
        Some(_) => {
            ("with no window", settings.modes().into_iter().map(draw).collect::<Result<_>>()?)
        }
    };
    let expected = draw(crate::MODES[0])?;
    let kind = settings.primitives().0;
    let agreement =
        |picture: &Picture| Agreement::of(&expected, picture, kind, settings.background);
    match pictures.iter().map(agreement).max() {
        Some(Agreement::Different) | None => {
            Err(Error::Failed(format!("drawn {place}, but it differs")))
        }
        Some(agreement) => Ok(format!("drawn {place}: {}", agreement.label())),
    }
}

fn describe_driver() -> Result<String> {
    let context = Context::headless();
    let mut rows = Environment::new(&Settings::from_flags("")?, context.as_ref().ok()).rows();
    let mut row = |label: &str, value: &str| rows.push(vec![label.into(), value.into()]);
    let mut packages: Vec<[&str; 3]> =
        platform::missing_libraries().map(|library| library.packages).collect();
    row(
        "system",
        &format!(
            "{} on {}",
            sysinfo::System::long_os_version().unwrap_or_default(),
            std::env::consts::ARCH
        ),
    );

    let is_too_old = context.as_ref().is_err_and(|error| error.to_string().contains("too old"));
    match &context {
        Ok(context) => {
            row("OpenGL", &format!("{}, through {}", context.version(), context.route));
            let slow = "yes: gpu mode runs on the CPU, so expect it to be slow";
            row("software", if context.is_software() { slow } else { "no" });
            row("largest side", &text::counted(context.max_side().into(), "pixel"));
            row("f64 in shaders", context.doubles().description());
        }
        Err(error) => {
            row("OpenGL", &format!("{}; the CPU modes work without it", error.cause()));
            packages.extend((!is_too_old).then_some(DRIVERS));
        }
    }
    match platform::display_problem() {
        None => row("windows", if cfg!(x11) { "X11" } else { "the system's own" }),
        Some(problem) => {
            packages.extend(problem.contains("XWayland").then_some(XWAYLAND));
            row("windows", &format!("no display: {problem}"));
            row(
                "",
                "pictures go to the terminal or to --output; over SSH, `ssh -X` forwards windows",
            );
        }
    }
    platform::missing_libraries().for_each(|library| row("missing", library.file));

    let command = |(k, (system, installer)): (usize, &(&str, &str))| {
        let names: Vec<&str> = packages.iter().map(|names| names[k]).collect();
        format!("\n  {system:<16}{installer} {}", names.join(" "))
    };
    let advice = match packages[..] {
        [] if is_too_old => TOO_OLD.into(),
        [] if cfg!(windows) => format!("Nothing needs installing.\n{TWO_GPUS}"),
        [] => "Nothing needs installing.".into(),
        _ if cfg!(x11) => format!(
            "To install what is missing:{}",
            String::from_iter(INSTALLERS.iter().enumerate().map(command))
        ),
        _ => "Install the graphics driver from the maker of your GPU.".into(),
    };
    Ok(format!("{}\n{advice}", text::table(&rows, 2)))
}
