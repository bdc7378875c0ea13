//! Which rows of a table of modes are chosen. Each mode has a column, in which one of its paths runs.

use crate::mode::{Family, ModeInfo, Modes};
use crate::scene::SceneInfo;

#[derive(Clone, Debug, PartialEq)]
pub struct Lineup {
    pub table: Modes,
    /// For each name in the table, the row that the user chose.
    chosen: Vec<&'static ModeInfo>,
    /// The one column that is shown, or `None` if they all are.
    pub alone: Option<usize>,
}

impl Lineup {
    /// The value of `--mode` that shows every column.
    pub const ALL: &str = "all";

    /// Each mode on its first path. Retained mode is shown, or else all are.
    pub fn new(table: Modes) -> Self {
        let mut lineup = Self { table, chosen: Vec::new(), alone: Some(0) };
        for &row in table {
            if lineup.column_of(row.name).is_none() {
                lineup.chosen.push(row);
            }
        }
        if lineup.chosen.len() > 1 {
            lineup.alone = lineup.column_of(Family::Retained.name());
        }
        lineup
    }

    /// A lineup of only `mode`, with this one's table.
    pub fn only(&self, mode: &'static ModeInfo) -> Self {
        Self { table: self.table, chosen: vec![mode], alone: Some(0) }
    }

    pub fn column_of(&self, name: &str) -> Option<usize> {
        self.chosen.iter().position(|mode| mode.name.eq_ignore_ascii_case(name))
    }

    /// The values of `--mode`, in the order of the keys from 1 up.
    pub fn names(&self) -> Vec<&'static str> {
        self.chosen.iter().map(|mode| mode.name).chain([Self::ALL]).collect()
    }

    /// The value of `--mode` that gives this lineup.
    pub fn name(&self) -> &'static str {
        self.alone.map_or(Self::ALL, |column| self.chosen[column].name)
    }

    /// The rows of the mode with this name.
    pub fn paths(&self, name: &'static str) -> impl Iterator<Item = &'static ModeInfo> + use<> {
        self.table.iter().copied().filter(move |row| row.name == name)
    }

    /// Runs `row` in the column of its mode.
    pub fn choose(&mut self, row: &'static ModeInfo) {
        self.chosen.iter_mut().filter(|old| old.name == row.name).for_each(|old| *old = row);
    }

    /// What runs in each column. A path that cannot draw `scene` gives way to the first that can.
    pub fn columns(&self, scene: &SceneInfo) -> Vec<&'static ModeInfo> {
        let fitting = |&chosen: &&'static ModeInfo| {
            let mut rows = [chosen].into_iter().chain(self.paths(chosen.name));
            rows.find(|row| row.can_draw(scene)).unwrap_or(chosen)
        };
        self.chosen.iter().map(fitting).collect()
    }

    /// The one mode that was chosen, if it cannot draw `scene`.
    pub fn misfit(&self, scene: &SceneInfo) -> Option<&'static ModeInfo> {
        Some(self.chosen[self.alone?]).filter(|mode| !mode.can_draw(scene))
    }

    /// Whether any mode of the table can draw `scene`.
    pub fn can_draw(&self, scene: &SceneInfo) -> bool {
        self.table.iter().any(|row| row.can_draw(scene))
    }

    /// The columns that are shown.
    pub fn shown(&self) -> std::ops::Range<usize> {
        self.alone.map_or(0..self.chosen.len(), |column| column..column + 1)
    }
}
