//! From settings back to flags, so that a picture can say how to draw it again.

use super::flags::applies;
use super::{Animation, Settings};
use crate::Color;
use crate::machine::{Budget, Kernel};
use crate::mode::Family;
use crate::model::Palette;
use crate::scene::SceneParams;
use crate::system::quoting::Quoting;

use std::fmt::Display;

/// A flag, and its value if it takes one.
type Flag = (&'static str, Option<String>);

#[derive(Default)]
struct FlagList(Vec<Flag>);

impl FlagList {
    fn value(&mut self, flag: &'static str, value: Option<impl Display>) {
        self.0.extend(value.map(|value| (flag, Some(value.to_string()))));
    }

    fn changed<T: Display + PartialEq>(&mut self, flag: &'static str, value: T, defaults: T) {
        self.value(flag, (value != defaults).then_some(value));
    }

    fn switch(&mut self, flag: &'static str, is_on: bool) {
        self.0.extend(is_on.then_some((flag, None)));
    }
}

fn commas(numbers: impl IntoIterator<Item: ToString>) -> String {
    numbers.into_iter().map(|it| it.to_string()).collect::<Vec<_>>().join(",")
}

fn words(flags: impl IntoIterator<Item = Flag>) -> Vec<String> {
    let spell = |(flag, value): Flag| match value {
        // A file whose name starts with a hyphen must not look like a flag.
        Some(value)
            if value.starts_with('-')
                && matches!(flag, "--ifs" | "--name" | "--texture" | "--shaders") =>
        {
            vec![format!("{flag}={value}")]
        }
        value => std::iter::once(flag.into()).chain(value).collect(),
    };
    flags.into_iter().flat_map(spell).collect()
}

impl Settings {
    /// The command that draws this view again, as files keep it: quoted for a POSIX shell.
    pub(crate) fn command(&self) -> String {
        self.command_for(Quoting::Posix)
    }

    pub(crate) fn command_for(&self, shell: Quoting) -> String {
        let is_used = |(flag, _): &Flag| applies(flag, self.params.scene, self.params.is_solid());
        let words = words(self.to_flags().into_iter().filter(is_used));
        words
            .iter()
            .fold("gasket".into(), |command: String, word| command + " " + &shell.quote(word))
    }

    fn to_flags(&self) -> Vec<Flag> {
        let (params, mut flags) = (&self.params, FlagList::default());
        let (defaults, budget) = (SceneParams::new(params.scene, 0), Budget::default());
        flags.value("--mode", Some(self.lineup.name()));
        flags.value("--scene", Some(params.scene.name));
        flags.value("--seed", Some(params.seed));
        flags.value("--size", Some(params.size));
        for (flag, family) in [("--retained-path", Family::Retained), ("--gpu-path", Family::Gpu)] {
            let mode =
                self.modes().into_iter().find(|mode| family.has(mode) && !mode.is_default_path());
            flags.value(flag, mode.and_then(|mode| mode.path));
        }
        flags.changed("--points", params.points, defaults.points);
        flags.changed("--point-size", self.point_size, 1);
        if self.replaced().is_some() {
            flags.value("--changing", Some(self.changing));
            flags.changed("--start-frame", self.changes, 0);
        }
        flags.value("--color", params.color);
        flags.changed("--background", self.background, Color::BLACK);
        flags
            .value("--corners", params.corners.map(|it| commas(bytemuck::cast::<_, [f32; 6]>(it))));
        flags.changed("--vertices", params.vertices, defaults.vertices);
        flags.value("--ratio", params.ratio);
        flags.value("--ifs", self.ifs.as_ref().map(|ifs| ifs.path.display()));
        flags.value("--name", self.ifs.as_ref().map(|ifs| &ifs.selector));
        flags.value("--depth", params.depth);
        flags.switch("--wireframe", params.wireframe);
        flags.value("--texture", self.texture.as_ref().map(|(name, _)| name.display()));
        flags.switch("--unlit", !self.lighting);
        flags.changed("--iterations", params.iterations, defaults.iterations);
        flags.changed(
            "--center",
            commas(params.center.to_array()),
            commas(defaults.center.to_array()),
        );
        flags.changed("--span", params.span, defaults.span);
        flags.value("--palette", (self.palette == Palette::Cycle).then_some("cycle"));
        flags.changed("--zoom", self.zoom, 1.0);
        flags.changed("--pan", commas(self.pan.to_array()), "0,0".into());
        flags.changed(
            "--rotate",
            commas(self.rotation.to_array()),
            commas(Self::ROTATION.to_array()),
        );
        flags.switch("--spin", self.spin != 0.0);
        if let Some(animation) = &self.animation {
            let speeds = |animation: &Animation| {
                let change = |&(frame, speed): &(u64, u64)| {
                    if frame == 0 { speed.to_string() } else { format!("{frame}:{speed}") }
                };
                commas(animation.speeds.iter().map(change))
            };
            flags.switch("--animate", true);
            flags.changed("--speed", speeds(animation), speeds(&Animation::new(params.scene)));
            flags.changed("--start-frame", animation.frame, 0);
        }
        flags.value("--kernel", (self.budget.kernel == Kernel::Plain).then_some("plain"));
        flags.changed("--threads", self.budget.threads, budget.threads);
        flags.changed("--max-memory", self.budget.max_memory, budget.max_memory);
        flags.value("--shaders", self.shaders.as_ref().map(|folder| folder.display()));
        flags.0
    }
}
