//! The kinds of row that the panel is made of. A box reads what is typed in it as its flag would.

use super::DIM;
use crate::settings::values;
use crate::shell::input::Key;
use crate::window::{controls::Controls, keys};
use crate::{Color, Settings};
use egui::text::{CCursor, CCursorRange};
use egui::{Button, ComboBox, RichText, ScrollArea, Slider, TextEdit, Ui, vec2};
use std::ops::{Range, RangeInclusive};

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

/// A button that presses `key`, which does `effect`.
pub fn key_button(
    ui: &mut Ui,
    controls: &mut Controls,
    label: &str,
    is_on: bool,
    key: char,
    effect: &str,
) {
    let name = if key == ' ' { "Space".into() } else { key.to_uppercase().to_string() };
    let button = ui.add(Button::new(label).selected(is_on));
    if button.on_hover_text(format!("{name}: {effect}")).clicked() {
        keys::press(Key::Char(key), controls);
    }
}

/// Sets a value that was entered in the row `label`, or says why it was refused.
pub fn enter<T>(
    controls: &mut Controls,
    label: &str,
    value: Option<Result<T, String>>,
    set: fn(&mut Settings, T),
) {
    match value {
        Some(Ok(value)) => controls.edit(|controls| set(&mut controls.settings, value)),
        Some(Err(expected)) => controls.notice.show(format!("{label}: {expected}")),
        None => {}
    }
}

/// A slider and a box for one of the settings.
pub struct Number<'a> {
    pub label: &'a str,
    pub tooltip: &'a str,
    pub value: f64,
    /// What the slider spans. The box takes whatever the flag does.
    pub range: RangeInclusive<f64>,
}

impl Number<'_> {
    /// A whole number up to `most`. A long range gets a logarithmic slider.
    pub fn whole(
        self,
        ui: &mut Ui,
        controls: &mut Controls,
        most: u64,
        set: fn(&mut Settings, f64),
    ) {
        let read = values::whole::<u64>(*self.range.start() as u64, most);
        self.show(ui, controls, true, &|typed| read(typed).map(|number| number as f64), set);
    }

    pub fn show(
        self,
        ui: &mut Ui,
        controls: &mut Controls,
        is_whole: bool,
        read: &dyn Fn(&str) -> Result<f64, String>,
        set: fn(&mut Settings, f64),
    ) {
        row(ui, self.label, self.tooltip, &mut |ui| {
            ui.spacing_mut().slider_width = (ui.available_width() - BOX - 8.0).max(20.0);
            let mut value = self.value;
            let slider = Slider::new(&mut value, self.range.clone())
                .show_value(false)
                .clamping(egui::SliderClamping::Edits)
                .smallest_positive(if *self.range.start() > 0.0 {
                    *self.range.start()
                } else {
                    0.01
                })
                .logarithmic(!is_whole || *self.range.end() > 50.0)
                .max_decimals_opt(is_whole.then_some(0));
            let has_slid = ui.add(slider.trailing_fill(true)).on_hover_text(self.tooltip).changed();
            let shown = match self.value {
                whole if is_whole => crate::system::text::count(whole as u64),
                tiny @ ..0.001 if tiny > 0.0 => format!("{tiny:.3e}"),
                real => format!("{}", (real * 1e4).round() / 1e4),
            };
            let typed = text_box(ui, shown, BOX, self.tooltip).map(|typed| read(&typed));
            enter(controls, self.label, typed.or(has_slid.then_some(Ok(value))), set);
        });
    }
}

/// A swatch that opens a picker, and a box that takes any CSS colour.
pub fn color(ui: &mut Ui, label: &str, color: Color) -> Option<Result<Color, String>> {
    let tooltip = "any CSS colour, such as teal or #ff8800";
    let mut bytes = color.bytes();
    let mut entered = None;
    row(ui, label, tooltip, &mut |ui| {
        let is_picked = ui.color_edit_button_srgb(&mut bytes).changed();
        let typed = text_box(ui, color.to_string(), BOX, tooltip).map(|it| values::color(&it));
        entered = typed.or(is_picked.then_some(Ok(Color::from_bytes(bytes))));
    });
    entered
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
    let mut entries = |ui: &mut Ui, rows: Range<usize>| {
        for (index, (name, is_enabled)) in rows.map(|index| (index, entry(index))) {
            if ui.add_enabled(is_enabled, Button::selectable(index == chosen, name)).clicked() {
                picked = Some(index);
            }
        }
    };
    row(ui, label, tooltip, &mut |ui| {
        let list = ScrollArea::vertical().max_height(300.0);
        let height = ui.spacing().interact_size.y;
        let menu = ComboBox::from_id_salt(label).width(ui.available_width() - 2.0).truncate();
        let menu = menu.height(f32::INFINITY).selected_text(entry(chosen).0);
        menu.show_ui(ui, |ui| list.show_rows(ui, height, count, &mut entries))
            .response
            .on_hover_text(tooltip);
    });
    picked
}
