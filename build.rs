//! Tells the program how it was built, so that its timings can say so, and names one platform.

fn main() {
    let variable = |name: &str| std::env::var(name).unwrap_or_default();
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=GASKET_PROFILE={}", variable("PROFILE"));
    println!("cargo::rustc-env=GASKET_OPT_LEVEL={}", variable("OPT_LEVEL"));

    // `x11` is Linux and the BSDs: windows come from an X server, and EGL needs none.
    println!("cargo::rustc-check-cfg=cfg(x11)");
    if variable("CARGO_CFG_TARGET_FAMILY") == "unix"
        && variable("CARGO_CFG_TARGET_VENDOR") != "apple"
    {
        println!("cargo::rustc-cfg=x11");
    }
}
