//! The side of the window that faces the user. It sends each event to the panel or to a picture,
//! and puts the frame together.

use super::backdrop::Backdrop;
use super::controls::Controls;
use super::frame::Contents;
use super::gui::Gui;
use super::layout::Layout;
use super::pane::Pane;
use super::timer::Timer;
use crate::gl::Context;
use crate::scene::SceneInfo;
use crate::session::headless_context;
use crate::shell::input::{Input, ShellEvent};
use crate::shell::{self, GlUse, Screen, Shell, TITLE};
use crate::system::terminal;
use crate::{Error, Picture, Result, Size};
use glam::Vec2;

use std::time::{Duration, Instant};

/// For this long after an input, the window is painted in every pass of the loop.
const RESPONSIVE_TIME: Duration = Duration::from_millis(700);
/// How often the progress of a long frame is painted while the user does nothing.
const REPAINT_INTERVAL: Duration = Duration::from_millis(100);
/// While the user does nothing, the figures change once in so many frames. Then they can be read.
const TEXT_FRAMES: u32 = 12;
/// An unchanged frame is shown again once in so many frames, since minifb reads input only then.
const QUIET_FRAMES: u32 = 3;
/// No system says when a resize has ended, so it has when the size has not changed for this long.
const RESIZE_PAUSE: Duration = Duration::from_millis(300);
/// How often a window that draws nothing checks for input.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

pub struct Ui {
    // Fields are dropped in order, and the context in `controls` may need the window.
    pub controls: Controls,
    shell: Box<dyn Shell>,
    gui: Gui,
    screen: Screen,
    layout: Layout,
    sizing: Sizing,
    /// The proportions that a scene keeps if it would be stretched by others.
    shape: Size,
    scene: &'static SceneInfo,
    /// When the user last resized the window, if the picture has not followed yet.
    last_resize: Option<Instant>,
    /// The size that we have asked the system for, until it answers.
    requested_size: Option<Size>,
    pointer: Vec2,
    capture: Capture,
    contents: Contents,
    text_timer: Timer,
    show_timer: Timer,
    title: String,
    last_input: Instant,
    /// The last input, or the last time that the picture was changing by itself.
    pub last_activity: Instant,
    last_paint: Instant,
}

/// Who decides the size of the picture.
#[derive(Clone, Copy, PartialEq)]
pub enum Sizing {
    /// Nobody has chosen one, so it suits the screen and the number of panes.
    Automatic,
    /// `--size` has, until the user resizes the window.
    Chosen,
    /// The user has resized the window, and the picture fills it.
    FollowsWindow,
    /// The frames are being measured, so they keep their size whatever a window manager does.
    Fixed,
}

/// What gets the pointer's events while a button is down.
#[derive(Clone, Copy, PartialEq)]
enum Capture {
    None,
    Pane(u32),
    Panel,
}

impl Ui {
    pub fn open(controls: Controls, sizing: Sizing) -> Result<Self> {
        let screen = shell::screen();
        let settings = controls.settings.clone();
        let gl = match (settings.uses_gpu(), settings.is_side_by_side()) {
            (true, false) => GlUse::Required,
            (true, true) => GlUse::Optional,
            (false, _) => GlUse::None,
        };
        Self::open_with(controls, sizing, screen, |size| {
            shell::open(size, screen, gl, settings.shaders.as_deref())
        })
    }

    /// The same on any screen, in the window that `open` makes for a size.
    pub fn open_with(
        mut controls: Controls,
        sizing: Sizing,
        screen: Screen,
        open: impl FnOnce(Size) -> Result<Box<dyn Shell>>,
    ) -> Result<Self> {
        let mut layout = controls.layout(screen.size, screen.scale);
        if sizing == Sizing::Automatic {
            let square = Some(Size::new(1, 1));
            layout.picture = if layout.is_presenting {
                layout.largest_picture(square)
            } else {
                layout.default_picture(screen)
            };
            controls.set_first_size(layout.picture);
        }
        if !layout.is_presenting {
            layout.window = layout.wanted_window(screen);
        }
        let mut ui = Self::new(open(layout.window)?, controls, screen, layout);
        // One mode's default picture keeps its size when the user asks for three.
        ui.sizing = match sizing {
            Sizing::Automatic if layout.is_presenting => Sizing::FollowsWindow,
            Sizing::Automatic if layout.panes == 1 => Sizing::Chosen,
            other => other,
        };
        if layout.is_presenting {
            ui.shell.set_full_screen(true);
        }
        ui.reload_shaders();
        Ok(ui)
    }

    fn new(shell: Box<dyn Shell>, controls: Controls, screen: Screen, layout: Layout) -> Self {
        let now = Instant::now();
        Self {
            shell,
            scene: controls.settings.params.scene,
            controls,
            gui: Gui::new(),
            screen,
            layout,
            sizing: Sizing::Chosen,
            shape: layout.picture,
            last_resize: None,
            requested_size: Some(layout.window),

            pointer: Vec2::NEG_ONE,
            capture: Capture::None,
            contents: Contents::default(),
            text_timer: Timer::new(TEXT_FRAMES),
            show_timer: Timer::new(QUIET_FRAMES),
            title: String::new(),
            last_input: now,
            last_activity: now,
            last_paint: now,
        }
    }

    /// Acts on all that has happened since the last call.
    pub fn read_input(&mut self, panes: &[Pane]) {
        let events = self.shell.poll();
        self.handle(events, panes);
    }

    fn handle(&mut self, events: Vec<ShellEvent>, panes: &[Pane]) {
        if self.controls.watch_file() || !events.is_empty() {
            self.wake();
        }
        for event in events {
            self.route(event, panes);
        }
        let is_new_scene =
            std::mem::replace(&mut self.scene, self.controls.settings.params.scene) != self.scene;
        if self.last_resize.is_some() || (is_new_scene && self.sizing == Sizing::FollowsWindow) {
            self.fit_picture();
        }
        self.update_layout();
    }

    fn route(&mut self, event: ShellEvent, panes: &[Pane]) {
        let is_typing = self.gui.is_typing();
        match event {
            ShellEvent::Scale(scale) => self.screen.scale = scale,
            ShellEvent::KeyPress(press) if is_typing => self.gui.type_in(press),
            ShellEvent::KeyPress(press) => {
                press.shortcut().into_iter().for_each(|key| self.controls.handle(Input::Key(key)))
            }
            ShellEvent::Input(Input::Resize(size)) => self.resized(size),
            ShellEvent::Input(Input::Close) => self.controls.handle(Input::Close),
            ShellEvent::Input(input) => self.route_pointer(input),
        }
        // A click or a key can move the keyboard's focus, and the next event must find it moved.
        if is_typing || matches!(event, ShellEvent::Input(Input::Press(_) | Input::Release(_))) {
            self.gui.lay_out(&mut self.controls, panes, &self.layout);
        }
    }

    fn route_pointer(&mut self, input: Input) {
        match input {
            Input::Move(position) => self.pointer = position,
            Input::Abort if self.capture == Capture::None => return,
            _ => {}
        }
        let in_points = self.pointer / self.layout.pixels_per_point();
        let pane = match self.capture {
            Capture::None if !self.gui.covers(in_points) => self.layout.pane_at(self.pointer),
            Capture::Pane(pane) => Some(pane),
            _ => None,
        };
        self.gui.point(input, in_points);
        self.controls.hovered = pane.map(|pane| self.layout.in_picture(self.pointer, pane));
        if let Some(pane) = pane {
            self.controls.handle(Input::Move(self.layout.in_picture(self.pointer, pane)));
            if !matches!(input, Input::Move(_)) {
                self.controls.handle(input);
            }
        }
        match input {
            Input::Press(_) => self.capture = pane.map_or(Capture::Panel, Capture::Pane),
            Input::Release(_) | Input::Abort => self.capture = Capture::None,
            _ => {}
        }
    }

    fn resized(&mut self, size: Size) {
        // A minimised window has no size, and keeps the one that it had.
        if size.area() == 0 || size == self.layout.window {
            return;
        }
        self.layout.window = size;
        // A system that counts in points rounds the size that it is asked for.
        let is_near = |requested: Size| {
            size.as_vec2().abs_diff_eq(requested.as_vec2(), self.screen.scale - 0.5)
        };
        if !self.requested_size.take().is_some_and(is_near) && self.sizing != Sizing::Fixed {
            self.sizing = Sizing::FollowsWindow;
            self.last_resize = Some(Instant::now());
        }
    }

    /// Fits the picture to a window that was resized. That is only a change of view, unless the
    /// scene is made for the picture's size. Such a scene waits for the end of the resize.
    fn fit_picture(&mut self) {
        let params = &self.controls.settings.params;
        let is_over = self.last_resize.is_none_or(|time| time.elapsed() > RESIZE_PAUSE);
        if is_over || !params.depends_on_size() {
            let layout = self.controls.layout(self.layout.window, self.screen.scale);
            let shape = (params.is_stretched() || layout.has_columns()).then_some(self.shape);
            self.controls.handle(Input::Resize(layout.largest_picture(shape)));
            self.last_resize = None;
        }
    }

    /// Follows the settings, and asks for another size of window if the panes or the text need one.
    fn update_layout(&mut self) {
        let old = self.layout;
        let mut new = self.controls.layout(self.layout.window, self.screen.scale);
        if new == old {
            return;
        }
        if new.is_presenting != old.is_presenting {
            self.shell.set_full_screen(new.is_presenting);
        }
        // With no panel the pictures take all the room, unless `--size` says how large they are.
        let is_refitted = new.is_bare() != old.is_bare() || new.is_stepping != old.is_stepping;
        if (new.is_bare() && self.sizing == Sizing::Automatic)
            || (new.is_presenting && self.sizing == Sizing::Chosen)
        {
            self.sizing = Sizing::FollowsWindow;
        }
        let is_rearranged = new.panes != old.panes || new.scale != old.scale;
        // A window that the user has sized stays as it is, and the picture adapts.
        if self.sizing == Sizing::FollowsWindow {
            if is_rearranged || is_refitted {
                self.fit_picture();
            }
            self.layout = self.controls.layout(new.window, self.screen.scale);
            return;
        }
        if is_rearranged && self.sizing == Sizing::Automatic {
            self.controls.handle(Input::Resize(new.default_picture(self.screen)));
            new.picture = self.controls.settings.params.size;
        }
        let needs_room = new.shows_hud && !old.shows_hud && new.shown() != new.picture;
        if (is_rearranged || needs_room) && !new.is_presenting {
            let size = new.wanted_window(self.screen);
            self.requested_size = (size != new.window).then_some(size);
            self.shell.resize(size);
        }
        self.layout = new;
    }

    /// Paints the window, if there is anything new to show.
    pub fn present(&mut self, panes: &[Pane], has_new_frame: bool) -> Result<()> {
        let has_loupe = self.controls.shows_loupe && self.controls.hovered.is_some();
        if self.layout.is_stepping
            || self.last_input.elapsed() < RESPONSIVE_TIME
            || (has_loupe && has_new_frame)
        {
            self.present_all(panes)
        } else if has_new_frame || self.last_paint.elapsed() > REPAINT_INTERVAL {
            self.paint(panes, false)
        } else {
            Ok(())
        }
    }

    /// Brings all of the window up to date now, its figures too.
    pub fn present_all(&mut self, panes: &[Pane]) -> Result<()> {
        self.paint(panes, true)
    }

    fn paint(&mut self, panes: &[Pane], is_urgent: bool) -> Result<()> {
        self.set_title();
        let layout = self.layout;
        let backdrop = Backdrop::new(&self.controls, panes, &layout, self.contents.backdrop());
        let drawing = self.text_timer.tick(is_urgent).then(|| {
            self.gui.lay_out(&mut self.controls, panes, &layout);
            self.gui.drawing(layout.window)
        });
        let changes = self.contents.replace(backdrop, drawing);
        self.contents.paint(self.shell.frame_mut(), &changes);
        self.last_paint = Instant::now();

        // A picture on the GPU cannot be compared with the last one, so it always counts as new.
        let layers = self.contents.layers();
        if self.show_timer.tick(is_urgent || !changes.is_empty() || !layers.is_empty()) {
            self.shell.show(&changes, &layers)?;
        }
        Ok(())
    }

    fn set_title(&mut self) {
        let Controls { settings, is_lab, .. } = &self.controls;
        let mode = if settings.is_side_by_side() {
            settings.lineup.name()
        } else {
            self.controls.label_of(settings.lineup.shown().start)
        };
        let title = match is_lab {
            true => format!("{TITLE}: {mode}"),
            false => format!("{TITLE}: {}, {mode}", settings.params.scene.name),
        };
        if title != self.title {
            self.shell.set_title(&title);
            self.title = title;
        }
    }

    pub fn last_frame(&self) -> Result<Picture> {
        self.shell.last_frame()
    }

    /// The part of the last frame that each pane's picture takes.
    pub fn shown_pictures(&self) -> Result<Vec<Picture>> {
        let frame = self.shell.last_frame()?;
        let picture = |pane: u32| frame.part(self.layout.corner(pane), self.layout.shown());
        Ok((0..self.layout.panes).map(picture).collect())
    }

    pub fn is_hidden(&self) -> bool {
        self.shell.is_hidden()
    }

    pub fn has_gl(&self) -> bool {
        self.shell.context().is_some()
    }

    /// What gpu mode draws through: the window's own context, or else one with no window.
    pub fn context(&mut self) -> Result<Context> {
        let Controls { context, settings, .. } = &mut self.controls;
        let make = || self.shell.context().cloned().map_or_else(|| headless_context(settings), Ok);
        // A failure is kept too. Asking the driver again would be slow, and give the same answer.
        let context = context.get_or_insert_with(|| make().map_err(|error| error.to_string()));
        context.clone().inspect(|context| context.is_interactive.set(true)).map_err(Error::Failed)
    }

    /// If the window is idle or hidden, keeps it responding for a moment and returns true.
    pub fn rest(&mut self, panes: &[Pane], is_idle: bool) -> Result<bool> {
        if std::mem::replace(&mut self.controls.is_resting, is_idle) != is_idle {
            self.present_all(panes)?;
        }
        let is_hidden = self.shell.is_hidden();
        if is_idle || is_hidden {
            self.shell.refresh()?;
            std::thread::sleep(if is_hidden { 3 * POLL_INTERVAL } else { POLL_INTERVAL });
        }
        Ok(is_idle || is_hidden)
    }

    pub fn reload_shaders(&mut self) {
        let other = self.controls.context.iter().flatten();
        self.shell.context().into_iter().chain(other).for_each(Context::clear_shader_cache);
        self.controls.shader_error = None;
        match self.shell.reload_shaders() {
            Ok(None) => {}
            Ok(Some(warning)) => {
                terminal::eprint(format!("warning: {warning}"));
                self.controls.notify(warning);
            }
            Err(error) => {
                terminal::eprint(format!("error: {error}"));
                self.controls.shader_error = Some(error.to_string());
            }
        }
        self.wake();
    }

    fn wake(&mut self) {
        self.last_input = Instant::now();
        self.last_activity = Instant::now();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;
    use crate::shell::input::{Button, Key};

    fn ui(flags: &str) -> Ui {
        let controls = Controls::new(Settings::from_flags(flags).unwrap());
        let screen = Screen { size: Size::new(1920, 1080), scale: 1.0 };
        let mut layout = controls.layout(screen.size, 1.0);
        layout.window = layout.wanted_window(screen);
        Ui::new(Box::<shell::HiddenShell>::default(), controls, screen, layout)
    }

    fn send(ui: &mut Ui, inputs: &[Input]) {
        ui.handle(inputs.iter().copied().map(ShellEvent::Input).collect(), &[]);
    }

    /// Resizes the window, and lets the resize end.
    fn resize(ui: &mut Ui, size: Size) {
        send(ui, &[Input::Resize(size)]);
        ui.last_resize.iter_mut().for_each(|time| *time -= 2 * RESIZE_PAUSE);
        send(ui, &[]);
    }

    /// A click, a drag, a turn of the wheel, a key or a resize.
    fn random_input(random: &mut impl rand::RngExt, window: Size) -> Vec<Input> {
        let mut somewhere =
            || Input::Move(Vec2::new(random.random(), random.random()) * window.as_vec2());
        let (here, there) = (somewhere(), somewhere());
        let (press, release) = (Input::Press(Button::Left), Input::Release(Button::Left));
        let keys = ['1', '2', '3', '4', '4', 'd', 'h', '?', 'r', 'o', 'z', 'a', 't', 'n', 'f', '0'];
        match random.random_range(0..10) {
            0 => vec![here, press, release],
            1 => vec![here, press, there, release],
            2 => vec![here, Input::Wheel(random.random_range(-2.0..2.0))],
            3 => vec![Input::Resize(Size::new(
                random.random_range(300..900),
                random.random_range(300..700),
            ))],
            4 | 5 => vec![Input::Key(Key::Char(keys[random.random_range(0..keys.len())]))],
            6 => vec![here],
            _ => vec![],
        }
    }

    #[test]
    fn a_window_that_is_updated_in_parts_equals_one_that_is_painted_whole() {
        use rand::SeedableRng;
        let with_gl = Context::for_test().map(|context| ("--mode all", Some(context), 1.0));
        for (mode, context, scale) in [("--mode retained", None, 1.5)].into_iter().chain(with_gl) {
            let settings = Settings::from_flags(&format!("{mode} --points 500 --seed 1")).unwrap();
            let new_shell = || Box::new(shell::HiddenShell::new(context.clone()).unwrap());
            let screen = Screen { size: Size::new(900, 700), scale };
            let controls = Controls::new(settings);
            let ui =
                Ui::open_with(controls, Sizing::Automatic, screen, |_| Ok(new_shell())).unwrap();

            let mut random = rand::rngs::SmallRng::seed_from_u64(7);
            let mut frames = 0;
            let after_frame = |ui: &mut Ui| {
                let mut fresh = new_shell();
                let window = ui.layout.window;
                let whole = [crate::model::Region::whole(window)];
                ui.contents.paint(fresh.frame_mut(), &whole);
                fresh.show(&whole, &ui.contents.layers())?;
                assert!(ui.last_frame()? == fresh.last_frame()?, "{mode}: frame {frames}");

                send(ui, &random_input(&mut random, window));
                // A click may have found the button that saves, or a slider.
                ui.controls.wants_save = false;
                ui.controls.settings.params.points = 500;
                frames += 1;
                ui.controls.wants_quit = frames == 120;
                Ok(())
            };
            super::super::App::new(ui).in_lockstep(Box::new(after_frame)).run(None).unwrap();
            assert_eq!(frames, 120);
        }
    }

    #[test]
    fn a_resize_back_to_the_first_size_refits_the_picture() {
        let mut ui = ui("--size 600x600");
        let first = ui.layout.window;
        resize(&mut ui, Size::new(1200, 800));
        assert_eq!(ui.controls.settings.params.size, Size::new(800, 800));
        resize(&mut ui, first);
        assert_eq!(ui.controls.settings.params.size, Size::new(600, 600));
    }

    #[test]
    fn a_resize_generates_a_fitted_scene_once_and_any_other_never() {
        for (flags, expected) in [
            ("--scene koch", 1),
            ("--scene menger --depth 1", 0),
            ("--corners 9,9,500,40,90,700 --points 9", 0),
        ] {
            let mut ui = ui(flags);
            let mut session = crate::session::Session::new(&ui.controls.settings, None).unwrap();
            let mut generates =
                |ui: &Ui| u32::from(session.frame(&ui.controls.settings).unwrap().generated > 0);
            generates(&ui);
            let mut count = 0;
            for width in 700..704 {
                send(&mut ui, &[Input::Resize(Size::new(width, 400))]);
                count += generates(&ui);
                // A slow test must not look like a pause.
                ui.last_resize.iter_mut().for_each(|time| *time = Instant::now());
            }
            resize(&mut ui, Size::new(710, 400));
            assert_eq!((count, generates(&ui)), (0, expected), "{flags}");
            assert_eq!(ui.controls.settings.params.size, Size::new(420, 400));
        }
    }

    #[test]
    fn a_window_that_was_tiny_for_a_moment_has_its_view_again() {
        for flags in ["--corners 100,100,700,200,300,600 --zoom 0.7 --pan 5,9", "--zoom 3"] {
            let mut ui = ui(flags);
            let (window, view) = (ui.layout.window, ui.controls.settings.view());
            for size in [Size::new(333, 271), Size::new(20, 20), Size::new(1, 1), window] {
                resize(&mut ui, size);
            }
            assert_eq!(ui.controls.settings.view(), view, "{flags}");
        }
    }

    #[test]
    fn chosen_corners_keep_their_place_in_a_picture_of_half_the_size() {
        let mut ui = ui("--corners 100,100,700,200,300,600");
        resize(&mut ui, Size::new(690, 400));
        assert_eq!(ui.controls.settings.view().pixel_of(Vec2::new(701.0, 201.0)), Some((350, 100)));
    }

    #[test]
    fn a_missed_release_leaves_no_drag_and_no_click() {
        let mut ui = ui("");
        let [start, end] = [10.0, 90.0].map(|at| Input::Move(Vec2::splat(at)));
        send(&mut ui, &[start, Input::Press(Button::Left), Input::Abort, end]);
        assert!(ui.controls.settings.pan == Vec2::ZERO && ui.controls.clicks.is_empty());
        send(&mut ui, &[start, Input::Press(Button::Left), end]);
        assert_eq!(ui.controls.settings.pan, Vec2::splat(-80.0));
    }

    #[test]
    fn the_first_screen_generates_nothing_for_a_resize_or_for_h() {
        let mut ui = ui("--mode all");
        ui.controls.start_tutorial();
        ui.controls.set_first_size(Size::new(300, 300));
        let before = ui.controls.settings.params.geometry();
        resize(&mut ui, Size::new(1900, 1000));
        let fitted = ui.controls.settings.view();
        ui.controls.handle(Input::Key(crate::shell::input::Key::Char('0')));
        assert!(fitted.size.width > 500 && ui.controls.settings.view().camera == fitted.camera);
        ui.controls.handle(Input::Key(crate::shell::input::Key::Char('h')));
        send(&mut ui, &[]);
        assert_eq!(ui.layout.shown().width, 1900 / 3);
        assert!(ui.controls.settings.params.geometry() == before && ui.controls.notice().is_none());
    }
}
