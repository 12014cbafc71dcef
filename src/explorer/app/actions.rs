//! What each action does outside a dialog.

use super::choices::{Pin, Playback, cycled};
use super::dialog::{Dialog, HelpPage};
use super::intent::Intent;
use super::picker::Picker;
use super::viewport::Stride;
use super::views::Pane;
use super::{App, Effect};
use crate::exact::rational::whole;
use crate::explorer::keys::{Action, View};
use crate::explorer::queries::NOTATION;

/// Whether an action only changes how things are seen, so that a drag can go on through it.
fn spares_a_drag(action: Action) -> bool {
    use Action::*;
    let is_own = matches!(action, Nudge(..) | Fineness(_) | Facet(_) | Accept | Back);
    is_own || matches!(action, Show(_) | Decimals | Axes(_) | Pan(_) | Zoom(_) | PlotMode(_) | Interior | Pin | Unpin)
}

impl App {
    pub(super) fn act(&mut self, action: Action) -> Option<Effect> {
        let was_dragging = self.grab.is_some();
        if !spares_a_drag(action) {
            self.release(true);
        }
        match action {
            Action::Vertex(step) if self.focus == Pane::Chambers => self.step_in_map(0, step),
            Action::Line(step) if self.focus == Pane::Chambers => self.step_in_map(1, -step),
            Action::Zoom(step) if self.viewport.shows(Pane::Chambers) => self.zoom_map(step),
            Action::Vertex(step) => self.select_vertex(cycled(self.choices.vertex, step, self.results.vertex_count())),
            Action::Cone(step) => self.step_cone(step),
            Action::Part(step) => self.step_part(step),
            Action::Residue(1) => self.set_t(self.choices.t().floor() + whole(1)),
            Action::Residue(_) => self.set_t(self.choices.t().ceil() - whole(1)),
            Action::Breakpoint(step) => self.step_breakpoint(step),
            Action::Parameter(step) => self.step_parameter(step),
            Action::Type(field) => self.prompt(field),
            Action::Interior => self.choices.interior ^= true,
            Action::Hull if self.results.model.as_ref().is_some_and(|model| model.outline.is_large) => {
                self.choices.wants_vertices ^= true;
            }
            Action::Hull => self.tell("Only vertices that may be very many have to be asked for."),
            Action::Grab if !was_dragging => self.grab_selected(),
            Action::Nudge(axis, step) => self.nudge(axis, step),
            Action::Fineness(step) => self.change_fineness(step),
            Action::Facet(step) => self.grab_next(step),
            Action::Accept | Action::Back if was_dragging => self.release(action == Action::Accept),
            Action::Pin => self.pin(),
            Action::Unpin => self.choices.pin = None,
            Action::PlotMode(step) => {
                let modes = self.plot_modes();
                let place = modes.iter().position(|&mode| mode == self.choices.plot).unwrap_or(0);
                self.choices.plot = modes[cycled(place, step, modes.len())];
                self.reveal(View::Explore, Pane::Plot);
            }
            Action::Zoom(step) if self.view == View::Explore => self.scroll(Pane::Plot, Stride::Lines(-step)),
            Action::Pan(step) => self.pan(step),
            Action::ResetView => {
                (self.choices.zoom, self.choices.left, self.choices.turn, self.choices.tilt) = (0, None, 0, 0);
                self.choices.map_zoom = None;
            }
            Action::Play => {
                let was_playing = self.choices.playback.is_some();
                self.reveal(View::Picture, Pane::Flow);
                self.choices.playback = (!was_playing).then(|| Playback { start: self.choices.t(), rest: 0 });
            }
            Action::Axes(step)
                if self.viewport.shows(Pane::Dilate) || self.viewport.shows(Pane::Flow) || was_dragging =>
            {
                self.choices.pair += step;
            }
            Action::Show(view) => self.show(view),
            Action::Focus(step) => self.step_focus(step),
            Action::Line(_) | Action::Page(_) | Action::End(_) => self.scroll(self.focus, Stride::of(action)?),
            Action::Sort => self.sort_by_next(),
            Action::Reverse => self.choices.arrangement.is_falling ^= true,
            Action::Accept if self.view.is_sortable() => self.open_row(),
            Action::FullScreen => self.full_screen ^= true,
            Action::Decimals => self.decimals ^= true,
            Action::Palette => self.open_palette(""),
            Action::Tour => return self.leave(Intent::Tour(0)),
            Action::TourStep(step) => return self.step_tour(step),
            Action::Edit => {
                // A wide screen has room for the text beside any view.
                if self.view != View::Picture && !self.viewport.is_wide {
                    self.show(View::Explore);
                }
                (self.focus, self.editing) = (Pane::Polytope, true);
            }
            Action::EditElsewhere => return Some(Effect::Edit),
            Action::Back => self.back(),
            Action::Open => self.raise(Dialog::Picker(Picker::new(&self.folder))),
            Action::Reload => self.reload(),
            Action::Keep => self.keep(),
            Action::Expand => self.expand(),
            Action::Save => return self.save(None),
            Action::SaveAs => self.ask_name(None),
            Action::Export => self.offer_copy(),
            Action::Help => self.raise(Dialog::Help(HelpPage::Keys)),
            Action::Quit if self.delivery.is_some() => {
                self.warn("A pane is still being written or copied. Esc stops that.")
            }
            Action::Quit => return self.leave(Intent::Quit),
            Action::Suspend => return Some(Effect::Suspend),
            Action::Undo => self.editor.undo(),
            Action::Redo => self.editor.redo(),
            Action::SelectAll => self.editor.select_all(),
            Action::Cut => self.cut(),
            Action::Paste => self.editor.paste_cut(),
            Action::Grab | Action::Zoom(_) | Action::Axes(_) | Action::Accept => {}
        }
        None
    }

    /// Leaves the innermost thing that the user is in.
    fn back(&mut self) {
        if self.editing {
            self.stop_editing();
        } else if self.delivery.take().is_some() {
            self.tell("Stopped. Nothing was written or copied.");
        } else if self.full_screen || self.choices.playback.is_some() {
            (self.full_screen, self.choices.playback) = (false, None);
        } else if self.choices.point.is_some() || !self.choices.arrangement.search.is_empty() {
            (self.choices.point, self.choices.arrangement.search) = (None, String::new());
        } else if self.view == View::Points && self.choices.draws.is_some() {
            (self.choices.draws, self.choices.rank) = Default::default();
        } else if self.tour.take().is_none()
            && matches!(self.view, View::Series | View::Measures | View::Points | View::Formula)
        {
            self.show(View::Explore);
        }
    }

    fn pin(&mut self) {
        let Some(model) = self.results.current_model().cloned() else {
            return self.warn(format!("Nothing was pinned: {}.", super::drag::NOT_READ));
        };
        let values =
            model.document.parameters().iter().map(|(name, value)| format!("{name} = {}", NOTATION.rational(value)));
        self.choices.pin = Some(Pin { values: values.collect::<Vec<_>>().join(", "), model });
    }
}
