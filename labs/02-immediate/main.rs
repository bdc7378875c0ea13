//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    labs::checks::immediate::Work { start: |machine| Box::new(lab::Immediate::new(machine)) }
        .main();
}
