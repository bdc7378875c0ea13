//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    labs::checks::retained::Work { start: |machine| Box::new(lab::Retained::new(machine)) }.main();
}
