//! Written answers. An instructor marks them, so a check sees only that each question has one.

use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::internal::decode;

/// Requires an answer to each of so many `questions` in the student's `file`.
pub fn is_filled_in(fixture: &mut Fixture, file: &str, questions: usize) -> Outcome {
    let bytes = std::fs::read(fixture.folder.join(file))
        .map_err(|error| Failure::new(format!("cannot read {file}: {error}")))?;
    let text = decode::text(&bytes);
    let answers: Vec<&str> = text
        .split("\n**Answer:**")
        .skip(1)
        .map(|rest| rest.split("\n#").next().unwrap_or_default())
        .collect();
    require(answers.len() == questions, || {
        Failure::new(format!("{file} should have {questions} lines that start with **Answer:**"))
    })?;
    let unanswered: Vec<usize> = (1..)
        .zip(answers)
        .filter(|(_, answer)| answer.split_whitespace().count() < 8)
        .map(|(number, _)| number)
        .collect();
    require(unanswered.is_empty(), || {
        Failure::new(format!("questions {unanswered:?} in {file} have no answer yet"))
            .because("an answer needs at least a full sentence")
    })?;
    fixture.remark = "An instructor marks the answers, by the rubric at its end.".into();
    Ok(())
}
