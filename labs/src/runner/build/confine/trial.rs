//! Tries the confinement on a program of our own, before it is trusted with a student's.

use super::Confinement;
use std::net::TcpListener;
use std::path::Path;

const WAYS_OUT: &str = "\
Someone else's code must not run with your rights. Use one of these ways:
  - On Linux, install bubblewrap 0.7 or later. On Windows, do the same in WSL.
  - Use the CI job of docs/instructors.md.
  - In a container that holds no secrets and is thrown away, add --throwaway-container.";

pub fn refusal(cause: &str) -> String {
    format!("the submissions cannot be confined here: {}\n{WAYS_OUT}", cause.trim())
}

/// A library that compiles only if the compiler can read `private`.
pub fn reading_library(private: &Path) -> String {
    format!("pub const TEXT: &str = include_str!({private:?});")
}

/// A program that prints each forbidden thing that it could do, and then `done`.
pub fn prying_program(confinement: Confinement, private: &Path, server: &TcpListener) -> String {
    let mut tries = vec![
        (format!("std::fs::read({private:?})"), "read a private file"),
        (format!("std::fs::write({private:?}, [])"), "change a private file"),
    ];
    // A container's network is a matter for the container.
    if let Some(address) =
        server.local_addr().ok().filter(|_| confinement != Confinement::Container)
    {
        tries.push((format!("std::net::TcpStream::connect(\"{address}\")"), "use the network"));
    }
    let line = |(call, what): &(String, &str)| {
        format!("if {call}.is_ok() {{ println!(\"a program could {what}\"); }}\n")
    };
    format!("fn main() {{\n{}print!(\"done\");\n}}", String::from_iter(tries.iter().map(line)))
}
