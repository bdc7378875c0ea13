//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;
// A mistake in the stretch must cost no points.
#[cfg(not(checking))]
mod stretch;

fn main() {
    let work = labs::checks::textures::Work {
        wrap: lab::wrap,
        texel_center: lab::texel_center,
        nearest: lab::nearest,
        bilinear: lab::bilinear,
        mipmaps: lab::mipmaps,
        level_of_detail: lab::level_of_detail,
        trilinear: lab::trilinear,
        sample: lab::sample,
    };
    #[cfg(checking)]
    work.main();
    #[cfg(not(checking))]
    work.main_with_stretch(stretch::upload, stretch::sampler);
}
