//! The `gasket` program. All of it is in the library, where the labs can reach it.

fn main() -> std::process::ExitCode {
    gasket_lab::main()
}
