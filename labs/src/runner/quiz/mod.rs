//! `cargo lab quiz`: a paper for each seat, or practice in the terminal.

mod kinds;
mod pages;
mod story;

use crate::runner::build::seed_or_random;
use crate::runner::io::{Result, files, print_line};
use crate::runner::student::report::wrapped;
use gasket_lab::gl::{Context, recorder};
use kinds::{GROUPS, Question, Random, pick};
use rand::SeedableRng;
use std::path::{Path, PathBuf};
use story::Gpu;

#[derive(clap::Args)]
pub struct Quiz {
    /// Write a different paper for each of this many seats
    #[arg(long, value_name = "N", requires = "out", value_parser = clap::value_parser!(u32).range(1..=2000))]
    seats: Option<u32>,
    /// The folder for papers.html, key.html and key.csv
    #[arg(long, value_name = "DIR", requires = "seats")]
    out: Option<PathBuf>,
    /// The same seed gives the same questions [default: random]
    #[arg(long)]
    seed: Option<u64>,
}

const FILES: [&str; 3] = ["papers.html", "key.html", "key.csv"];

/// It shows which key belongs to which papers. It is random, so it says nothing about the seed.
/// With no vowels, it is no word, and no spreadsheet takes it for a date.
fn code_of_a_set() -> String {
    const LETTERS: &[u8] = b"BCDFGHJKLMNPQRSTVWXZ";
    (0..5).map(|_| char::from(LETTERS[rand::random_range(0..LETTERS.len())])).collect()
}

/// A seat's questions do not depend on how many seats there are.
fn paper(seed: u64, seat: u32, gpu: &Gpu) -> impl Iterator<Item = Result<Question>> {
    let mut random = Random::seed_from_u64(seed ^ (u64::from(seat) << 40));
    GROUPS.into_iter().map(move |kinds| pick(&mut random, kinds)(&mut random, gpu))
}

impl Quiz {
    /// The folder is relative to `here`.
    pub fn run(&self, here: &Path) -> Result<bool> {
        let context = Context::headless_with_spy(recorder::address);
        let Some((seats, out)) = self.seats.zip(self.out.as_ref()) else {
            return practise(seed_or_random(self.seed), &context.ok());
        };
        let folder = here.join(out);
        if let Some(name) = FILES.iter().find(|name| folder.join(name).exists()) {
            let path = out.join(name);
            let way_out = "its papers may have been printed, so name a new folder";
            return Err(format!("{} exists; {way_out}", path.display()).into());
        }
        // There are too many such seeds for a student to try them all.
        let seed = self.seed.unwrap_or_else(rand::random);
        let gpu = Some(context.map_err(|_| "the answers come from running gpu mode too, and there is no OpenGL; `cargo run -- doctor` says what to install")?);
        let papers = (1..=seats).map(|seat| paper(seed, seat, &gpu).collect());
        let papers = papers.collect::<Result<Vec<Vec<Question>>>>()?;
        std::fs::create_dir_all(&folder)
            .map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
        let set = code_of_a_set();
        let contents: [Vec<u8>; 3] = [
            pages::papers(&papers, &set).into(),
            pages::key(&papers, &set, seed).into(),
            pages::key_csv(&papers, &set)?,
        ];
        for (name, contents) in FILES.iter().zip(contents) {
            files::write(&folder.join(name), contents)?;
        }
        print_line(format!(
            "{} has papers.html, key.html and key.csv of set {set}, with seed {seed}.",
            out.display()
        ));
        Ok(true)
    }
}

fn practise(seed: u64, gpu: &Gpu) -> Result<bool> {
    print_line(format!(
        "{}\nAnswer with a number or a letter, or with ? to see the answer.",
        pages::FACTS
    ));
    let (mut asked, mut right) = (0, 0);
    // No class has a seat 0, so no seed gives a paper away.
    for question in paper(seed, 0, gpu) {
        let question = match question {
            Err(error) if matches!(error.downcast_ref(), Some(gasket_lab::Error::NoGl(_))) => {
                print_line("\nA question about gpu mode is left out, because there is no OpenGL.");
                continue;
            }
            question => question?,
        };
        print_line(format!("\n{}", wrapped(&format!("{}. {}", asked + 1, question.text))));
        for lines in [&question.listing, &question.choices].into_iter().filter(|it| !it.is_empty())
        {
            print_line(format!("\n    {}", lines.join("\n    ")));
        }
        let Some(reply) = read_reply(&question)? else { break };
        let is_right = agrees(&reply, &question.answer);
        (asked, right) = (asked + 1, right + u32::from(is_right));
        let verdict = if is_right {
            "Right.".into()
        } else {
            format!("The answer is {}.", question.answer.trim_end_matches('.'))
        };
        print_line(wrapped(&format!("{verdict} {}", question.explanation)));
        print_line(format!("See it: {}", question.command.replacen("gasket", "cargo run --", 1)));
    }
    print_line(format!(
        "\n{right} of {asked} were right. `cargo lab quiz --seed {seed}` asks the same again."
    ));
    Ok(true)
}

/// Asks until the reply is of the kind that the question wants. It is `None` at the end of the input.
fn read_reply(question: &Question) -> Result<Option<String>> {
    for reply in std::io::stdin().lines() {
        let reply = reply?;
        let (fits, wanted) = match &question.choices[..] {
            [] => (reply.contains(|c: char| c.is_ascii_digit()), "a number"),
            choices => {
                (choices.iter().any(|choice| agrees(&reply, choice)), "the letter of a choice")
            }
        };
        if fits || reply.trim() == "?" {
            return Ok(Some(reply));
        }
        print_line(format!(
            "This question wants {wanted}. Try again, or type ? to see the answer."
        ));
    }
    Ok(None)
}

/// `1,600`, `1 600 bytes` and `1600` are one number, and `B` and `(b)` one choice.
fn agrees(reply: &str, answer: &str) -> bool {
    let first_word = |text: &str| {
        text.split(|c: char| !c.is_alphanumeric()).find(|it| !it.is_empty()).map(str::to_lowercase)
    };
    match answer.parse::<u64>() {
        Ok(number) => {
            let digits = reply
                .trim_matches(|c: char| c.is_alphabetic() || c.is_whitespace())
                .replace([',', '.', ' ', '_', '\''], "");
            digits.parse() == Ok(number)
        }
        Err(_) => first_word(reply) == first_word(answer),
    }
}

#[test]
fn a_reply_may_be_typed_in_the_usual_ways() {
    assert!(["1600", " 1,600 ", "1 600 bytes", "1.600"].iter().all(|it| agrees(it, "1600")));
    assert!(["", "160", "16 + 00", "-1600"].iter().all(|it| !agrees(it, "1600")));
    assert!(["b", "B)", "(b) it"].iter().all(|it| agrees(it, "(b) words")));
    assert!(["", "a", "words"].iter().all(|it| !agrees(it, "(b) words")));
}
