//! The kinds of row that the panel is made of. A box reads what is typed in it as its flag would.

use super::DIM;
use crate::Color;
use crate::settings::values;
use crate::window::controls::Controls;
use egui::text::{CCursor, CCursorRange};
use egui::{RichText, Slider, TextEdit, Ui, vec2};
use std::ops::RangeInclusive;

const LABEL: f32 = 74.0;
const BOX: f32 = 78.0;

/// A label, and then whatever `fill` adds. `tooltip` names the key that does the same.
pub fn row(ui: &mut Ui, label: &str, tooltip: &str, fill: &mut dyn FnMut(&mut Ui)) {
    ui.push_id(label, |ui| {
        ui.horizontal(|ui| {
            let left = ui.cursor().left();
            ui.label(RichText::new(label).color(DIM)).on_hover_text(tooltip);
            ui.add_space((left + LABEL + 6.0 - ui.cursor().left()).max(0.0));
            fill(ui);
        });
    });
}

/// A box that shows `value`. It returns what was typed, once Enter is pressed or it is left.
pub fn text_box(ui: &mut Ui, value: String, width: f32, tooltip: &str) -> Option<String> {
    let id = ui.id().with("box");
    let mut text = ui.data(|data| data.get_temp(id)).unwrap_or_else(|| value.clone());
    let mut output = TextEdit::singleline(&mut text)
        .id(id)
        .desired_width(width - 8.0)
        .min_size(vec2(width, 0.0))
        .show(ui);
    let response = output.response.on_hover_text(tooltip);
    if response.clicked() && text == value {
        let everything = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
        output.state.cursor.set_char_range(Some(everything));
        output.state.store(ui.ctx(), id);
    }
    if response.has_focus() {
        if response.changed() {
            ui.data_mut(|data| data.insert_temp(id, text));
        }
        return None;
    }
    let typed = ui.data_mut(|data| data.remove_temp::<String>(id));
    typed.filter(|_| !ui.input(|input| input.key_pressed(egui::Key::Escape)))
}

/// One of the scene's values.
pub struct Number<'a> {
    pub label: &'a str,
    pub tooltip: &'a str,
    pub value: f64,
    /// What the slider spans. The box takes whatever the flag does.
    pub range: RangeInclusive<f64>,
    pub is_logarithmic: bool,
    pub is_whole: bool,
    pub read: &'a dyn Fn(&str) -> Result<f64, String>,
    pub set: fn(&mut Controls, f64),
}

impl Number<'_> {
    pub fn show(self, ui: &mut Ui, controls: &mut Controls) {
        row(ui, self.label, self.tooltip, &mut |ui| {
            ui.spacing_mut().slider_width = (ui.available_width() - BOX - 8.0).max(20.0);
            let mut value = self.value;
            let slider = Slider::new(&mut value, self.range.clone())
                .show_value(false)
                .clamping(egui::SliderClamping::Edits)
                .logarithmic(self.is_logarithmic);
            let slider = if self.is_whole { slider.fixed_decimals(0) } else { slider };
            let slid = ui
                .add(slider.trailing_fill(true))
                .on_hover_text(self.tooltip)
                .changed()
                .then_some(Ok(value));
            let shown = match self.value {
                whole if self.is_whole => crate::system::text::count(whole as u64),
                tiny @ ..0.001 => format!("{tiny:.3e}"),
                real => format!("{}", (real * 1e4).round() / 1e4),
            };
            match text_box(ui, shown, BOX, self.tooltip).map(|typed| (self.read)(&typed)).or(slid) {
                Some(Ok(value)) => controls.edit(|controls| (self.set)(controls, value)),
                Some(Err(expected)) => controls.notify(format!("{}: {expected}", self.label)),
                None => {}
            }
        });
    }
}

/// A swatch that opens a picker, and a box that takes any CSS colour.
pub fn color(
    ui: &mut Ui,
    controls: &mut Controls,
    label: &str,
    color: Color,
    set: fn(&mut Controls, Color),
) {
    let tooltip = "any CSS colour, such as teal or #ff8800";
    row(ui, label, tooltip, &mut |ui| {
        let mut bytes = color.bytes();
        let picked =
            ui.color_edit_button_srgb(&mut bytes).changed().then(|| Ok(Color::from_bytes(bytes)));
        match text_box(ui, color.to_string(), BOX, tooltip)
            .map(|typed| values::color(&typed))
            .or(picked)
        {
            Some(Ok(color)) => controls.edit(|controls| set(controls, color)),
            Some(Err(expected)) => controls.notify(format!("{label}: {expected}")),
            None => {}
        }
    });
}

/// A menu of `count` entries. `entry` gives each one's name, and whether it can be chosen.
pub fn menu(
    ui: &mut Ui,
    label: &str,
    tooltip: &str,
    [chosen, count]: [usize; 2],
    entry: &dyn Fn(usize) -> (String, bool),
) -> Option<usize> {
    let mut picked = None;
    row(ui, label, tooltip, &mut |ui| {
        let menu = egui::ComboBox::from_id_salt(label)
            .width(ui.available_width() - 2.0)
            .height(f32::INFINITY)
            .truncate();
        let menu = menu.selected_text(entry(chosen).0).show_ui(ui, |ui| {
            let height = ui.spacing().interact_size.y;
            egui::ScrollArea::vertical().max_height(300.0).show_rows(
                ui,
                height,
                count,
                |ui, rows| {
                    for (index, (name, is_enabled)) in rows.map(|index| (index, entry(index))) {
                        if ui
                            .add_enabled(
                                is_enabled,
                                egui::Button::selectable(index == chosen, name),
                            )
                            .clicked()
                        {
                            picked = Some(index);
                        }
                    }
                },
            );
        });
        menu.response.on_hover_text(tooltip);
    });
    picked
}
