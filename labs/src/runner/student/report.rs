//! Tells the student how an attempt went.

use super::progress::Progress;
use crate::course::SYLLABUS;
use crate::protocol::{Status, Verdict};
use crate::runner::build::attempt::Attempt;
use crate::runner::io::hints::Hints;
use crate::runner::io::{Result, print_line};
use console::style;

pub fn label(status: Status) -> String {
    match status {
        Status::Passed => style("passed     ").green(),
        Status::Failed => style("FAILED     ").red(),
        Status::NotChecked => style("not checked").magenta(),
    }
    .to_string()
}

/// A paragraph, broken between words to fit a terminal of 80 columns.
pub fn wrapped(paragraph: &str) -> String {
    let one_line = Vec::from_iter(paragraph.split_whitespace()).join(" ");
    gasket_lab::internal::wrapped(&one_line, 78)
}

fn indented(text: &str) {
    text.lines().for_each(|line| print_line(format!("    {line}").trim_end()));
}

/// A line for each check, and the details of the first that did not pass.
pub fn print(attempt: &Attempt) -> Result<()> {
    let lab = attempt.lab;
    print_line(format!(
        "{} (seed {})",
        style(format!("Lab {}: {}", lab.number(), lab.title)).bold(),
        attempt.seed
    ));
    if !attempt.compiled {
        print_line(format!("  {} the code does not compile\n", label(Status::Failed)));
        attempt.verdicts.iter().take(1).for_each(|verdict| print_line(&verdict.message));
        return Ok(());
    }
    for ((name, _), verdict) in lab.checks.rows().into_iter().zip(&attempt.verdicts) {
        print_line(format!("  {} {name}", label(verdict.status)));
        if verdict.status == Status::Passed {
            indented(&verdict.message);
        }
    }
    if !attempt.printed.is_empty() {
        print_line("\nYour code printed:");
        indented(&attempt.printed);
    }

    let number = lab.number();
    let Some(((name, _), verdict)) =
        lab.checks.rows().into_iter().zip(&attempt.verdicts).find(|(_, verdict)| {
            verdict.status == attempt.status() && verdict.status != Status::Passed
        })
    else {
        print_line(format!(
            "\n{}\n\n{}\n",
            style(format!("Lab {number} is passed.")).green().bold(),
            wrapped(&Hints::of(lab)?.explanation)
        ));
        let next = SYLLABUS.iter().skip_while(|other| other.folder != lab.folder).nth(1);
        if let Some(next) = next.filter(|next| next.part != lab.part) {
            let part = SYLLABUS
                .iter()
                .filter(|other| other.part == lab.part && other.folder != lab.folder);
            let open =
                Vec::from_iter(part.filter(|it| !Progress::has_passed(it)).map(|it| it.number()));
            let state = match open.is_empty() {
                true => format!("You have finished {}.", lab.part.name()),
                false => format!(
                    "In {}, these labs are still to do: {}.",
                    lab.part.name(),
                    open.join(", ")
                ),
            };
            print_line(wrapped(&format!("{state} The next part is {}.", next.part.name())));
        }
        print_line(match next.or_else(super::current_lab) {
            Some(next) => format!(
                "See it with `cargo lab run {number}`. Next: {}",
                next.home().join("README.md").display()
            ),
            None => format!("See it with `cargo lab run {number}`. You have passed every lab."),
        });
        return Ok(());
    };
    print_line(format!("\n{}", style(format!("{name}:")).bold()));
    explain(verdict);
    if verdict.status == Status::Failed {
        print_line(format!(
            "\nThe handout is {}, and `cargo lab hint {number}` gives a hint.",
            lab.home().join("README.md").display()
        ));
        print_line(format!(
            "`cargo lab check {number} --seed {}` repeats these inputs.",
            attempt.seed
        ));
    }
    Ok(())
}

fn explain(verdict: &Verdict) {
    indented(&verdict.message);
    if !verdict.drawing.is_empty() {
        let drawing = gasket_lab::internal::for_this_terminal(&verdict.drawing.join("\n"));
        print_line("");
        indented(&if console::colors_enabled() {
            drawing.as_str().into()
        } else {
            console::strip_ansi_codes(&drawing)
        });
    }
    if let Some(picture) = &verdict.picture {
        let here = std::env::current_dir().unwrap_or_default();
        indented(&format!(
            "Full size: {}",
            picture.strip_prefix(here).unwrap_or(picture).display()
        ));
        indented(
            "In the difference, blue is missing, red is extra, and white is the wrong colour.",
        );
    }
    if let Some(cause) = &verdict.cause {
        let cause = cause.replace('\n', "\n    ");
        print_line(format!("\n    {} {cause}", style("Likely cause:").magenta().bold()));
    }
}
