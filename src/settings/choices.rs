//! The words of the flags whose value is one of a few.

use crate::machine::Kernel;
use crate::model::Palette;
use clap::ValueEnum;
use clap::builder::PossibleValue;

impl ValueEnum for Kernel {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Tuned, Self::Plain]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self {
            Self::Tuned => ("tuned", "SIMD, with the widest instructions that this CPU has"),
            Self::Plain => ("plain", "One point or pixel at a time, as in the lecture"),
        };
        Some(PossibleValue::new(name).help(help))
    }
}

impl ValueEnum for Palette {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Ramp, Self::Cycle]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self {
            Self::Ramp => ("ramp", "From blue to yellow, once, over all the iterations"),
            Self::Cycle => ("cycle", "Colours that repeat every 96 steps, for deep views"),
        };
        Some(PossibleValue::new(name).help(help))
    }
}
