//! The values that are typed, in a prompt or after a command's name.

use num_traits::{Signed, ToPrimitive};

use super::choices::{NEGATIVE_T, PlotMode};
use super::dialog::{Dialog, Prompt};
use super::intent::{Intent, Opening};
use super::picker::resolve;
use super::results::Results;
use super::views::Pane;
use super::{App, Effect};
use crate::api::{self, Checks};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::rational::gaussian_text;
use crate::explorer::keys::{self, Action, InputField, View};
use crate::explorer::queries::family::ValueRange;
use crate::explorer::queries::ranks::Draws;
use crate::explorer::queries::totals::WeightSource;
use crate::explorer::tour;
use crate::input::{self, printable};
use crate::limits;
use crate::report::Notation;

impl InputField {
    /// The title of its prompt, and what to type.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Dilation => ("Dilation t", "A rational number from 0 up, such as 7, 5/2 or 10^30."),
            Self::Direction => (
                "Direction z",
                "One entry per coordinate, such as 1, -1/2 or 1+i, 2. Leave it empty to have one chosen.",
            ),
            Self::Order => ("Moment order m", "Sums ⟨p,z⟩ᵐ over the lattice points. 0 counts them."),
            Self::Weight => (
                "Weight",
                "A polynomial to sum over the lattice points, such as x1^2 + 1. Leave it empty to count them.",
            ),
            Self::Grading => (
                "Grading",
                "A linear form with integer coefficients, such as x1 + 2x2. Leave it empty for the Ehrhart series.",
            ),
            Self::Event => ("Event", "Constraints such as x1 > x2, which dilate with P. Leave it empty for none."),
            Self::Given => {
                ("Given", "Constraints that narrow the space, such as x1 > 0. Leave it empty for all of tP.")
            }
            Self::Vertex => ("Vertex", "The number of a vertex, counted from 1."),
            Self::Point => ("Point", "Its coordinates, such as 3, -1/2."),
            Self::Setting => {
                ("Parameter", "A parameter's name and its value, such as n 7. The name alone makes it current.")
            }
            Self::Fix => ("Fix", "A parameter that the formula is to take as a number, or as a symbol again."),
            Self::Rank => ("Rank", "The number of a lattice point in lexicographic order, from 1, such as 10^20."),
            Self::Draws => {
                ("Random points", "How many to draw, such as 20. With a seed, as in 20 seed 7, they repeat.")
            }
            Self::Range => ("Range", "The values of the current parameter, such as 2..40, or with a step 0..1:1/8."),
            Self::Columns => ("Columns", "One column to add or remove, or a whole list with commas between."),
            Self::Curve => ("Curve", "What the plot shows."),
            Self::Check => ("Check", "The identity to look at."),
            Self::Search => {
                ("Find", "A text in any cell, or a test such as index > 1. Leave it empty to list every row.")
            }
            Self::Sorting => ("Sort", "A column of the table in Periods, Family or Vertices."),
            Self::Step => ("Tour", "The step to start at."),
            Self::Opening => ("Open", "A sample, or the path of a file."),
            Self::FileName => ("Save as", "The text is written as it stands."),
            Self::Output => ("Write", "A file for the whole of the focused pane. Its extension gives the format."),
            Self::Format => ("Format", "How the text is read."),
            Self::Method => ("Method", "The route to the totals. Each gives the same answer."),
            Self::Limit => ("Limit", "The most entries that a list may have, such as 10^7."),
        }
    }
}

/// A whole number from `least` to `most`.
fn counted(text: &str, what: &str, least: usize, most: usize) -> Result<usize> {
    let number = input::parse_integer(text)?.to_usize().filter(|number| (least..=most).contains(number));
    let end = if most == usize::MAX { "up".into() } else { format!("to {most}") };
    number.ok_or_else(|| Error::input(format!("{what} is a whole number from {least} {end}")))
}

impl App {
    /// Asks for a value, with the present one ready. The palette asks for those that have none.
    pub(super) fn prompt(&mut self, field: InputField) {
        let text = match field {
            InputField::Dilation => self.choices.t().to_string(),
            InputField::Order => self.choices.order.to_string(),
            // This is the user's own z if that works, and else the one in use.
            InputField::Direction => {
                let z = self.results.direction.current().map(|chosen_z| chosen_z.generic.entries());
                z.or(self.choices.z.as_deref())
                    .unwrap_or_default()
                    .iter()
                    .map(gaussian_text)
                    .collect::<Vec<_>>()
                    .join(", ")
            }
            InputField::Weight => match &self.choices.weight {
                Some(WeightSource::Typed(text)) => text.clone(),
                Some(WeightSource::InFile(weight)) => weight.summand_text(Notation::Sage).unwrap_or_default(),
                None => String::new(),
            },
            InputField::Grading => self.choices.grading.clone().unwrap_or_default(),
            InputField::Event => self.choices.event.clone().unwrap_or_default(),
            InputField::Given => self.choices.given.clone().unwrap_or_default(),
            InputField::Rank => (&self.choices.rank + 1).to_string(),
            InputField::Draws => self.choices.draws.map_or(20, |draws| draws.number).to_string(),
            InputField::Search => self.choices.arrangement.search.clone(),
            _ => return self.open_palette(&format!("{} ", &keys::command(Action::Type(field))[1..])),
        };
        self.raise(Dialog::Prompt(Prompt::new(field, printable(&text), None)));
    }

    pub(super) fn apply(&mut self, field: InputField, text: &str) -> Result<Option<Effect>> {
        let unknown = |what: &str| Error::input(format!("there is no {what} `{}`", printable(text)));
        match field {
            InputField::Dilation => match input::parse_rational_with(text, self.parameters())? {
                t if t.is_negative() => return Err(Error::input(NEGATIVE_T)),
                t => self.set_t(t),
            },
            InputField::Direction if text.is_empty() => self.choices.z = None,
            InputField::Direction => {
                let z = input::parse_gaussians_with(text, self.parameters())?;
                if let Some(model) = self.results.current_model() {
                    model.document.check_z(&z)?;
                }
                self.choices.z = Some(z);
            }
            InputField::Order => {
                (self.choices.order, self.choices.weight) = (counted(text, "the order", 0, limits::DEGREE)?, None)
            }
            // A worker expands it, which can take a while.
            InputField::Weight => {
                (self.choices.order, self.choices.weight) =
                    (0, (!text.is_empty()).then(|| WeightSource::Typed(text.into())));
            }
            InputField::Grading => {
                self.choices.grading = (!text.is_empty()).then(|| text.into());
                self.show(View::Series);
            }
            InputField::Event | InputField::Given => {
                let choice = if field == InputField::Event { &mut self.choices.event } else { &mut self.choices.given };
                *choice = (!text.is_empty()).then(|| text.into());
                self.show(View::Measures);
            }
            InputField::Vertex => {
                let model = self.results.model.as_ref().filter(|model| model.shape.is_some());
                self.select_vertex(
                    counted(text, "a vertex", 1, model.map_or(usize::MAX, |model| model.vertex_count()))? - 1,
                );
            }
            InputField::Point => {
                let point = input::parse_gaussians_with(text, self.parameters())?;
                if point.iter().any(|x| !num_traits::Zero::is_zero(&x.im)) {
                    return Err(Error::input("a point has real coordinates"));
                }
                self.add_point(point.into_iter().map(|x| x.re).collect())?;
            }
            InputField::Rank => {
                let rank = input::parse_integer(text)?;
                let count =
                    self.results.value.shown().filter(|shown| shown.current && shown.query.sum.question.is_count());
                let count = count.map(|shown| Int::from(shown.answer.value.re.to_integer()));
                if !rank.is_positive() || count.as_ref().is_some_and(|count| rank > *count) {
                    let end = count.map(|count| format!(", and there are {count}")).unwrap_or_default();
                    return Err(Error::input(format!("the points are numbered from 1{end}")));
                }
                (self.choices.rank, self.choices.draws) = (rank - 1, None);
                self.viewport.scroll_mut(Pane::Points).row = self.choices.rank.clone();
                self.show(View::Points);
            }
            InputField::Draws => {
                let seed = self.choices.draws.map_or(1, |draws| draws.seed.wrapping_add(1));
                (self.choices.draws, self.choices.rank) = (Some(Draws::parse(text, seed)?), Int::ZERO);
                self.show(View::Points);
            }
            InputField::Setting => self.set_parameter(text)?,
            InputField::Fix => self.toggle_fixed(text)?,
            InputField::Range => {
                self.choices.range = Some(ValueRange::parse(text)?);
                self.show(View::Family);
            }
            InputField::Columns => self.choose_columns(text)?,
            InputField::Curve => {
                self.choices.plot = PlotMode::named(text).ok_or_else(|| unknown("curve"))?;
                self.reveal(View::Explore, Pane::Plot);
            }
            InputField::Check => {
                self.select_check(
                    Checks::names().iter().position(|name| *name == text).ok_or_else(|| unknown("check"))?,
                );
                self.show(View::Checks);
            }
            InputField::Search if self.view == View::Checks => self.viewport.sought = Some(text.into()),
            InputField::Search | InputField::Sorting if !self.view.is_sortable() => {
                return Err(Error::input(
                    "this view has no table to sort or search; Periods, Family and Vertices have",
                ));
            }
            InputField::Search => self.choices.arrangement.search = text.into(),
            InputField::Sorting => {
                let column = self.results.sortable(self.view).and_then(|sortable| sortable.column(text));
                self.sort_by(column.ok_or_else(|| unknown("column"))?);
            }
            InputField::Step => {
                return Ok(self.leave(Intent::Tour(counted(text, "a step", 1, tour::steps().count())? - 1)));
            }
            InputField::Opening => {
                let path =
                    Some(resolve(&self.folder, text)).filter(|path| path.is_file() && api::sample(text).is_err());
                let text = path.as_deref().map_or_else(
                    || api::sample(text).map(String::from).map_err(|_| unknown("sample or file")),
                    input::load,
                )?;
                return Ok(self.leave(Intent::Open(Opening { path, text, is_saved: true })));
            }
            InputField::FileName if text.is_empty() => return Err(Error::input("type a name for the file")),
            InputField::FileName => return Ok(self.save_as(resolve(&self.folder, text), None)),
            InputField::Output => self.write_pane(resolve(&self.folder, text))?,
            InputField::Format => self.from = (text != "auto").then(|| text.parse()).transpose()?,
            InputField::Method | InputField::Limit => {
                let mut settings = self.results.settings.clone();
                if field == InputField::Method {
                    settings.method = text.parse()?;
                } else {
                    settings.limit = counted(text, "the limit", 1, usize::MAX)?;
                }
                // No query names the settings, so every answer is made anew.
                let old = std::mem::replace(&mut self.results, Results::new(settings));
                (self.results.model, self.results.described) = (old.model, old.described);
            }
        }
        Ok(None)
    }
}
