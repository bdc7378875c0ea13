//! Grades as files: our JSON, a CSV for a spreadsheet, and Gradescope's results.

use super::marks::{Mark, Student};
use crate::protocol::Status;
use crate::runner::io::Result;
use serde_json::{Value, json};

fn lab_record(Mark { attempt, is_submitted, note, .. }: &Mark) -> Value {
    let checks = attempt.lab.checks.rows().into_iter().zip(&attempt.verdicts).map(|((name, most), verdict)| {
        let points = if verdict.status == Status::Passed { most } else { 0 };
        json!({ "name": name, "status": verdict.status, "points": points, "max_points": most, "message": verdict.message, "cause": verdict.cause })
    });
    let (lab, (points, most)) = (attempt.lab, attempt.points());
    json!({
        "lab": lab.number(), "name": lab.name(), "status": attempt.status(), "points": points, "max_points": most,
        "checks": checks.collect::<Vec<_>>(), "submitted": is_submitted, "note": note,
    })
}

pub fn json(students: &[Student], is_class: bool, seed: u64) -> Value {
    let record = |student: &Student| {
        let ((points, most), labs) =
            (student.points(), student.marks.iter().map(lab_record).collect::<Vec<_>>());
        json!({ "seed": seed, "points": points, "max_points": most, "labs": labs, "student": student.identity.name,
            "id": student.identity.id, "late": student.identity.is_late, "problems": student.problems,
            "ungraded": Vec::from_iter(student.ungraded.iter().map(|path| path.to_string_lossy())) })
    };
    if is_class {
        json!({ "seed": seed, "students": students.iter().map(record).collect::<Vec<_>>() })
    } else {
        record(&students[0])
    }
}

/// A spreadsheet runs what starts like a formula, and makes a number of `007` or a date of
/// `3-4`. An apostrophe keeps those text.
fn as_text(name: &str) -> String {
    let is_plain = name.starts_with(char::is_alphabetic)
        && !["true", "false"].contains(&name.to_lowercase().as_str());
    if is_plain { name.into() } else { format!("'{name}") }
}

pub fn csv(students: &[Student], seed: u64) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let labs = students[0].marks.iter().map(|mark| mark.attempt.lab.folder.to_owned());
    writer.write_record(
        ["student".into()]
            .into_iter()
            .chain(labs)
            .chain(["points", "max_points", "seed", "notes", "id", "late"].map(String::from)),
    )?;
    for student in students {
        // What could not be checked has no number, because 0 would be taken for a mark.
        let cell = |points: u32, is_incomplete: bool| {
            if is_incomplete { String::new() } else { points.to_string() }
        };
        let labs =
            student.marks.iter().map(|it| cell(it.attempt.points().0, it.attempt.is_incomplete()));
        let ((points, most), notes) = (student.points(), student.concerns().join(". "));
        writer.write_record([as_text(&student.identity.name)].into_iter().chain(labs).chain([
            cell(points, student.is_incomplete()),
            most.to_string(),
            seed.to_string(),
            if notes.is_empty() { notes } else { as_text(&notes) },
            student.identity.id.clone().unwrap_or_default(),
            if student.identity.is_late { "late" } else { "" }.into(),
        ]))?;
    }
    Ok(writer.into_inner().map_err(|error| error.to_string())?)
}

pub fn gradescope(student: &Student, seed: u64) -> Value {
    let mut tests = Vec::new();
    for Mark { attempt, .. } in &student.marks {
        for (((name, most), verdict), number) in
            attempt.lab.checks.rows().into_iter().zip(&attempt.verdicts).zip(1..)
        {
            let is_passed = verdict.status == Status::Passed;
            let cause = verdict.cause.as_ref().map(|cause| format!("\nLikely cause: {cause}"));
            tests.push(json!({
                "name": format!("Lab {}: {name}", attempt.lab.number()),
                "number": format!("{}.{number}", attempt.lab.number().trim_start_matches('0')),
                "score": if is_passed { most } else { 0 },
                "max_score": most,
                "status": if is_passed { "passed" } else { "failed" },
                "output": verdict.message.clone() + &cause.unwrap_or_default(),
            }));
        }
    }
    let found = student
        .marks
        .iter()
        .filter_map(|it| Some(format!("lab {}: {}", it.attempt.lab.number(), it.note.as_ref()?)));
    let notes = student
        .concerns()
        .into_iter()
        .chain(found)
        .chain([format!("`cargo lab check LAB --seed {seed}` repeats these inputs.")]);
    json!({ "score": student.points().0, "output": notes.collect::<Vec<_>>().join("\n"), "tests": tests })
}
