//! An update of a handout keeps what the instructor chose and wrote.

use crate::{Handout, put};
use std::fs;

#[test]
fn an_update_remembers_the_hints_and_the_autograders_labs_and_keeps_edits() {
    let (course, handout) = (Handout::new(), Handout::with("--hints 0 --gradescope --labs 2,3"));
    let update = format!("handout '{}' --update", handout.path("").display());
    let read = |name: &str| fs::read_to_string(handout.path(name)).unwrap();
    put(&handout, "README.md", "Our course");
    put(&handout, "docs/ifs.md", read("docs/ifs.md").replace('\n', "\r\n"));
    put(&course, "docs/ifs.md", "corrected");

    let (is_done, printed) = course.lab(&update);
    assert!(is_done && printed.contains("README.md has your edits, and is kept"), "{printed}");
    assert_eq!([read("README.md"), read("docs/ifs.md")], ["Our course", "corrected"]);
    assert!(!read("labs/hints/01-lerp.md").contains("## Hint"));
    assert!(read("run_autograder").contains("--labs 02,03 "));

    assert!(course.lab("handout empty --update").1.contains("add --hints"));
}

#[test]
fn a_handout_with_no_record_loses_nothing_and_publishes_no_hint() {
    let course = Handout::new();
    assert!(course.lab("handout old --hints 1").0);
    fs::remove_file(course.path("old/labs/handout.json")).unwrap();
    put(&course, "old/README.md", "Our course");
    let (is_done, printed) = course.lab("handout old --update");
    assert!(is_done && printed.contains("old-backup-1"), "{printed}");
    let read = |name: &str| fs::read_to_string(course.path(name)).unwrap();
    assert_eq!(read("old-backup-1/README.md"), "Our course");
    assert_eq!(read("old/labs/hints/01-lerp.md").matches("## Hint").count(), 1);
}
