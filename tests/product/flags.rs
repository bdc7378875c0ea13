//! A flag is obeyed or answered, and never ignored.

use crate::support::*;
use gasket_lab::Color;

#[test]
fn animated_points_fade_to_the_chosen_colour_in_every_mode() {
    let (folder, flags) = (Folder::new(), "--animate --points 1 --size 50x50 --color '#10c820'");
    let ways = ["--mode immediate".into(), "--mode retained".into()]
        .into_iter()
        .chain(gpu_paths(POINT_PATHS));
    for way in ways {
        // Violet is #9933ff, and the middle colour is the mean of the two, rounded down.
        for (frame, expected) in [(60, 0x547d8f), (120, 0x10c820)] {
            let picture = folder.draw(&format!("{flags} {way} --start-frame {frame}"));
            let (x, y) = lit(&picture)[0];
            assert_eq!(picture.get(x, y), Some(Color(expected)), "{way}");
        }
    }
}
