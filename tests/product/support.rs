//! Runs the program in a folder of its own, and reads what it writes with readers that are not ours.

use gasket_lab::{Color, Picture, Size};
use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The program, as over SSH with no display.
    pub fn command(&self, flags: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gasket"));
        command.args(shlex::split(flags).unwrap()).current_dir(self.0.path());
        // With this, a context off the main thread is a panic. On macOS it would never work.
        command.env("GASKET_STRICT_THREADS", "1");
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env("SSH_CONNECTION", "test");
        command
    }

    /// The program, on a computer whose OpenGL has no driver.
    #[cfg(x11)]
    pub fn without_gl(&self, flags: &str) -> Output {
        self.command(flags)
            .env("__EGL_VENDOR_LIBRARY_FILENAMES", self.path("none.json"))
            .output()
            .unwrap()
    }

    /// Standard output of a run that must succeed.
    pub fn ok(&self, flags: &str) -> String {
        let output = self.command(flags).output().unwrap();
        assert!(output.status.success(), "{flags}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn draw(&self, flags: &str) -> Picture {
        self.ok(&format!("--seed 1 {flags} --output drawn.png"));
        read_png(&self.path("drawn.png"))
    }

    pub fn stats(&self, flags: &str) -> Vec<Value> {
        self.ok(&format!("--seed 1 {flags} --output drawn.png --stats -"))
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

/// Checks the status, and that the message is one or two lines which contain `words`.
pub fn assert_refused(output: &Output, status: i32, words: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{words}: {message}");
    assert!(
        message.contains(words) && (1..=2).contains(&message.lines().count()),
        "expected {words:?} in: {message}"
    );
}

pub fn read_png(path: &Path) -> Picture {
    let mut decoder = zune_png::PngDecoder::new(std::io::Cursor::new(std::fs::read(path).unwrap()));
    let bytes = decoder.decode_raw().unwrap();
    let (width, height) = decoder.dimensions().unwrap();
    Picture::from_fn(Size::new(width as u32, height as u32), |x, y| {
        Color::from_bytes(bytes.as_chunks().0[y as usize * width + x as usize])
    })
}

/// The part of a window in which a single mode has its picture.
pub fn top_left(window: &Picture, size: Size) -> Picture {
    Picture::from_fn(size, |x, y| window.get(x as i32, y as i32).unwrap())
}

/// The pixels that are not black.
pub fn lit(picture: &Picture) -> Vec<(i32, i32)> {
    let width = picture.size().width as i32;
    (0..)
        .zip(picture.pixels())
        .filter(|(_, color)| **color != Color::BLACK)
        .map(|(index, _)| (index % width, index / width))
        .collect()
}

/// If `is_good` is false, leaves the expected, actual and diff images, and fails.
pub fn assert_pictures(is_good: bool, expected: &Picture, actual: &Picture, case: &str) {
    if is_good {
        return;
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(
        case.replace(|c: char| !c.is_ascii_alphanumeric(), "_")
            .chars()
            .take(120)
            .collect::<String>(),
    );
    std::fs::create_dir_all(&folder).unwrap();
    let differs =
        |x: u32, y: u32| expected.get(x as i32, y as i32) != actual.get(x as i32, y as i32);
    let diff = Picture::from_fn(expected.size(), |x, y| {
        if differs(x, y) { Color(0xff0000) } else { Color::BLACK }
    });
    for (name, picture) in [("expected.png", expected), ("actual.png", actual), ("diff.png", &diff)]
    {
        picture.save_png(&folder.join(name)).unwrap();
    }
    panic!("{case}: the pictures differ; see {}", folder.display());
}

/// Says that a test is skipped, past the harness's capture. Under `scripts/test` on Linux that is a failure.
pub fn skip(reason: &str) {
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    let is_strict = std::env::var_os("GASKET_NO_SKIPS").is_some_and(|value| value != "0");
    assert!(!is_strict, "{test} may not be skipped here: {reason}");
    let mut uncaptured = std::io::stderr();
    writeln!(uncaptured, "SKIPPED {test}: {reason}; scripts/test installs what it needs").unwrap();
}

/// Whether the program gets an OpenGL context. If not, the caller's gpu part counts as skipped.
///
/// Nothing is drawn to find out, so a broken gpu mode fails its tests and does not skip them.
pub fn has_gl() -> bool {
    let has_context =
        DRIVER.lines().any(|line| line.starts_with("OpenGL") && line.contains(", through "));
    if !has_context {
        assert!(DRIVER.contains("no usable OpenGL"), "{}", *DRIVER);
        skip("there is no OpenGL context");
    }
    has_context
}

/// A process of its own asks for the context, because on macOS a test's thread can have none.
static DRIVER: LazyLock<String> = LazyLock::new(|| Folder::new().ok("doctor --part 'the driver'"));

static DOCTOR: LazyLock<String> = LazyLock::new(|| {
    let output = Folder::new().command("doctor").output().unwrap();
    String::from_utf8(output.stdout).unwrap()
});

/// Whether gpu mode's picture for `flags` is worth comparing. If not, that counts as skipped.
pub fn driver_can_draw(flags: &str) -> bool {
    let is_hard =
        ["koch", "dragon", "--wireframe", "--texture"].iter().any(|word| flags.contains(word));
    let is_wrong = is_hard && DRIVER.contains("Apple Software Renderer");
    if is_wrong {
        skip("Apple's software renderer draws lines and textures wrongly");
    }
    !is_wrong
}

/// Whether the context lacks what a gpu path needs. A path that it has may still fail.
fn driver_lacks(path: &str) -> bool {
    DOCTOR.contains(&format!("  {:<17}not available", format!("gpu {path}")))
}

/// The flags of each mode that can run.
pub fn modes() -> &'static [&'static str] {
    &["--mode immediate", "--mode retained", "--mode gpu"][..if has_gl() { 3 } else { 2 }]
}

/// Those of `paths` that can run, as flags. macOS has neither compute shaders nor `glBegin`.
pub fn gpu_paths(paths: &[&str]) -> Vec<String> {
    let can_run = |path: &&&str| {
        let can_run = !driver_lacks(path);
        if !can_run && !cfg!(target_os = "macos") {
            skip(&format!("this driver lacks the {path} path"));
        }
        can_run
    };
    paths
        .iter()
        .filter(|_| has_gl())
        .filter(can_run)
        .map(|path| format!("--gpu-path {path}"))
        .collect()
}

pub const POINT_PATHS: &[&str] = &["buffer", "stream", "compute", "begin-end", "list"];

/// A file that the tests keep.
pub fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples").join(name)
}

/// The OpenGL calls of `command` through `api`, one a line, as apitrace records them.
#[cfg(x11)]
pub fn apitrace(command: Command, api: &str) -> Option<String> {
    let file = command.get_current_dir().unwrap().join("calls.trace");
    let mut tracer = Command::new("apitrace");
    tracer
        .args(["trace", "--api", api, "--output"])
        .arg(&file)
        .arg(command.get_program())
        .args(command.get_args());
    for (name, value) in command.get_envs() {
        match value {
            Some(value) => tracer.env(name, value),
            None => tracer.env_remove(name),
        };
    }
    let Ok(output) = tracer.output() else {
        skip("apitrace is not installed");
        return None;
    };
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(Command::new("apitrace").arg("dump").arg(file).output().unwrap().stdout).ok()
}

/// A context on the test's own thread. macOS has none there, and the gpu part counts as skipped.
pub fn context() -> Option<gasket_lab::gl::Context> {
    gasket_lab::gl::Context::headless().inspect_err(|error| skip(&error.to_string())).ok()
}
