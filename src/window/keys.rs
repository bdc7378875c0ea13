//! What each key does, and the list that `?` shows.

use super::controls::Controls;
use crate::machine::{Budget, Kernel};
use crate::measure::{FIRST_POINTS, Situation};
use crate::mode::{Family, ModeInfo};
use crate::scene::{Param, SceneInfo, SceneParams, layout, mandelbrot, polygon};
use crate::settings::{Animation, random_seed};
use crate::shell::input::Key;
use crate::{Settings, Size};
use glam::Vec2;

/// An arrow key is a drag of this many pixels.
const ARROW_STEP: f32 = 15.0;

/// The keys that do something in this scene, and what.
pub fn help(controls: &Controls) -> Vec<String> {
    let settings = &controls.settings;
    // A lab's window has one mode and one scene.
    let has_choices = !controls.is_lab;
    let animates = !controls.has_students_modes();
    let scene = settings.params.scene;
    let solid = settings.params.is_solid();
    let is_field = scene.is_field();
    let names = settings.lineup.names();
    let digits = format!("1 to {}", names.len());
    let names = names.join(", ");
    let keys = [
        (has_choices, &*digits, &*names),
        (has_choices, "F1 to F5", "the five situations"),
        (has_choices, "I O", "previous, next situation"),
        (has_choices, "B C", "retained mode: cache the picture, or replot"),
        (has_choices && !is_field, "G", "next gpu path"),
        (has_choices, "K", "plain or tuned kernel"),
        (has_choices, "Tab", "next scene"),
        (scene.is_points(), "+ -", "more, fewer points"),
        (scene.depths().is_some(), "+ -", "deeper, shallower"),
        (is_field, "+ -", "more, fewer iterations"),
        (scene.has(Param::Corners), "3 clicks", "new corners"),
        (is_field, "click", "zoom in; right click: out"),
        (true, "wheel", "zoom"),
        (true, "drag", if solid { "orbit" } else { "pan" }),
        (!scene.has(Param::Polygon), "arrows", if solid { "rotate" } else { "pan" }),
        (scene.has(Param::Polygon), "Up Down", "more, fewer vertices"),
        (scene.has(Param::Polygon), "Left Right", "lower, higher ratio"),
        (scene.has(Param::Maps) && settings.ifs.is_some(), "PgUp PgDn", "previous, next entry"),
        (scene.is_mesh(), if solid { "W" } else { "W Space" }, "wireframe"),
        (solid, "Space", "spin"),
        (scene.has(Param::Surface), "L", "light"),
        (true, "0", "reset the view"),
        (true, "R", if scene.is_random() { "new random sequence" } else { "back to the defaults" }),
        (has_choices && scene.is_points(), "M", "how many points fit in a frame?"),
        (true, "T", "step through the programs"),
        (true, "N E P", "then: next line, end of the frame, play"),
        (animates, "A", "play the construction"),
        (animates, "P N", "pause it, single step"),
        (animates, "[ ]", "slower, faster"),
        (true, "Z D", "magnify the pixels, show details"),
        (true, "S", "save a PNG"),
        (true, "H ?", "hide the panel, this list"),
        (true, "F F11", "fill the screen, for a projector"),
        (true, "Ctrl + -", "larger, smaller text"),
        (true, "Esc", "leave the full screen, or quit"),
    ];
    keys.iter().filter(|it| it.0).map(|(_, key, effect)| format!("{key:<11}{effect}")).collect()
}

impl Controls {
    pub(super) fn key(&mut self, key: Key) {
        let scene = self.settings.params.scene;
        let solid = self.settings.params.is_solid();
        let is_polygon = scene.has(Param::Polygon);
        if self.step_key(key) || self.remote_key(key) {
            return;
        }
        match key {
            Key::Escape => self.wants_quit = true,
            Key::Text(typed) => self.change_text(typed),
            Key::Char('1'..='9' | 'b' | 'c' | 'g' | 'k' | 'i' | 'm' | 'o')
            | Key::Tab
            | Key::Function(1..=5)
                if self.is_lab =>
            {
                self.notify("this window runs one mode and one scene")
            }
            Key::Char('a' | 'A') if self.has_students_modes() => {
                self.notify("the modes of the labs do not play the construction")
            }
            Key::Tab => {
                let scenes = self.settings.scenes;
                self.start_scene(scenes[(self.settings.scene_index() + 1) % scenes.len()]);
            }
            Key::Function(number @ 1..=5) => {
                if let Some(situation) = Situation::on_keys(&self.settings).get(number - 1) {
                    self.start_situation(*situation)
                }
            }
            // A Mac keeps F11 for itself, and its other function keys need Fn, so letters do the same.
            Key::Function(11) | Key::Char('f') => self.is_presenting ^= true,
            Key::Function(_) => {}
            Key::Char('i') => self.step_situation(false),
            Key::Char('o') => self.step_situation(true),
            Key::PageUp => self.step_entry(false),
            Key::PageDown => self.step_entry(true),
            Key::Up | Key::Down if is_polygon => self.change_vertices(key == Key::Up),
            Key::Left | Key::Right if is_polygon => self.change_ratio(key == Key::Right),
            // A solid rotates in the direction of the arrow. In a flat scene, the view goes that
            // way.
            Key::Left => self.settings.drag(Vec2::X * if solid { -ARROW_STEP } else { ARROW_STEP }),
            Key::Right => {
                self.settings.drag(Vec2::X * if solid { ARROW_STEP } else { -ARROW_STEP })
            }
            Key::Up => self.settings.drag(Vec2::Y * if solid { -ARROW_STEP } else { ARROW_STEP }),
            Key::Down => self.settings.drag(Vec2::Y * if solid { ARROW_STEP } else { -ARROW_STEP }),
            Key::Char(typed) => self.character(typed.to_ascii_lowercase(), scene, solid),
        }
    }

    fn character(&mut self, typed: char, scene: &'static SceneInfo, solid: bool) {
        let settings = &mut self.settings;
        match typed {
            '1'..='9' => {
                if let Some(name) = settings.lineup.names().get(typed as usize - '1' as usize) {
                    settings.lineup.alone = settings.lineup.column_of(name);
                }
            }
            'g' if settings.shows(Family::Gpu) => self.next_path(Family::Gpu),
            'b' | 'c' if settings.shows(Family::Retained) => self.next_path(Family::Retained),
            'b' | 'c' => self.notify("B changes the path of retained mode: press 2 or 4 first"),
            'g' => self.notify("G changes the path of gpu mode: press 3 or 4 first"),
            'k' if settings.budget.kernel == Kernel::Plain => self.set_kernel(Kernel::Tuned),
            'k' => self.set_kernel(Kernel::Plain),
            '+' | '=' => self.change_amount(true),
            '-' | '_' => self.change_amount(false),
            ' ' if solid => settings.spin = if settings.spin == 0.0 { Settings::SPIN } else { 0.0 },
            ' ' | 'w' if scene.is_mesh() => settings.params.wireframe ^= true,
            'l' if scene.has(Param::Surface) => settings.lighting ^= true,
            '0' => self.reset_view(),
            'r' if scene.is_random() => settings.params.seed = random_seed(),
            'r' => self.reset(),
            'a' => {
                settings.animation = settings.animation.is_none().then(|| Animation::new(scene));
                settings.changing = 0.0;
            }
            'p' | 'n' | '[' | ']' => self.control_animation(typed),
            's' => self.wants_save = true,
            't' => {
                // In a view that is zoomed in, a handful of points would all lie outside.
                if self.stepper.is_none() {
                    self.reset_view();
                }
                self.toggle_stepping();
            }
            'm' => self.toggle_growing(FIRST_POINTS),
            'd' => self.shows_details ^= true,
            'z' => self.shows_loupe ^= true,
            'h' => self.shows_hud ^= true,
            '?' | '/' => self.shows_keys ^= true,
            _ => {}
        }
    }

    /// Where the modes are judged, the lecture's programs have one thread, and the tuned kernel has
    /// all of them, as a software driver does.
    pub fn set_kernel(&mut self, kernel: Kernel) {
        if self.shows_verdict() && kernel != self.settings.budget.kernel {
            self.settings.budget.threads = match kernel {
                Kernel::Plain => 1,
                Kernel::Tuned => Budget::default().threads,
            };
        }
        self.settings.budget.kernel = kernel;
    }

    /// Whether a path suits the scene and the driver.
    pub fn can_run(&self, row: &'static ModeInfo) -> bool {
        let is_supported = self.context.iter().flatten().all(|context| row.check(context).is_ok());
        row.can_draw(self.settings.params.scene) && is_supported
    }

    fn next_path(&mut self, family: Family) {
        let name = family.name();
        let running = self.settings.columns();
        let mut paths: Vec<&ModeInfo> = self.settings.lineup.paths(name).collect();
        let now = paths.iter().position(|row| running.contains(row)).unwrap_or(0);
        paths.rotate_left(now);
        // A path that would store too much must not block those after it.
        let is_usable = |row: &&'static ModeInfo| {
            self.can_run(row) && self.settings.with_mode(row).check_memory().is_ok()
        };
        match paths.into_iter().skip(1).find(is_usable) {
            Some(next) => self.settings.lineup.choose(next),
            None => self.notify(format!("{name} mode has no other path for this scene")),
        }
    }

    fn change_text(&mut self, typed: char) {
        let wanted = match typed {
            '+' | '=' => self.text_scale + 0.25,
            '-' | '_' => self.text_scale - 0.25,
            '0' => 1.0,
            _ => return,
        };
        self.text_scale = self.clamped("the text size", wanted, 0.75..=3.0);
    }

    /// Puts the scene's own values and the view back to their defaults.
    pub fn reset(&mut self) {
        let scene = self.settings.params.scene;
        let settings = &mut self.settings;
        settings.point_size = 1;
        settings.changing = 0.0;
        let SceneParams { size, seed, points, color, .. } = settings.params;
        let attractor = settings.params.attractor.clone();
        let defaults = SceneParams::new(scene, seed);
        settings.params = SceneParams { size, points, attractor, color, ..defaults };
        settings.lighting = true;
        self.start_scene(scene);
    }

    pub fn start_scene(&mut self, scene: &'static SceneInfo) {
        let settings = &mut self.settings;
        settings.params.scene = scene;
        settings.params.points = scene.loaded_points().unwrap_or(settings.params.points).max(1);
        settings.params.depth = None;
        settings.params.wireframe = false;
        settings.animation = None;
        self.clicks.clear();
        self.reset_view();
    }

    pub(super) fn reset_view(&mut self) {
        let settings = &mut self.settings;
        let defaults = SceneParams::new(settings.params.scene, 0);
        settings.zoom = 1.0;
        settings.pan = Vec2::ZERO;
        settings.rotation = Settings::ROTATION;
        settings.spin = 0.0;
        settings.sway = None;
        settings.params.center = defaults.center;
        settings.params.span = defaults.span;
        // The first screen's gasket was made for one size, and its usual view fits it to this one.
        let is_made_for =
            |size: &Size| settings.params.corners == Some(layout::default_corners(*size));
        if let Some(size) =
            self.first_size.filter(is_made_for).filter(|_| !settings.params.depends_on_size())
        {
            let now = std::mem::replace(&mut settings.params.size, size);
            self.resize(now);
        }
    }

    fn change_amount(&mut self, more: bool) {
        let params = self.settings.params.clone();
        if params.scene.is_points() {
            // 1, 2, 5, 10, 20, 50, and on to one step past the limit.
            let ladder = std::iter::once(0)
                .chain((0..=11).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power))));
            let (lower, higher): (Vec<u64>, Vec<u64>) = ladder
                .filter(|&rung| rung != params.points)
                .partition(|&rung| rung < params.points);
            let wanted =
                *if more { higher.first() } else { lower.last() }.unwrap_or(&params.points);
            let most = params.scene.most_points();
            self.settings.params.points = self.clamped("the number of points", wanted, 1..=most);
        } else if let Some((_, max)) = params.scene.depths() {
            let wanted = params.depth() as i32 + if more { 1 } else { -1 };
            self.settings.params.depth =
                Some(self.clamped("the depth", wanted, 0..=max as i32) as u32);
        } else if self.is_field() {
            let wanted = if more { params.iterations * 2 } else { params.iterations / 2 };
            self.settings.params.iterations =
                self.clamped("the number of iterations", wanted, 1..=mandelbrot::MAX_ITERATIONS);
        } else {
            self.notify("this scene is always one triangle");
        }
    }

    fn change_vertices(&mut self, more: bool) {
        let vertices = self.settings.params.vertices;
        let wanted = if more { vertices + 1 } else { vertices - 1 };
        self.settings.params.vertices =
            self.clamped("the number of vertices", wanted, polygon::VERTICES);
        if self.settings.params.vertices != vertices {
            self.settings.params.ratio = None;
        }
    }

    fn change_ratio(&mut self, higher: bool) {
        let tenths =
            (self.settings.params.ratio() * 10.0).round() + if higher { 1.0 } else { -1.0 };
        self.settings.params.ratio =
            Some(self.clamped("the ratio", tenths / 10.0, 1.1..=polygon::MAX_RATIO));
    }

    fn control_animation(&mut self, typed: char) {
        let Some(mut animation) = self.settings.animation.clone() else {
            return self.notify("press A to start the animation");
        };
        let fastest = Animation::fastest(self.settings.params.scene);
        match typed {
            'p' => animation.paused ^= true,
            'n' => animation.single_step(&self.settings.params),
            '[' => {
                animation.set_speed(self.clamped("the speed", animation.speed() / 2, 1..=fastest))
            }
            _ => animation.set_speed(self.clamped("the speed", animation.speed() * 2, 1..=fastest)),
        }
        self.settings.animation = Some(animation);
    }
}
