use super::*;
use proptest::prelude::*;

const TWIN: &str = "twin {\n.5 -.04 0 .4 3 0 .25\n.25 0 .1 .3 0 1 .6\n.2 .1 0 .5 2 2 .15\n}";

fn read(text: &str) -> std::result::Result<System, Fault> {
    let mut entries = Library::parse("t.txt".as_ref(), text.as_bytes()).entries;
    assert_eq!(entries.len(), 1, "{text}");
    entries.remove(0).system
}

/// The twin's rows. `form` has `{n}` for a row's number and `{}` for its values, joined by `between`.
fn rows(form: &str, between: &str) -> String {
    let row = |(line, n): (&str, u32)| {
        form.replace("{n}", &n.to_string()).replace("{}", &line.replace(' ', between)) + "\n"
    };
    TWIN.lines().skip(1).take(3).zip(1..).map(row).collect()
}

#[test]
fn every_ordinary_form_reads_like_its_twin() {
    let sideways =
        "a .5 .25 .2\nb -.04 0 .1\nc 0 .1 0\nd .4 .3 .5\ne 3 0 2\nf 0 1 2\np .25 .6 .15\n";
    for text in [
        rows("{}", ","),
format!("Barnsley fern attractor: three affine contraction maps\n{}", rows("{} (25% of the time)", " ")),
        rows("{n} {}", " "),
        rows("{n}. {} the big leaf, part 2", " "),
        rows("map {n}: {} // a note", " "),
        rows("w_{{n}} {} # 1 2 3", "\t"),
        format!("This is a fern from the book\n{}", rows("{} ; note", " ")),
        format!("A,B,C,D,E,F,P\r\n{}", rows("{}", ",")),
        format!("\"My fern, v2\",,,,,,,\n,,,,,,,\n#,a,b,c,d,e,f,p\n{},,,,,,,\n", rows("{n},{}", ",")),
        format!("\"a\",\"b\",\"c\",\"d\",\"e\",\"f\",\"p\",\"what\"\n{}", rows("\"{}\",\"a leaf,\nor two\"", "\",\"").replace('.', "0,")),
        format!("sep=;\nWeek 3;;;;;;;\n;a;b;c;d;e;f;Probability\n{}Total;;;;;;;1\n", rows("w{n};{}", ";").replace('.', "0,")),
        format!("| # | *a* | b | c | d | e | f | p | Portion drawn |\n|--|:-:|--|--|--|--|--|--|--|\n{}", rows("| {n} | {} | leaf {n} |", " | ")),
        format!("w\ta\tb\tc\td\te\tf\tp\tPortion\n{}", rows("ƒ{n}\t{}\tLargest left leaflet", "\t").replace('-', "−")),
        format!("Map a b c d e f p Portion generated\n{}", rows("map {n} {} left leaf", " ")),
        format!("a b c d e f p\n{}", rows("{n} {}", " ")),
        format!("import numpy\n# a, b, c, d, e, f, p\nmaps = np.array([\n{}])\nx, y = 0, 0\n", rows("    [{}],", ", ")),
        format!("const maps = [{}];", rows("[{}],", ",").replace('\n', "")),
        rows("({}),  # leaf {n}", ", "),
        "{a: .5, b: -.04, c: 0, d: .4, e: 3, f: 0, p: .25},\n{a: .25, b: 0, c: .1, d: .3, e: 0, f: 1, p: .6},\n{a: .2, b: .1, c: 0, d: .5, e: 2, f: 2, p: .15}".into(),
        "1/2 -1/25 0 2/5 3 0 25%\n1/4 0 1/10 3/10 0 1 60%\n1/5 1/10 0 ½ 2 2 15 %".into(),
        "// p a b e c d f\n.25 .5 -.04 3 0 .4 0\n.6 .25 0 0 .1 .3 1\n.15 .2 .1 2 0 .5 2".into(),
        format!("  map 1  map 2  map 3\n{sideways}"),
        format!(",1,2,3\n{}", sideways.replace(' ', ",")),
        sideways.lines().map(|line| format!("{} = [{}]\n", &line[..1], line[2..].replace(' ', ", "))).collect(),
    ] {
        assert_eq!(read(&text), read(TWIN), "{text}");
    }
}

#[test]
fn scales_and_angles_are_the_textbook_form() {
    for header in ["r s theta phi e f", "R,S,θ,φ,E,F", "r\ts\ttheta (deg)\tphi (deg)\te\tf"] {
        let between = &header[1..2];
        let map = read(&format!("{header}\n{}", ".5 .25 30 90 1 2".replace(' ', between)))
            .unwrap()
            .maps[0];
        let expected =
            crate::scene::ifs::flat_map([0.75f64.sqrt() / 2.0, -0.25, 0.25, 0.0, 1.0, 2.0]);
        assert!(map.abs_diff_eq(expected, 1e-12), "{header}");
    }
}

#[test]
fn what_could_be_misread_is_refused_with_its_reason() {
    for (text, cause) in [
        (format!("a b c d e f q\n{}", rows("{}", " ")), "`q`"),
        (format!("a,b,shear,d,e,f,p\n{}", rows("{}", ",")), "`shear`"),
        (format!("xx xy yx yy tx ty odds\n{}", rows("{}", " ")), "`xx`"),
        (format!("map a b c d e f q\n{}", rows("w{n} {} leaf", " ")), "`q`"),
        (format!("a b c d e e p\n{}", rows("{}", " ")), "`e` is there twice"),
        (format!("a b c d e f\n{}", rows("{}", " ")), "name each"),
        (format!("a,b,c,d,e,f\n{}", rows("{}", ",")), "name each"),
        ("r,s,theta (rad),phi,e,f\n.5,.5,1,1,0,0".into(), "theta (rad)"),
        ("a,b,c,d,e,f\n.5,0,,.5,0,0\n".into(), "empty"),
        (".25 .5 0 0 .5 0 0\n.75 .5 0 0 .5 1 3".into(), "`p a b c d e f`"),
        (".5 .5 .5\n0 0 0\n0 0 0\n.5 .5 .5\n0 1 0\n0 0 1\n.3 .3 .4".into(), "last row sums to 1"),
        ("[[.5, 0, 0], [0, .5, 0]]\n[[.5, 0, 1], [0, .5, 0]]".into(), "in threes"),
        ("1/3 0 0 1/3 0 0\n1/6 -√3/6 √3/6 1/6 1/3 √3/6".into(), "`-√3/6`"),
        (".5 0 0 .5 0 0 0.O5\n.5 0 0 .5 1 0 0.O5".into(), "`0.O5`"),
        ("0,5 0 0 0,5 0 0\n0,5 0 0 0,5 1 0".into(), "decimal comma"),
        (".3 0 0 .3 1 1\n".repeat(5000), "4,096"),
    ] {
        let found = read(&text).expect_err(&text).cause;
        assert!(found.contains(cause), "{text}: {found}");
    }
}

#[test]
fn a_header_counts_over_bare_rows_between_entries() {
    let text = format!(
        "{TWIN}\n\np a b e c d f\n.25 .5 -.04 3 0 .4 0\n.6 .25 0 0 .1 .3 1\n.15 .2 .1 2 0 .5 2\n"
    );
    let entries = Library::parse("t.ifs".as_ref(), text.as_bytes()).entries;
    assert_eq!((&entries[1].system, entries[1].line), (&entries[0].system, 8));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn columns_may_come_in_any_order(
        order in Just((0..7).collect::<Vec<usize>>()).prop_shuffle(),
        between in prop::sample::select(vec![" ", "\t", ",", ";", " | "]),
        label in prop::sample::select(vec![None, Some("w"), Some("")]),
    ) {
        let line = |(text, n): (&str, u32)| {
            let cells: Vec<&str> = text.split(' ').collect();
            let label = label.map(|label| if n == 0 { "map".into() } else { format!("{label}{n}") });
            label.into_iter().chain(order.iter().map(|&k| cells[k].into())).collect::<Vec<String>>().join(between) + "\n"
        };
        let text: String = std::iter::once("a B c D e F p").chain(TWIN.lines().skip(1).take(3)).zip(0..).map(line).collect();
        prop_assert_eq!(read(&text), read(TWIN), "{}", text);
    }

    #[test]
    fn no_table_panics(text in r#"((a|b|c|d|e|f|p|r|map|é|"|#|//|\||\t|;|,|\[|\]|\n|\n|1|2|\.5|1/3|0,5|9%) ?){0,90}"#) {
        for entry in Library::parse("t".as_ref(), text.as_bytes()).entries {
            prop_assert!(entry.system.is_err() || entry.reading.is_some());
        }
    }
}
