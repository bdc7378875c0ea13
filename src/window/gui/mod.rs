//! Everything in the window but the pictures, laid out by egui and painted on the CPU.

mod bar;
mod card;
mod chart;
mod details;
mod draw;
mod drawing;
mod fields;
mod graph;
mod lines;
mod loupe;
mod overlay;
mod paint;
mod panel;
mod scene_values;
mod stepping;

pub use drawing::Drawing;

use super::controls::Controls;
use super::layout::Layout;
use super::pane::Pane;
use super::status::Status;
use crate::shell::input::{Button, Input, KeyPress};
use crate::{Color, Size};
use draw::{Pen, rgb};
use egui::{Color32, Event, FontId, Modifiers, Rect, TextStyle, Ui, UiBuilder, pos2, vec2};
use glam::Vec2;
use std::rc::Rc;
use std::time::Instant;
use winit::keyboard::KeyCode;

const TEXT: Color32 = rgb(0xeef0f4);
const DIM: Color32 = rgb(0xa8b0c0);
const ALERT: Color32 = rgb(0xffd24a);
const BACKGROUND: Color32 = rgb(0x1c1f26);
/// The lines between the parts of the window.
const RULE: Color32 = rgb(0x565c6a);
/// Between text and the edge of its part of the window.
const MARGIN: f32 = 10.0;

pub struct Gui {
    context: egui::Context,
    events: Vec<Event>,
    began: Instant,
    shapes: Vec<egui::epaint::ClippedShape>,
    atlas: Rc<paint::Atlas>,
    /// On X11 what was copied lasts only as long as this does.
    clipboard: Option<arboard::Clipboard>,
}

impl Gui {
    pub const BACKGROUND: Color =
        Color(u32::from_be_bytes([0, BACKGROUND.r(), BACKGROUND.g(), BACKGROUND.b()]));

    pub fn new() -> Self {
        let context = egui::Context::default();
        context.set_theme(egui::Theme::Dark);
        context.options_mut(|options| options.zoom_with_keyboard = false);
        context.style_mut(|style| {
            use TextStyle::{Body, Button, Heading, Small};
            let sizes = [(Body, 14.0), (Button, 14.0), (Small, 12.5), (Heading, 22.0)];
            style.text_styles.extend(sizes.map(|(kind, size)| (kind, FontId::proportional(size))));
            style.interaction.selectable_labels = false;
            style.animation_time = 0.0;
            style.spacing.item_spacing = vec2(6.0, 4.0);
            style.spacing.scroll = egui::style::ScrollStyle::thin();
            style.visuals.override_text_color = Some(TEXT);
            style.visuals.popup_shadow = egui::Shadow::NONE;
            style.visuals.window_shadow = egui::Shadow::NONE;
        });
        Self {
            context,
            events: Vec::new(),
            began: Instant::now(),
            shapes: Vec::new(),
            atlas: Rc::default(),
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

    /// Takes an input of the pointer, which is at `position` in points.
    pub fn point(&mut self, input: Input, position: Vec2) {
        let pos = pos2(position.x, position.y);
        let modifiers = Modifiers::NONE;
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
        let physical_key = None;
        let repeat = false;
        let event = |pressed: bool| {
            Some(Event::Key { key: key?, physical_key, pressed, repeat, modifiers })
        };
        self.events.extend([true, false].into_iter().filter_map(event));
    }

    fn clipboard(&mut self) -> Option<&mut arboard::Clipboard> {
        self.clipboard = self.clipboard.take().or_else(|| arboard::Clipboard::new().ok());
        self.clipboard.as_mut()
    }

    /// Runs the controls on the input so far, and works out what to paint.
    pub fn lay_out(
        &mut self,
        controls: &mut Controls,
        status: &Status,
        panes: &[Pane],
        layout: &Layout,
    ) {
        let mut input = egui::RawInput {
            screen_rect: Some(layout.area()),
            time: Some(self.began.elapsed().as_secs_f64()),
            events: std::mem::take(&mut self.events),
            max_texture_side: Some(2048),
            ..Default::default()
        };
        input.viewports.entry(egui::ViewportId::ROOT).or_default().native_pixels_per_point =
            Some(layout.pixels_per_point());

        let output = self.context.run(input, |context| {
            let window = egui::CentralPanel::default().frame(egui::Frame::NONE);
            window.show(context, |ui| show(ui, controls, status, panes, layout, self.began));
        });
        if !output.textures_delta.is_empty() {
            Rc::make_mut(&mut self.atlas).update(&output.textures_delta);
        }
        self.shapes = output.shapes;
        for command in output.platform_output.commands {
            if let egui::OutputCommand::CopyText(text) = command {
                let copied = self.clipboard().and_then(|clipboard| clipboard.set_text(text).ok());
                let failure = "the clipboard cannot be reached; S prints the command";
                controls.notice.show(copied.map_or(failure, |()| "copied"));
            }
        }
    }

    /// What was last laid out, for a window of this size.
    pub fn drawing(&mut self, window: Size) -> Drawing {
        let scale = self.context.pixels_per_point();
        let primitives = self.context.tessellate(std::mem::take(&mut self.shapes), scale);
        Drawing::new(&primitives, self.atlas.clone(), window, scale)
    }
}

/// Everything in the window. `origin` is a time before the first frame.
fn show(
    ui: &mut Ui,
    controls: &mut Controls,
    status: &Status,
    panes: &[Pane],
    layout: &Layout,
    origin: Instant,
) {
    let panel = layout.panel_area();
    // A panel that is opened over the last column hides what is there.
    let visible = panel.map_or(layout.area(), |panel| layout.area().with_max_x(panel.left()));
    let painter = ui.painter().with_clip_rect(visible);
    let pen = Pen { painter: &painter, size: layout.font_size(), color: TEXT };
    let inset = |area: Rect| area.shrink2(vec2(0.6 * layout.font_size(), 3.0));
    for (pane, k) in panes.iter().zip(0..).filter(|_| layout.has_columns()) {
        let area = layout.card_area(k);
        card::show(pen, inset(area), pane, controls);
        if layout.is_presenting && k > 0 {
            let left = area.left();
            pen.fill(
                Rect::from_x_y_ranges(left - 1.0..=left + 1.0, 0.0..=layout.bar_area().top()),
                RULE,
            );
        }
    }
    if layout.shows_hud && layout.has_columns() {
        let graph = layout.graph_area().intersect(visible);
        let small = pen.larger(-1.0).colored(DIM);
        match (layout.is_presenting || layout.is_stepping, controls.is_racing()) {
            (true, _) => {}
            (false, true) => {
                chart::show(small, inset(graph), &controls.settings, &status.standings)
            }
            (false, false) => graph::show(small, inset(graph), panes, controls, origin),
        }
        bar::show(ui, pen, controls, status.standings.finding.as_ref(), panes, layout);
    }
    for (pane, k) in panes.iter().zip(0..) {
        let Some((step, report)) = pane.step(controls.stepper.as_ref()).zip(pane.history.last())
        else {
            continue;
        };
        stepping::picture(pen, layout.picture_area(k), report, step);
        if layout.shows_hud && layout.has_columns() {
            stepping::data(
                pen,
                inset(Rect::from_x_y_ranges(
                    layout.card_area(k).x_range(),
                    layout.graph_area().y_range(),
                )),
                step,
            );
        }
    }
    if let Some(pointer) = status.hovered.filter(|_| layout.shows_hud && controls.hud.shows_loupe) {
        for (pane, k) in panes.iter().zip(0..) {
            loupe::show(pen, layout.picture_area(k), &pane.image, pointer);
        }
    }
    if let Some(area) = panel {
        if layout.is_folded() {
            Pen { painter: ui.painter(), ..pen }.fill(area, rgb(0x262a33));
        }
        let mut ui = ui.new_child(
            UiBuilder::new().max_rect(area.shrink(MARGIN.min(area.size().min_elem() / 2.0))),
        );
        ui.set_clip_rect(area);
        panel::show(&mut ui, controls, panes, origin);
    }
    overlay::show(ui, controls, status, panes, layout);
}

#[cfg(test)]
mod tests {
    //! The whole window, laid out at many sizes.

    use super::*;
    use crate::Settings;
    use crate::measure::{Plan, Race, Situation};
    use crate::window::{bench::panes_with_history, standings::Standings};
    use egui::epaint::Shape;

    /// Each text that is painted: its words, the part of it that is seen, and all of it.
    fn texts(gui: &Gui) -> Vec<(String, Rect, Rect)> {
        fn collect(shape: &Shape, clip: Rect, all: &mut Vec<(String, Rect, Rect)>) {
            match shape {
                Shape::Vec(shapes) => shapes.iter().for_each(|shape| collect(shape, clip, all)),
                Shape::Text(text) if !text.galley.text().is_empty() => {
                    let whole = text.galley.mesh_bounds.translate(text.pos.to_vec2());
                    all.push((text.galley.text().into(), whole.intersect(clip), whole));
                }
                _ => {}
            }
        }
        let mut all = Vec::new();
        gui.shapes.iter().for_each(|clipped| collect(&clipped.shape, clipped.clip_rect, &mut all));
        all.retain(|(_, seen, _)| seen.is_positive());
        all
    }

    #[test]
    fn from_640x480_up_no_texts_overlap_and_the_listings_are_whole() {
        let has_gl = crate::gl::Context::for_test().is_some();
        let sizes = [640, 683, 800, 994, 995, 1024, 1366, 1920]
            .into_iter()
            .flat_map(|width| [480, 600, 740, 1080].map(|height| (width, height)));
        let sizes: Vec<(u32, u32)> = sizes.collect();
        for flags in [
            "--mode all --points 9k",
            "--mode all --scene menger --depth 1 --gpu-path instanced",
            "--mode retained --scene subdivision",
        ] {
            if !has_gl && flags.contains("all") {
                continue;
            }
            let settings = Settings::from_flags(&format!("{flags} --size 40x40")).unwrap();
            let (mut gui, panes) = (Gui::new(), panes_with_history(&settings).unwrap());
            let mut controls = Controls::new(settings.clone());
            controls.start_tutorial();
            let plan = Plan::new(&settings, settings.modes(), vec![Situation::MOVING]);
            let mut race =
                Race::new(Plan { turns: 1, seconds: 0.3, ..plan }, crate::gl::Context::for_test());
            while race.step() {}
            let standings = Standings::of(&race, settings.primitives().1);
            let status = Status { standings, ..Status::default() };
            controls.tutorial.as_mut().unwrap().outcome = Some(("In that frame, immediate generated 100,000,000 points and kept none; retained generated none and plotted 100,000,000 from RAM; gpu generated none and uploaded nothing.".into(), Instant::now() + std::time::Duration::from_secs(999)));
            // At 200%, the sizes are tried both as pixels and as points.
            for ((width, height), (scale, pixels)) in sizes
                .iter()
                .flat_map(|&size| [(1.0, 1), (2.0, 1), (2.0, 2)].map(|scale| (size, scale)))
            {
                for (shows_details, is_panel_open) in [(false, false), (true, false), (false, true)]
                {
                    (controls.hud.shows_details, controls.hud.is_panel_open) =
                        (shows_details, is_panel_open);
                    let mut layout =
                        controls.layout(Size::new(width * pixels, height * pixels), scale);
                    layout.picture = layout.largest_picture(Some(Size::new(1, 1)));
                    (0..2).for_each(|_| gui.lay_out(&mut controls, &status, &panes, &layout));
                    let (texts, case) = (texts(&gui), format!("{flags}, {layout:?}"));
                    for (k, (text, seen, _)) in texts.iter().enumerate() {
                        let overlap = texts[..k]
                            .iter()
                            .find(|(_, other, _)| seen.shrink(0.5).intersects(other.shrink(0.5)));
                        assert!(overlap.is_none(), "{text:?} is over {overlap:?}: {case}");
                        let is_on_a_picture = (0..layout.panes)
                            .any(|pane| layout.picture_area(pane).intersects(seen.shrink(0.5)));
                        assert!(
                            !is_on_a_picture || (is_panel_open && layout.is_folded()),
                            "{text:?} is over a picture: {case}"
                        );
                    }
                    assert!(
                        layout.shown() == layout.picture && layout.picture.width >= 120,
                        "{case}"
                    );
                    let whole = |words: &str| {
                        texts
                            .iter()
                            .filter(|(text, seen, whole)| {
                                text.starts_with(words)
                                    && seen.expand(0.6).contains_rect(*whole)
                                    && layout.area().contains_rect(*whole)
                            })
                            .count()
                    };
                    assert_eq!(whole("details"), 1, "{case}");
                    if !shows_details && !is_panel_open {
                        assert!(
                            ["every frame", "src/mode/", "keeps", "clear"]
                                .iter()
                                .all(|words| whole(words) == panes.len()),
                            "{case}"
                        );
                        assert_eq!(whole("plot the stored"), 1, "{case}");
                        // A single mode's controls are under its listing, and may need scrolling.
                        assert!(
                            layout.panes == 1 || whole("controls") + whole("kernel") == 1,
                            "{case}"
                        );
                        assert_eq!(
                            whole("In that frame"),
                            usize::from(settings.is_side_by_side()),
                            "{case}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn on_a_projector_every_text_is_large_and_has_contrast() {
        // As WCAG defines them.
        let luminance = |color: Color32| {
            let linear = egui::Rgba::from(color);
            0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b()
        };
        let contrast = |a, b| {
            (luminance(a).max(luminance(b)) + 0.05) / (luminance(a).min(luminance(b)) + 0.05)
        };
        let gpu = crate::gl::Context::for_test()
            .map(|_| ["--mode all", "--mode all --scene menger --depth 1 --gpu-path instanced"]);
        for flags in gpu.into_iter().flatten().chain(["--retained-path replot"]) {
            let settings = Settings::from_flags(&format!("{flags} --size 40x40")).unwrap();
            let (mut gui, panes) = (Gui::new(), panes_with_history(&settings).unwrap());
            let mut controls = Controls::new(settings);
            controls.presentation.is_on = true;
            for size in [Size::new(1280, 720), Size::new(1920, 1080)] {
                let layout = controls.layout(size, 1.0);
                (0..2)
                    .for_each(|_| gui.lay_out(&mut controls, &Status::default(), &panes, &layout));
                let (mut under, mut count) = (Vec::new(), 0);
                for shape in &gui.shapes {
                    match &shape.shape {
                        Shape::Mesh(mesh) => {
                            under.push((mesh.calc_bounds(), mesh.vertices[0].color))
                        }
                        Shape::Text(text) if !text.galley.text().is_empty() => {
                            let (format, place) = (
                                &text.galley.job.sections[0].format,
                                text.visual_bounding_rect().center(),
                            );
                            let ground = under
                                .iter()
                                .rfind(|it| it.0.contains(place))
                                .map_or(BACKGROUND, |it| it.1);
                            let height = format.font_id.size * layout.pixels_per_point();
                            assert!(
                                40.0 * height >= size.height as f32
                                    && contrast(format.color, ground) >= 4.5,
                                "{}",
                                text.galley.text()
                            );
                            count += 1;
                        }
                        _ => {}
                    }
                }
                assert!(count >= 9 * panes.len());
            }
        }
    }
}
