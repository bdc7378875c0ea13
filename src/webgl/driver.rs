//! What the device needs of WebGL2. The crate in `web/` supplies it, so this one needs no browser.

use super::PrimitiveType;
use crate::{Color, Size};

/// The number that a [`Driver`] has given to a program or a buffer.
pub type Id = usize;

/// The value of a uniform.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Value {
    Int(i32),
    Float(f32),
    Vec2([f32; 2]),
    Vec3([f32; 3]),
}

/// A WebGL2 context. After it is lost, every method still returns, and does nothing.
pub trait Driver {
    /// The name of what does the drawing.
    fn renderer(&self) -> String;

    /// Whether the browser has dropped the context.
    fn is_lost(&self) -> bool;

    /// Compiles and links two shaders, or returns the driver's complaint.
    fn link(&self, vertex: &str, fragment: &str) -> Result<Id, String>;

    /// Frees a program.
    fn delete_program(&self, program: Id);

    /// `bufferData`, into a new buffer.
    fn create_buffer(&self, bytes: &[u8], is_changing: bool) -> Id;

    /// `bufferSubData`.
    fn write_buffer(&self, buffer: Id, offset: usize, bytes: &[u8]);

    /// Frees a buffer.
    fn delete_buffer(&self, buffer: Id);

    /// Takes on a size, and fills every pixel.
    fn clear(&self, size: Size, color: Color);

    /// Chooses the program and the buffer of the next draw. A vertex is a `vec2` for each attribute.
    fn bind(&self, program: Id, buffer: Id, attributes: &[&str]);

    /// Sets a uniform of the program that is bound.
    fn set_uniform(&self, program: Id, name: &'static str, value: Value);

    /// `drawArrays`, from the first vertex on.
    fn draw_arrays(&self, primitive: PrimitiveType, vertices: usize);

    /// `flush`.
    fn flush(&self);

    /// `readPixels`, from the bottom left corner, with four bytes for each pixel.
    fn read_pixels(&self, size: Size, bytes: &mut [u8]);
}
