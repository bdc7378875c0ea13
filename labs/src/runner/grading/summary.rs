//! The end of a class's grading: who needs a look, and what to teach again.

use super::marks::Student;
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

    // A lab's later checks often fail because of its first mistake, so only that one counts.
    let mut counts = BTreeMap::<(&str, &str), usize>::new();
    for attempt in
        students.iter().flat_map(|it| &it.marks).map(|it| &it.attempt).filter(|it| it.compiled)
    {
        let first = attempt.verdicts.iter().find(|verdict| verdict.status == Status::Failed);
        if let Some(cause) = first.and_then(|it| it.cause.as_deref()?.lines().next()) {
            *counts.entry((attempt.lab.number(), cause)).or_default() += 1;
        }
    }
    let mut shared = Vec::from_iter(counts.into_iter().filter(|(_, count)| *count > 1));
    shared.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    text += if shared.is_empty() {
        "\n\nNo two students share a cause."
    } else {
        "\n\nThe causes that most students got, to teach again:"
    };
    for ((lab, cause), count) in shared.into_iter().take(MOST_CAUSES) {
        text += &format!(
            "\n  {count} of {}, in lab {lab}: {}",
            students.len(),
            cause.replace(char::is_control, " ")
        );
    }
    text
}
