//! The papers and their key, as files.

use super::kinds::Question;
use crate::runner::io::Result;
use html_escape::encode_text as escape;

pub const FACTS: &str = "A point takes 8 bytes, and a pixel 4. Count the first frame too.";

const STYLE: &str = "body { font: 11pt/1.3 system-ui, sans-serif; max-width: 48em; margin: 1em auto; }
@page { margin: 12mm; }
@media print { body { margin: 0; max-width: none; font-size: 10pt; } }
h1 { font-size: 1.3em; margin: 0; } p { margin: 0.3em 0; }
.paper + .paper { break-before: page; } @media screen { section { margin-bottom: 4em; } }
section, li { break-inside: avoid; } li { margin-top: 0.7em; } ol { margin: 0; padding-left: 1.5em; }
pre { margin: 0.3em 1em; font-size: 0.85em; line-height: 1.15; } code { font-size: 0.85em; }
.choices { margin-left: 1em; } .blank { text-align: right; }";

fn page(title: &str, body: String) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
         <style>\n{STYLE}\n</style>\n{body}</html>\n"
    )
}

pub fn papers(papers: &[Vec<Question>], set: &str) -> String {
    let item = |Question { text, listing, choices, .. }: &Question| {
        let listing =
            (!listing.is_empty()).then(|| format!("<pre>{}</pre>", escape(&listing.join("\n"))));
        let choices = escape(&choices.join("\n")).replace('\n', "<br>");
        format!(
            "<li><p>{}</p>{}<div class=\"choices\">{choices}</div><p class=\"blank\">Answer: ______________</p></li>\n",
            escape(text),
            listing.unwrap_or_default()
        )
    };
    let paper = |(seat, questions): (u32, &Vec<Question>)| {
        format!(
            "<section class=\"paper\">\n<h1>Seat {seat}: three ways to draw (set {set})</h1>\n\
             <p>Name: ______________________________ You have ten minutes, and need no calculator.</p>\n\
             <p>{FACTS}</p>\n<ol>\n{}</ol>\n</section>\n",
            String::from_iter(questions.iter().map(item))
        )
    };
    page("Quiz", (1..).zip(papers).map(paper).collect())
}

pub fn key(papers: &[Vec<Question>], set: &str, seed: u64) -> String {
    let item = |Question { answer, explanation, command, .. }: &Question| {
        format!(
            "<li><b>{}</b><p>{}</p><code>{}</code></li>\n",
            escape(answer),
            escape(explanation),
            escape(command)
        )
    };
    let seat = |(seat, questions): (u32, &Vec<Question>)| {
        let items = String::from_iter(questions.iter().map(item));
        format!(
            "<section>\n<h1>Key for seat {seat} of set {set}, with seed {seed}</h1>\n<ol>\n{items}</ol><br>\n</section>\n"
        )
    };
    page("Key to the quiz", (1..).zip(papers).map(seat).collect())
}

pub fn key_csv(papers: &[Vec<Question>], set: &str) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(["seat", "question", "answer", "command", "set"])?;
    for (seat, questions) in (1u32..).zip(papers) {
        for (number, question) in (1u32..).zip(questions) {
            writer.serialize((seat, number, &question.answer, &question.command, set))?;
        }
    }
    Ok(writer.into_inner().map_err(|error| error.to_string())?)
}
