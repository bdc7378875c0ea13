//! Everything in the window but the pictures, laid out by egui and painted on the CPU.

mod fields;
mod figures;
mod overlay;
mod paint;
mod panel;
mod scene_values;

use super::Carry;
use super::controls::Controls;
use super::layout::Layout;
use super::pane::{Goal, Pane};
use super::runner::Runner;
use crate::shell::input::{Button, Input, KeyPress};
use crate::{Color, Picture, Result, Settings, Size};
use egui::{Color32, Event, FontId, Modifiers, Pos2, Rect, TextStyle, UiBuilder, pos2, vec2};
use glam::Vec2;
use std::time::Instant;
use winit::keyboard::KeyCode;

const TEXT: Color32 = Color32::from_rgb(0xee, 0xf0, 0xf4);
const DIM: Color32 = Color32::from_rgb(0xa8, 0xb0, 0xc0);
const ALERT: Color32 = Color32::from_rgb(0xff, 0xd2, 0x4a);
/// Between text and the edge of its part of the window.
const MARGIN: f32 = 10.0;

pub struct Gui {
    context: egui::Context,
    events: Vec<Event>,
    began: Instant,
    shapes: Vec<egui::epaint::ClippedShape>,
    atlas: paint::Atlas,
    /// On X11 what was copied lasts only as long as this does.
    clipboard: Option<arboard::Clipboard>,
}

impl Gui {
    pub const BACKGROUND: Color = Color(0x1c1f26);

    pub fn new() -> Self {
        let context = egui::Context::default();
        context.set_theme(egui::Theme::Dark);
        context.options_mut(|options| options.zoom_with_keyboard = false);
        context.style_mut(|style| {
            for (kind, size) in [
                (TextStyle::Body, 14.0),
                (TextStyle::Button, 14.0),
                (TextStyle::Small, 12.5),
                (TextStyle::Heading, 22.0),
            ] {
                style.text_styles.insert(kind, FontId::proportional(size));
            }
            style.interaction.selectable_labels = false;
            style.animation_time = 0.0;
            style.spacing.item_spacing = vec2(6.0, 4.0);
            style.spacing.scroll = egui::style::ScrollStyle::thin();
            style.visuals.override_text_color = Some(TEXT);
            (style.visuals.popup_shadow, style.visuals.window_shadow) =
                (egui::Shadow::NONE, egui::Shadow::NONE);
        });
        Self {
            context,
            events: Vec::new(),
            began: Instant::now(),
            shapes: Vec::new(),
            atlas: paint::Atlas::default(),
            clipboard: None,
        }
    }

    /// Whether a box is taking the keys.
    pub fn is_typing(&self) -> bool {
        self.context.wants_keyboard_input()
    }

    /// Whether a menu covers this position, in points.
    pub fn covers(&self, position: Vec2) -> bool {
        self.context
            .layer_id_at(pos2(position.x, position.y))
            .is_some_and(|layer| layer.order == egui::Order::Foreground)
    }

    /// Takes an input of the pointer, which is at `place` in points.
    pub fn point(&mut self, input: Input, position: Vec2) {
        let (pos, modifiers) = (pos2(position.x, position.y), Modifiers::NONE);
        let button = |pressed: bool| Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers,
        };
        self.events.push(match input {
            Input::Press(Button::Left) => button(true),
            Input::Release(Button::Left) | Input::Abort => button(false),
            Input::Wheel(notches) => Event::MouseWheel {
                unit: egui::MouseWheelUnit::Line,
                delta: vec2(0.0, notches),
                modifiers,
            },
            _ => Event::PointerMoved(pos),
        });
    }

    pub fn type_in(&mut self, key_press: KeyPress) {
        let modifiers =
            Modifiers { shift: key_press.shift, command: key_press.command, ..Modifiers::NONE };
        let key = match (key_press.code, key_press.character().filter(|_| key_press.command)) {
            (_, Some('c')) => return self.events.push(Event::Copy),
            (_, Some('x')) => return self.events.push(Event::Cut),
            (_, Some('v')) => {
                let text = self.clipboard().and_then(|clipboard| clipboard.get_text().ok());
                return self.events.extend(text.map(Event::Paste));
            }
            (_, Some(letter)) => egui::Key::from_name(&letter.to_string()),
            (Some(KeyCode::Enter | KeyCode::NumpadEnter | KeyCode::Tab), _) => {
                Some(egui::Key::Enter)
            }
            _ if key_press.typed.is_some() => {
                return self.events.extend(key_press.typed.map(|c| Event::Text(c.into())));
            }
            // The two libraries have the same names for the keys that edit.
            (code, _) => code.and_then(|code| egui::Key::from_name(&format!("{code:?}"))),
        };
        for (key, pressed) in key.into_iter().flat_map(|key| [(key, true), (key, false)]) {
            self.events.push(Event::Key {
                key,
                physical_key: None,
                pressed,
                repeat: false,
                modifiers,
            });
        }
    }

    fn clipboard(&mut self) -> Option<&mut arboard::Clipboard> {
        self.clipboard = self.clipboard.take().or_else(|| arboard::Clipboard::new().ok());
        self.clipboard.as_mut()
    }

    /// Runs the controls on the input so far, and works out what to paint.
    pub fn lay_out(&mut self, controls: &mut Controls, panes: &[Pane], layout: &Layout) {
        let points = |pixels: u32| pixels as f32 / layout.pixels_per_point;
        let window = Rect::from_min_size(
            Pos2::ZERO,
            vec2(points(layout.window.width), points(layout.window.height)),
        );
        let mut input = egui::RawInput {
            screen_rect: Some(window),
            time: Some(self.began.elapsed().as_secs_f64()),
            events: std::mem::take(&mut self.events),
            max_texture_side: Some(2048),
            ..Default::default()
        };
        input.viewports.entry(egui::ViewportId::ROOT).or_default().native_pixels_per_point =
            Some(layout.pixels_per_point);

        let shown = vec2(points(layout.shown().width), points(layout.shown().height));
        let picture = |k: usize| Rect::from_min_size(pos2(shown.x * k as f32, 0.0), shown);
        let output = self.context.run(input, |context| {
            egui::CentralPanel::default().frame(egui::Frame::NONE).show(context, |ui| {
                if layout.shows_hud {
                    let mut part = |area: Rect| {
                        let mut ui = ui.new_child(
                            UiBuilder::new()
                                .max_rect(area.shrink(MARGIN.min(area.size().min_elem() / 2.0))),
                        );
                        ui.set_clip_rect(area);
                        ui
                    };
                    if panes.len() > 1 {
                        // Under small pictures, the figures spread out over the room that there is.
                        let width =
                            points(layout.panel_left()).min((shown.x * 3.0).max(720.0)) / 3.0;
                        for (k, pane) in panes.iter().enumerate() {
                            let area = Rect::from_min_size(
                                pos2(width * k as f32, shown.y),
                                vec2(width, (window.bottom() - shown.y).max(0.0)),
                            );
                            let mut ui = part(area);
                            ui.painter().vline(
                                area.right() - 0.5,
                                area.y_range(),
                                (1.0, Color32::from_gray(64)),
                            );
                            figures::under_a_pane(
                                &mut ui,
                                pane,
                                panes,
                                controls.label_of(pane.mode),
                            );
                        }
                    }
                    let left = points(layout.panel_left()).min(window.right());
                    panel::show(&mut part(window.with_min_x(left)), controls, panes);
                }
                overlay::show(ui, controls, panes, &picture);
            });
        });
        self.atlas.update(&output.textures_delta);
        self.shapes = output.shapes;
        for command in output.platform_output.commands {
            if let egui::OutputCommand::CopyText(text) = command {
                let is_copied =
                    self.clipboard().is_some_and(|clipboard| clipboard.set_text(text).is_ok());
                controls.notify(if is_copied {
                    "copied"
                } else {
                    "the clipboard cannot be reached; S prints the command"
                });
            }
        }
    }

    pub fn paint(&mut self, frame: &mut Picture) {
        let scale = self.context.pixels_per_point();
        for primitive in self.context.tessellate(std::mem::take(&mut self.shapes), scale) {
            paint::primitive(frame, &self.atlas, &primitive, scale);
        }
    }
}

/// For `cargo bench`: each call lays out and paints the panel and the figures, in a window of
/// `size` with `scale` pixels to a point. The figures are those of real frames of `settings`.
#[doc(hidden)]
pub fn panel_painter(settings: &Settings, size: Size, scale: f32) -> Result<impl FnMut() + use<>> {
    let mut controls = Controls::new(settings.clone(), &Carry::default());
    let mut panes = Vec::new();
    let goal = Goal { settings, version: 0, is_saving: false, low_latency: false };
    for choice in settings.choices() {
        let mut pane = Pane::new(choice.mode(), Runner::spawn()?, 0);
        while pane.frames < super::history::LENGTH as u64 {
            pane.draw(&goal, &mut || false).transpose()?;
        }
        panes.push(pane);
    }
    let layout = Layout::new(&controls, size, scale);
    let (mut gui, mut frame) = (Gui::new(), Picture::new(size, Gui::BACKGROUND));
    Ok(move || {
        // The figures change from frame to frame, and so their text must be laid out anew.
        panes.iter_mut().for_each(|pane| pane.history.costs.rotate_left(1));
        gui.lay_out(&mut controls, &panes, &layout);
        gui.paint(&mut frame);
    })
}
