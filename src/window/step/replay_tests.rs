use super::*;
use crate::window::device::{Device, Request};
use crate::{MODES, ModeInfo, Settings};

/// For each frame, each step as "line|RAM|GPU".
fn story(
    mode: &'static ModeInfo,
    flags: &str,
    context: Option<&crate::gl::Context>,
) -> Vec<String> {
    let mut settings = Settings::from_flags(&format!("--kernel plain --size 99x99 {flags}"))
        .unwrap()
        .with_mode(mode);
    let (mut device, mut replay) = (Device::default(), None);
    let frame = |frame| {
        let request = Request {
            settings: settings.clone(),
            is_for_saving: false,
            is_traced: true,
            takes_texture: true,
        };
        let (report, _) =
            device.draw(&request, context, |_, _| std::ops::ControlFlow::Continue(())).unwrap();
        settings.advance();
        let next = Replay::new(frame, &report, replay.take());
        let steps = &replay.insert(next).steps;
        let lines =
            [report.listing().preparation(report.update).1, report.listing().every_frame].concat();
        let numbers =
            |cells: &Cells| String::from_iter(cells.points.iter().map(|it| it.0.to_string()));
        let word = |step: &Step| {
            let line = step
                .line
                .map_or("end".into(), |k| format!("{:?}", lines[k].work().counter().unwrap()));
            format!(
                "{}:{}|{}",
                line[..3].to_lowercase(),
                numbers(&step.in_ram),
                numbers(&step.on_gpu)
            )
        };
        steps[1..].iter().map(word).collect::<Vec<_>>().join(" ")
    };
    (0..2).map(frame).collect()
}

#[test]
fn a_point_is_forgotten_or_stored_or_sent_and_the_second_frame_differs() {
    let two = |k: usize, context| story(MODES[k], "--points 2", context);
    assert_eq!(
        two(0, None),
        ["pre:| cle:| gen:| plo:| gen:| plo:| end:|", "cle:| gen:| plo:| gen:| plo:| end:|"]
    );
    assert_eq!(
        two(1, None),
        ["gen:| sto:1| gen:1| sto:12| cle:12| plo:12| plo:12| bli:12| end:12|", "bli:12| end:12|"]
    );
    assert_eq!(
        story(MODES[2], "--points 2 --changing 1/2", None)[1],
        "gen:12| sto:32| cle:32| plo:32| plo:32| end:32|"
    );
    let Some(context) = &crate::gl::Context::for_test() else { return };
    assert_eq!(
        two(3, Some(context)),
        [
            "gen:1| gen:12| upl:12|12 cle:|12 uni:|12 dra:|12 end:|12",
            "cle:|12 uni:|12 dra:|12 end:|12"
        ]
    );
    assert!(
        story(MODES[3], "--points 2 --changing 1/2", Some(context))[1]
            .starts_with("gen:3|12 upl:3|32")
    );
    assert_eq!(two(4, Some(context))[1], "upl:12|12 cle:12|12 uni:12|12 dra:12|12 end:12|12");
}
