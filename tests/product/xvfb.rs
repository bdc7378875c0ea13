//! A real window on an X server of the test's own, driven with xdotool.

use crate::support::{Folder, skip};
use gasket_lab::{Color, Picture, Size};
use serde_json::Value;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, ImageFormat, MapState};
use x11rb::rust_connection::RustConnection;

/// Long enough for a busy computer. It bounds a hang, and measures nothing.
const PATIENCE: Duration = Duration::from_secs(40);

pub struct Desktop {
    pub folder: Folder,
    display: String,
    server: Child,
    connection: RustConnection,
    program: Option<Child>,
    window_manager: Option<Child>,
}

/// Asks again and again until there is an answer.
pub fn wait_for<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(start.elapsed() < PATIENCE, "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(30));
    }
}

impl Desktop {
    /// `None`, and a skipped test, if Xvfb or xdotool is missing.
    pub fn new() -> Option<Self> {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args([
            "-displayfd",
            "1",
            "-screen",
            "0",
            "1920x1200x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ])
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
        let Ok(mut server) =
            Command::new("xdotool").arg("version").output().and_then(|_| xvfb.spawn())
        else {
            skip("there is no display to test on (Xvfb and xdotool)");
            return None;
        };
        let mut number = String::new();
        BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let display = format!(":{}", number.trim());
        let (connection, _) = x11rb::connect(Some(&display)).unwrap();
        let folder = Folder::new();
        Some(Self { folder, display, server, connection, program: None, window_manager: None })
    }

    /// A desktop on which openbox gives windows a frame, the focus and the full screen.
    pub fn with_window_manager() -> Option<Self> {
        let mut desktop = Self::new()?;
        let mut openbox = Command::new("openbox");
        openbox.args(["--sm-disable", "--startup", "touch managed"]);
        openbox.current_dir(desktop.folder.path("")).env("HOME", desktop.folder.path(""));
        openbox.env("DISPLAY", &desktop.display).stderr(Stdio::null());
        let Ok(window_manager) = openbox.spawn() else {
            skip("openbox is not installed");
            return None;
        };
        desktop.window_manager = Some(window_manager);
        // It runs the command of --startup in the home folder, once it is ready.
        wait_for("the window manager", || desktop.folder.path("managed").exists().then_some(()));
        Some(desktop)
    }

    pub fn command(&self, flags: &str) -> Command {
        let mut command = self.folder.command(&format!("--seed 1 {flags}"));
        command.env("DISPLAY", &self.display);
        command
    }

    pub fn open(&mut self, flags: &str) {
        self.open_with(flags, &[]);
    }

    /// Starts the program, and puts the pointer in its window.
    pub fn open_with(&mut self, flags: &str, variables: &[(&str, &str)]) {
        let _ = std::fs::remove_file(self.folder.path("stats"));
        let printed = std::fs::File::create(self.folder.path("printed")).unwrap();
        self.program = Some(
            self.command(&format!("--stats stats {flags}"))
                .envs(variables.iter().copied())
                .stdout(printed)
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        );
        self.focus();
    }

    pub fn window(&self) -> Option<u32> {
        if self.window_manager.is_some() {
            let root = self.connection.setup().roots[0].root;
            let list =
                self.connection.intern_atom(false, b"_NET_CLIENT_LIST").ok()?.reply().ok()?;
            let clients = self.connection.get_property(false, root, list.atom, AtomEnum::ANY, 0, 1);
            return clients.ok()?.reply().ok()?.value32()?.next();
        }
        let children = self
            .connection
            .query_tree(self.connection.setup().roots[0].root)
            .ok()?
            .reply()
            .ok()?
            .children;
        let is_shown = |&window: &u32| {
            Some(
                self.connection.get_window_attributes(window).ok()?.reply().ok()?.map_state
                    == MapState::VIEWABLE,
            )
        };
        children.into_iter().find(|window| is_shown(window) == Some(true))
    }

    /// Waits for a window, and points at it. With no window manager, that gives it the keys.
    pub fn focus(&self) {
        self.screen_where("the first picture", |screen| {
            screen.pixels().iter().any(|&color| color != screen.pixels()[0])
        });
        let window = wait_for("the window", || self.window());
        self.xdotool(&format!("windowmove {window} 0 0 mousemove 5 5"));
    }

    pub fn xdotool(&self, words: &str) {
        assert!(
            Command::new("xdotool")
                .args(words.split(' '))
                .env("DISPLAY", &self.display)
                .status()
                .unwrap()
                .success()
        );
    }

    fn screen(&self) -> Option<Picture> {
        let window = self.window()?;
        let shape = self.connection.get_geometry(window).ok()?.reply().ok()?;
        let image = self
            .connection
            .get_image(ImageFormat::Z_PIXMAP, window, 0, 0, shape.width, shape.height, !0)
            .ok()?
            .reply()
            .ok()?;
        let size = Size::new(shape.width.into(), shape.height.into());
        Some(Picture::from_fn(size, |x, y| {
            Color(u32::from_le_bytes(image.data.as_chunks().0[size.index(x, y)]) & 0xffffff)
        }))
    }

    /// Waits until the top left `size` of the window is what `is_wanted`.
    pub fn picture_where(
        &self,
        what: &str,
        size: Size,
        is_wanted: impl Fn(&Picture) -> bool,
    ) -> Picture {
        let corner = |screen: Picture| {
            Picture::from_fn(size, |x, y| screen.get(x as i32, y as i32).unwrap_or(Color(1)))
        };
        wait_for(what, || self.screen().map(corner).filter(&is_wanted))
    }

    /// Starts any program on this desktop.
    pub fn start(&mut self, command: &mut Command) {
        self.program =
            Some(command.env("DISPLAY", &self.display).stderr(Stdio::null()).spawn().unwrap());
    }

    /// The clock ticks that the program has had of the CPU.
    pub fn cpu_ticks(&self) -> u64 {
        let stat =
            std::fs::read_to_string(format!("/proc/{}/stat", self.program.as_ref().unwrap().id()))
                .unwrap();
        stat.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum()
    }

    pub fn set_layout(&self, layout: &str) {
        // The first key makes the robot's keyboard the one whose layout counts.
        self.xdotool("key Shift_L");
        assert!(
            Command::new("setxkbmap")
                .args(["-display", &self.display, layout])
                .status()
                .unwrap()
                .success()
        );
    }

    /// Waits until the window shows something that `is_wanted`.
    pub fn screen_where(&self, what: &str, is_wanted: impl Fn(&Picture) -> bool) -> Picture {
        wait_for(what, || self.screen().filter(&is_wanted))
    }

    /// Waits until the window shows exactly what `flags` write to a file.
    pub fn expect(&self, flags: &str) {
        let expected = self.folder.draw(flags);
        self.picture_where(flags, expected.size(), |picture| *picture == expected);
    }

    /// Waits until the newest frame's statistics are what `is_wanted`.
    pub fn frame_where(&self, what: &str, is_wanted: impl Fn(&Value) -> bool) {
        let newest = || {
            serde_json::from_str::<Value>(
                std::fs::read_to_string(self.folder.path("stats")).ok()?.lines().last()?,
            )
            .ok()
        };
        wait_for(what, || newest().filter(&is_wanted));
    }

    /// Waits for the program to end, and returns its exit status.
    pub fn status(&mut self) -> Option<i32> {
        wait_for("the program to end", || self.program.as_mut().unwrap().try_wait().unwrap()).code()
    }

    pub fn quit(&mut self) {
        self.xdotool("key Escape");
        assert_eq!(self.status(), Some(0));
        wait_for("the window to go", || self.window().is_none().then_some(()));
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        for program in [&mut self.program, &mut self.window_manager].into_iter().flatten() {
            let _ = program.kill().and_then(|()| program.wait());
        }
        // Asked politely, the server removes its socket.
        let _ = Command::new("kill")
            .arg(self.server.id().to_string())
            .status()
            .or_else(|_| self.server.kill().map(|()| Default::default()));
        let _ = self.server.wait();
    }
}
