//! The chaos game, one move at a time and then faster and faster.
//!
//! An affine map keeps the ratio of each move. So the game in one triangle, mapped onto the
//! reader's triangle, is the game in that triangle.

use super::card::{Marks, in_picture};
use super::{Card, Setup, rgba};
use crate::mode::Family;
use crate::scene::{SCENES, polygon};
use crate::system::text;
use crate::{Picture, Scene, Settings, raster};
use glam::{Affine2, Vec2, Vec3};

/// The game ends here, when the picture no longer changes much.
const MOST_MOVES: u64 = 50_000;
/// Up to this many points are large, and their moves are drawn.
const FEW_MOVES: u64 = 150;
/// In the picture's pixels. A triangle that is lower than this was meant as a line.
const FINGER_WIDTH: f32 = 36.0;

pub struct Chaos {
    /// Its number of points is the number of moves so far.
    settings: Settings,
    /// The corners that the reader has chosen. Three are a triangle.
    clicks: Vec<Vec2>,
    problem: Option<&'static str>,
}

impl Chaos {
    pub fn new(setup: &Setup) -> Self {
        let settings = setup.settings(0).with_mode(Family::Immediate.default_row());
        let mut chaos = Self { settings, clicks: Vec::new(), problem: None };
        chaos.start_again();
        chaos
    }

    pub fn start_again(&mut self) {
        self.settings.params.points = 0;
        self.clicks.clear();
        self.set_polygon(3, None);
    }

    fn is_choosing(&self) -> bool {
        self.clicks.len() < 3 && self.settings.params.points == 0 && self.vertices() == 3
    }

    /// Takes a corner. Once there is a game, a click changes nothing.
    pub fn click(&mut self, x: f32, y: f32) {
        if !self.is_choosing() {
            self.problem = Some("To choose other corners, press Start again.");
            return;
        }
        self.problem = None;
        let corner = Vec2::new(x, y);
        let height = match self.clicks[..] {
            [a, b] => {
                let longest = a.distance(b).max(a.distance(corner)).max(b.distance(corner));
                (b - a).perp_dot(corner - a).abs() / longest
            }
            [a] => a.distance(corner) / 2.0,
            _ => f32::INFINITY,
        };
        if height < FINGER_WIDTH {
            self.problem = Some("The corners would lie nearly on one line. Choose another.");
        } else {
            self.clicks.push(corner);
        }
    }

    /// With no `ratio`, it is the one at which the small copies touch.
    pub fn set_polygon(&mut self, vertices: u32, ratio: Option<f64>) {
        self.problem = None;
        let params = &mut self.settings.params;
        params.vertices = vertices.clamp(*polygon::VERTICES.start(), *polygon::VERTICES.end());
        params.ratio = ratio.map(|ratio| ratio.clamp(1.1, polygon::MAX_RATIO));
        let is_the_gasket = params.vertices == 3 && (params.ratio() - 2.0).abs() < 1e-9;
        params.scene = if is_the_gasket { SCENES[0] } else { &polygon::INFO };
    }

    pub fn vertices(&self) -> u32 {
        self.settings.params.vertices
    }

    /// The number by which each move divides the distance to its corner.
    pub fn ratio(&self) -> f64 {
        self.settings.params.ratio()
    }

    pub fn make_move(&mut self) {
        self.add_moves(1);
    }

    /// The moves of so many sixtieths of a second. It returns false when the game has ended.
    pub fn run(&mut self, ticks: u32) -> bool {
        for _ in 0..ticks {
            self.add_moves(1 + self.settings.params.points / 40);
        }
        self.settings.params.points < MOST_MOVES
    }

    fn add_moves(&mut self, moves: u64) {
        self.problem = None;
        self.settings.params.points = (self.settings.params.points + moves).min(MOST_MOVES);
    }

    /// The game, and the map from its triangle to the one that is shown.
    fn game(&self) -> (Scene, Affine2) {
        let scene = self.settings.scene(&self.settings.machine());
        let onto = |[a, b, c]: [Vec2; 3]| Affine2::from_cols(b - a, c - a, a);
        let own = self.clicks[..].try_into().unwrap_or(self.settings.params.corners());
        let map = match scene.corners()[..].try_into() {
            Ok(played) => onto(own) * onto(played).inverse(),
            Err(_) => Affine2::IDENTITY,
        };
        (scene, map)
    }

    pub fn pixels(&self) -> Vec<u8> {
        let (view, (scene, map)) = (self.settings.view(), self.game());
        let side = if self.settings.params.points <= FEW_MOVES { 3 } else { 1 };
        let mut picture = Picture::new(view.size, view.background);
        scene.stream(0).for_each_point(|point| {
            if let Some(pixel) = view.pixel_of(map.transform_point2(point)) {
                raster::square(&mut picture, pixel.into(), side, view.color);
            }
        });
        rgba(&picture)
    }

    pub fn card(&self) -> Card {
        let (view, (scene, map)) = (self.settings.view(), self.game());
        let place = |point: Vec2| in_picture(&view, map.transform_point2(point));
        let moves = self.settings.params.points;
        let (corners, note) = if self.is_choosing() {
            (self.clicks.clone(), format!("Choose corner {} of 3.", self.clicks.len() + 1))
        } else {
            (scene.corners(), format!("{} so far.", text::counted(moves, "move")))
        };
        let mut marks =
            Marks { polygon: corners.into_iter().map(place).collect(), ..Marks::default() };
        if moves <= FEW_MOVES
            && let Some(last) = scene.last_move()
        {
            marks.from = Some(place(last.from.truncate()));
            marks.corner = last.corner.map(Vec3::truncate).map(place);
            marks.point = Some(place(last.to.truncate()));
        }
        // The problem takes the note's place, so that nothing moves under the finger.
        let note = self.problem.map_or(note, String::from);
        Card { marks, note, ..Card::of(self.settings.mode(), None) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_move_goes_halfway_to_a_corner_of_the_readers_triangle() {
        let mut chaos = Chaos::new(&Setup::new(None, None, None));
        // The third click is nearly on the line through the first two, so it is refused.
        for [x, y] in [[300.0, 40.0], [20.0, 100.0], [160.0, 75.0], [200.0, 300.0]] {
            chaos.click(x, y);
        }
        let corners = [[300.0, 40.0], [20.0, 100.0], [200.0, 300.0]].map(Vec2::from);
        assert_eq!(chaos.clicks, corners);
        for _ in 0..20 {
            chaos.make_move();
            let Marks { from, corner, point, .. } = chaos.card().marks;
            let [from, corner, point] = [from, corner, point].map(|mark| Vec2::from(mark.unwrap()));
            assert!(corners.iter().any(|clicked| clicked.distance(corner) < 1.5));
            assert!(from.midpoint(corner).distance(point) < 1.5);
        }
    }
}
