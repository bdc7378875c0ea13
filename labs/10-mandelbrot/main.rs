//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    labs::checks::mandelbrot::Work { corners: lab::corners }.main();
}
