//! `cargo lab`.

fn main() -> std::process::ExitCode {
    labs::runner::main()
}
