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
