//! Passes on how Cargo calls the compiler, so that `cargo lab` can call it in the same way.
//! Only a build script is told the linker and the flags, from wherever the user has set them.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    for name in ["RUSTC", "RUSTC_LINKER", "TARGET", "CARGO_ENCODED_RUSTFLAGS"] {
        println!("cargo::rustc-env=FOR_LABS_{name}={}", std::env::var(name).unwrap_or_default());
    }
}
