//! Quoting a word of a command, so that the user's shell passes it on unchanged.

#[derive(Clone, Copy, PartialEq)]
pub enum Quoting {
    Posix,
    /// cmd.exe, which knows only double quotes. PowerShell reads those too.
    Windows,
}

impl Quoting {
    /// The one that a user of this system pastes commands into.
    pub const OWN: Self = if cfg!(windows) { Self::Windows } else { Self::Posix };

    pub fn quote(self, word: &str) -> String {
        // To PowerShell, a bare comma makes a list.
        let harmless: &[u8] = if self == Self::Posix { b"-.,:/_" } else { b"-.:/_\\" };
        if !word.is_empty()
            && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || harmless.contains(&byte))
        {
            return word.into();
        }
        if self == Self::Posix {
            return shlex::Quoter::new()
                .allow_nul(true)
                .quote(word)
                .unwrap_or_default()
                .into_owned();
        }
        // Backslashes are doubled only before a quote. cmd.exe expands %NAME% even in quotes, so a
        // percent sign goes outside them, escaped.
        let mut quoted = String::from('"');
        let mut backslashes = 0;
        for c in word.chars() {
            if matches!(c, '"' | '%') {
                quoted += &"\\".repeat(backslashes);
            }
            match c {
                '"' => quoted += "\"\"",
                '%' => quoted += "\"^%\"",
                _ => quoted.push(c),
            }
            backslashes = if c == '\\' { backslashes + 1 } else { 0 };
        }
        quoted + &"\\".repeat(backslashes) + "\""
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cmd_exe_gets_double_quotes() {
        for (word, quoted) in [
            ("800x600", "800x600"),
            ("#ff8800", r##""#ff8800""##),
            ("1,2", r#""1,2""#),
            (r"C:\my files\", r#""C:\my files\\""#),
            (r#"a "b" & c"#, r#""a ""b"" & c""#),
            ("%TMP%", r#"""^%"TMP"^%"""#),
        ] {
            assert_eq!(Quoting::Windows.quote(word), quoted);
        }
    }
}
