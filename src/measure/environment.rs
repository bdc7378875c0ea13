//! The label that belongs on every measurement: what it was measured on.

use crate::Settings;
use crate::gl::Context;
use crate::system::build::build_label;
use crate::system::text;
use serde::Serialize;
use std::fmt;
use sysinfo::{CpuRefreshKind, RefreshKind, System};

/// The computer, the build and the driver. `Display` gives a line for each.
#[derive(Clone, Debug, Serialize)]
pub struct Environment {
    pub(crate) cpu: String,
    pub(crate) threads: usize,
    pub(crate) kernel: String,
    pub(crate) build: String,
    /// `None` if there is no OpenGL.
    pub(crate) renderer: Option<String>,
    pub(crate) software_renderer: bool,
}

impl Environment {
    /// Describes this computer, as `settings` use it.
    pub fn new(settings: &Settings, context: Option<&Context>) -> Self {
        let system =
            System::new_with_specifics(RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing()));
        let cores = system.as_ref().map(System::cpus).unwrap_or_default();
        let brand = cores.first().map(|cpu| cpu.brand().trim()).filter(|brand| !brand.is_empty());
        Self {
            cpu: format!(
                "{}, {}",
                brand.unwrap_or(std::env::consts::ARCH),
                text::counted(cores.len() as u64, "logical core")
            ),
            threads: settings.budget.threads,
            kernel: settings.budget.kernel_label(),
            build: build_label(),
            renderer: context.map(Context::renderer),
            software_renderer: context.is_some_and(Context::is_software),
        }
    }

    /// The same facts as its rows, for a page that has little room.
    pub(crate) fn in_two_lines(&self) -> [String; 2] {
        let threads = text::counted(self.threads as u64, "thread");
        [
            format!("{}; {} kernel on {threads}", self.cpu, self.kernel),
            format!("{}; build: {}", self.renderer.as_deref().unwrap_or("no OpenGL"), self.build),
        ]
    }

    pub(crate) fn rows(&self) -> Vec<Vec<String>> {
        let renderer = self.renderer.clone().unwrap_or_else(|| "none: no OpenGL".into());
        let rows = [
            ("CPU", self.cpu.clone()),
            ("threads", self.threads.to_string()),
            ("kernel", self.kernel.clone()),
            ("renderer", renderer),
            ("build", self.build.clone()),
        ];
        rows.map(|(label, value)| vec![label.into(), value]).to_vec()
    }
}

impl fmt::Display for Environment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(text::table(&self.rows(), 2).trim_end())
    }
}
