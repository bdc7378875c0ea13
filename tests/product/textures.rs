//! JPEG files of every common kind. Each sample is the same four coloured quarters.

use crate::support::*;
use gasket_lab::{Color, Picture, Size};

#[test]
fn every_kind_of_jpeg_gives_the_picture_that_it_was_made_from() {
    let folder = Folder::new();
    let quarter = |x: u32, y: u32| {
        Color([0xe02020, 0x20c040, 0x2040e0, 0xf0e060][(x / 32 + y / 16 * 2) as usize])
    };
    Picture::from_fn(Size::new(64, 32), quarter).save_png(&folder.path("truth.png")).unwrap();
    let draw = |name: &str| {
        folder.draw(&format!(
            "--scene menger --depth 0 --rotate 0,0 --unlit --size 200x200 --texture {name}"
        ))
    };
    let expected = draw("truth.png");
    let files = std::fs::read_dir(sample("jpeg")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for file in files.filter(|file| file.extension().is_some_and(|end| end == "jpg")) {
        std::fs::copy(&file, folder.path("it.jpg")).unwrap();
        let actual = draw("it.jpg");
        // The middle of each quarter, away from the edges that JPEG blurs.
        for (x, y) in [(67, 67), (133, 67), (67, 133), (133, 133)] {
            assert!(
                actual.get(x, y).unwrap().distance(expected.get(x, y).unwrap()) <= 6,
                "{file:?}"
            );
        }
        let bytes = folder.read("it.jpg");
        folder.write("it.jpg", &bytes[..bytes.len() - 2]);
        assert!(draw("it.jpg") == actual, "{file:?} with no end marker");
        folder.write("it.jpg", &bytes[..bytes.len() - 6]);
        let output = folder.command("--scene menger --texture it.jpg").output().unwrap();
        assert_refused(&output, 1, "a part of the picture is missing");
        count += 1;
    }
    assert_eq!(count, 11);
}
