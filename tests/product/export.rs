//! Each format, read back by a crate that did not write it.

use crate::support::*;
use gasket_lab::glam::Vec3;

fn command_in(png: &[u8]) -> String {
    let mut decoder = zune_png::PngDecoder::new(std::io::Cursor::new(png));
    decoder.decode_headers().unwrap();
    let info = decoder.info().unwrap();
    let texts = info
        .text_chunk
        .iter()
        .map(|chunk| chunk.text.to_vec())
        .chain(info.itxt_chunk.iter().map(|chunk| chunk.text.to_vec()));
    String::from_utf8(texts.last().unwrap()).unwrap()
}

#[test]
fn a_png_carries_the_command_that_draws_it_again() {
    let folder = Folder::new();
    folder.write("my 葉.ifs", "it's $(here) { .5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0 .5 0 1 }");
    for flags in [
        "--mode immediate --frames 3 --color teal",
        "--ifs 'my 葉.ifs' --zoom 2",
        "--scene tetrahedron --spin --frames 5",
        "--animate --frames 70",
    ] {
        folder.ok(&format!("{flags} --size 120x90 --output a.png"));
        let command = command_in(&folder.read("a.png"));
        folder.ok(&format!("{} --output b.png", command.strip_prefix("gasket").unwrap()));
        assert_eq!(read_png(&folder.path("a.png")), read_png(&folder.path("b.png")), "{command}");
    }
}

#[test]
fn a_gif_has_every_frame_and_ends_on_the_finished_picture() {
    let folder = Folder::new();
    let frames = |flags: &str| -> Vec<Vec<u8>> {
        folder.ok(&format!("{flags} --seed 1 --size 96x64 --frames 4 --output a.gif"));
        let bytes = folder.read("a.gif");
        gift::Decoder::new(&bytes[..])
            .into_steps()
            .map(|step| step.unwrap().raster().as_u8_slice().to_vec())
            .collect()
    };
    for flags in [
        "--scene tetrahedron",
        "--animate --points 500",
        "--scene koch --depth 3 --animate",
        "--scene mandelbrot --animate",
    ] {
        let frames = frames(flags);
        assert!(frames.len() == 4 && frames.windows(2).all(|pair| pair[0] != pair[1]), "{flags}");
    }
    let flags = "--scene subdivision --depth 3";
    let expected: Vec<u8> = folder
        .draw(&format!("{flags} --size 96x64"))
        .pixels()
        .iter()
        .flat_map(|color| color.bytes().into_iter().chain([255]))
        .collect();
    assert!(frames(&format!("{flags} --animate"))[3] == expected);
}

#[test]
fn an_svg_has_each_primitive_where_the_scene_puts_it() {
    let folder = Folder::new();
    // Of the characters that XML must escape, this is the one that Windows allows in a name.
    std::fs::create_dir(folder.path("b&amp")).unwrap();
    folder.ok("--scene subdivision --depth 3 --shaders 'b&amp' --output a.svg");
    let text = folder.text("a.svg");
    let document = roxmltree::Document::parse(&text).unwrap();
    assert!(
        document
            .descendants()
            .find(|node| node.has_tag_name("title"))
            .unwrap()
            .text()
            .unwrap()
            .contains("'b&amp'")
    );
    let areas = document.descendants().filter(|node| node.has_tag_name("polygon")).map(|node| {
        let n: Vec<f64> = node
            .attribute("points")
            .unwrap()
            .split([' ', ','])
            .map(|number| number.parse().unwrap())
            .collect();
        ((n[2] - n[0]) * (n[5] - n[1]) - (n[3] - n[1]) * (n[4] - n[0])).abs() / 2.0
    });
    assert_eq!(areas.collect::<Vec<_>>(), [760.0 * 760.0 / 2.0 / 64.0; 27]);

    folder.ok("--scene koch --depth 2 --output a.svg");
    assert_eq!(
        roxmltree::Document::parse(&folder.text("a.svg"))
            .unwrap()
            .descendants()
            .filter(|node| node.has_tag_name("line"))
            .count(),
        48
    );
}

#[test]
fn models_are_closed_and_wound_outward() {
    let cube = (2.0 * 1.42 / 3f32.sqrt()).powi(3);
    for (scene, count, volume) in
        [("tetrahedron", 64, cube / 12.0), ("menger", 4800, cube * (20.0f32 / 27.0).powi(2))]
    {
        let folder = Folder::new();
        folder.ok(&format!("--scene {scene} --depth 2 --output a.stl"));
        folder.ok(&format!("--scene {scene} --depth 2 --output a.OBJ"));
        assert_eq!(folder.read("a.stl").len(), 84 + 50 * count);

        let stl = nom_stl::parse_stl(&mut std::io::Cursor::new(folder.read("a.stl"))).unwrap();
        let from_stl: Vec<[Vec3; 3]> =
            stl.triangles().iter().map(|triangle| triangle.vertices().map(Vec3::from)).collect();
        assert!(stl.triangles().iter().zip(&from_stl).all(|(triangle, [a, b, c])| {
            (b - a).cross(c - a).normalize().distance(triangle.normal().into()) < 1e-4
        }));
        assert!(
            folder.text("a.OBJ").lines().all(|line| !line.starts_with("f ") || !line.contains('/')),
            "a face refers to data that the file lacks"
        );
        let mesh = tobj::load_obj(folder.path("a.OBJ"), &tobj::LoadOptions::default())
            .unwrap()
            .0
            .remove(0)
            .mesh;
        let from_obj = mesh
            .indices
            .as_chunks::<3>()
            .0
            .iter()
            .map(|face| face.map(|index| Vec3::from_slice(&mesh.positions[3 * index as usize..])))
            .collect();

        for triangles in [from_stl, from_obj] {
            assert_eq!(triangles.len(), count);
            let signed: f32 = triangles.iter().map(|[a, b, c]| a.dot(b.cross(*c)) / 6.0).sum();
            assert!((signed / volume - 1.0).abs() < 1e-3, "{scene}: {signed}");
            // In a closed surface, each edge is walked once in each direction.
            let edges = |step: usize| {
                let bits = |corner: Vec3| (corner + 0.0).to_array().map(f32::to_bits);
                let mut edges: Vec<_> = triangles
                    .iter()
                    .flat_map(|corners| {
                        (0..3).map(move |k| (bits(corners[k]), bits(corners[(k + step) % 3])))
                    })
                    .collect();
                edges.sort_unstable();
                edges
            };
            assert!(edges(1) == edges(2), "{scene}");
        }
    }
}

#[test]
#[cfg(unix)]
fn writing_through_a_link_keeps_the_link() {
    let folder = Folder::new();
    folder.write("real.png", "old");
    std::os::unix::fs::symlink("real.png", folder.path("link.png")).unwrap();
    folder.ok("--size 9x9 --output link.png");
    assert!(folder.path("link.png").is_symlink());
    assert_eq!(read_png(&folder.path("real.png")).size().width, 9);
}
