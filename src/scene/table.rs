//! The table of scenes. The flags, the panel, the keys and the subcommands all read it, so a new
//! scene is a file with a [`SceneInfo`], and a row in [`SCENES`].

use super::{
    SceneInfo, dragon, gasket, ifs, koch, mandelbrot, menger, polygon, subdivision, tetrahedron,
    triangle,
};

/// A table of scenes.
pub(crate) type Scenes = &'static [&'static SceneInfo];

/// The built-in table of scenes, in the order that `Tab` visits them. The first is the default.
///
/// [`SceneInfo`] shows how to add a row of your own.
pub static SCENES: &[&SceneInfo] = &[
    &gasket::INFO,
    &polygon::INFO,
    &ifs::INFO,
    &subdivision::INFO,
    &tetrahedron::INFO,
    &menger::INFO,
    &koch::INFO,
    &dragon::INFO,
    &triangle::INFO,
    &mandelbrot::INFO,
];
