//! Criterion cannot time another process, so some cases time themselves. They still obey its
//! command line: criterion lists them with its own, and that list says which are selected.

use std::process::{Command, Stdio};

pub struct Selection(Vec<String>);

impl Selection {
    /// Lists this program's cases, with the filter and the flags that it was given.
    pub fn from_args() -> Self {
        // `cargo test` runs each of criterion's cases once. These would take minutes.
        let skips = ["--test", "--profile-time", "--load-baseline"];
        if !has_flag("--bench") || skips.into_iter().any(has_flag) {
            return Self(Vec::new());
        }
        let mut list = Command::new(std::env::current_exe().expect("the benchmark has a path"));
        list.arg("--list").args(std::env::args_os().skip(1)).stderr(Stdio::null());
        let listed = list.output().expect("the benchmark starts").stdout;
        let names = String::from_utf8_lossy(&listed);
        Self(
            names.lines().filter_map(|it| it.strip_suffix(": benchmark")).map(Into::into).collect(),
        )
    }

    pub fn has(&self, name: &str) -> bool {
        // Criterion cuts a long name short.
        let is_start =
            |listed: &str| listed.split_once("...").is_some_and(|it| name.starts_with(it.0));
        self.0.iter().any(|listed| listed == name || is_start(listed))
    }
}

pub fn has_flag(flag: &str) -> bool {
    std::env::args().any(|word| word.split('=').next() == Some(flag))
}

/// Whether the command line has a word that is neither a flag of criterion nor the value of one.
pub fn has_filter() -> bool {
    #[rustfmt::skip]
    const WITH_A_VALUE: [&str; 19] = [
        "-c", "--color", "-s", "--save-baseline", "-b", "--baseline", "--baseline-lenient",
        "--load-baseline", "--format", "--profile-time", "--sample-size", "--warm-up-time",
        "--measurement-time", "--nresamples", "--noise-threshold", "--confidence-level",
        "--significance-level", "--output-format", "--plotting-backend",
    ];
    let words: Vec<String> = std::env::args().collect();
    words
        .windows(2)
        .any(|pair| !pair[1].starts_with('-') && !WITH_A_VALUE.contains(&pair[0].as_str()))
}
