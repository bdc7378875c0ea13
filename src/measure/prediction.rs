//! How a reader's prediction of the winner, and of the cause, compares with a contest.

use super::contest::Place;
use super::{Contest, Work};
use crate::ModeInfo;
use crate::system::text;

/// What a reader can name as the cause of a win. The last is no count.
pub const CAUSES: [(&str, &[Work]); 6] = [
    ("it generates less on the CPU", &[Work::Generate]),
    ("it plots less on the CPU", &[Work::Plot]),
    ("it stores or copies less", &[Work::Store, Work::Blit]),
    ("it uploads less", &[Work::Transfer]),
    ("it gives the GPU less to draw", &[Work::DrawPrimitive]),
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
        let holds = |works: &[Work], loser: &Place<'_>| match works {
            [] => self.fixed_part_explains(leader, loser, 0.2),
            _ => works.iter().any(|&work| self.amount(leader, work) < self.amount(loser, work)),
        };
        let losers = || places.iter().filter(|place| !place.is_leader());
        let true_ones =
            CAUSES.iter().filter(|(_, works)| losers().any(|loser| holds(works, loser)));
        true_ones.map(|(name, _)| *name).collect()
    }
}
