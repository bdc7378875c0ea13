//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    labs::checks::transforms::Work {
        point: lab::point,
        direction: lab::direction,
        divide_by_w: lab::divide_by_w,
        translation: lab::translation,
        scaling: lab::scaling,
        rotation_x: lab::rotation_x,
        rotation_y: lab::rotation_y,
        model: lab::model,
        rotation_about: lab::rotation_about,
        look_at: lab::look_at,
        perspective: lab::perspective,
        viewport: lab::viewport,
        clip_near: lab::clip_near,
    }
    .main();
}
