//! A right answer gets its marks, however it prints or ends, and wherever it runs.

use crate::{Handout, LABS, assert_rows, put, solution};
use std::fs;

fn solution_of(lab: &str) -> String {
    fs::read_to_string(format!("{LABS}/solutions/{lab}/lab.rs")).unwrap()
}

#[test]
fn printing_every_point_and_calling_exit_cost_no_marks() {
    let handout = Handout::new();
    let immediate = solution_of("02-immediate");
    let printing = immediate.replace("pixel_of(point)", "pixel_of(dbg!(point))");
    assert_ne!(printing, immediate);
    put(&handout, "work/02-immediate/lab.rs", printing);
    let exiting = solution_of("13-framebuffer").replace("fn main()", "fn draw()")
        + "pub fn main() { std::process::exit(i32::from(draw().is_err())) }";
    put(&handout, "work/13-framebuffer/lab.rs", exiting);
    assert_rows(&handout, "--labs 2,13 --from work", &[("work|||20", "")]);
}

#[test]
fn a_check_gives_its_verdict_when_the_progress_cannot_be_saved() {
    let handout = Handout::new();
    handout.solve("01-lerp/lab.rs");
    fs::create_dir(handout.path("labs/.progress.json")).unwrap();
    let (passed, printed) = handout.lab("check 1");
    assert!(passed && printed.contains("will not remember"), "{printed}");
}

#[test]
fn a_mistake_is_shared_also_if_its_numbers_differ_or_it_has_no_known_cause() {
    let handout = Handout::new();
    for (name, body) in [
        ("a", r#"panic!("index 3")"#),
        ("b", r#"panic!("index 14")"#),
        ("c", "a * 17.0 + b * t * t"),
        ("d", "a * 19.0 + b * t * t"),
    ] {
        put(&handout, &format!("class/{name}/lab.rs"), solution().replace("a + (b - a) * t", body));
    }
    let (_, printed) = handout.lab("grade --labs 1 --class class");
    for line in ["2 of 4, in lab 01: a panic: index", "2 of 4, in lab 01: the check \"lerp\" fails"]
    {
        assert!(printed.contains(line), "{printed}");
    }
}
