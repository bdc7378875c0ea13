//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    labs::checks::scene_graph::Work {
        stack: || Box::new(lab::Stack::new()),
        draw_immediate: lab::draw_immediate,
        tree: |parts| Box::new(lab::Tree::new(parts)),
        in_world: lab::in_world,
        is_outside: lab::is_outside,
    }
    .main();
}
