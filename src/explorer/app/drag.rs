//! Dragging a point or a facet. Each step rewrites the text, so every pane follows as it does an edit.

use num_traits::{Signed, Zero};

use super::App;
use super::choices::cycled;
use crate::api::DragHandle;
use crate::error::{Error, Result};
use crate::exact::rational::{ratio, whole};
use crate::exact::{Int, Rational};
use crate::explorer::advice::worded;
use crate::explorer::queries::camera::coordinates;
use crate::explorer::queries::dilate::Hold;
use crate::explorer::queries::skeleton::slack;
use crate::explorer::worker::ById;

pub(in crate::explorer) struct Grab {
    pub(super) handle: DragHandle,
    /// A step is 1/q.
    pub q: Int,
    /// The text when the drag began, and when this handle was taken.
    before: ById<String>,
    unmoved: ById<String>,
}

pub(super) const NOT_READ: &str = "the text has an error, or is still being read";

impl App {
    /// The row of the selected vertex or, with constraints, the last inequality that is tight there.
    fn row_to_grab(&self) -> Result<usize> {
        let model = self.results.current_model().ok_or_else(|| Error::input(NOT_READ))?;
        let (document, is_region) = (&model.document, model.outline.polytope.is_region());
        let vertex = self.results.corner.current().map(|corner| corner.vertex.point());
        if document.lists_points() {
            let row = document.levels().position(|point| Some(&point[..]) == vertex);
            return row.ok_or_else(|| Error::input("no vertex is known yet"));
        }
        let is_tight = |row: &[Rational]| vertex.is_some_and(|vertex| slack(row, vertex).is_zero());
        let rows = document.levels().enumerate().filter(|(_, row)| !row[1..].iter().all(Zero::is_zero));
        let last = rows.max_by_key(|(_, row)| is_tight(row));
        let but = if is_region { "; a strict side or one beside `or` is changed in the text" } else { "" };
        last.map(|(number, _)| number).ok_or_else(|| Error::input(format!("the text has no inequality to slide{but}")))
    }

    pub(super) fn grab_selected(&mut self) {
        if let Err(error) =
            self.check_written_out().and_then(|()| self.row_to_grab()).and_then(|row| self.grab_row(row, false))
        {
            self.warn(format!("Nothing can be dragged: {}.", worded(&error)));
        }
    }

    pub(super) fn grab_row(&mut self, row: usize, is_by_mouse: bool) -> Result<()> {
        let (draft, model) = (self.draft(), self.results.model.as_ref().ok_or_else(|| Error::input(NOT_READ))?);
        self.check_written_out()?;
        let handle = DragHandle::new(&draft.text, row, &|text| draft.read(text))?;
        let fresh = || (draft.text.clone(), model.denominator().cloned().unwrap_or(Int::ONE));
        let (before, q) = self.grab.take().map_or_else(fresh, |grab| (grab.before, grab.q));
        let frame = self.choices.hold.take().map_or_else(|| self.results.skeleton.answer(), |hold| hold.frame);
        let hold = Hold { level: handle.start(), is_point: model.document.lists_points(), frame, is_by_mouse };
        (self.choices.hold, self.choices.point, self.choices.playback) = (Some(hold), None, None);
        self.grab = Some(Grab { handle, q, before, unmoved: draft.text });
        Ok(())
    }

    /// Takes hold of the next inequality that can slide, and leaves this one where it is.
    pub(super) fn grab_next(&mut self, step: i64) {
        let (Some(grab), Some(hold), draft) = (&self.grab, &self.choices.hold, self.draft()) else { return };
        if hold.is_point {
            return;
        }
        let (row, count) = (grab.handle.row(), draft.read(&draft.text).map_or(1, |document| document.levels().count()));
        if let Err(error) = self.grab_row(cycled(row, step, count), false) {
            self.warn(format!("The next inequality cannot be dragged: {}.", worded(&error)));
        }
    }

    fn drag_to(&mut self, level: Vec<Rational>) {
        let draft = self.draft();
        let (Some(grab), Some(hold)) = (&self.grab, self.choices.hold.as_mut().filter(|hold| hold.level != level))
        else {
            return;
        };
        let moved = || grab.handle.moved(&level, &|text| draft.read(text)).map(ById::new);
        match if level == grab.handle.start() { Ok(grab.unmoved.clone()) } else { moved() } {
            Ok(text) => {
                self.editor.preview(text);
                (self.choices.anchor, hold.level) = (hold.is_point.then(|| level.clone()), level);
            }
            Err(error) => self.warn(format!("It stays where it is: {}.", worded(&error))),
        }
    }

    /// One step along an axis of the picture. A facet that is parallel to the axis goes outwards for a step of 1.
    pub(super) fn nudge(&mut self, axis: usize, step: i64) {
        let (Some(grab), Some(hold)) = (&self.grab, &self.choices.hold) else { return };
        let (mut level, size) = (hold.level.clone(), ratio(&step.into(), &grab.q));
        let drawn = coordinates(level.len() - usize::from(!hold.is_point), self.choices.pair);
        match (drawn.get(axis), hold.is_point) {
            (Some(&j), true) => level[j] += size,
            (None, true) => return,
            (Some(&j), false) if level[j + 1].is_positive() => level[0] -= size,
            (_, false) => level[0] += size,
        }
        self.drag_to(level);
    }

    /// Moves what is held by this much from where it was taken, to the nearest step.
    pub(super) fn drag_by(&mut self, shift: &[Rational]) {
        let (Some(grab), Some(hold)) = (&self.grab, &self.choices.hold) else { return };
        let (mut level, q) = (grab.handle.start(), whole(grab.q.clone()));
        let snapped = |x: &Rational| (x * &q).round() / &q;
        if hold.is_point {
            level.iter_mut().zip(shift).for_each(|(x, shift)| *x += snapped(shift));
        } else {
            level[0] = &level[0] - snapped(&(slack(&level, shift) - &level[0]));
        }
        self.drag_to(level);
    }

    pub(super) fn change_fineness(&mut self, step: i64) {
        if let Some(grab) = &mut self.grab {
            grab.q = (&grab.q + step).max(Int::ONE);
        }
    }

    /// Ends a drag, as one step of the history or as if it had never been.
    pub(super) fn release(&mut self, keeps: bool) {
        let (Some(grab), hold) = (self.grab.take(), self.choices.hold.take()) else { return };
        if keeps {
            return self.editor.commit(grab.before);
        }
        self.editor.preview(grab.before);
        self.choices.anchor = hold.filter(|hold| hold.is_point).map(|_| grab.handle.start());
    }

    pub(super) fn add_point(&mut self, point: Vec<Rational>) -> Result<()> {
        let draft = self.check_written_out().map(|()| self.draft())?;
        let handle = DragHandle::of_new_point(&draft.text, &|text| draft.read(text))?;
        if handle.start().len() != point.len() {
            return Err(Error::input(format!("a point needs {} coordinates", handle.start().len())));
        }
        self.editor.replace(ById::new(handle.moved(&point, &|text| draft.read(text))?));
        self.choices.anchor = Some(point);
        Ok(())
    }
}
