//! Tables of maps: CSV, Markdown, a pasted page, or an array from a program.
//!
//! Nothing is skipped by default. Each number ends up in a map, or in a comment, title, label,
//! header, declaration or total that was recognised as one. Otherwise the table is refused.
//!
//! The steps go one way: text to [`tokens`], tokens to [`rows`] of [`cell`]s, rows by their
//! [`roles`] to [`tables`], and a table to maps, with a header ([`columns`]) or none ([`bare`]).

mod bare;
mod cell;
mod columns;
mod letters;
mod order;
mod roles;
mod rows;
mod tables;
mod tokens;
mod values;

use super::entry::{Entry, Read, fault, named};
use crate::scene::ifs::System;

/// An entry for each table in `text`. One table is called `name`, and several go by their titles.
pub fn entries(text: &str, first_line: usize, name: &str) -> Vec<Entry> {
    let entry = |name: &str, line: usize, read: Read<(System, String)>| {
        let reading = read.as_ref().ok().map(|(_, reading)| reading.clone());
        let advice = ". A row that works, with no header, is `0.5 0 0 0.5 1 0`";
        let system = read.map(|(system, _)| system).or_else(|it| fault(it.line, it.cause + advice));
        Entry { name: named(name), line, system, reading, warnings: Vec::new() }
    };
    let tables = match rows::rows(text, first_line).and_then(tables::tables) {
        Ok(tables) => tables,
        Err(fault) => return vec![entry(name, fault.line, Err(fault))],
    };
    let names = tables::names(&tables);
    let are_several = tables.len() > 1;
    let read = |(mut table, title): (tables::Table<'_>, Option<String>)| {
        let read = values::tidy(&mut table).and_then(|()| columns::system(&mut table));
        let title = title.filter(|_| are_several);
        entry(title.as_deref().unwrap_or(name), table.rows[0].line, read)
    };
    tables.into_iter().zip(names).map(read).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::ifs::entry::ParseError;
    use crate::format::ifs::tests::read as collection;
    use crate::scene::ifs::flat_map;
    use proptest::prelude::*;

    const TWIN: &str = "twin {\n.5 -.04 0 .4 3 0 .25\n.25 0 .1 .3 0 1 .6\n.2 .1 0 .5 2 2 .15\n}";

    fn read(text: &str) -> std::result::Result<System, ParseError> {
        let mut entries = collection(text).entries;
        assert_eq!(entries.len(), 1, "{text}");
        entries.remove(0).system
    }

    /// The tables in a file of samples, each with the rest of the line of `=` above it.
    fn samples(name: &str) -> Vec<(String, String)> {
        let path = format!("{}/tests/samples/{name}", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let tables = text.split("\n=====").skip(1).map(|table| table.split_once('\n').unwrap());
        tables.map(|(mark, table)| (mark.trim().into(), table.into())).collect()
    }

    #[test]
    fn every_ordinary_form_reads_like_its_twin() {
        let tables = ["v3/tables.txt", "v3/programs.txt", "v4/tables.txt", "tables/traps.txt"]
            .map(samples)
            .concat();
        assert!(tables.len() > 40);
        for (_, text) in tables {
            assert_eq!(read(&text), read(TWIN), "{text}");
        }
    }

    /// Each has `TWIN` in another order. The message must name a header with which it is read.
    #[test]
    fn a_header_that_a_message_names_works() {
        let rows = ".5 -.04 3 0 .4 0 .25\n.25 0 0 .1 .3 1 .6\n.2 .1 2 0 .5 2 .15\n";
        let matrices = "[[.5, -.04, 3], [0, .4, 0], .25]\n[[.25, 0, 0], [.1, .3, 1], .6]\n[[.2, .1, 2], [0, .5, 2], .15]";
        let by_columns = ".5 0 -.04 .4 3 0 .25\n.25 .1 0 .3 0 1 .6\n.2 0 .1 .5 2 2 .15\n";
        for (before, table, header) in [
            ("", matrices, "a b e c d f"),
            ("# x' = a*x + b*y + c, y' = d*x + e*y + f\n", rows, "a b e c d f"),
            ("% x_new = ax + by + c\n% y_new = dx + ey + f\n", rows, "a b e c d f"),
            ("w(x, y) = (ax + cy + e, bx + dy + f)\n", by_columns, "a c b d e f"),
            ("", &format!("{rows}// columns: a b e c d f p"), "a b e c d f"),
        ] {
            let cause = read(&format!("{before}{table}")).unwrap_err().cause;
            assert!(cause.contains(&format!("`{header}")), "{cause}");
            assert_eq!(
                read(&format!("{before}{header} p\n{table}")),
                read(TWIN),
                "{before}{table}"
            );
        }
        let formula = "# x' = a*x + b*y + c, y' = d*x + e*y + f";
        assert!(read(&format!("{formula}\na b c d e f p\n{rows}")).is_err());
    }

    #[test]
    fn a_classic_with_no_header_is_drawn_in_fractints_order_and_refused_in_the_other() {
        let classics = include_str!("../../../../fractals/classics.ifs");
        let systems = entries(classics).into_iter().map(|entry| entry.system.unwrap());
        let mut doubts = 0;
        for system in systems.filter(|system| !system.solid) {
            let table = |order: [usize; 6]| -> String {
                let row = |(map, p): (&glam::DAffine3, &f64)| {
                    let (x, y, offset) = (map.matrix3.x_axis, map.matrix3.y_axis, map.translation);
                    let numbers = [x.x, y.x, x.y, y.y, offset.x, offset.y];
                    order.map(|k| format!("{:.6} ", numbers[k])).concat() + &format!("{p}\n")
                };
                system.maps.iter().zip(&system.probabilities).map(row).collect()
            };
            let drawn = read(&table([0, 1, 2, 3, 4, 5])).unwrap();
            let other = table([0, 1, 4, 2, 3, 5]);
            let cause = read(&other).unwrap_err().cause;
            assert!(cause.contains("`a b e c d f"), "{cause}");
            doubts += usize::from(cause.contains("`a b c d e f p`"));
            assert_eq!(read(&format!("a b e c d f p\n{other}")), Ok(drawn));
        }
        assert!(doubts > 2);
    }

    #[test]
    fn maps_that_do_not_settle_are_shown_as_they_were_read_and_no_cause_is_named() {
        let cause = read("2 -.5 0 2 1 -3\n2 0 0 2 0 0").unwrap_err().cause;
        assert!(
            cause.contains("x' = 2x - 0.5y + 1, y' = 0x + 2y - 3") && !cause.contains("diverges")
        );
    }

    #[test]
    fn nothing_that_may_be_a_value_is_dropped_in_silence() {
        for (text, cause) in [
            ("- .5 0 0 .5 0 0\n- .5 0 0 .5 1 0", "if it marks a list"),
            (".5 0 0 .5 0 0; .3\n.5 0 0 .5 1 0; .3", "numbers after a `;`"),
            ("u .5 0 0 .5 0 0\nv .3 0 0 .3 1 0\nMoyenne .4 0 0 .4 .5 0", "the sum or the mean"),
            (".5 0 0\n.5 0 0\n.5 0 0\n.5 1 0", "or else `a b c d e f`"),
            (".5 0 0 .5 0 0 left .3\n.5 0 0 .5 1 0 right .7", "a decimal after its map"),
            ("m = [[.5, 0, 0, .5, 0, 0], [.5, 0, 0, .5, 1, 0]]\np = [.3, .7]", "probabilit"),
            (
                "# u\n.4 0 0 .4 0 0\n.4 0 0 .4 1 0\n# v\n.3 0 0 .3 0 0\n.3 0 0 .3 1 0",
                "another system",
            ),
        ] {
            let found = read(text).expect_err(text).cause;
            assert!(found.contains(cause), "{text}: {found}");
        }
        for signed in ["- .5 0 0 .5 1 0", "w2 - .5 0 0 .5 1 0", "[- .5, 0, 0, .5, 1, 0]"] {
            let system = read(&format!(".5 0 0 .5 0 0\n{signed}")).unwrap();
            assert_eq!(system.maps[1], flat_map([-0.5, 0.0, 0.0, 0.5, 1.0, 0.0]), "{signed}");
        }
    }

    #[test]
    fn scales_and_angles_are_the_textbook_form() {
        for header in ["r s theta phi e f", "R,S,θ,φ,E,F", "r\ts\ttheta (deg)\tphi (deg)\te\tf"] {
            let between = &header[1..2];
            let map = read(&format!("{header}\n{}", ".5 .25 30 90 1 2".replace(' ', between)))
                .unwrap()
                .maps[0];
            let expected = flat_map([0.75f64.sqrt() / 2.0, -0.25, 0.25, 0.0, 1.0, 2.0]);
            assert!(map.abs_diff_eq(expected, 1e-12), "{header}");
        }
    }

    #[test]
    fn what_could_be_misread_is_refused_with_its_reason_and_a_row_that_works() {
        let large =
            [("4,096", ".3 0 0 .3 1 1\n".repeat(5000)), ("too long", "{".repeat(1_100_000))];
        let large = large.map(|(cause, text)| (cause.to_owned(), text));
        for (cause, text) in samples("tables/refused.txt").into_iter().chain(large) {
            let found = read(&text).expect_err(&text).cause;
            assert!(
                found.contains(&cause) && found.contains("`0.5 0 0 0.5 1 0`"),
                "{text}: {found}"
            );
        }
    }

    fn entries(text: &str) -> Vec<Entry> {
        collection(text).entries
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
                for (row, column, label) in (0..3)
                    .flat_map(|row| (0..7).flat_map(move |k| [(row, k, false), (row, k, true)]))
                {
                    let mut lines: Vec<Vec<&str>> = TWIN
                        .lines()
                        .skip(1)
                        .take(3)
                        .map(|line| line.split(' ').collect())
                        .collect();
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
            format!("Two dots\n\nMaps:\n{two}\nDust 2\n\nMaps:\n{three}"),
            format!("Two dots = [\n{two}];\nDust 2 = [\n{three}];"),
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
        let collection = self::collection(format!("A\n{two}\nB\n{three}"));
        assert!(
            collection.find(Some("test")).unwrap() == 0
                && collection.other_tables(0).unwrap().contains("2 entries")
        );
        assert_eq!(entries(&format!("{TWIN}\nA\n{two}\nB\n{three}")).len(), 3);

        // The second table has no header of its own, and must not be read as a matrix.
        let angles = ".5 .5 90 90 0 0\n.5 .5 0 0 1 0\n";
        let both = entries(&format!("A\nr s theta phi e f\n{angles}\nB\n{angles}"));
        assert!(both[0].system.is_ok() && both[0].system == both[1].system);

        let weighted = |rows: &str| rows.replace('\n', " .2\n");
        for text in [
            format!("{two}\n\n{three}"),
            format!("Left\n{}\nRight\n{}", weighted(two), weighted(three)),
        ] {
            assert_eq!(read(&text).unwrap().maps.len(), 5, "{text}");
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
        let expected = flat_map([0.7 * cos, 0.7 * sin, -0.7 * sin, 0.7 * cos, 0.0, 0.0]);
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
                    found.system.unwrap_or_else(|fault| panic!("{header} {angle}: {fault:?}")).maps
                        [0];
                assert!(map.abs_diff_eq(expected, 1e-7), "{header} {angle}");
            }
        }
        assert_eq!(entry("theta|phi", "pi/4")[0].system, entry("theta|phi", "45")[0].system);
        let cause = entry("theta|phi", "0.7854")[0].system.clone().unwrap_err().cause;
        assert!(cause.contains("`theta (rad)`"), "{cause}");
        assert!(entry("theta (deg)|phi (deg)", "0.7854")[0].system.is_ok());
    }

    #[test]
    fn a_header_counts_over_bare_rows_between_entries() {
        let text = format!(
            "{TWIN}\n\np a b e c d f\n.25 .5 -.04 3 0 .4 0\n.6 .25 0 0 .1 .3 1\n.15 .2 .1 2 0 .5 2\n"
        );
        let entries = collection(&text).entries;
        assert_eq!((&entries[1].system, entries[1].line), (&entries[0].system, 8));
    }

    /// How a language writes an array: its start, a row, what is between cells and between rows, its
    /// end, and a comment. `@` stands for a row's cells, or for a comment's text.
    const FORMS: [[&str; 6]; 13] = [
        ["static const double maps[4][7] = {", "{@}", ", ", ",", "};", "/* @ */"],
        ["float[][] maps = new float[][] {", "{@}", "f, ", ",", "};", "// @\n"],
        ["var maps = new double[4, 7]\n{", "{ @ }", ", ", ",", "};", "// @\n"],
        ["const MAPS: [[f64; 7]; 4] = [", "[@]", "_f64, ", ",", "];", "// @\n"],
        ["maps = np.array([", "(@)", ", ", ",", "], dtype=np.float32)", "# @\n"],
        ["export const maps = [", "[@]", ",\t", ",", "];", "/* @\n*/"],
        ["{\n\"count\": 4,\n\"maps\": [", "[\n@\n]", ",\n", ",", "]\n}", ""],
        ["M = [", "@", " ", ";", "];", " % @\n"],
        ["maps = {", "{@}", ", ", ",", "};", "(* @ *)"],
        [
            "\\begin{tabular}{|c|c|} \\hline ",
            "@",
            " & ",
            " \\\\ \\hline ",
            "\\end{tabular}",
            " % @\n",
        ],
        ["", "@\n", ",", "", "", "# @\n"],
        ["", "@\n", "\t", "", "", "// @\n"],
        ["", "@", " ", "\n", "", " % @\n"],
    ];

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
        fn a_system_in_any_form_is_read_exactly_and_a_spoiled_one_is_refused(
            [start, row, between, after, end, comment] in prop::sample::select(&FORMS[..]),
            maps in prop::collection::vec((prop::array::uniform6(-40..40), 0..8usize), 2..8),
            (has_p, is_one_line) in any::<(bool, bool)>(),
            spoiled in prop::option::of((any::<prop::sample::Index>(), 0..6usize, prop::sample::select(&["O", "0.O5", "l.5", "0.5.1", "x", "?", "--1", "2*s"][..]))),
        ) {
            let comments = ["top left", "0.3, 0, 0, 0.3, 2, 2", "2", "[0.3 0 0 0.3 2 2];", "half (0.5"];
            let numbers = |(map, _): &([i32; 6], usize)| {
                let mut numbers = map.map(|it| f64::from(it) / 100.0 + 0.001);
                // With such an offset, the maps contract only in Fractint's order.
                numbers[4] += 9.0;
                numbers
            };
            let mut text = start.to_owned();
            for (k, map) in maps.iter().enumerate() {
                let mut cells = numbers(map).map(|it| it.to_string()).to_vec();
                cells.extend(has_p.then(|| (1.0 / maps.len() as f64).to_string()));
                if let Some((_, column, cell)) = spoiled.filter(|it| it.0.index(maps.len()) == k) {
                    cells[column] = cell.into();
                }
                text += if is_one_line { "" } else { "\n" };
                text += &row.replace('@', &cells.join(between));
                text += if k + 1 < maps.len() { after } else { "" };
                text.extend(comments.get(map.1).map(|words| comment.replace('@', words)));
            }
            let found = read(&(text.clone() + end)).map(|system| (system.maps, system.probabilities[0]));
            // Outside an array, a comment between groups of rows may be the title of another system.
            let is_in_doubt = found.as_ref().is_err_and(|it| it.cause.contains("another system"));
            prop_assume!(!is_in_doubt || has_p || end.starts_with([']', '}']));
            prop_assert_eq!(found.is_err(), spoiled.is_some(), "{}: {:?}", text, found);
            if let Ok((found, p)) = found {
                prop_assert_eq!(found, Vec::from_iter(maps.iter().map(numbers).map(flat_map)), "{}", text);
                prop_assert!(!has_p || p == 1.0 / maps.len() as f64, "{}", text);
            }
        }

        #[test]
        fn any_text_is_read_or_refused_at_one_of_its_lines(text in r#"((a|b|c|d|e|f|p|r|map|é|"|#|//|\||\t|;|,|\[|\]|\n|\n|1|2|\.5|1/3|0,5|9%|\(|\)|\{|\}|=|&|\\|\*|%|/|π|NaN|#N/A|rad|sqrt) ?){0,90}"#) {
            for entry in collection(&text).entries {
                let line = entry.system.err().map_or(entry.line, |fault| fault.line);
                prop_assert!((1..=text.lines().count()).contains(&line));
            }
        }
    }
}
