//! A picture as text. A braille character is two dots by four, so a terminal has square pixels.

use crate::{Color, Picture};
use glam::Vec3;

/// The bit of each dot in a braille character, by row and column.
const DOTS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

impl Picture {
    /// Lines of equal width, within `columns` by `rows` characters. A dot is raised if anything
    /// under it differs from `background`. With `in_color`, they carry ANSI colours, and that
    /// of the background too, so that they look the same in any terminal.
    #[doc(hidden)]
    pub fn to_braille(
        &self,
        background: Color,
        columns: u32,
        rows: u32,
        in_color: bool,
    ) -> Vec<String> {
        let width = self.size.width;
        let height = self.size.height;
        let side = width.div_ceil(2 * columns.max(1)).max(height.div_ceil(4 * rows.max(1))).max(1);
        let character = |column: u32, row: u32| {
            let mut dots = 0;
            let mut sum = Vec3::ZERO;
            let mut lit = 0.0;
            for y in row * 4 * side..height.min((row + 1) * 4 * side) {
                for x in column * 2 * side..width.min((column + 1) * 2 * side) {
                    let color = self.pixels[self.size.index(x, y)];
                    if color != background {
                        dots |= DOTS[(y / side % 4) as usize][(x / side % 2) as usize];
                        sum += color.unit();
                        lit += 1.0;
                    }
                }
            }
            let glyph = char::from_u32(0x2800 + dots).filter(|_| dots != 0).unwrap_or(' ');
            if !in_color || dots == 0 {
                return glyph.to_string();
            }
            format!("\x1b[38;5;{}m{glyph}\x1b[39m", palette_index(sum / lit))
        };
        let line = |row: u32| {
            let columns = 0..width.div_ceil(2 * side);
            let text: String = columns.map(|column| character(column, row)).collect();
            if !in_color {
                return text;
            }
            format!("\x1b[48;5;{}m{text}\x1b[49m", palette_index(background.unit()))
        };
        (0..height.div_ceil(4 * side)).map(line).collect()
    }
}

/// The 256-colour palette has a cube of six levels a channel, and works everywhere.
pub fn palette_index(color: Vec3) -> u8 {
    let [r, g, b] = (color * 5.0).round().to_array().map(|level| level as u8);
    16 + 36 * r + 6 * g + b
}

/// A drawing as this terminal can show it: unchanged, or in ASCII.
pub fn for_this_terminal(drawing: &str) -> String {
    if supports_unicode::supports_unicode() {
        drawing.into()
    } else {
        drawing.chars().map(to_ascii).collect()
    }
}

/// A braille character becomes one with about as much ink.
fn to_ascii(character: char) -> char {
    const BY_DOTS: [char; 9] = [' ', '.', ':', ':', '+', '*', '*', '#', '#'];
    match character {
        '\u{2800}'..='\u{28ff}' => BY_DOTS[(u32::from(character) & 0xff).count_ones() as usize],
        '│' => '|',
        other => other,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_pixel_raises_its_own_dot() {
        let picture = Picture::from_fn(crate::Size::new(4, 4), |x, y| {
            if x == y { Color::WHITE } else { Color::BLACK }
        });
        assert_eq!(picture.to_braille(Color::BLACK, 80, 24, false), ["⠑⢄"]);
        assert_eq!(String::from_iter("⠁⠑ ⣿".chars().map(to_ascii)), ".: #");
    }

    #[test]
    fn a_picture_in_colour_brings_its_own_background() {
        let picture = Picture::new(crate::Size::new(2, 4), Color::WHITE);
        // In the palette, 16 is black and 231 is white.
        let expected = "\x1b[48;5;16m\x1b[38;5;231m⣿\x1b[39m\x1b[49m";
        assert_eq!(picture.to_braille(Color::BLACK, 80, 24, true), [expected]);
    }
}
