use super::*;
use proptest::prelude::*;

#[test]
fn counts_are_read_in_every_spelling() {
    let points = |typed: &str| {
        Settings::from_flags(&format!("--points {typed}"))
            .map(|settings| settings.params.points)
            .ok()
    };
    for (typed, count) in [
        ("100_000", 100_000),
        ("100,000", 100_000),
        ("100k", 100_000),
        ("2.5M", 2_500_000),
        ("1e6", 1_000_000),
        ("1.1k", 1100),
        ("1e11", 100_000_000_000),
    ] {
        assert_eq!(points(typed), Some(count), "{typed}");
    }
    for typed in
        ["0", "-5", "abc", "nan", "inf", "1.5", "2,5M", "1,00", "100000000001", "k", "''", "é"]
    {
        assert_eq!(points(typed), None, "{typed}");
    }
}

#[test]
fn memory_is_read_in_both_kinds_of_unit() {
    for (typed, bytes) in [
        ("2GiB", 2 << 30),
        ("2G", 2 << 30),
        ("2GB", 2_000_000_000),
        ("1.5 MiB", 3 << 19),
        ("800", 800),
        ("800B", 800),
        ("1e6", 1_000_000),
    ] {
        assert_eq!(values::memory(typed), Ok(bytes), "{typed}");
    }
    assert!(["0", "-1G", "2XB", "GiB"].iter().all(|typed| values::memory(typed).is_err()));
}

#[test]
fn a_published_zoom_with_its_digits_in_groups_is_the_same_view() {
    let read = |flags: &str| Settings::from_flags(&format!("--seed 1 {flags}")).unwrap();
    let plain =
        read("--scene mandelbrot --span 1e-7 --center -0.743643887,0.131825904 --iterations 2000");
    for flags in [
        "--span '0.000 000 1' --center '-0.743 643 887, 0.131 825 904'",
        "--span 0.000 000 1 --center -0.743 643 887 + 0.131 825 904i",
    ] {
        assert_eq!(read(&format!("--scene mandelbrot --iterations '2 000' {flags}")), plain);
    }
    assert_eq!(read("--pan '0.125 250'"), read("--pan 0.125,250"));
}

#[test]
fn a_point_is_violet_at_birth_and_white_120_frames_later() {
    let color_of_first = |frame: u64| {
        Settings::from_flags(&format!("--animate --start-frame {frame}"))
            .unwrap()
            .view()
            .ages
            .unwrap()
            .color(0)
    };
    assert_eq!(color_of_first(0), Color(0x9933ff));
    assert_eq!(color_of_first(60), Color(0xcc99ff));
    assert_ne!(color_of_first(119), Color::WHITE);
    assert_eq!(color_of_first(120), Color::WHITE);
}

#[test]
fn an_animation_visits_every_depth_in_order_and_starts_again() {
    let mut settings = Settings::from_flags("--scene koch --depth 3 --animate").unwrap();
    let mut depths = Vec::new();
    for _ in 0..250 {
        depths.push(settings.current_params().depth());
        settings.advance();
    }
    depths.dedup();
    assert_eq!(depths, [0, 1, 2, 3, 0, 1]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_printed_command_gives_the_same_settings(seed: u64, zoom in 0.1f32..1e4, x in -2.0..2.0f64, y in -1e3..1e3f64, span in 1e-14..3.0f64, color in 0..1u32 << 24) {
        for flags in [
            format!("--gpu-path stream --zoom {zoom} --pan {x},{y} --color '#{color:06x}' --corners {x},{y},900,0,9,9000 --animate --speed 1,5:70 --start-frame 9"),
            format!("--scene mandelbrot --center {x},{y} --span {span} --iterations 9 --palette cycle --kernel plain --threads 7"),
            format!("--scene menger --rotate {y},{x} --unlit --spin --texture checker --wireframe --depth 1 --size 9x7"),
            format!("--scene polygon --vertices 7 --ratio {} --points 5 --point-size 3 --background teal", span + 1.5),
        ] {
            let settings = Settings::from_flags(&format!("--seed {seed} {flags}")).unwrap();
            prop_assert_eq!(Settings::from_flags(settings.command().strip_prefix("gasket").unwrap()).unwrap(), settings);
        }
    }
}

#[test]
fn numbers_in_flags_are_read_as_people_write_them() {
    let command =
        |flags: &str| Settings::from_flags(&format!("--seed 1 {flags}")).unwrap().command();
    for center in [
        "'-0.75 + 0.125i'",
        "-0.75 + 0.125i",
        "'(−0.75, 0.125)'",
        "'-0.75 0.125'",
        "-0.75 0.125",
        "-3/4,1/8",
    ] {
        assert_eq!(
            command(&format!("--center {center} --scene mandelbrot")),
            command("--scene mandelbrot --center -0.75,0.125")
        );
    }
    assert_eq!(
        command("--corners '(400,20),(20,780),(780,780)' --zoom 3/2"),
        command("--corners 400,20,20,780,780,780 --zoom 1.5")
    );
    for (flags, advice) in [
        ("--scene polygon --ratio 0.5", "use 2"),
        ("--scene polygon --ratio 1/3", "use 3"),
        ("--scene sierpinski", "mean gasket?"),
        ("--scene fern", "mean ifs?"),
    ] {
        assert!(Settings::from_flags(flags).unwrap_err().to_string().contains(advice), "{flags}");
    }
}
