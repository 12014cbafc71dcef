//! The mouse in the picture of a polytope in the plane or on a line.

use num_traits::{Signed, Zero};
use ratatui::layout::{Position, Rect};

use super::App;
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};
use crate::explorer::advice::worded;
use crate::explorer::queries::camera::{Camera, Scale};
use crate::explorer::queries::skeleton::slack;

/// A facet is taken from this many cells away.
const REACH: i64 = 2;

/// Where the button went down, with the picture as it was then.
pub(super) struct Press {
    at: Position,
    vertex: Option<usize>,
    area: Rect,
    camera: Camera,
    scale: Scale,
    t: Rational,
}

impl Press {
    /// The point of P's space under a cell.
    fn point(&self, at: Position) -> Vec<Rational> {
        let across = (f64::from(at.x) - f64::from(self.area.x)) * 2.0 + 0.5;
        let up = (f64::from(self.area.bottom()) - 1.0 - f64::from(at.y)) * 4.0 + 1.5;
        self.scale.point(self.camera.spot((across, up))).into_iter().map(|x| x / &self.t).collect()
    }

    /// How many cells away an inequality is tight.
    fn distance(&self, row: &[Rational]) -> Option<Rational> {
        let [here, right, below] =
            [(0, 0), (1, 0), (0, 1)].map(|(x, y)| slack(row, &self.point((self.at.x + x, self.at.y + y).into())));
        let slope = (right - &here).abs() + (below - &here).abs();
        (!slope.is_zero()).then(|| here.abs() / slope)
    }
}

impl App {
    /// `None` outside a current picture of a polytope with at most two coordinates.
    pub(super) fn press_at(&self, at: Position, vertex: Option<usize>) -> Option<Press> {
        let (area, camera) = self.viewport.plane.clone().filter(|(area, _)| area.contains(at))?;
        let shown = self.results.dilate.shown().filter(|shown| shown.current && self.results.is_up_to_date())?;
        let t = Some(shown.query.t.clone()).filter(|t| !t.is_zero())?;
        Some(Press { at, vertex, area, camera, scale: shown.answer.scale.clone(), t })
    }

    fn row_under(&self, press: &Press) -> Option<usize> {
        let document = &self.results.model.as_ref()?.document;
        if document.lists_points() {
            let vertex = self.results.skeleton.current()?.vertices.get(press.vertex?)?;
            return document.levels().position(|point| point == *vertex);
        }
        let distances = document.levels().enumerate().filter_map(|(row, level)| Some((press.distance(&level)?, row)));
        distances.min().filter(|(distance, _)| *distance <= whole(REACH)).map(|(_, row)| row)
    }

    /// The first movement takes hold of what was pressed.
    pub(super) fn drag_in_plane(&mut self, at: Position) {
        let Some(press) = self.press.take() else { return };
        if self.grab.is_none() {
            let Some(row) = self.row_under(&press) else { return };
            if let Err(error) = self.grab_row(row, true) {
                return self.warn(format!("It cannot be dragged: {}.", worded(&error)));
            }
        }
        let shift: Vec<Rational> =
            press.point(at).iter().zip(press.point(press.at)).map(|(to, from)| to - from).collect();
        self.drag_by(&shift);
        self.press = Some(press);
    }

    /// Adds the nearest point whose denominator divides the polytope's.
    pub(super) fn add_point_at(&mut self, at: Position) {
        let (Some(press), Some(model)) = (self.press_at(at, None), &self.results.model) else { return };
        let q = whole(model.denominator().cloned().unwrap_or(Int::ONE));
        if let Err(error) = self.add_point(press.point(at).iter().map(|x| (x * &q).round() / &q).collect()) {
            self.warn(format!("No point was added: {}.", worded(&error)));
        }
    }
}
