//! .ifs files, from the file to the picture.

use crate::support::*;

pub const CLASSICS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/fractals/classics.ifs");

/// The longer side of the box around the middle 90% of the lit pixels.
fn bulk(picture: &gasket_lab::Picture) -> i32 {
    let (xs, ys): (Vec<i32>, Vec<i32>) = lit(picture).into_iter().unzip();
    [xs, ys]
        .into_iter()
        .map(|mut values| {
            values.sort_unstable();
            values[values.len() * 19 / 20] - values[values.len() / 20]
        })
        .max()
        .unwrap()
}

#[test]
fn every_classic_is_listed_and_fills_the_picture() {
    let folder = Folder::new();
    let listing = folder.ok(&format!("list --ifs '{CLASSICS}'"));
    assert!(
        listing.lines().count() == 10
            && !listing.contains("cannot")
            && !listing.contains("warning"),
        "{listing}"
    );
    for number in 1..=10 {
        assert!(
            bulk(&folder.draw(&format!("--ifs '{CLASSICS}' --name '#{number}'"))) > 350,
            "#{number}"
        );
    }
}

#[test]
fn a_gasket_from_a_file_is_a_gasket_with_y_up() {
    let folder = Folder::new();
    folder.write("a.ifs", "junk { }\ng { .5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0 .5 0 1 }");
    crate::pictures::assert_is_gasket(
        &folder.draw("--ifs a.ifs"),
        [[20.0, 780.0], [780.0, 780.0], [20.0, 20.0]],
    );
}

#[test]
fn the_units_of_a_file_do_not_matter() {
    let folder = Folder::new();
    for (unit, origin) in [(1e-9, 0.0), (1e20, 0.0), (1.0, 1e8)] {
        folder.write(
            "a.ifs",
            format!(
                ".5 0 0 .5 {origin} 0\n.5 0 0 .5 {} 0\n.5 0 0 .5 {origin} {unit}",
                origin + unit
            ),
        );
        crate::pictures::assert_is_gasket(
            &folder.draw("--ifs a.ifs"),
            [[20.0, 780.0], [780.0, 780.0], [20.0, 20.0]],
        );
    }
}

#[test]
fn rare_far_points_do_not_shrink_the_picture_to_a_dot() {
    let folder = Folder::new();
    folder.write("a.ifs", "a { .5 0 0 .5 0 0 .3\n.5 0 0 .5 0 1 .3\n1.5 -.6 .6 1.5 1 0 .4 }");
    let picture = folder.draw("--ifs a.ifs");
    assert!(lit(&picture).len() > 20_000 && bulk(&picture) > 300);
}

#[test]
fn odd_weights_draw_with_a_warning() {
    let folder = Folder::new();
    folder.write("a.ifs", "a { .5 0 0 .5 0 0 1\n.5 0 0 .5 1 0 1\n.5 0 0 .5 0 1 1 }");
    assert_refused(
        &folder.command("--ifs a.ifs --seed 1 --output a.png").output().unwrap(),
        0,
        "normalised",
    );
}

#[test]
fn two_thousand_entries_of_sixty_maps_are_listed_and_drawn() {
    let folder = Folder::new();
    let rows: String = (0..60).map(|k| format!(".1 0 0 .1 {} {}\n", k % 8, k / 8)).collect();
    folder.write("a.ifs", (0..2000).map(|k| format!("e{k} {{\n{rows}}}\n")).collect::<String>());
    let listing = folder.ok("list --ifs a.ifs");
    assert!(
        listing.lines().count() == 2000
            && listing.lines().all(|line| line.ends_with("2D  60 maps"))
    );
    assert!(lit(&folder.draw("--ifs a.ifs --name E1999")).len() > 20_000);
}
