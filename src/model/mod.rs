//! What scenes and devices pass to each other: primitives, views and pictures.

mod field;
mod picture;
mod primitive;
mod region;
mod ring;
mod side;
mod view;

pub(crate) use field::{Field, Palette};
pub use picture::{Color, Picture, Size};
pub(crate) use primitive::{
    Batch, Kind, LineSegment, Motion, NOWHERE, Sink, Triangle, Vertex, pieces,
};
pub(crate) use region::Region;
pub(crate) use ring::Ring;
pub(crate) use side::{Grid, Side};
pub use view::View;
pub(crate) use view::{Ages, Camera, Projection, SOLID_RADIUS, ViewTransform};
