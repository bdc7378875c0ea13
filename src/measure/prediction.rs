//! How a reader's prediction of the winner, and of the cause, compares with a contest.

use super::Contest;
use super::contest::Place;
use crate::ModeInfo;
use crate::machine::Counter;
use crate::system::text;

/// What a reader can name as the cause of a win. The last is no count.
pub const CAUSES: [(&str, &[Counter]); 6] = [
    ("it generates less on the CPU", &[Counter::Generated]),
    ("it plots less on the CPU", &[Counter::Plotted]),
    ("it stores or copies less", &[Counter::Stored, Counter::Blitted]),
    ("it uploads less", &[Counter::Uploaded]),
    ("it gives the GPU less to draw", &[Counter::Drawn]),
    ("its frame has a smaller fixed part", &[]),
];

impl Contest {
    /// Whole sentences about the prediction that `mode` wins, because of one of [`CAUSES`].
    pub fn judge(&self, mode: &ModeInfo, cause: &str) -> String {
        let label = mode.label;
        let places = self.places();
        let judgement = match (
            places.iter().find(|place| place.curve.mode == mode),
            self.loses_by(mode),
        ) {
            (None, _) => "That mode could not run here, so this cannot be judged.".into(),
            (_, Some(reason)) => format!("That is wrong here: {label} loses by {reason}."),
            (Some(leader), None) => {
                let rank = if self.leaders().len() == 1 { "won" } else { "was one of the fastest" };
                let true_causes = self.true_causes(leader, &places);
                if true_causes.contains(&cause) {
                    format!("That mode {rank}, and your cause is true.")
                } else if true_causes.is_empty() {
                    format!("That mode {rank}, but no count explains that.")
                } else {
                    let causes = text::list(&true_causes, "and");
                    format!(
                        "That mode {rank}, but your cause is not true. It is true that {causes}."
                    )
                }
            }
        };
        format!("You predicted {label}, because {cause}. {judgement}")
    }

    /// Each cause that holds for `leader` against at least one mode that is behind it.
    fn true_causes(&self, leader: &Place<'_>, places: &[Place<'_>]) -> Vec<&'static str> {
        let holds = |counters: &[Counter], loser: &Place<'_>| match counters {
            [] => self.fixed_part_explains(leader, loser, 0.2),
            _ => counters
                .iter()
                .any(|&counter| self.amount(leader, counter) < self.amount(loser, counter)),
        };
        let losers = || places.iter().filter(|place| !place.is_leader());
        let true_ones =
            CAUSES.iter().filter(|(_, counters)| losers().any(|loser| holds(counters, loser)));
        true_ones.map(|(name, _)| *name).collect()
    }
}
