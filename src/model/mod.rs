//! What scenes and devices pass to each other: pictures, views and primitives, streamed or stored.
//! It may use `machine/` and `system/`.

mod field;
mod picture;
mod primitive;
mod side;
mod store;
mod stream;
mod view;

pub(crate) use field::{Field, Palette};
pub use picture::{Color, Picture, Size};
pub(crate) use primitive::{Batch, Kind, Line, Sink, Source, Triangle, Vertex, pieces, runs};
pub(crate) use side::{Grid, Side};
pub use store::Store;
pub use stream::Stream;
pub(crate) use stream::{Copies, Generator, Step};
pub use view::View;
pub(crate) use view::{Ages, Camera, Projection, SOLID_RADIUS, ViewTransform};
