//! The end of a class's grading: who needs a look, and what to teach again.

use super::marks::{Mark, Student};
use crate::protocol::Status;
use std::collections::BTreeMap;

const MOST_CAUSES: usize = 5;

pub fn summary(students: &[Student]) -> String {
    let look = |student: &Student| {
        let concerns = student.concerns().join(". ").replace(char::is_control, " ");
        (!concerns.is_empty())
            .then(|| format!("\n  {}: {concerns}", student.identity.name.escape_debug()))
    };
    let looks: Vec<String> = students.iter().filter_map(look).collect();
    let mut text =
        format!("\n{} of {} students need a look.{}", looks.len(), students.len(), looks.concat());

    let shared = shared_causes(students);
    text += if shared.is_empty() {
        "\n\nNo two students share a cause."
    } else {
        "\n\nThe causes that most students got, to teach again:"
    };
    for (count, lab, cause) in shared.into_iter().take(MOST_CAUSES) {
        text += &format!(
            "\n  {count} of {}, in lab {lab}: {}",
            students.len(),
            cause.replace(char::is_control, " ")
        );
    }
    text
}

/// The number of students, the lab and the cause, with the commonest first.
fn shared_causes(students: &[Student]) -> Vec<(usize, &'static str, String)> {
    let marks = students.iter().flat_map(|student| &student.marks).filter(|mark| mark.is_begun);
    // A cause may quote a value or a line number, which differs between students.
    let mut by_cause = BTreeMap::<(&str, String), Vec<Mistake>>::new();
    for mistake in marks.filter_map(Mistake::first_in) {
        let words = mistake.cause.replace(|c: char| c.is_ascii_digit() || "-.".contains(c), "");
        by_cause.entry((mistake.lab, words)).or_default().push(mistake);
    }
    // Those who are alone with their cause may still share the check that they fail.
    let mut by_check = BTreeMap::<(&str, String), usize>::new();
    let mut shared = Vec::new();
    for ((lab, _), mistakes) in by_cause {
        match &mistakes[..] {
            [only] => *by_check.entry((lab, only.check.clone())).or_default() += 1,
            _ => shared.push((mistakes.len(), lab, mistakes[0].cause.clone())),
        }
    }
    shared.extend(by_check.into_iter().map(|((lab, check), count)| (count, lab, check)));
    shared.retain(|(count, ..)| *count > 1);
    shared.sort_by_key(|(count, ..)| std::cmp::Reverse(*count));
    shared
}

struct Mistake {
    lab: &'static str,
    check: String,
    cause: String,
}

impl Mistake {
    /// A lab's later checks often fail because of its first mistake, so only that one counts.
    fn first_in(Mark { attempt, .. }: &Mark) -> Option<Self> {
        let mut checks = attempt.lab.checks.rows().into_iter().zip(&attempt.verdicts);
        let ((name, _), verdict) = checks.find(|(_, verdict)| verdict.status == Status::Failed)?;
        let (check, cause) = if attempt.compiled {
            let cause = verdict.cause.as_deref().and_then(|cause| cause.lines().next());
            (format!("the check \"{name}\" fails"), cause)
        } else {
            let error = verdict.message.lines().find(|line| line.starts_with("error"));
            ("the code does not compile".into(), error)
        };
        let cause = cause.map_or(check.clone(), String::from);
        Some(Self { lab: attempt.lab.number(), check, cause })
    }
}
