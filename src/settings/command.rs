//! From settings back to flags, so that a picture can say how to draw it again.

use super::Settings;
use super::table::{FLAGS, Syntax};
use crate::system::quoting::Quoting;

impl Settings {
    /// The command that draws this view again, as files keep it: quoted for a POSIX shell.
    pub(crate) fn command(&self) -> String {
        self.command_for(Quoting::Posix)
    }

    pub(crate) fn command_for(&self, shell: Quoting) -> String {
        let mut words = vec![String::from("gasket")];
        for flag in FLAGS {
            if !flag.used_by.includes(self.params.scene, self.params.is_solid()) {
                continue;
            }
            let Some(value) = (flag.value)(self) else { continue };
            match flag.syntax {
                Syntax::Nothing => words.push(flag.name.into()),
                Syntax::Name if value.starts_with('-') => {
                    words.push(format!("{}={value}", flag.name))
                }
                _ => words.extend([flag.name.into(), value]),
            }
        }
        words.iter().map(|word| shell.quote(word)).collect::<Vec<_>>().join(" ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_printed_command_gives_the_same_settings(seed: u64, zoom in 0.1f32..1e4, x in -2.0..2.0f64, y in -1e3..1e3f64, span in 1e-14..3.0f64, color in 0..1u32 << 24) {
            for flags in [
                format!("--gpu-path stream --zoom {zoom} --pan {x},{y} --color '#{color:06x}' --corners {x},{y},900,0,9,9000 --animate --speed 1,5:70 --start-frame 9"),
                format!("--scene mandelbrot --center {x},{y} --span {span} --iterations 9 --palette cycle --kernel plain --threads 7"),
                format!("--scene menger --rotate {y},{x} --unlit --spin --texture checker --wireframe --depth 1 --size 9x7"),
                format!("--scene polygon --vertices 7 --ratio {} --points 5 --point-size 3 --background teal", span + 1.5),
            ] {
                let settings = Settings::from_flags(&format!("--seed {seed} {flags}")).unwrap();
                prop_assert_eq!(Settings::from_flags(settings.command().strip_prefix("gasket").unwrap()).unwrap(), settings);
            }
        }
    }
}
