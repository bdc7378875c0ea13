//! A box of text that the picture shows through.

use crate::session::hop::{Sprite, ink};
use crate::{Color, Size};
use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1::FONT_8X13};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};
use glam::IVec2;

pub const COLUMN: u32 = 8;
pub const ROW: u32 = 15;
pub const PADDING: u32 = 8;

#[derive(Default)]
pub struct Panel {
    rows: Vec<(String, Color)>,
    /// Its width in characters.
    columns: usize,
}

impl Panel {
    pub fn new(columns: usize) -> Self {
        Self { rows: Vec::new(), columns: columns.max(1) }
    }

    /// Adds text, broken between words to fit.
    pub fn text(&mut self, text: &str, color: Color) {
        for line in text.lines() {
            let mut rest: Vec<char> = line.chars().take(400).collect();
            while rest.len() > self.columns {
                let space =
                    rest[..=self.columns].iter().rposition(|&c| c == ' ').filter(|&at| at > 0);
                self.rows
                    .push((rest.drain(..space.map_or(self.columns, |at| at + 1)).collect(), color));
            }
            self.rows.push((rest.into_iter().collect(), color));
        }
    }

    /// Adds a row with `label` at the left and `value` at the right.
    pub fn pair(&mut self, label: &str, value: &str, color: Color) {
        self.rows.push((
            format!("{label}{value:>width$}", width = self.columns.saturating_sub(label.len())),
            color,
        ));
    }

    /// Leaves `rows` rows free, and returns the y of the first.
    pub fn gap(&mut self, rows: usize) -> u32 {
        let top = PADDING + self.rows.len() as u32 * ROW;
        self.rows.extend(vec![(String::new(), Color::BLACK); rows]);
        top
    }

    pub fn sprite(&self) -> Sprite {
        let size = Size::new(
            self.columns as u32 * COLUMN + 2 * PADDING,
            self.rows.len() as u32 * ROW + 2 * PADDING,
        );
        let mut sprite = Sprite::new(IVec2::ZERO, size, [16, 18, 26, 232]);
        for (row, (text, color)) in (0..).zip(&self.rows) {
            let corner = Point::new(PADDING as i32, (PADDING + row * ROW) as i32);
            let Ok(_) = Text::with_baseline(
                text,
                corner,
                MonoTextStyle::new(&FONT_8X13, ink(*color)),
                Baseline::Top,
            )
            .draw(&mut sprite);
        }
        sprite
    }
}

pub fn fill(sprite: &mut Sprite, x: u32, y: u32, size: Size, color: Color) {
    let Ok(()) = sprite.fill_solid(
        &Rectangle::new(Point::new(x as i32, y as i32), (size.width, size.height).into()),
        ink(color),
    );
}
