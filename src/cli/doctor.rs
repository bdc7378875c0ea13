//! `gasket doctor`: what this computer has, and what to install for what it lacks.

use crate::gl::Context;
use crate::measure::Environment;
use crate::session::Session;
use crate::system::{platform, terminal, text};
use crate::{Result, Settings};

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

pub fn run() -> Result<()> {
    let settings = Settings::from_flags("--mode gpu --size 64x64 --points 100")?;
    let context = Context::headless();
    let mut rows = Environment::new(&settings, context.as_ref().ok()).rows();
    let mut row = |label: &str, value: String| rows.push(vec![label.into(), value]);
    let mut packages: Vec<[&str; 3]> =
        platform::missing_libraries().map(|library| library.packages).collect();

    let is_too_old = context.as_ref().is_err_and(|error| error.to_string().contains("too old"));
    match &context {
        Ok(context) => {
            let has = |is_there: bool, version: &str| {
                if is_there { "yes".into() } else { format!("no: it needs OpenGL {version}") }
            };
            row("OpenGL", format!("{}, through {}", context.version(), context.route));
            row(
                "software",
                if context.is_software() {
                    "yes: gpu mode runs on the CPU, so expect it to be slow".into()
                } else {
                    "no".into()
                },
            );
            row(
                "test frame",
                Session::new(&settings, Some(context))
                    .and_then(|mut session| session.frame(&settings))
                    .map_or_else(|error| error.to_string(), |_| "drawn".into()),
            );
            row("largest side", text::counted(context.max_side().into(), "pixel"));
            row("f64 in shaders", has(context.has_doubles(), "4.0"));
            row("compute path", has(context.has_compute(), "4.3"));
            row(
                "begin-end, list",
                if context.has_legacy() { "yes" } else { "no: they need a compatibility context" }
                    .into(),
            );
        }
        Err(error) => {
            row(
                "OpenGL",
                format!(
                    "{}; the CPU modes work without it",
                    error.to_string().lines().next().unwrap_or_default()
                ),
            );
            packages.extend((!is_too_old).then_some(DRIVERS));
        }
    }

    match platform::display_problem() {
        None => {
            row("windows", if cfg!(x11) { "X11" } else { "the system's own" }.into());
            row(
                "gpu window",
                platform::gl_window_problem()
                    .unwrap_or_else(|| "its libraries are installed".into()),
            );
        }
        Some(problem) => {
            packages.extend(problem.contains("XWayland").then_some(XWAYLAND));
            row("windows", format!("no display: {problem}"));
            row(
                "",
                "pictures go to the terminal or to --output; over SSH, `ssh -X` forwards windows"
                    .into(),
            );
        }
    }
    platform::missing_libraries().for_each(|library| row("missing", library.file.into()));

    let advice = if is_too_old && packages.is_empty() {
        TOO_OLD.into()
    } else if packages.is_empty() {
        "Nothing needs installing.".into()
    } else if cfg!(x11) {
        let command = |(k, (system, installer)): (usize, &(&str, &str))| {
            vec![
                format!("  {system}"),
                format!(
                    "{installer} {}",
                    packages.iter().map(|names| names[k]).collect::<Vec<_>>().join(" ")
                ),
            ]
        };
        format!(
            "To install what is missing:\n{}",
            text::table(&INSTALLERS.iter().enumerate().map(command).collect::<Vec<_>>(), 2)
        )
    } else {
        "Install the graphics driver from the maker of your GPU.".into()
    };
    terminal::print(format!("{}\n{advice}", text::table(&rows, 2)))
}
