//! What a race is to time.

use super::Situation;
use crate::scene::SceneParams;
use crate::{ModeInfo, Settings, Size};

/// Where the points start to grow, unless the user gives a number.
pub const FIRST_POINTS: u64 = 1000;
/// A chart has these numbers of points, as far as the device needs them. The last is more than any
/// cache holds, and enough to find the slope of the fastest GPU.
const POINTS: [u64; 11] =
    [100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000, 3_000_000, 10_000_000];

#[derive(Clone)]
pub struct Plan {
    pub settings: Settings,
    pub modes: Vec<&'static ModeInfo>,
    pub situations: Vec<Situation>,
    /// The scene at each size, smallest first. A mode stops at the size that shows its limit.
    pub sizes: Vec<SceneParams>,
    /// The size that was asked for, at which every mode is timed. Growing has none.
    pub size: Option<u64>,
    pub turns: usize,
    /// A turn is a batch of frames that takes about this long, or one frame that takes longer.
    pub batch_ms: f64,
    /// A size is left out if it would take the race past this.
    pub seconds: f64,
    /// Up to the size that was asked for, a mode gets at least this time.
    pub least_seconds: f64,
    /// Whether each mode's first frame is compared with that of our immediate mode.
    pub checks_pictures: bool,
}

impl Plan {
    /// Times `modes` at the size of `settings`, and at as many other sizes as a chart needs.
    pub fn new(
        settings: &Settings,
        modes: Vec<&'static ModeInfo>,
        situations: Vec<Situation>,
    ) -> Self {
        let mut settings = settings.clone();
        // Each trial makes the changes of its own situation.
        Situation::STILL.apply_to(&mut settings);
        let mut sizes = other_sizes(&settings.params);
        sizes.insert(0, settings.params.clone());
        let count = |params: &SceneParams| settings.with_params(params.clone()).primitives().1;
        sizes.sort_by_cached_key(count);
        sizes.dedup_by_key(|params| count(params));
        Self {
            size: Some(settings.primitives().1),
            settings,
            modes,
            situations,
            sizes,
            turns: 7,
            batch_ms: 3.0,
            seconds: f64::INFINITY,
            least_seconds: 60.0,
            checks_pictures: false,
        }
    }

    /// Doubles the points of `modes` from `first`, in the situation that `settings` are in.
    pub fn growing(settings: &Settings, modes: Vec<&'static ModeInfo>, first: u64) -> Self {
        let plan = Self::new(settings, modes, vec![Situation::of(settings)]);
        let most = settings.params.scene.most_points();
        let doubled = |points: &u64| Some(2 * points).filter(|&points| points <= most);
        let sizes = std::iter::successors(Some(first.min(most)), doubled)
            .map(|points| SceneParams { points, ..settings.params.clone() })
            .collect();
        Self { sizes, size: None, turns: 5, ..plan }
    }
}

fn other_sizes(params: &SceneParams) -> Vec<SceneParams> {
    let mut sizes = Vec::new();
    if params.scene.is_points() {
        sizes.extend(POINTS.map(|points| SceneParams { points, ..params.clone() }));
    } else if let Some((_, deepest)) = params.scene.depths() {
        sizes.extend(
            (0..=deepest).map(|depth| SceneParams { depth: Some(depth), ..params.clone() }),
        );
    } else if params.scene.is_field() {
        for halvings in 1..5 {
            let side = |whole: u32| (whole >> halvings).max(1);
            let size = Size::new(side(params.size.width), side(params.size.height));
            sizes.push(SceneParams { size, ..params.clone() });
        }
    }
    sizes
}
