//! Joins this lab to its checker. There is nothing here for you to change.

fn main() {
    labs::checks::lighting::Work.main();
}
