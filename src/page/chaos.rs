//! The chaos game, one move at a time and then faster and faster.

use super::card::{Marks, in_picture};
use super::{Card, Setup, rgba};
use crate::mode::Family;
use crate::scene::{SCENES, layout, polygon};
use crate::session::Session;
use crate::system::text;
use crate::{Picture, Result, Settings};
use glam::{Vec2, Vec3};

/// The game ends here, when the picture no longer changes much.
const MOST_MOVES: u64 = 50_000;
/// Up to this many points are large, and their moves are drawn.
const FEW_MOVES: u64 = 150;

pub struct Chaos {
    /// Its number of points is the number of moves so far.
    settings: Settings,
    /// The corners that the reader has chosen, until there are three.
    clicks: Vec<Vec2>,
    has_corners: bool,
    problem: Option<String>,
}

impl Chaos {
    pub fn new(setup: &Setup) -> Self {
        let settings = setup.settings(0).with_mode(Family::Immediate.default_row());
        Self { settings, clicks: Vec::new(), has_corners: false, problem: None }
    }

    /// Takes a corner. The third makes a triangle, and the next starts a new one.
    pub fn click(&mut self, x: f32, y: f32) {
        self.start_again();
        self.has_corners = false;
        self.clicks.push(Vec2::new(x, y));
        let Ok(corners) = <[Vec2; 3]>::try_from(&self.clicks[..]) else { return };
        self.clicks.clear();
        match layout::check_corners(corners) {
            Ok(()) => {
                self.settings.params.scene = SCENES[0];
                self.settings.params.corners = Some(corners);
                self.has_corners = true;
            }
            Err(fault) => self.problem = Some(text::sentence(fault)),
        }
    }

    /// Plays in a regular polygon. With no `ratio`, it is the one at which the small copies touch.
    pub fn set_polygon(&mut self, vertices: u32, ratio: Option<f64>) {
        self.start_again();
        self.clicks.clear();
        self.has_corners = true;
        let params = &mut self.settings.params;
        params.scene = &polygon::INFO;
        params.vertices = vertices.clamp(*polygon::VERTICES.start(), *polygon::VERTICES.end());
        params.ratio = ratio.map(|ratio| ratio.clamp(1.1, polygon::MAX_RATIO));
    }

    /// The number by which each move divides the distance to its corner.
    pub fn ratio(&self) -> f64 {
        let params = &self.settings.params;
        if params.scene == &polygon::INFO { params.ratio() } else { 2.0 }
    }

    pub fn start_again(&mut self) {
        self.settings.params.points = 0;
        self.problem = None;
    }

    /// If the reader has chosen no corners, it takes the last ones, or the usual triangle.
    pub fn make_move(&mut self) {
        self.add_moves(1);
    }

    /// The moves of one frame while the game runs. It returns false when the game has ended.
    pub fn run(&mut self) -> bool {
        self.add_moves(1 + self.settings.params.points / 40);
        self.settings.params.points < MOST_MOVES
    }

    fn add_moves(&mut self, moves: u64) {
        self.clicks.clear();
        self.has_corners = true;
        self.problem = None;
        let points = (self.settings.params.points + moves).min(MOST_MOVES);
        self.settings.params.points = points;
        self.settings.point_size = if points <= FEW_MOVES { 3 } else { 1 };
    }

    pub fn pixels(&self) -> Vec<u8> {
        self.picture().map(|picture| rgba(&picture)).unwrap_or_default()
    }

    fn picture(&self) -> Result<Picture> {
        if self.settings.params.points == 0 {
            return Ok(Picture::new(self.settings.params.size, self.settings.background));
        }
        let mut session = Session::new(&self.settings, None)?;
        session.frame(&self.settings)?;
        session.picture()
    }

    pub fn card(&self) -> Card {
        let view = self.settings.view();
        let place = |point: Vec2| in_picture(&view, point);
        let scene = self.settings.scene(&self.settings.machine());
        let corners = if self.has_corners { scene.corners() } else { self.clicks.clone() };
        let mut marks =
            Marks { polygon: corners.into_iter().map(place).collect(), ..Marks::default() };
        let moves = self.settings.params.points;
        if moves <= FEW_MOVES
            && let Some(last) = scene.last_move()
        {
            marks.from = Some(place(last.from.truncate()));
            marks.corner = last.corner.map(Vec3::truncate).map(place);
            marks.point = Some(place(last.to.truncate()));
        }
        let note = if self.has_corners {
            format!("{} so far.", text::counted(moves, "move"))
        } else {
            format!("Choose corner {} of 3.", self.clicks.len() + 1)
        };
        Card { marks, note, problem: self.problem.clone(), ..Card::of(self.settings.mode(), None) }
    }
}
