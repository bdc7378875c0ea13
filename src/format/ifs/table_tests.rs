use super::*;
use proptest::prelude::*;

const TWIN: &str = "twin {\n.5 -.04 0 .4 3 0 .25\n.25 0 .1 .3 0 1 .6\n.2 .1 0 .5 2 2 .15\n}";

fn read(text: &str) -> std::result::Result<System, ParseError> {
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
        rows("({n}) {}", " "),
        rows("{}", " ").replace(" .25\n", " (.25)\n").replace(" .6\n", " (.6)\n").replace(" .15\n", " (.15)\n"),
        rows("{}", " ").replace("-.04", "(.04)"),
        format!("a,b,c,d,e,f,p\n{}", rows("{}", ",").replace("-.04", " (0.04) ")),
        rows("{}", ",,"),
        format!("{}Total,.95,-.04,.1,1.2,5,3,1", rows("w{n},{}", ",")),
        format!(",a,,b,,c,,d,,e,,f,,p\n{}", rows(",{}", ",,")),
        format!("a,b,c,d,e,f,p,note\n{}", rows("{},N/A", ",")),
        rows("Leaf {n}\n{}\n", " "),
        rows("# leaf {n}\n{}\n", ",").replace(".4,", ".400 000,"),
        format!("M = [{}]", rows("{}", " ").replace('\n', "; ")),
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
        ("r,s,theta (turns),phi,e,f\n.5,.5,1,1,0,0".into(), "theta (turns)"),
        (".5 .5 pi/6 pi/6 0 0\n.5 .5 0 0 1 0".into(), "`pi/6` in column 3 is an angle"),
        ("a b c d e f\n.5 .5 30° 30° 0 0".into(), "`30°` in column `c` is an angle"),
        (".5 (.1) -.1 .5 0 0".into(), "`(.1)` is ambiguous"),
        (".5\t0\t0\t.5\t1,250\t0".into(), "`1,250` is ambiguous"),
        (".5,0,0,.5,0,0,,.3,0,0,.3,0,0\n.5,0,0,.5,1,0,,.3,0,0,.3,1,0".into(), "side by side"),
        (".5 0 0 .5 0 0 and .3 0 0 .3 1 0".into(), "from `.3` on"),
        ("a,b,c,d,e,f\n.5,,0,.5,0,0\n.5,,0,.5,1,0".into(), "column `b` is empty"),
        ("f1(x, y) = (x/2, y/2)\nf2(x, y) = (x/2 + 1, y/2)".into(), "formulas are not read"),
        ("x' = 0.85 x + 0.04 y\ny' = -0.04 x + 0.85 y + 1.6".into(), "`0.5 0 0 0.5 1 0`"),
        ("w_{1}: (x, y) -> (0.5*x, 0.5*y)".into(), "formulas are not read"),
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

fn entries(text: &str) -> Vec<Entry> {
    Library::parse("t.txt".as_ref(), text.as_bytes()).entries
}

#[test]
fn a_bad_cell_is_named_with_its_column_in_every_place_and_layout() {
    let names = ["a", "b", "c", "d", "e", "f", "p"];
    for bad in [
        "#DIV/0!",
        "#N/A",
        "#WERT!",
        "Err:502",
        "N/A",
        "NaN",
        "unknown",
        "0.5cm",
        "sqrt(0.25)",
        "0.04-",
    ] {
        for (between, has_header) in
            [" ", ",", "\t", ";", " | "].into_iter().flat_map(|it| [(it, true), (it, false)])
        {
            for (row, column, label) in
                (0..3).flat_map(|row| (0..7).flat_map(move |k| [(row, k, false), (row, k, true)]))
            {
                let mut lines: Vec<Vec<&str>> =
                    TWIN.lines().skip(1).take(3).map(|line| line.split(' ').collect()).collect();
                lines[row][column] = bad;
                lines.splice(..0, has_header.then(|| names.to_vec()));
                lines
                    .iter_mut()
                    .zip(["map", "u", "v", "w"])
                    .filter(|_| label)
                    .for_each(|(line, it)| line.insert(0, it));
                let text: String = lines.iter().map(|line| line.join(between) + "\n").collect();
                let fault = read(&text).expect_err(&text);
                let name = if has_header {
                    format!("`{}`", names[column])
                } else {
                    (column + 1 + usize::from(label)).to_string()
                };
                assert!(
                    fault.cause.starts_with(&format!("`{bad}` in column {name} ")),
                    "{text}: {fault:?}"
                );
                assert_eq!(fault.line, row + 1 + usize::from(has_header), "{text}");
            }
        }
    }
    for (text, cause) in [
        ("a b c d e f\n.5 0 0 .5 2 cm 0\n.5 0 0 .5 1 0", "`2 cm` in column `e`"),
        (
            "a,b,c,d,e,f\n.5,0,0,.5,0,0\n#REF!,#REF!,#REF!,#REF!,#REF!,#REF!",
            "`#REF!` in column `a`",
        ),
        ("a,b,c,d,e,f\n####,0,0,.5,0,0\n.5,0,0,.5,1,0", "`####` in column `a`"),
        ("a .5 .5 .5\nb 0 0 0\nc 0 0 NaN\nd .5 .5 .5\ne 0 1 0\nf 0 0 1", "`NaN` in column `c`"),
    ] {
        let found = read(text).expect_err(text).cause;
        assert!(found.contains(cause), "{text}: {found}");
    }
}

#[test]
fn titled_tables_are_entries_and_the_parts_of_one_table_are_not() {
    let (two, three) =
        (".4 0 0 .4 0 0\n.4 0 0 .4 1 0\n", ".3 0 0 .3 0 0\n.3 0 0 .3 1 0\n.3 0 0 .3 0 1\n");
    let csv = |rows: &str| rows.replace(' ', ",");
    let named = |name: &str, rows: &str, p: &str| {
        rows.lines().map(|row| format!("{name},{},{p}\n", csv(row))).collect::<String>()
    };
    for text in [
        format!("Two dots\n{two}\nDust 2\n{three}"),
        format!("Two dots:\n{two}Dust 2:\n{three}"),
        format!(
            "Week 3\n\n## Two dots\nIt has two maps.\n\na b c d e f\n{two}\n## Dust 2\n\na b c d e f\n{three}"
        ),
        format!("# Two dots\n{two}\n# Dust 2\n{three}"),
        format!("a,b,c,d,e,f\nTwo dots,,,,,\n{},,,,,\nDust 2,,,,,\n{}", csv(two), csv(three)),
        format!(
            "name,a,b,c,d,e,f,p\n{}{}",
            named("Two dots", two, ".5"),
            named("Dust 2", three, "1/3")
        ),
    ] {
        let found: Vec<_> = entries(&text)
            .into_iter()
            .map(|entry| (entry.name, entry.system.unwrap().maps.len()))
            .collect();
        assert_eq!(found, [("Two dots".into(), 2), ("Dust 2".into(), 3)], "{text}");
    }
    let library = Library::parse("t.txt".as_ref(), format!("A\n{two}\nB\n{three}").as_bytes());
    assert!(
        library.find(Some("t")).unwrap() == 0
            && library.other_tables(0).unwrap().contains("2 entries")
    );
    assert_eq!(entries(&format!("{TWIN}\nA\n{two}\nB\n{three}")).len(), 3);

    // The second table has no header of its own, and must not be read as a matrix.
    let angles = ".5 .5 90 90 0 0\n.5 .5 0 0 1 0\n";
    let both = entries(&format!("A\nr s theta phi e f\n{angles}\nB\n{angles}"));
    assert!(both[0].system.is_ok() && both[0].system == both[1].system);

    let weighted = |rows: &str| rows.replace('\n', " .2\n");
    for (text, warns) in [
        (format!("{two}\n\n{three}"), false),
        (format!("Left\n{}\nRight\n{}", weighted(two), weighted(three)), false),
        (format!("# left\n{two}# right\n{three}"), true),
        (format!("{two}w(x, y) = (0.5x, 0.5y)\n.3 0 0 .3 2 2\n"), true),
        (format!("{two}.3 0 0 .3 2 2; .3 0 0 .3 3 3\n"), true),
    ] {
        let found = entries(&text);
        assert!(found.len() == 1 && found[0].system.is_ok(), "{text}");
        assert_eq!(!found[0].warnings.is_empty(), warns, "{text}");
    }
}

#[test]
fn an_angle_has_the_unit_that_its_cell_or_its_header_names() {
    let entry = |header: &str, angle: &str| {
        [" ", ","].map(|between| {
            let text = format!("r|s|{header}|e|f\n.7|.7|{angle}|{angle}|0|0\n.2|.2|0|0|1|0")
                .replace('|', between);
            entries(&text).remove(0)
        })
    };
    let (sin, cos) = (0.75f64.sqrt(), -0.5);
    let expected =
        crate::scene::ifs::flat_map([0.7 * cos, 0.7 * sin, -0.7 * sin, 0.7 * cos, 0.0, 0.0]);
    for (header, angle) in [
        ("theta|phi", "-120"),
        ("theta|phi", "-120 deg"),
        ("theta|phi", "-2π/3"),
        ("theta|phi", "−2*pi / 3"),
        ("theta|phi", "4*PI()/3"),
        ("theta|phi", "-2.0943951 rad"),
        ("theta (rad)|phi (rad)", "-2.0943951"),
        ("θ/rad|φ/rad", "-2.0943951"),
        ("theta_rad|phi", "(2.0943951)"),
        ("theta [radians]|phi [radians]", "-120°"),
    ] {
        for found in entry(header, angle) {
            let map =
                found.system.unwrap_or_else(|fault| panic!("{header} {angle}: {fault:?}")).maps[0];
            assert!(
                map.abs_diff_eq(expected, 1e-7) && !found.warnings.concat().contains("radians"),
                "{header} {angle}"
            );
        }
    }
    assert_eq!(entry("theta|phi", "pi/4")[0].system, entry("theta|phi", "45")[0].system);
    assert!(entry("theta|phi", "0.7854")[0].warnings[0].contains("`theta (rad)`"));
    assert!(entry("theta (deg)|phi (deg)", "0.7854")[0].warnings.is_empty());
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
    fn no_table_panics(text in r#"((a|b|c|d|e|f|p|r|map|é|"|#|//|\||\t|;|,|\[|\]|\n|\n|1|2|\.5|1/3|0,5|9%|\(|\)|π|NaN|#N/A|rad|sqrt) ?){0,90}"#) {
        for entry in Library::parse("t".as_ref(), text.as_bytes()).entries {
            prop_assert!(entry.system.is_err() || entry.reading.is_some());
        }
    }
}
