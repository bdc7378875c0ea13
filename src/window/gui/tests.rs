//! The whole window, laid out at many sizes.

use super::*;

use egui::epaint::Shape;

/// Each text that is painted: its words, the part of it that is seen, and all of it.
fn texts(gui: &Gui) -> Vec<(String, Rect, Rect)> {
    fn collect(shape: &Shape, clip: Rect, all: &mut Vec<(String, Rect, Rect)>) {
        match shape {
            Shape::Vec(shapes) => shapes.iter().for_each(|shape| collect(shape, clip, all)),
            Shape::Text(text) if !text.galley.text().is_empty() => {
                let whole = text.galley.mesh_bounds.translate(text.pos.to_vec2());
                all.push((text.galley.text().into(), whole.intersect(clip), whole));
            }
            _ => {}
        }
    }
    let mut all = Vec::new();
    gui.shapes.iter().for_each(|clipped| collect(&clipped.shape, clipped.clip_rect, &mut all));
    all.retain(|(_, seen, _)| seen.is_positive());
    all
}

#[test]
fn from_640x480_up_no_texts_overlap_and_the_listings_are_whole() {
    let has_gl = crate::gl::Context::for_test().is_some();
    let sizes = [640, 683, 800, 994, 995, 1024, 1366, 1920]
        .into_iter()
        .flat_map(|width| [480, 600, 740, 1080].map(|height| (width, height)));
    let sizes: Vec<(u32, u32)> = sizes.collect();
    for flags in [
        "--mode all --points 9k",
        "--mode all --scene menger --depth 1 --gpu-path instanced",
        "--mode retained --scene subdivision",
    ] {
        if !has_gl && flags.contains("all") {
            continue;
        }
        let settings = Settings::from_flags(&format!("{flags} --size 40x40")).unwrap();
        let (mut gui, panes) = (Gui::new(), panes_with_history(&settings).unwrap());
        let mut controls = Controls::new(settings.clone(), &Carry::default());
        controls.start_tutorial();
        controls.tutorial.as_mut().unwrap().outcome = Some(("In that frame, immediate generated 100,000,000 points and kept none; retained generated none and plotted 100,000,000 from RAM; gpu generated none and uploaded nothing.".into(), Instant::now() + std::time::Duration::from_secs(999)));
        // At 200%, the sizes are tried both as pixels and as points.
        for ((width, height), (scale, pixels)) in
            sizes.iter().flat_map(|&size| [(1.0, 1), (2.0, 1), (2.0, 2)].map(|scale| (size, scale)))
        {
            for (shows_details, is_panel_open) in [(false, false), (true, false), (false, true)] {
                (controls.shows_details, controls.is_panel_open) = (shows_details, is_panel_open);
                let mut layout = controls.layout(Size::new(width * pixels, height * pixels), scale);
                layout.picture = layout.largest_picture(Some(Size::new(1, 1)));
                (0..2).for_each(|_| gui.lay_out(&mut controls, &panes, &layout));
                let (texts, case) = (texts(&gui), format!("{flags}, {layout:?}"));
                for (k, (text, seen, _)) in texts.iter().enumerate() {
                    let overlap = texts[..k]
                        .iter()
                        .find(|(_, other, _)| seen.shrink(0.5).intersects(other.shrink(0.5)));
                    assert!(overlap.is_none(), "{text:?} is over {overlap:?}: {case}");
                    let is_on_a_picture = (0..layout.panes)
                        .any(|pane| layout.picture_area(pane).intersects(seen.shrink(0.5)));
                    assert!(
                        !is_on_a_picture || (is_panel_open && layout.is_folded()),
                        "{text:?} is over a picture: {case}"
                    );
                }
                assert!(layout.shown() == layout.picture && layout.picture.width >= 120, "{case}");
                let whole = |words: &str| {
                    texts
                        .iter()
                        .filter(|(text, seen, whole)| {
                            text.starts_with(words)
                                && seen.expand(0.6).contains_rect(*whole)
                                && layout.area().contains_rect(*whole)
                        })
                        .count()
                };
                assert_eq!(whole("details"), 1, "{case}");
                if !shows_details && !is_panel_open {
                    assert!(
                        ["every frame", "src/mode/", "keeps", "clear"]
                            .iter()
                            .all(|words| whole(words) == panes.len()),
                        "{case}"
                    );
                    assert_eq!(whole("plot the stored"), 1, "{case}");
                    // A single mode's controls are under its listing, and may need scrolling.
                    assert!(
                        layout.panes == 1 || whole("controls") + whole("kernel") == 1,
                        "{case}"
                    );
                    assert_eq!(
                        whole("In that frame"),
                        usize::from(settings.is_side_by_side()),
                        "{case}"
                    );
                }
            }
        }
    }
}

#[test]
fn on_a_projector_every_text_is_large_and_has_contrast() {
    // As WCAG defines them.
    let luminance = |color: Color32| {
        let linear = egui::Rgba::from(color);
        0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b()
    };
    let contrast =
        |a, b| (luminance(a).max(luminance(b)) + 0.05) / (luminance(a).min(luminance(b)) + 0.05);
    let gpu = crate::gl::Context::for_test()
        .map(|_| ["--mode all", "--mode all --scene menger --depth 1 --gpu-path instanced"]);
    for flags in gpu.into_iter().flatten().chain(["--retained-path replot"]) {
        let settings = Settings::from_flags(&format!("{flags} --size 40x40")).unwrap();
        let (mut gui, panes) = (Gui::new(), panes_with_history(&settings).unwrap());
        let mut controls = Controls::new(settings, &Carry::default());
        controls.is_presenting = true;
        for size in [Size::new(1280, 720), Size::new(1920, 1080)] {
            let layout = controls.layout(size, 1.0);
            (0..2).for_each(|_| gui.lay_out(&mut controls, &panes, &layout));
            let (mut under, mut count) = (Vec::new(), 0);
            for shape in &gui.shapes {
                match &shape.shape {
                    Shape::Mesh(mesh) => under.push((mesh.calc_bounds(), mesh.vertices[0].color)),
                    Shape::Text(text) if !text.galley.text().is_empty() => {
                        let (format, place) = (
                            &text.galley.job.sections[0].format,
                            text.visual_bounding_rect().center(),
                        );
                        let ground = under
                            .iter()
                            .rfind(|it| it.0.contains(place))
                            .map_or(BACKGROUND, |it| it.1);
                        let height = format.font_id.size * layout.pixels_per_point();
                        assert!(
                            40.0 * height >= size.height as f32
                                && contrast(format.color, ground) >= 4.5,
                            "{}",
                            text.galley.text()
                        );
                        count += 1;
                    }
                    _ => {}
                }
            }
            assert!(count >= 9 * panes.len());
        }
    }
}
