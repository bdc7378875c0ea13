//! Finds the students in a class as it is downloaded: from Canvas, from Moodle, or as plain folders.

use super::archive::{Unpacker, is_zip};
use crate::course::SYLLABUS;
use crate::runner::io::{Result, files};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Identity {
    pub name: String,
    /// The number that Canvas or Moodle gave the student.
    pub id: Option<String>,
    pub is_late: bool,
    pub service: Option<Service>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Service {
    Canvas,
    /// In anonymous grading, the id is a code that no gradebook has.
    AnonymousCanvas,
    Moodle,
}

/// All that one student handed in.
#[derive(Default)]
pub struct HandIn {
    pub identity: Identity,
    /// Each file or folder, and the name that the student gave it. A whole folder has none.
    uploads: Vec<(PathBuf, String)>,
    /// What could not be unpacked.
    pub problems: Vec<String>,
}

impl HandIn {
    /// One student's folder, zip or file.
    pub fn of(path: &Path) -> Self {
        let name =
            |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let identity = Identity {
            name: name(&path.canonicalize().unwrap_or(path.into())),
            ..Identity::default()
        };
        let original = if path.is_dir() { String::new() } else { name(path) };
        Self { identity, uploads: vec![(path.into(), original)], problems: Vec::new() }
    }

    /// A temporary copy of it all, with every zip unpacked.
    pub fn unpack(&mut self) -> Result<TempDir> {
        let (folder, mut unpacker) = (files::private_folder()?, Unpacker::for_student());
        let copied = self
            .uploads
            .iter()
            .try_for_each(|(path, name)| unpacker.copy(path, &folder.path().join(name)));
        self.problems
            .extend(unpacker.problems.iter().map(|problem| described(problem, folder.path())));
        self.problems
            .extend(copied.err().map(|error| format!("not everything is unpacked: {error}")));
        Ok(folder)
    }
}

fn described((path, problem): &(PathBuf, String), top: &Path) -> String {
    format!("{} {problem}", path.strip_prefix(top).unwrap_or(path).display())
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// From the words that Canvas puts after the student.
fn original_name(words: &[&str]) -> Option<String> {
    match words {
        [file, original @ ..] if is_number(file) && !original.is_empty() => {
            Some(original.join("_"))
        }
        [page @ ("text.html" | "link.html")] => Some(page.to_string()),
        _ => None,
    }
}

/// Reads a name that Canvas or Moodle gave a file or a folder, and returns its original name too.
fn identify(entry: &str) -> Option<(Identity, String)> {
    // Moodle: `Full Name_id_assignsubmission_file`, with `_original.ext` after it if it is flat.
    if let Some((student, rest)) = entry.split_once("_assignsubmission_") {
        let (name, id) = student.rsplit_once('_').filter(|(_, id)| is_number(id))?;
        let identity = Identity {
            name: name.into(),
            id: Some(id.into()),
            is_late: false,
            service: Some(Service::Moodle),
        };
        return Some((identity, rest.split_once('_').map_or("", |(_, original)| original).into()));
    }
    let words: Vec<&str> = entry.split('_').collect();
    // Canvas, in anonymous grading: `[LATE_]anon_code_file_original.ext`.
    let is_late = words[0].eq_ignore_ascii_case("late");
    if let ["anon", code, rest @ ..] = &words[usize::from(is_late)..]
        && code.len() == 5
        && let Some(original) = original_name(rest)
    {
        let (name, id) = (format!("anon_{code}"), Some(code.to_string()));
        return Some((
            Identity { name, id, is_late, service: Some(Service::AnonymousCanvas) },
            original,
        ));
    }
    // Canvas: `name_[LATE_]user_file_original.ext`. A typed answer or a link has no file number.
    let user = (1..words.len()).find(|&k| is_number(words[k]))?;
    let original = original_name(&words[user + 1..])?;
    let is_late = user > 1 && words[user - 1].eq_ignore_ascii_case("late");
    let name = words[..user - usize::from(is_late)].join("_");
    Some((
        Identity { name, id: Some(words[user].into()), is_late, service: Some(Service::Canvas) },
        original,
    ))
}

fn visible(folder: &Path) -> Result<Vec<String>> {
    let names =
        files::names_in(folder)?.into_iter().map(|name| name.to_string_lossy().into_owned());
    Ok(names.filter(|name| !name.starts_with('.') && name != "__MACOSX").collect())
}

/// The folder inside `top` that holds the whole class, if there is one.
fn wrapper(top: &Path, is_from_zip: bool) -> Option<PathBuf> {
    let [only] = &visible(top).ok()?[..] else { return None };
    let inside = visible(&top.join(only)).ok().filter(|_| identify(only).is_none())?;
    let is_a_lab = |name: &String| {
        name == "labs" || SYLLABUS.iter().any(|lab| name.eq_ignore_ascii_case(lab.folder))
    };
    // Zipping a folder of students' folders puts that folder into the zip.
    let is_zipped_class = is_from_zip
        && inside.len() > 1
        && !inside.iter().any(is_a_lab)
        && inside.iter().any(|name| top.join(only).join(name).is_dir());
    (is_zipped_class || inside.iter().any(|name| identify(name).is_some())).then(|| top.join(only))
}

/// The students in a folder or a zip. A zip is unpacked into `scratch`.
pub fn read(class: &Path, scratch: &Path) -> Result<Vec<HandIn>> {
    let mut unpacker = Unpacker::for_class();
    if !class.is_dir() {
        unpacker.unzip(class, scratch).map_err(|error| {
            format!("{} cannot be unpacked: {error}; give a zip or a folder", class.display())
        })?;
    }
    let top = if class.is_dir() { class } else { scratch };
    let top = wrapper(top, !class.is_dir()).unwrap_or(top.into());

    // A student whose only file could not be unpacked still gets a row.
    let entry_of = |path: &Path| {
        Some(path.strip_prefix(&top).ok()?.iter().next()?.to_string_lossy().into_owned())
    };
    let mut entries = visible(&top)?;
    for problem in &unpacker.problems {
        match entry_of(&problem.0) {
            Some(entry) if entries.contains(&entry) => {}
            Some(entry) => entries.push(entry),
            None => eprintln!("warning: {} {}", class.display(), problem.1),
        }
    }

    let mut students = BTreeMap::<(Option<String>, String), HandIn>::new();
    for entry in entries {
        let path = top.join(&entry);
        let named = |name: &str| Identity { name: name.into(), ..Identity::default() };
        let (identity, original) = match (identify(&entry), entry.rsplit_once('.')) {
            (Some(found), _) if !path.is_dir() || entry.contains("_assignsubmission_") => found,
            _ if path.is_dir() => (named(&entry), String::new()),
            (_, Some((stem, end))) if is_zip(&path) || end == "rs" => (named(stem), entry.clone()),
            _ => {
                eprintln!("warning: {entry} belongs to no student, and is not graded");
                continue;
            }
        };
        let key = (
            identity.id.clone(),
            if identity.id.is_some() { String::new() } else { identity.name.clone() },
        );
        let student = students.entry(key).or_default();
        student.identity =
            Identity { is_late: identity.is_late || student.identity.is_late, ..identity };
        student.problems.extend(
            unpacker
                .problems
                .iter()
                .filter(|problem| problem.0.starts_with(&path))
                .map(|problem| described(problem, &top)),
        );
        // Two uploads of one name are kept apart.
        let is_taken =
            !original.is_empty() && student.uploads.iter().any(|(_, name)| *name == original);
        student.uploads.push((
            path,
            if is_taken {
                format!("upload {}/{original}", student.uploads.len() + 1)
            } else {
                original
            },
        ));
    }
    if students.is_empty() {
        return Err(format!(
            "{} has no students in it; each needs a folder or a zip, or files as Canvas names them",
            class.display()
        )
        .into());
    }
    let mut students: Vec<HandIn> = students.into_values().collect();
    students.sort_by(|a, b| a.identity.name.cmp(&b.identity.name));
    Ok(students)
}

#[test]
fn names_from_canvas_and_moodle_are_taken_apart() {
    let read = |entry| {
        identify(entry).map(|(who, original)| {
            format!("{}|{}|{}|{original}", who.name, who.id.unwrap(), who.is_late)
        })
    };
    for (entry, expected) in [
        ("studenta_12_345_lab-2.rs", "studenta|12|false|lab-2.rs"),
        ("van_b_LATE_7_8_my_1_2_lab.zip", "van_b|7|true|my_1_2_lab.zip"),
        ("anon_Xy3Zk_98765_lab.rs", "anon_Xy3Zk|Xy3Zk|false|lab.rs"),
        ("LATE_anon_12345_9_my_lab.rs", "anon_12345|12345|true|my_lab.rs"),
        ("late_7_text.html", "late|7|false|text.html"),
        ("Student É_C_99_assignsubmission_file", "Student É_C|99|false|"),
        ("Student D_5_assignsubmission_onlinetext_", "Student D|5|false|"),
        ("Student D_5_assignsubmission_file_lab_1.rs", "Student D|5|false|lab_1.rs"),
    ] {
        assert_eq!(read(entry).as_deref(), Some(expected));
    }
    assert_eq!(["group_1", "a_1_2", "lab.rs"].map(read), [None, None, None]);
}
