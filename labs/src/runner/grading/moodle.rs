//! Compares the name on a download from Moodle with the one in its worksheet, in any language.

/// The columns have the same order in every language: the identifier, and then the full name.
pub const NAME_COLUMN: usize = 1;

/// Whether a download calls the student "Participant", as the row's `identifier` does.
pub fn is_anonymous(downloaded: &str, identifier: &str) -> bool {
    let without_number = |name: &str| words(name).concat().replace(char::is_numeric, "");
    without_number(downloaded) == without_number(identifier)
}

/// Whether the name on a download may be the one in a row. The words may come in any order, and
/// one of the two may have more of them.
pub fn is_same_name(downloaded: &str, in_row: &str) -> bool {
    let downloaded = words(downloaded);
    let in_row = words(in_row);
    let is_within = |some: &[String], all: &[String]| {
        some.iter().all(|word| all.iter().any(|other| is_same_word(word, other)))
    };
    is_within(&downloaded, &in_row) || is_within(&in_row, &downloaded)
}

/// The words in lower case, without the punctuation that a file's name loses.
fn words(name: &str) -> Vec<String> {
    let lower = name.to_lowercase();
    let words = lower.split(|c: char| c.is_whitespace() || c == ',' || c == '_');
    let letters = words.map(|word| word.replace(|c: char| !c.is_alphanumeric(), ""));
    letters.filter(|word| !word.is_empty()).collect()
}

/// A file's name may have lost the accent of a letter.
fn is_same_word(one: &str, other: &str) -> bool {
    let is_alike = |(a, b): (char, char)| a == b || a.is_ascii() != b.is_ascii();
    one.chars().count() == other.chars().count() && one.chars().zip(other.chars()).all(is_alike)
}

#[test]
fn names_match_in_any_order_and_not_by_one_shared_word() {
    for (downloaded, in_row, expected) in [
        ("Student A", "A, Student", true),
        ("Student E\u{301}a", "Student Éa", true),
        ("Student OA", "Student O'A", true),
        ("Student A", "Student B", false),
        ("Студент А", "Студент Б", false),
    ] {
        assert_eq!(is_same_name(downloaded, in_row), expected, "{downloaded}");
    }
    assert!(is_anonymous("Teilnehmerin", "Teilnehmer/in21"));
    assert!(!is_anonymous("Student A", "Participant 21"));
}
