use super::*;
use crate::Settings;
use crate::mode::{GpuPath, ModeChoice};
use crate::session::Session;

/// Draws a frame two seconds after the last, and returns the lines that are lit in each part.
fn lit(history: &mut History, session: &mut Session, settings: &Settings) -> [Vec<String>; 2] {
    let now =
        history.times.back().map_or(Instant::now(), |&(time, _)| time + Duration::from_secs(2));
    history.push(session.report(settings).unwrap(), None, now);
    let listing = settings.choice().listing(history.last().unwrap().kind);
    let is_lit = |line: &crate::mode::Line| {
        history.light(line.counter, now).is_some_and(|(_, light)| light > 0.0)
    };
    [listing.once, listing.every_frame]
        .map(|lines| lines.into_iter().filter(is_lit).map(|line| line.text).collect())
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
    history.push(session.report(&settings).unwrap(), None, start + Duration::from_millis(16));
    let after =
        |ms: u64| history.light(Counter::Stored, start + Duration::from_millis(ms)).unwrap();
    assert_eq!((after(400).1, after(1100).1, after(1100).0.newly_stored_bytes), (1.0, 0.0, 24_000));
}

#[test]
fn every_listing_agrees_with_the_meter_about_what_runs_once() {
    let context = crate::gl::Context::headless().ok();
    let can_run =
        |path: GpuPath| context.as_ref().is_some_and(|context| path.check(context).is_ok());
    for scene in ["gasket --points 99", "koch --depth 1", "menger --depth 1", "mandelbrot"] {
        let settings = Settings::from_flags(&format!("--size 40x40 --scene {scene}")).unwrap();
        for choice in ModeChoice::all().filter(|choice| {
            choice.gpu_path().is_none_or(|path| can_run(path) && path.fits(settings.params.scene))
        }) {
            let (settings, history) = (settings.with_choice(choice), &mut History::default());
            let session = &mut Session::new(&settings, context.as_ref()).unwrap();
            let first = lit(history, session, &settings).map(|lines| lines.len());
            let listing = choice.listing(history.last().unwrap().kind);
            assert_eq!(
                first,
                [listing.once.len(), listing.every_frame.len()],
                "{scene} {choice:?}"
            );
            assert!((5..=6).contains(&(first[0] + first[1])) && first[0] <= 2 && first[1] <= 4);
            let [once, every_frame] = lit(history, session, &settings);
            assert!(
                once.is_empty()
                    && (every_frame.len() == first[1] || choice == ModeChoice::Retained),
                "{scene} {choice:?}"
            );
            assert!(
                std::path::Path::new(env!("CARGO_MANIFEST_DIR"))
                    .join("src/mode")
                    .join(listing.file)
                    .exists()
            );
        }
    }
}
