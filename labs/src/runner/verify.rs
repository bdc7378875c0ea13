//! Proves the course: starters fail, solutions pass, and wrong answers get the right diagnosis.

use super::attempt::Attempt;
use super::compile::Compiler;
use super::notes::Notes;
use super::{Result, figures, files, say};
use crate::course::{LABS, Lab};
use crate::verdict::Status;
use std::path::Path;

/// The solution with one slip in it, from a lab's `wrong.json`.
#[derive(serde::Deserialize)]
struct WrongAnswer {
    file: String,
    find: String,
    replace: String,
    /// Words that the first failure's likely cause must contain.
    diagnosis: String,
}

pub fn verify(only: Option<&'static Lab>, seed: u64) -> Result<bool> {
    if !Path::new("labs/solutions").is_dir() {
        return Err(
            "this copy has no solutions, so there is nothing to verify; use `cargo lab check`"
                .into(),
        );
    }
    let compiler = Compiler::new()?;
    let (mut passed, mut failed) = (0, 0);
    for lab in LABS.iter().filter(|lab| only.is_none_or(|only| only.folder == lab.folder)) {
        let proof = Proof { compiler: &compiler, lab, seed };
        let mut claim = |claim: &str, outcome: Result<()>| {
            say(format!(
                "{} {}: {claim}",
                if outcome.is_ok() { "ok    " } else { "FAILED" },
                lab.folder
            ));
            *if outcome.is_ok() { &mut passed } else { &mut failed } += 1;
            outcome.err().into_iter().for_each(|error| say(error.to_string()));
        };
        claim("the handout, its code, its figure and the hints are in order", proof.texts());
        claim("the starter compiles, and fails", proof.starter());
        claim("the solution passes, and is clippy-clean", proof.solution());
        let answers: Vec<WrongAnswer> =
            serde_json::from_str(&files::read(&lab.solution().join("wrong.json"))?)?;
        claim(
            "there are at least two wrong answers",
            ensure(answers.len() >= 2, "add some to wrong.json"),
        );
        answers.iter().for_each(|answer| {
            claim(&format!("a wrong answer is told \"{}\"", answer.diagnosis), proof.wrong(answer))
        });
    }
    say(format!("{passed} passed, {failed} failed"));
    Ok(failed == 0)
}

fn ensure(holds: bool, complaint: impl Into<String>) -> Result<()> {
    if holds { Ok(()) } else { Err(complaint.into().into()) }
}

fn account(attempt: &Attempt) -> String {
    let lines = attempt.verdicts.iter().map(|verdict| {
        format!(
            "  {:?}: {} ({})",
            verdict.status,
            verdict.message,
            verdict.cause.as_deref().unwrap_or("no cause")
        )
    });
    format!("with seed {}:\n{}", attempt.seed, lines.collect::<Vec<_>>().join("\n"))
}

struct Proof<'a> {
    compiler: &'a Compiler,
    lab: &'static Lab,
    seed: u64,
}

impl Proof<'_> {
    fn staged(&self, source: &Path) -> Result<tempfile::TempDir> {
        let stage = self.compiler.workspace()?;
        self.lab.stage(source, stage.path())?;
        Ok(stage)
    }

    fn starter(&self) -> Result<()> {
        let stage = self.staged(&self.lab.starter())?;
        self.compiler.lint(stage.path())?.map_or(Ok(()), Err)?;
        let attempt = Attempt::make(self.compiler, self.lab, stage.path(), self.seed, None)?;
        let has_bad_shader =
            attempt.verdicts.iter().any(|verdict| verdict.message.contains("does not compile"));
        ensure(
            attempt.status() == Status::Failed && attempt.points().0 == 0 && !has_bad_shader,
            account(&attempt),
        )
    }

    fn solution(&self) -> Result<()> {
        let stage = self.staged(&self.lab.solution())?;
        self.compiler.lint(stage.path())?.map_or(Ok(()), Err)?;
        (0..2).try_for_each(|more| {
            let attempt = Attempt::make(
                self.compiler,
                self.lab,
                stage.path(),
                self.seed.wrapping_add(more),
                None,
            )?;
            ensure(attempt.status() == Status::Passed, account(&attempt))
        })
    }

    fn wrong(&self, answer: &WrongAnswer) -> Result<()> {
        let stage = self.staged(&self.lab.solution())?;
        let path = stage.path().join(&answer.file);
        let right = files::read(&path)?;
        ensure(
            right.matches(&answer.find).count() == 1,
            format!("the solution should contain `{}` exactly once", answer.find),
        )?;
        files::write(&path, right.replace(&answer.find, &answer.replace))?;
        let attempt = Attempt::make(self.compiler, self.lab, stage.path(), self.seed, None)?;
        // The first failure is the one that the student is shown.
        let shown = attempt.verdicts.iter().find(|verdict| verdict.status == Status::Failed);
        ensure(
            shown
                .and_then(|verdict| verdict.cause.as_ref())
                .is_some_and(|cause| cause.contains(&answer.diagnosis)),
            account(&attempt),
        )
    }

    fn texts(&self) -> Result<()> {
        Notes::of(self.lab)?;
        let handout = files::read(&self.lab.home().join("README.md"))?;
        for part in [
            "## Goal",
            "## Idea",
            "](figure.svg)",
            "## Task",
            "## Check",
            "## Questions",
            "## Stretch",
        ] {
            ensure(handout.contains(part), format!("the handout lacks `{part}`"))?;
        }
        quotations(&handout)?;
        ensure(figures::are_current(self.lab)?, "a figure is out of date; run `cargo lab figures`")
    }
}

/// Every block of Rust or GLSL follows a line `<!-- from PATH -->`, and is in that file.
fn quotations(handout: &str) -> Result<()> {
    let squeezed = |code: &str| code.split_whitespace().collect::<Vec<_>>().join(" ");
    let parts: Vec<&str> = handout.split("```").collect();
    for [prose, block] in parts.as_chunks::<2>().0 {
        let Some(code) = block.strip_prefix("rust").or(block.strip_prefix("glsl")) else {
            continue;
        };
        let marker = prose.trim_end().lines().last().unwrap_or_default().trim();
        let source = marker
            .strip_prefix("<!-- from ")
            .and_then(|rest| rest.strip_suffix(" -->"))
            .ok_or_else(|| format!("this code names no source:{code}"))?;
        ensure(
            squeezed(&files::read(source.as_ref())?).contains(&squeezed(code)),
            format!("this code is not in {source}:{code}"),
        )?;
    }
    Ok(())
}

#[test]
fn code_in_a_handout_must_be_in_its_source() {
    let quoting = |code: &str| {
        quotations(&format!("Text.\n\n<!-- from src/runner/main.rs -->\n```rust\n{code}\n```\n"))
    };
    assert!(quoting("labs::runner::main()").is_ok());
    assert!(quoting("labs::runner::start()").is_err());
    assert!(quotations("```glsl\nvoid main() {}\n```").is_err());
}
