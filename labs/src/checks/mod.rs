//! One file for each lab. Its `Work` is what the student supplies, and `CHECKS` what is asked of it.

pub mod benchmark;
pub mod capstone;
pub mod choose;
mod drive;
pub mod framebuffer;
pub mod gpu;
pub mod ifs;
pub mod immediate;
pub mod interpolation;
pub mod lerp;
pub mod lighting;
pub mod mandelbrot;
pub mod measure;
pub mod pipeline;
pub mod polygons;
pub mod retained;
pub mod ring_buffer;
pub mod scene_graph;
pub mod solids;
pub mod tetrahedron;
pub mod textures;
pub mod transforms;
pub mod triangles;
pub mod vertex_shader;
mod walk;
mod written;
