//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    use labs::checks::MODULE::Work;
    Work { reflect: lab::reflect }.main();
}
