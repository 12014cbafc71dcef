//! Taking the tour. Each step is a sample and some commands, so all that it shows can be done by hand.

use super::intent::Intent;
use super::{App, Effect};
use crate::api;
use crate::error::Result;
use crate::explorer::draft::EditedText;
use crate::explorer::keys::{self, Action, View};
use crate::explorer::tour;
use crate::explorer::worker::ById;

impl App {
    pub(super) fn step_tour(&mut self, step: i64) -> Option<Effect> {
        let Some(number) = self.tour else {
            self.tell(format!("{} starts the tour through the paper.", keys::command(Action::Tour)));
            return None;
        };
        let next = number.checked_add_signed(step as isize)?;
        if next < tour::steps().count() {
            return self.leave(Intent::Tour(next));
        }
        self.tour = None;
        self.tell("That was the last step. The example stays, for you to vary.");
        None
    }

    pub(super) fn show_step(&mut self, number: usize) -> Result<()> {
        let Some(step) = tour::steps().nth(number) else { return Ok(()) };
        let text = ById::new(api::sample(step.sample)?.to_owned());
        self.load(EditedText { path: None, from: None, text, set: Vec::new() }, true);
        self.show(View::Explore);
        (self.tour, self.choices.pin, self.full_screen, self.decimals) = (Some(number), None, false, false);
        step.commands.iter().try_for_each(|command| self.run(command).map(drop))?;
        let pane = self.view.panes().iter().find(|pane| format!("{pane:?}") == step.pane);
        self.focus = pane.copied().unwrap_or(self.focus);
        Ok(())
    }
}
