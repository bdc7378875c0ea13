//! How this program was built, which every timing must say.

const OPT_LEVEL: &str = env!("GASKET_OPT_LEVEL");

/// `release, opt-level 3`.
pub fn build_label() -> String {
    let profile = if env!("GASKET_PROFILE") == "release" { "release" } else { "dev" };
    format!(
        "{profile}, opt-level {OPT_LEVEL}{}",
        if build_warning().is_some() { ", NOT OPTIMISED" } else { "" }
    )
}

pub fn build_warning() -> Option<&'static str> {
    matches!(OPT_LEVEL, "0" | "1")
        .then_some("this build is not optimised, so its times are misleading")
}
