//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    labs::checks::capstone::Work { start: |machine| Box::new(lab::Accumulating::new(machine)) }
        .main();
}
