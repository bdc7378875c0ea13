use super::*;
use crate::session::Session;
use crate::{MODES, Settings};

/// Draws a frame two seconds after the last, and returns the lines that are lit in each part.
fn lit(history: &mut History, session: &mut Session, settings: &Settings) -> [Vec<String>; 2] {
    let now =
        history.times.back().map_or(Instant::now(), |&(time, _)| time + Duration::from_secs(2));
    history.push(session.report(settings).unwrap(), now);
    let report = history.last().unwrap();
    let (listing, kind) = (report.listing(), report.kind);
    let is_lit =
        |line: &&crate::Line| history.light(line.work(), now).is_some_and(|(_, light)| light > 0.0);
    [listing.once, listing.every_frame]
        .map(|lines| lines.iter().filter(is_lit).map(|line| line.text(kind)).collect())
}

#[test]
fn a_drag_lights_the_plotting_and_more_points_light_the_generating() {
    let mut settings = Settings::from_flags("--mode retained --points 1000").unwrap();
    let (history, session) = (&mut History::default(), &mut Session::new(&settings, None).unwrap());
    lit(history, session, &settings);
    assert_eq!(lit(history, session, &settings), [vec![], vec!["copy the picture"]]);
    settings.pan.x += 5.0;
    let [once, every_frame] = lit(history, session, &settings);
    assert!(once.is_empty() && every_frame.contains(&"plot the stored points".into()));
    settings.params.points = 3000;
    assert_eq!(lit(history, session, &settings)[0], ["generate the points", "store them in RAM"]);

    // A line that ran once stays lit for a moment, and then keeps its count.
    let start = history.times.back().unwrap().0;
    history.push(session.report(&settings).unwrap(), start + Duration::from_millis(16));
    let after = |ms: u64| history.light(Work::Store, start + Duration::from_millis(ms)).unwrap();
    assert_eq!((after(400).1, after(1100).1, after(1100).0.count(Work::Store)), (1.0, 0.0, 24_000));
}

#[test]
fn every_listing_agrees_with_the_meter_about_what_runs_once() {
    let context = crate::gl::Context::for_test();
    let can_run = |mode: &&&crate::ModeInfo| {
        context.as_ref().map_or(!mode.uses_gpu(), |it| mode.check(it).is_ok())
    };
    for scene in ["gasket --points 99", "koch --depth 1", "menger --depth 1", "mandelbrot"] {
        let settings = Settings::from_flags(&format!("--size 40x40 --scene {scene}")).unwrap();
        for mode in MODES.iter().filter(can_run).filter(|it| it.can_draw(settings.params.scene)) {
            let (settings, history) = (settings.with_mode(mode), &mut History::default());
            let session = &mut Session::new(&settings, context.as_ref()).unwrap();
            let case = format!("{scene} {}", mode.label);
            let first = lit(history, session, &settings).map(|lines| lines.len());
            let listing = history.last().unwrap().listing();
            assert_eq!(first, [listing.once.len(), listing.every_frame.len()], "{case}");
            assert!((5..=6).contains(&(first[0] + first[1])) && first[0] <= 2 && first[1] <= 4);
            let [once, every_frame] = lit(history, session, &settings);
            let is_whole = every_frame.len() == first[1] || mode.label == "retained";
            assert!(once.is_empty() && is_whole, "{case}");
            assert!(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(listing.file).exists());
        }
    }
}

#[test]
fn each_call_that_a_listing_names_reaches_the_driver() {
    use crate::gl::{Context, recorder};
    let Some(context) =
        Context::for_test().and_then(|_| Context::headless_with_spy(recorder::address).ok())
    else {
        return;
    };
    for mode in MODES.iter().filter(|mode| mode.uses_gpu() && mode.check(&context).is_ok()) {
        // glium would not set the uniforms that the mode before has left in a program.
        context.clear_shader_cache();
        let flags = if mode.can_draw(crate::scene::SCENES[0]) {
            "--changing 1/2"
        } else {
            "--scene menger --depth 1"
        };
        let mut settings =
            Settings::from_flags(&format!("--size 9x9 {flags}")).unwrap().with_mode(mode);
        let mut session = Session::new(&settings, Some(&context)).unwrap();
        let (_, calls) = recorder::record(|| {
            (0..2).for_each(|_| session.frame(&settings).map(|_| settings.advance()).unwrap())
        });
        let listing = mode.listing(settings.primitives().0, settings.current_params().motion);
        let texts = [listing.once, listing.on_update, listing.every_frame].concat();
        let texts = texts.iter().map(|line| line.text(crate::model::Kind::Points));
        let named: Vec<String> =
            texts.filter_map(|text| Some(format!("gl{}", text.split_once(": gl")?.1))).collect();
        let is_made =
            |name: &String| calls.iter().any(|call| call.classic_name().starts_with(name));
        assert!(named.len() >= 2 && named.iter().all(is_made), "{}: {named:?}", mode.label);
    }
}
