//! What the pointer does to the settings. The keys are in `keys.rs`.

use super::ifs_file::IfsFile;
use super::layout::Layout;
use super::situation::Growing;
use super::standings::Standings;
use super::step::Stepper;
use super::tutorial::{Tutorial, shimmering_points};
use crate::gl::Context;
use crate::scene::{Param, layout, mandelbrot};
use crate::settings::{ZOOMS, clamp_pan};
use crate::shell::input::{Button, Input};
use crate::{Settings, Size};
use glam::Vec2;
use std::time::{Duration, Instant};

/// A press that moves less far than this is a click, and not a drag.
const DRAG_THRESHOLD: f32 = 4.0;
const ZOOM_PER_NOTCH: f32 = 1.25;

const NOTICE_TIME: Duration = Duration::from_secs(6);

/// The state of a window, apart from any window library.
pub struct Controls {
    pub settings: Settings,
    /// The corners clicked so far, in the scene's own pixels.
    pub clicks: Vec<Vec2>,
    pub shows_hud: bool,
    pub shows_keys: bool,
    /// The table of counters is shown instead of the listings.
    pub shows_details: bool,
    pub shows_loupe: bool,
    pub is_panel_open: bool,
    /// The panel has every control, and not only those that the five situations use.
    pub shows_more: bool,
    /// The prompts, until they are dismissed.
    pub tutorial: Option<Tutorial>,
    /// The pixel of the picture that the pointer is on.
    pub hovered: Option<Vec2>,
    /// How much larger than usual the text is.
    pub text_scale: f32,
    pub is_resting: bool,
    /// The window fills the screen, with large text and no panel.
    pub is_presenting: bool,
    /// While presenting: the times and the winner are hidden, so that the class can vote.
    pub is_voting: bool,
    /// The last key was the `Esc` that left the full screen.
    pub(super) has_just_left_full_screen: bool,
    pub stepper: Option<Stepper>,
    /// While each mode has a number of points of its own.
    pub growing: Option<Growing>,
    pub standings: Standings,
    /// What gpu mode draws through, or why there is none, once that has been needed.
    pub context: Option<Result<Context, String>>,
    pub wants_quit: bool,
    pub wants_save: bool,
    /// The window shows a lab's mode, and keys change neither the mode nor the scene.
    pub is_lab: bool,
    /// The name that the lab gave that mode.
    pub lab_label: Option<String>,
    /// Why the shaders that show the window are not those in `--shaders`.
    pub shader_error: Option<String>,
    pub(super) ifs: Option<IfsFile>,
    /// On the first screen: the size that the gasket was made for.
    pub(super) first_size: Option<Size>,
    /// The zoom before the window was resized, and the picture's size then.
    chosen_zoom: Option<(f32, Size)>,
    notice: Option<(String, Instant)>,
    pointer: Vec2,
    drag_state: DragState,
}

#[derive(Clone, Copy)]
enum DragState {
    Free,
    Pressed(Vec2),
    Dragging,
}

impl Controls {
    pub fn new(settings: Settings) -> Self {
        Self {
            ifs: settings.ifs.as_ref().map(|selection| IfsFile::new(&selection.path)),
            settings,
            clicks: Vec::new(),
            shows_hud: true,
            shows_keys: false,
            shows_details: false,
            shows_loupe: false,
            is_panel_open: false,
            tutorial: None,
            hovered: None,
            text_scale: 1.0,
            is_resting: false,
            is_presenting: false,
            is_voting: false,
            has_just_left_full_screen: false,
            stepper: None,
            growing: None,
            standings: Standings::default(),
            context: None,
            wants_quit: false,
            wants_save: false,
            is_lab: false,
            lab_label: None,
            shader_error: None,
            notice: None,
            first_size: None,
            chosen_zoom: None,
            shows_more: true,
            pointer: Vec2::ZERO,
            drag_state: DragState::Free,
        }
    }

    /// The name of the mode in a column.
    pub fn label_of(&self, column: usize) -> &str {
        self.lab_label.as_deref().unwrap_or(self.settings.columns()[column].label)
    }

    /// A lab's mode plots single pixels in one colour, so it ignores the size of a point and the
    /// fading of an animation.
    pub fn has_students_modes(&self) -> bool {
        self.is_lab || self.settings.columns().iter().any(|mode| mode.record_name.is_some())
    }

    /// Whether the bar says which mode wins: on the first screen, and on a projector.
    pub fn shows_verdict(&self) -> bool {
        self.settings.is_side_by_side() && (self.first_size.is_some() || self.is_presenting)
    }

    /// Puts a message on the screen for a few seconds.
    pub fn notify(&mut self, notice: impl Into<String>) {
        self.notice = Some((notice.into(), Instant::now()));
    }

    pub fn notice(&self) -> Option<&str> {
        let (notice, since) = self.notice.as_ref()?;
        (since.elapsed() < NOTICE_TIME).then_some(notice)
    }

    pub fn handle(&mut self, input: Input) {
        self.edit(|controls| controls.apply_input(input));
    }

    /// Makes a change, and undoes it if it would store more than is allowed.
    pub fn edit(&mut self, change: impl FnOnce(&mut Self)) {
        let before = self.settings.clone();
        change(self);
        if (self.settings.params != before.params || self.settings.modes() != before.modes())
            && let Err(error) = self.settings.check_memory()
        {
            self.settings = before;
            self.notify(error.to_string());
        }
    }

    /// Gives the picture another size, and keeps the same part of the scene in it.
    pub(super) fn resize(&mut self, size: Size) {
        let Settings { params, pan, zoom, .. } = &mut self.settings;
        let old = std::mem::replace(&mut params.size, size);
        if params.depends_on_size() {
            let ratio = size.as_vec2().min_element() / old.as_vec2().min_element();
            self.clicks.iter_mut().for_each(|click| *click *= ratio);
            *pan = clamp_pan(*pan * ratio);
        } else if !params.is_solid() {
            // The corners stay where they are, and the view follows the window.
            *pan = clamp_pan(*pan + (old.as_vec2() - size.as_vec2()) / 2.0);
            // A tiny window reaches the zoom's limit, so each resize starts from the user's zoom.
            let zoom_for = |(zoom, chosen_at): (f32, Size), size: Size| {
                let ratio = size.as_vec2().min_element() / chosen_at.as_vec2().min_element();
                (zoom * ratio).clamp(*ZOOMS.start(), *ZOOMS.end())
            };
            let unchanged = self.chosen_zoom.filter(|&chosen| zoom_for(chosen, old) == *zoom);
            *zoom = zoom_for(*self.chosen_zoom.insert(unchanged.unwrap_or((*zoom, old))), size);
        }
        if self.first_size.is_some() && params.depends_on_size() && old != size {
            self.notify("This scene is made to fit its picture, so a new size generates it again.");
        }
    }

    /// Makes this the first screen, with its prompts and a gasket that shimmers. It runs the
    /// program that the listings show: one point at a time, on one thread.
    pub fn start_tutorial(&mut self) {
        self.settings.budget = self.settings.budget.for_the_lecture();
        self.tutorial = Some(Tutorial::default());
        self.shows_more = false;
        self.first_size = Some(self.settings.params.size);
    }

    /// Sets the size before the first frame. The view that the flags gave is for this size.
    pub fn set_first_size(&mut self, size: Size) {
        self.settings.params.size = size;
        if let Some(first_size) = &mut self.first_size {
            // With its corners fixed, a resize is only a change of view, and nothing is generated.
            *first_size = size;
            self.settings.params.corners = Some(layout::default_corners(size));
            let points = self
                .stepper
                .as_mut()
                .map_or(&mut self.settings.params.points, |it| &mut it.before.0);
            *points = shimmering_points(size.height);
        }
    }

    /// The layout that these controls ask for in a window.
    pub fn layout(&self, window: Size, scale: f32) -> Layout {
        Layout {
            window,
            picture: self.settings.params.size,
            panes: self.settings.lineup.shown().len() as u32,
            shows_hud: self.shows_hud,
            scale: scale * self.text_scale,
            // The bar keeps its height when the prompts are dismissed, or the pictures would change.
            has_tutorial: self.first_size.is_some(),
            is_panel_open: self.is_panel_open,
            is_presenting: self.is_presenting,
            is_stepping: self.stepper.is_some(),
        }
    }

    fn apply_input(&mut self, input: Input) {
        match input {
            Input::Key(key) => {
                self.notice = None;
                self.key(key);
            }
            Input::Move(position) => self.pointer_moved(position),
            Input::Press(Button::Left) => self.drag_state = DragState::Pressed(self.pointer),
            Input::Release(Button::Left) => {
                if let DragState::Pressed(position) =
                    std::mem::replace(&mut self.drag_state, DragState::Free)
                {
                    self.click(position);
                }
            }
            Input::Release(Button::Right) if self.is_field() => self.zoom_to(self.pointer, 0.5),
            Input::Press(Button::Right) | Input::Release(Button::Right) => {}
            Input::Abort => self.drag_state = DragState::Free,
            Input::Wheel(notches) => {
                self.zoom_at(self.pointer, ZOOM_PER_NOTCH.powf(notches.clamp(-10.0, 10.0)))
            }
            Input::Resize(size) => self
                .resize(Size::new(size.width.min(Size::MAX_SIDE), size.height.min(Size::MAX_SIDE))),
            Input::Close => self.wants_quit = true,
        }
    }

    pub fn is_field(&self) -> bool {
        self.settings.params.scene.is_field()
    }

    fn pointer_moved(&mut self, position: Vec2) {
        let from = match self.drag_state {
            DragState::Pressed(start) if start.distance(position) > DRAG_THRESHOLD => Some(start),
            DragState::Dragging => Some(self.pointer),
            _ => None,
        };
        self.pointer = position;
        if let Some(from) = from {
            self.drag_state = DragState::Dragging;
            self.settings.drag(position - from);
        }
    }

    /// Zooms so that what is under `place` stays there.
    fn zoom_at(&mut self, position: Vec2, factor: f32) {
        let from_middle = position - self.settings.params.size.as_vec2() / 2.0;
        let is_flat = !self.settings.params.is_solid();
        if is_flat {
            self.settings.drag(-from_middle);
        }
        self.magnify(factor);
        if is_flat {
            self.settings.drag(from_middle);
        }
    }

    /// Brings the pixel at `place` to the middle, and zooms.
    fn zoom_to(&mut self, position: Vec2, factor: f32) {
        self.settings.drag(self.settings.params.size.as_vec2() / 2.0 - (position + 0.5));
        self.magnify(factor);
    }

    fn magnify(&mut self, factor: f32) {
        if self.is_field() {
            let wanted = self.settings.params.span / f64::from(factor);
            self.settings.params.span = self.clamped("the span", wanted, mandelbrot::SPANS);
        } else {
            self.settings.zoom = self.clamped("the zoom", self.settings.zoom * factor, ZOOMS);
        }
    }

    /// `wanted`, or the nearest value in `range` and a notice that says so.
    pub(super) fn clamped<T: PartialOrd + Copy + std::fmt::Display>(
        &mut self,
        what: &str,
        wanted: T,
        range: std::ops::RangeInclusive<T>,
    ) -> T {
        if range.contains(&wanted) {
            return wanted;
        }
        let limit = if wanted < *range.start() { *range.start() } else { *range.end() };
        self.notify(format!("{what} is at its limit of {limit}"));
        limit
    }

    fn click(&mut self, position: Vec2) {
        if self.is_field() {
            return self.zoom_to(position, 2.0);
        }
        if !self.settings.params.scene.has(Param::Corners) {
            return;
        }
        let transform = self.settings.view().transform();
        self.clicks.push(transform.origin + position / transform.zoom);
        let Ok(corners) = <[Vec2; 3]>::try_from(&self.clicks[..]) else {
            return self.notify(format!("corner {} of 3", self.clicks.len()));
        };
        self.clicks.clear();
        match layout::check_corners(corners) {
            Ok(()) => (self.settings.params.corners, self.notice) = (Some(corners), None),
            Err(fault) => {
                self.notify(format!("{fault}: click three new corners"));
                crate::system::terminal::eprint(self.notice().unwrap_or_default());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shell::input::Key;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    fn controls(flags: &str) -> Controls {
        Controls::new(Settings::from_flags(flags).unwrap())
    }

    fn click(controls: &mut Controls, x: f32, y: f32) {
        for input in
            [Input::Move(Vec2::new(x, y)), Input::Press(Button::Left), Input::Release(Button::Left)]
        {
            controls.handle(input);
        }
    }

    fn type_in(controls: &mut Controls, text: &str) {
        text.chars().for_each(|typed| controls.handle(Input::Key(Key::Char(typed))));
    }

    #[test]
    fn clicks_on_one_line_ask_for_three_new_ones() {
        let mut controls = controls("");
        [(10.0, 10.0), (20.0, 20.0), (90.0, 90.0)]
            .into_iter()
            .for_each(|(x, y)| click(&mut controls, x, y));
        assert!(controls.settings.params.corners.is_none() && controls.clicks.is_empty());
        assert!(controls.notice().unwrap().contains("three new corners"));
    }

    #[test]
    fn corners_land_under_the_clicks_in_a_zoomed_view() {
        let mut controls = controls("--zoom 3 --pan 50,-20");
        let clicks = [Vec2::new(10.0, 10.0), Vec2::new(700.0, 20.0), Vec2::new(90.0, 600.0)];
        clicks.into_iter().for_each(|position| click(&mut controls, position.x, position.y));
        let positions = controls
            .settings
            .params
            .corners()
            .map(|corner| controls.settings.view().transform().apply(corner));
        assert!(
            positions.iter().zip(clicks).all(|(position, click)| position.distance(click) < 0.01)
        );
    }

    #[test]
    fn the_wheel_keeps_what_is_under_the_pointer_there() {
        let position = Vec2::new(123.0, 654.0);
        let (mut flat, mut field) = (controls(""), controls("--scene mandelbrot"));
        let before = field.settings.params.field().c_at(position.as_dvec2());
        for input in [Input::Move(position), Input::Wheel(5.0)] {
            flat.handle(input);
            field.handle(input);
        }
        assert!(
            flat.settings.zoom > 3.0
                && flat.settings.view().transform().apply(position).distance(position) < 0.01
        );
        assert!(
            field.settings.params.span < 1.0
                && field.settings.params.field().c_at(position.as_dvec2()).distance(before) < 1e-12
        );
    }

    #[test]
    fn keys_stop_at_the_limits_and_say_so() {
        for (flags, keys, notice) in [
            ("--scene menger", "+++", "limit of 4"),
            ("--scene koch", "------", "limit of 0"),
            ("--scene mandelbrot", "+++++++++", "limit of 65536"),
            ("--points 2", "--", "limit of 1"),
            ("--mode immediate --points 1e11", "+", "limit of 100000000000"),
            ("--max-memory 1M", "+", "--max-memory"),
            ("--mode immediate --points 1e10", "2", "--max-memory"),
        ] {
            let mut controls = controls(flags);
            type_in(&mut controls, keys);
            assert!(
                controls.notice().is_some_and(|text| text.contains(notice)),
                "{flags}: {:?}",
                controls.notice()
            );
            assert!(controls.settings.check_memory().is_ok());
        }
    }

    #[test]
    fn letters_do_what_the_function_keys_do() {
        for (letters, function_key) in [("f", 11), ("o", 2), ("ooo", 4), ("i", 5), ("oi", 1)] {
            let mut by_letter = controls("--seed 1");
            let mut by_function_key = controls("--seed 1");
            type_in(&mut by_letter, letters);
            by_function_key.handle(Input::Key(Key::Function(function_key)));
            assert_eq!(by_letter.settings, by_function_key.settings, "{letters}");
            assert_eq!(by_letter.is_presenting, by_function_key.is_presenting);
        }
    }

    #[test]
    fn pausing_holds_the_points_and_a_step_adds_one() {
        let mut controls = controls("--animate --speed 10");
        type_in(&mut controls, "p");
        controls.settings.advance();
        assert_eq!(controls.settings.current_params().points, 10);
        type_in(&mut controls, "nn");
        assert_eq!(controls.settings.current_params().points, 12);
    }

    #[test]
    fn whatever_the_user_does_a_command_can_say_it() {
        let mut random = SmallRng::seed_from_u64(5);
        let mut controls = controls("--seed 1");
        let typed: Vec<char> = "123bg+++-- wl0raapn[]h?".chars().collect();
        for _ in 0..5000 {
            let input = match random.random_range(0..10) {
                0 => Input::Key(
                    [Key::Tab, Key::Left, Key::Right, Key::Up, Key::Down, Key::PageUp]
                        [random.random_range(0..6)],
                ),
                1 | 2 => Input::Move(Vec2::new(
                    random.random_range(-900.0..900.0),
                    random.random_range(-900.0..900.0),
                )),
                3 => [
                    Input::Press(Button::Left),
                    Input::Release(Button::Left),
                    Input::Release(Button::Right),
                ][random.random_range(0..3)],
                4 => Input::Wheel(random.random_range(-20.0..30.0)),
                5 => Input::Resize(Size::new(
                    random.random_range(1..900),
                    random.random_range(1..20_000),
                )),
                _ => Input::Key(Key::Char(typed[random.random_range(0..typed.len())])),
            };
            controls.handle(input);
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
        let input = |input: Input| -> Control { Box::new(move |controls| controls.handle(input)) };
        let panel = |edit: fn(&mut Settings)| -> Control {
            Box::new(move |controls| edit(&mut controls.settings))
        };
        let mut all = vec![
            input(Input::Wheel(1.0)),
            input(Input::Resize(Size::new(50, 44))),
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
        all.extend(
            keys.into_iter()
                .chain("+- wl0dzh?".chars().map(Key::Char))
                .map(|key| input(Input::Key(key))),
        );

        for scene in crate::scene::SCENES.iter().filter(|scene| !scene.is_field()) {
            for (number, control) in all.iter().enumerate() {
                let mut controls =
                    controls(&format!("--scene {} --size 40x40 --seed 1", scene.name));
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
