//! The side of the window that faces the user. It owns the parts, and lends each what it needs.

use super::backdrop::Backdrop;
use super::controls::Controls;
use super::frame::Contents;
use super::graphics::Graphics;
use super::gui::Gui;
use super::keys;
use super::pane::Pane;
use super::router::Router;
use super::schedule::Schedule;
use super::sizer::{Sizer, Sizing};
use super::status::Status;
use crate::gl::Context;
use crate::mode::Family;
use crate::shell::input::{Input, ShellEvent};
use crate::shell::{self, GlUse, Screen, Shell, TITLE};
use crate::{Picture, Result, Size};
use std::time::Duration;

/// How often a window that draws nothing checks for input.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

pub struct Ui {
    pub controls: Controls,
    pub status: Status,
    pub schedule: Schedule,
    // Fields are dropped in order, and this one's context may need the window.
    pub graphics: Graphics,
    shell: Box<dyn Shell>,
    gui: Gui,
    router: Router,
    sizer: Sizer,
    contents: Contents,
    title: String,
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

    /// Opens on any screen, in the window that `open` makes for a size.
    pub fn open_with(
        mut controls: Controls,
        sizing: Sizing,
        screen: Screen,
        open: impl FnOnce(Size) -> Result<Box<dyn Shell>>,
    ) -> Result<Self> {
        let sizer = Sizer::new(sizing, screen, &mut controls);
        let mut shell = open(sizer.layout.window)?;
        if sizer.layout.is_presenting {
            shell.set_full_screen(true);
        }
        let mut ui = Self {
            controls,
            status: Status::default(),
            schedule: Schedule::new(),
            graphics: Graphics::default(),
            shell,
            gui: Gui::new(),
            router: Router::new(),
            sizer,
            contents: Contents::default(),
            title: String::new(),
        };
        ui.reload_shaders();
        Ok(ui)
    }

    /// Acts on all that has happened since the last call.
    pub fn read_input(&mut self, panes: &[Pane]) {
        let events = self.shell.poll();
        self.handle(events, panes);
    }

    fn handle(&mut self, events: Vec<ShellEvent>, panes: &[Pane]) {
        let Controls { ifs, settings, notice, .. } = &mut self.controls;
        let is_saved = ifs.as_mut().is_some_and(|file| file.watch(settings, notice));
        if is_saved || !events.is_empty() {
            self.schedule.note_input();
        }
        for event in events {
            self.pass_on(event, panes);
        }
        self.sizer.update(&mut self.controls, self.shell.as_mut());
    }

    fn pass_on(&mut self, event: ShellEvent, panes: &[Pane]) {
        let is_typing = self.gui.is_typing();
        let controls = &mut self.controls;
        match event {
            ShellEvent::Scale(scale) => self.sizer.screen.scale = scale,
            ShellEvent::KeyPress(press) if is_typing => self.gui.type_in(press),
            ShellEvent::KeyPress(press) => {
                press.shortcut().into_iter().for_each(|key| keys::press(key, controls))
            }
            ShellEvent::Input(Input::Resize(size)) => self.sizer.resized(size),
            ShellEvent::Input(Input::Close) => controls.wants_quit = true,
            ShellEvent::Input(Input::Abort) if !self.router.is_pressed() => {}
            ShellEvent::Input(input) => {
                self.status.hovered =
                    self.router.route(input, &self.sizer.layout, &mut self.gui, controls);
            }
        }
        // A click or a key can move the keyboard's focus, and the next event must find it moved.
        if is_typing || matches!(event, ShellEvent::Input(Input::Press(_) | Input::Release(_))) {
            self.gui.lay_out(controls, &self.status, panes, &self.sizer.layout);
        }
    }

    /// Paints the window, if there is anything new to show.
    pub fn present(&mut self, panes: &[Pane], has_new_frame: bool) -> Result<()> {
        let has_loupe = self.controls.hud.shows_loupe && self.status.hovered.is_some();
        if self.sizer.layout.is_stepping
            || self.schedule.has_recent_input()
            || (has_loupe && has_new_frame)
        {
            self.present_all(panes)
        } else if has_new_frame || self.schedule.is_paint_due() {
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
        let title = title(&self.controls);
        if title != self.title {
            self.shell.set_title(&title);
            self.title = title;
        }
        let layout = self.sizer.layout;
        let backdrop = Backdrop::new(&self.controls, panes, &layout, self.contents.backdrop());
        let drawing = self.schedule.text.tick(is_urgent).then(|| {
            self.gui.lay_out(&mut self.controls, &self.status, panes, &layout);
            self.gui.drawing(layout.window)
        });
        let changes = self.contents.replace(backdrop, drawing);
        self.contents.paint(self.shell.frame_mut(), &changes);
        self.schedule.note_paint();

        // A picture on the GPU cannot be compared with the last one, so it always counts as new.
        let layers = self.contents.layers();
        if self.schedule.show.tick(is_urgent || !changes.is_empty() || !layers.is_empty()) {
            self.shell.show(&changes, &layers)?;
        }
        Ok(())
    }

    /// If the window is idle or hidden, keeps it responding for a moment and returns true.
    pub fn rest(&mut self, panes: &[Pane], is_idle: bool) -> Result<bool> {
        if self.status.is_resting != is_idle {
            self.status.is_resting = is_idle;
            self.present_all(panes)?;
        }
        let is_hidden = self.shell.is_hidden();
        if is_idle || is_hidden {
            self.shell.refresh()?;
            std::thread::sleep(if is_hidden { 3 * POLL_INTERVAL } else { POLL_INTERVAL });
        }
        Ok(is_idle || is_hidden)
    }

    pub fn last_frame(&self) -> Result<Picture> {
        self.shell.last_frame()
    }

    /// The part of the last frame that each pane's picture takes.
    pub fn shown_pictures(&self) -> Result<Vec<Picture>> {
        let frame = self.shell.last_frame()?;
        let layout = &self.sizer.layout;
        let picture = |pane: u32| frame.part(layout.corner(pane), layout.shown());
        Ok((0..layout.panes).map(picture).collect())
    }

    pub fn is_hidden(&self) -> bool {
        self.shell.is_hidden()
    }

    pub fn has_gl(&self) -> bool {
        self.shell.context().is_some()
    }

    /// What gpu mode draws through. From now on, the controls offer only the paths that it has.
    pub fn context(&mut self) -> Result<Context> {
        let is_first_call = !self.graphics.has_context();
        let context = self.graphics.context(self.shell.as_ref(), &self.controls.settings)?;
        if is_first_call {
            let paths = self.controls.settings.lineup.paths(Family::Gpu.name());
            self.controls.missing_paths =
                paths.filter(|path| path.check(&context).is_err()).collect();
        }
        Ok(context)
    }

    pub fn reload_shaders(&mut self) {
        let notice = &mut self.controls.notice;
        self.status.shader_error = self.graphics.reload_shaders(self.shell.as_mut(), notice);
        self.schedule.note_input();
    }
}

fn title(controls: &Controls) -> String {
    let settings = &controls.settings;
    let mode = if settings.is_side_by_side() {
        settings.lineup.name()
    } else {
        controls.label_of(settings.lineup.shown().start)
    };
    if controls.is_lab() {
        format!("{TITLE}: {mode}")
    } else {
        format!("{TITLE}: {}, {mode}", settings.params.scene.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;
    use crate::scene::Param;
    use crate::shell::input::{Button, Key, KeyPress};
    use crate::window::pointer::Pointer;
    use crate::window::sizer::RESIZE_PAUSE;
    use glam::Vec2;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};
    use std::time::Instant;

    fn ui(flags: &str) -> Ui {
        let controls = Controls::new(Settings::from_flags(flags).unwrap());
        let screen = Screen { size: Size::new(1920, 1080), scale: 1.0 };
        let open = |_| Ok(Box::<shell::HiddenShell>::default() as Box<dyn Shell>);
        Ui::open_with(controls, Sizing::Chosen, screen, open).unwrap()
    }

    fn send(ui: &mut Ui, inputs: &[Input]) {
        ui.handle(inputs.iter().copied().map(ShellEvent::Input).collect(), &[]);
    }

    /// Resizes the window, and lets the resize end.
    fn resize(ui: &mut Ui, size: Size) {
        send(ui, &[Input::Resize(size)]);
        ui.sizer.last_resize.iter_mut().for_each(|time| *time -= 2 * RESIZE_PAUSE);
        send(ui, &[]);
    }

    /// A click, a drag, a turn of the wheel, a key or a resize.
    fn random_input(random: &mut SmallRng, window: Size) -> Vec<ShellEvent> {
        let mut somewhere =
            || Input::Move(Vec2::new(random.random(), random.random()) * window.as_vec2());
        let (here, there) = (somewhere(), somewhere());
        let (press, release) = (Input::Press(Button::Left), Input::Release(Button::Left));
        let keys = ['1', '2', '3', '4', '4', 'd', 'h', '?', 'r', 'o', 'z', 'a', 't', 'n', 'f', '0'];
        let inputs = match random.random_range(0..10) {
            0 => vec![here, press, release],
            1 => vec![here, press, there, release],
            2 => vec![here, Input::Wheel(random.random_range(-2.0..2.0))],
            3 => vec![Input::Resize(Size::new(
                random.random_range(300..900),
                random.random_range(300..700),
            ))],
            4 | 5 => {
                let typed = Some(keys[random.random_range(0..keys.len())]);
                return vec![ShellEvent::KeyPress(KeyPress { typed, ..KeyPress::default() })];
            }
            6 => vec![here],
            _ => vec![],
        };
        inputs.into_iter().map(ShellEvent::Input).collect()
    }

    #[test]
    fn a_window_that_is_updated_in_parts_equals_one_that_is_painted_whole() {
        let with_gl = Context::for_test().map(|context| ("--mode all", Some(context), 1.0));
        for (mode, context, scale) in [("--mode retained", None, 1.5)].into_iter().chain(with_gl) {
            let settings = Settings::from_flags(&format!("{mode} --points 500 --seed 1")).unwrap();
            let new_shell = || Box::new(shell::HiddenShell::new(context.clone()).unwrap());
            let screen = Screen { size: Size::new(900, 700), scale };
            let controls = Controls::new(settings);
            let ui =
                Ui::open_with(controls, Sizing::Automatic, screen, |_| Ok(new_shell())).unwrap();

            let mut random = SmallRng::seed_from_u64(7);
            let mut frames = 0;
            let after_frame = |ui: &mut Ui| {
                let mut fresh = new_shell();
                let window = ui.sizer.layout.window;
                let whole = [crate::model::Region::whole(window)];
                ui.contents.paint(fresh.frame_mut(), &whole);
                fresh.show(&whole, &ui.contents.layers())?;
                assert!(ui.last_frame()? == fresh.last_frame()?, "{mode}: frame {frames}");

                ui.handle(random_input(&mut random, window), &[]);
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
        let first = ui.sizer.layout.window;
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
                ui.sizer.last_resize.iter_mut().for_each(|time| *time = Instant::now());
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
            let (window, view) = (ui.sizer.layout.window, ui.controls.settings.view());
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
        assert!(ui.controls.settings.pan == Vec2::ZERO && ui.controls.framing.clicks.is_empty());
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
        keys::press(Key::Char('0'), &mut ui.controls);
        assert!(fitted.size.width > 500 && ui.controls.settings.view().camera == fitted.camera);
        keys::press(Key::Char('h'), &mut ui.controls);
        send(&mut ui, &[]);
        assert_eq!(ui.sizer.layout.shown().width, 1900 / 3);
        assert!(
            ui.controls.settings.params.geometry() == before && ui.controls.notice.text().is_none()
        );
    }

    #[test]
    fn whatever_the_user_does_a_command_can_say_it() {
        let mut random = SmallRng::seed_from_u64(5);
        let mut controls = Controls::new(Settings::from_flags("--seed 1").unwrap());
        let mut pointer = Pointer::default();
        let typed: Vec<char> = "123bg+++-- wl0raapn[]h?".chars().collect();
        let named = [Key::Tab, Key::Left, Key::Right, Key::Up, Key::Down, Key::PageUp];
        let buttons = [
            Input::Press(Button::Left),
            Input::Release(Button::Left),
            Input::Release(Button::Right),
        ];
        for _ in 0..5000 {
            let place =
                Vec2::new(random.random_range(-900.0..900.0), random.random_range(-900.0..900.0));
            let mut point =
                |input: Input| controls.edit(|controls| pointer.handle(input, controls));
            match random.random_range(0..10) {
                0 => keys::press(named[random.random_range(0..6)], &mut controls),
                1 | 2 => point(Input::Move(place)),
                3 => point(buttons[random.random_range(0..3)]),
                4 => point(Input::Wheel(random.random_range(-20.0..30.0))),
                5 => controls
                    .resize(Size::new(random.random_range(1..900), random.random_range(1..20_000))),
                _ => keys::press(
                    Key::Char(typed[random.random_range(0..typed.len())]),
                    &mut controls,
                ),
            }
            controls.settings.advance();
            let command = controls.settings.command();
            let again = Settings::from_flags(command.strip_prefix("gasket").unwrap())
                .unwrap_or_else(|error| panic!("{command}: {error}"));
            assert_eq!(again.command(), command);
            assert_eq!(again.view().camera, controls.settings.view().camera);
        }
    }

    /// The scene's primitives, computed with no mode and no session.
    fn primitives(settings: &Settings) -> Vec<u32> {
        let mut words = Vec::new();
        let scene = settings.scene(&settings.machine());
        scene.stream(0).for_each_batch(&mut |batch| words.extend(batch.words()));
        words
    }

    #[test]
    fn a_control_generates_again_exactly_if_it_changes_the_primitives() {
        type Control = Box<dyn Fn(&mut Controls)>;
        let key = |key: Key| -> Control { Box::new(move |controls| keys::press(key, controls)) };
        let panel = |edit: fn(&mut Settings)| -> Control {
            Box::new(move |controls| edit(&mut controls.settings))
        };
        let mut all: Vec<Control> = vec![
            Box::new(|controls| Pointer::default().handle(Input::Wheel(1.0), controls)),
            Box::new(|controls| controls.resize(Size::new(50, 44))),
            panel(|settings| settings.background = crate::Color::WHITE),
            panel(|settings| settings.point_size = 3),
            panel(|settings| settings.palette = crate::model::Palette::Cycle),
            panel(|settings| settings.params.depth = Some(settings.params.depth())),
            panel(|settings| settings.params.ratio = Some(settings.params.ratio())),
            panel(|settings| {
                if settings.params.scene.has(Param::Color) {
                    settings.params.color = Some(crate::Color(0x123456));
                }
            }),
        ];
        let keys = [Key::Left, Key::Up, Key::Function(1), Key::Function(2), Key::Function(11)];
        all.extend(keys.into_iter().chain("+- wl0dzh?".chars().map(Key::Char)).map(key));

        for scene in crate::scene::SCENES.iter().filter(|scene| !scene.is_field()) {
            for (number, control) in all.iter().enumerate() {
                let mut controls = Controls::new(
                    Settings::from_flags(&format!("--scene {} --size 40x40 --seed 1", scene.name))
                        .unwrap(),
                );
                controls.settings.params.points = 50;
                let mut session = crate::session::Session::new(&controls.settings, None).unwrap();
                session.frame(&controls.settings).unwrap();
                let before = primitives(&controls.settings);
                control(&mut controls);
                let has_generated = session.frame(&controls.settings).unwrap().generated > 0;
                let has_changed = primitives(&controls.settings) != before;
                assert_eq!(has_generated, has_changed, "control {number} in {}", scene.name);
            }
        }
    }
}
