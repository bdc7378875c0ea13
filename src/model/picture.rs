//! Colours, sizes, and rectangles of pixels.

use bytemuck::{Pod, Zeroable};
use glam::{UVec2, Vec2, Vec3};
use std::fmt;
use std::ops::Range;

/// A colour as `0x00RRGGBB`, the layout of a minifb framebuffer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Color(pub u32);

impl Color {
    /// The default background.
    pub const BLACK: Self = Self(0x000000);
    /// The colour that an animated point fades to, unless the user chose one.
    pub const WHITE: Self = Self(0xffffff);
    /// The default colour of points.
    pub const YELLOW: Self = Self(0xffff00);

    /// In a window's frame the first byte is the transparency, and this hides nothing.
    pub(crate) const TRANSPARENT: Self = Self(0xff00_0000);

    /// From red, green and blue bytes.
    #[inline]
    pub fn from_bytes([r, g, b]: [u8; 3]) -> Self {
        Self(u32::from_be_bytes([0, r, g, b]))
    }

    /// Red, green and blue bytes.
    #[inline]
    pub fn bytes(self) -> [u8; 3] {
        let [_, r, g, b] = self.0.to_be_bytes();
        [r, g, b]
    }

    /// From red, green and blue in 0..1, rounded to the nearest byte as OpenGL does.
    #[inline]
    pub fn from_unit(rgb: Vec3) -> Self {
        let bytes = rgb * 255.0 + 0.5;
        Self::from_bytes([bytes.x as u8, bytes.y as u8, bytes.z as u8])
    }

    /// Red, green and blue in 0..1.
    #[inline]
    pub fn unit(self) -> Vec3 {
        // A look-up is quicker than three divisions.
        static UNITS: [f32; 256] = {
            let mut units = [0.0; 256];
            let mut byte = 0;
            while byte < 256 {
                units[byte] = byte as f32 / 255.0;
                byte += 1;
            }
            units
        };
        let [r, g, b] = self.bytes();
        Vec3::new(UNITS[usize::from(r)], UNITS[usize::from(g)], UNITS[usize::from(b)])
    }

    /// The largest difference from `other` in any one channel, 0 to 255.
    pub fn distance(self, other: Self) -> u8 {
        self.bytes().into_iter().zip(other.bytes()).fold(0, |most, (a, b)| most.max(a.abs_diff(b)))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}

/// A width and a height, in physical pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    /// Pixels across.
    pub width: u32,
    /// Pixels down.
    pub height: u32,
}

impl Size {
    /// The longest side of any picture or texture.
    pub(crate) const MAX_SIDE: u32 = 16_384;

    /// `width` by `height`.
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// The number of pixels.
    pub fn area(self) -> usize {
        self.width as usize * self.height as usize
    }

    /// The bytes of a picture of this size.
    pub(crate) fn bytes(self) -> u64 {
        (self.area() * size_of::<Color>()) as u64
    }

    /// Width and height as a vector.
    #[inline]
    pub fn as_vec2(self) -> Vec2 {
        Vec2::new(self.width as f32, self.height as f32)
    }

    /// Where pixel (`x`, `y`) is in a list of pixels that goes row by row.
    #[inline]
    pub fn index(self, x: u32, y: u32) -> usize {
        y as usize * self.width as usize + x as usize
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

/// A rectangle of pixels, row by row from the top left.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Picture {
    pub(crate) size: Size,
    pub(crate) pixels: Vec<Color>,
}

impl Picture {
    /// A picture of one colour.
    pub fn new(size: Size, color: Color) -> Self {
        Self { size, pixels: vec![color; size.area()] }
    }

    /// A picture whose pixel (x, y) is `color(x, y)`.
    pub fn from_fn(size: Size, mut color: impl FnMut(u32, u32) -> Color) -> Self {
        let positions = (0..size.height).flat_map(|y| (0..size.width).map(move |x| (x, y)));
        Self { size, pixels: positions.map(|(x, y)| color(x, y)).collect() }
    }

    /// Its width and height.
    pub fn size(&self) -> Size {
        self.size
    }

    /// All pixels, row by row.
    pub fn pixels(&self) -> &[Color] {
        &self.pixels
    }

    /// The colour of pixel (`x`, `y`), if the picture has one there.
    pub fn get(&self, x: i32, y: i32) -> Option<Color> {
        self.index(x, y).map(|index| self.pixels[index])
    }

    /// Colours pixel (`x`, `y`). Outside the picture it does nothing.
    #[inline]
    pub fn set(&mut self, x: i32, y: i32, color: Color) {
        if let Some(index) = self.index(x, y) {
            self.pixels[index] = color;
        }
    }

    #[inline]
    fn index(&self, x: i32, y: i32) -> Option<usize> {
        let x = u32::try_from(x).ok()?;
        let y = u32::try_from(y).ok()?;
        (x < self.size.width && y < self.size.height).then(|| self.size.index(x, y))
    }

    /// Takes on another size, and fills every pixel with `color`. The memory is used again.
    pub(crate) fn reset(&mut self, size: Size, color: Color) {
        self.size = size;
        self.pixels.clear();
        self.pixels.resize(size.area(), color);
    }

    /// Some columns of row `y`.
    pub(crate) fn row(&self, y: u32, columns: Range<u32>) -> &[Color] {
        &self.pixels[self.size.index(columns.start, y)..][..columns.len()]
    }

    /// The rows of a rectangle, as far as they are inside.
    pub(crate) fn rows_mut(
        &mut self,
        corner: UVec2,
        size: Size,
    ) -> impl Iterator<Item = &mut [Color]> {
        let [left, right] = [0, size.width].map(|x| (corner.x + x).min(self.size.width) as usize);
        let rows = self.pixels.chunks_mut(self.size.width.max(1) as usize).skip(corner.y as usize);
        rows.take(size.height as usize).map(move |row| &mut row[left..right])
    }

    /// A copy of a rectangle. What lies outside is black.
    pub(crate) fn part(&self, corner: UVec2, size: Size) -> Self {
        Self::from_fn(size, |x, y| {
            self.get((corner.x + x) as i32, (corner.y + y) as i32).unwrap_or_default()
        })
    }

    /// A smaller picture, each of whose pixels is the mean of those that it stands for.
    pub(crate) fn shrunk(&self, size: Size) -> Self {
        let span = |k: u32, from: u32, to: u32| {
            k * from / to..((k + 1) * from / to).max(k * from / to + 1)
        };
        let columns: Vec<_> =
            (0..size.width).map(|x| span(x, self.size.width, size.width)).collect();
        Self::from_fn(size, |x, y| {
            let mut sums = [0u64; 4];
            let mut count = 0;
            let columns = &columns[x as usize];
            for row in span(y, self.size.height, size.height) {
                for color in self.row(row, columns.clone()) {
                    sums.iter_mut()
                        .zip(color.0.to_be_bytes())
                        .for_each(|(sum, byte)| *sum += u64::from(byte));
                    count += 1;
                }
            }
            Color(u32::from_be_bytes(sums.map(|sum| (sum as f32 / count as f32 + 0.5) as u8)))
        })
    }

    /// Pictures of one size, left to right with no gap.
    pub(crate) fn in_a_row(mut pictures: Vec<Self>) -> Self {
        if pictures.len() < 2 {
            return pictures.pop().unwrap_or_default();
        }
        let Size { width, height } = pictures[0].size;
        let size = Size::new(width * pictures.len() as u32, height);
        let mut pixels = Vec::with_capacity(size.area());
        for y in 0..height {
            for picture in &pictures {
                pixels.extend_from_slice(picture.row(y, 0..width));
            }
        }
        Self { size, pixels }
    }

    /// Three bytes a pixel, as image files want them.
    pub(crate) fn rgb_bytes(&self) -> Vec<u8> {
        self.pixels.iter().flat_map(|color| color.bytes()).collect()
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({})", self.size)
    }
}
