//! What `verify` requires of a lab's handout, its key and its hints.

use crate::course::Lab;
use crate::runner::io::{Result, ensure, files, hints::Hints};

pub fn check(lab: &Lab) -> Result<()> {
    ensure(
        Hints::of(lab)?.hints.len() == 3,
        format!("{} should have three hints", Hints::path(lab).display()),
    )?;
    let handout = files::read(&lab.home().join("README.md"))?;
    for part in
        ["## Goal", "## Idea", "](figure.svg)", "## Task", "## Check", "## Questions", "## Stretch"]
    {
        ensure(handout.contains(part), format!("the handout lacks `{part}`"))?;
    }
    quotations(&handout)?;
    answers(&handout, &files::read(&lab.solution().join("answers.md"))?)
}

/// The key has each question as a heading, word for word, so that a changed question is answered again.
fn answers(handout: &str, key: &str) -> Result<()> {
    let section =
        handout.split("\n## ").find_map(|it| it.strip_prefix("Questions")).unwrap_or_default();
    let is_numbered = |line: &&str| {
        line.split_once(". ").is_some_and(|(number, _)| number.parse::<u32>().is_ok())
    };
    let questions: Vec<&str> = section.lines().filter(is_numbered).collect();
    ensure(!questions.is_empty(), "the handout has no numbered questions")?;
    questions.into_iter().try_for_each(|question| {
        let below = key.split("\n## ").find_map(|it| it.strip_prefix(question)?.strip_prefix('\n'));
        let answer =
            below.and_then(|it| it.split("**Usual wrong answer:**").next()).unwrap_or_default();
        ensure(
            !answer.trim().is_empty(),
            format!("answers.md has no answer under this heading:\n## {question}"),
        )
    })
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

#[test]
fn each_question_needs_an_answer_under_its_own_words() {
    let with = |second: &str| {
        answers(
            "\n## Questions\n\n1. Why?\n2. How?\n\n## Stretch\n3. More.",
            &format!("#\n## 1. Why?\n\nSo.\n{second}"),
        )
        .is_ok()
    };
    assert!(with("\n## 2. How?\n\nThus.\n"));
    for second in [
        "",
        "\n## 2. How?\n\n",
        "\n## 2. When?\n\nNow.",
        "\n## 2. How?\n\n**Usual wrong answer:** No.",
    ] {
        assert!(!with(second), "{second}");
    }
}
