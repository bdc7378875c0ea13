//! The side of the window that faces the user: it sends each event to the panel or to the
//! picture, and puts the frame together.

use super::controls::Controls;
use super::gui::Gui;
use super::input::{Event, Input};
use super::layout::Layout;
use super::pane::Pane;
use super::shell::{self, Screen, Shell, TITLE};
use crate::gl::Context;
use crate::session::step_marks::{self, Sprite};
use crate::{Color, Picture, Result, Size};
use glam::Vec2;
use std::borrow::Cow;
use std::time::{Duration, Instant};

/// For this long after an input, the window is repainted at every chance.
const ATTENTION: Duration = Duration::from_millis(700);

pub struct Ui {
    pub shell: Box<dyn Shell>,
    pub controls: Controls,
    gui: Gui,
    screen: Screen,
    /// The picture's size follows the room that there is, because nobody has chosen it.
    is_fitted: bool,
    window: Size,
    /// The size that was asked of the system, and the layout that it was asked for.
    asked: (Size, Layout),
    pointer: Vec2,
    /// The pane on which a button went down.
    gripped: Option<u32>,
    is_on_a_control: bool,
    frame: Picture,
    title: String,
    heard: Instant,
    busy: Instant,
    pub painted: Instant,
}

fn layout(controls: &Controls, window: Size, screen: Screen) -> Layout {
    Layout {
        window,
        picture: controls.settings.params.size,
        panes: controls.settings.choices().len() as u32,
        shows_hud: controls.shows_hud,
        pixels_per_point: screen.scale * controls.text_scale,
    }
}

impl Ui {
    pub fn open(
        mut controls: Controls,
        with_gl: bool,
        is_size_free: bool,
    ) -> Result<(Self, Option<Context>)> {
        let screen = shell::screen();
        if is_size_free {
            controls.settings.params.size = layout(&controls, screen.size, screen).suiting(screen);
        }
        let first = layout(&controls, screen.size, screen);
        let (window, now) = (first.wanted_window(screen), Instant::now());
        let (shell, context) = shell::open(window, screen, with_gl, &controls.settings)?;
        let ui = Self {
            shell,
            controls,
            gui: Gui::new(),
            screen,
            is_fitted: is_size_free && first.panes > 1,
            window,
            asked: (window, first),
            pointer: Vec2::NEG_ONE,
            gripped: None,
            is_on_a_control: false,
            frame: Picture::default(),
            title: String::new(),
            heard: now,
            busy: now,
            painted: now,
        };
        Ok((ui, context))
    }

    fn layout(&self) -> Layout {
        layout(&self.controls, self.window, self.screen)
    }

    /// Acts on all that has happened since the last call.
    pub fn poll(&mut self, panes: &[Pane]) {
        for event in self.shell.poll() {
            self.wake();
            self.route(event, panes);
        }
        if self.controls.watch_file() {
            self.wake();
        }
        self.make_room();
    }

    fn route(&mut self, event: Event, panes: &[Pane]) {
        let layout = self.layout();
        if let Event::Input(Input::Move(position)) = event {
            self.pointer = position;
        }
        let is_occluded = self.gui.covers(self.pointer / layout.pixels_per_point);
        let pane = self
            .gripped
            .or(layout.pane_at(self.pointer).filter(|_| !is_occluded && !self.is_on_a_control));
        let is_typing = self.gui.is_typing();
        match event {
            Event::Scale(scale) => self.screen.scale = scale,
            Event::KeyPress(key_press) if is_typing => self.gui.type_in(key_press),
            Event::KeyPress(key_press) => key_press
                .shortcut()
                .into_iter()
                .for_each(|key| self.controls.handle(Input::Key(key))),
            Event::Input(Input::Resize(size)) if size.area() == 0 || size == self.window => {}
            Event::Input(Input::Resize(size)) => {
                self.window = size;
                // A system that counts in points rounds what it is asked for.
                if !size.as_vec2().abs_diff_eq(self.asked.0.as_vec2(), self.screen.scale - 0.5) {
                    self.is_fitted = false;
                    self.controls.handle(Input::Resize(self.layout().filling()));
                }
            }
            Event::Input(Input::Close) => self.controls.handle(Input::Close),
            Event::Input(input) => {
                self.gui.point(input, self.pointer / layout.pixels_per_point);
                if let Some(pane) = pane {
                    self.controls.handle(Input::Move(layout.in_picture(self.pointer, pane)));
                    if !matches!(input, Input::Move(_)) {
                        self.controls.handle(input);
                    }
                }
                match input {
                    Input::Press(_) => {
                        (self.gripped, self.is_on_a_control) = (pane, pane.is_none())
                    }
                    Input::Release(_) => (self.gripped, self.is_on_a_control) = (None, false),
                    _ => return,
                }
            }
        }
        // A click or a key can move the keyboard's focus, and the next event must find it moved.
        if is_typing || matches!(event, Event::Input(Input::Press(_) | Input::Release(_))) {
            self.gui.lay_out(&mut self.controls, panes, &layout);
        }
    }

    /// Asks for another size of window when the panes or the text call for one.
    fn make_room(&mut self) {
        let (now, before) = (self.layout(), self.asked.1);
        let is_rearranged =
            now.panes != before.panes || now.pixels_per_point != before.pixels_per_point;
        let is_squeezed = now.shows_hud && !before.shows_hud && now.shown() != now.picture;
        self.asked.1 = now;
        if is_rearranged && self.is_fitted {
            self.controls.refit(now.suiting(self.screen));
        }
        if is_rearranged || is_squeezed {
            self.asked.0 = self.layout().wanted_window(self.screen);
            self.shell.resize(self.asked.0);
        }
    }

    pub fn paint(&mut self, panes: &[Pane]) -> Result<()> {
        let title = format!(
            "{TITLE}: {}, {}",
            self.controls.settings.params.scene.name,
            self.controls.mode_label()
        );
        let title = self.controls.guest.as_ref().map_or(title, |guest| format!("{TITLE}: {guest}"));
        if title != self.title {
            self.shell.set_title(&title);
            self.title = title;
        }
        let layout = self.layout();
        let shown = layout.shown();
        self.frame.size = self.window;
        self.frame.pixels.clear();
        let ground =
            if layout.shows_hud { Gui::BACKGROUND } else { self.controls.settings.background };
        self.frame.pixels.resize(self.window.area(), ground);
        for (pane, left) in panes.iter().zip((0..).map(|k| k * shown.width)) {
            let picture = self.marked(pane);
            let is_shrunk = shown != layout.picture && picture.size == layout.picture;
            let picture = if is_shrunk { Cow::Owned(picture.shrunk(shown)) } else { picture };
            self.frame.paste(&picture, left, shown);
        }
        self.gui.lay_out(&mut self.controls, panes, &layout);
        self.gui.paint(&mut self.frame);
        self.painted = Instant::now();
        self.shell.show(&mut self.frame, shown)
    }

    /// A pane's picture, with the animation's hop and the corners that have been clicked.
    fn marked<'a>(&self, pane: &'a Pane) -> Cow<'a, Picture> {
        let transform = self.controls.settings.view().transform();
        let clicks = self
            .controls
            .clicks
            .iter()
            .map(|&click| Sprite::ring(transform.apply(click), Color(0x40e0ff)));
        let mut picture = Cow::Borrowed(&pane.picture);
        for sprite in pane
            .drawn
            .iter()
            .flat_map(|drawn| step_marks::step_marks(&drawn.settings))
            .chain(clicks)
        {
            sprite.stamp_onto(picture.to_mut());
        }
        picture
    }

    /// Keeps the window answering while nothing is drawn.
    pub fn refresh(&mut self) -> Result<()> {
        self.shell.refresh()
    }

    /// Something has happened that the user will want to see.
    pub fn wake(&mut self) {
        self.heard = Instant::now();
    }

    pub fn keep_awake(&mut self) {
        self.busy = Instant::now();
    }

    pub fn idle_time(&self) -> Duration {
        self.heard.max(self.busy).elapsed()
    }

    pub fn is_in_use(&self) -> bool {
        self.heard.elapsed() < ATTENTION
    }

    pub fn is_dragging_a_control(&self) -> bool {
        self.is_on_a_control
    }

    pub fn is_hidden(&self) -> bool {
        self.shell.is_hidden()
    }
}
