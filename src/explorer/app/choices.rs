//! What the user has chosen to look at. With the text, this fixes every number on screen.

use num_traits::{One, Signed, Zero};

use super::model::LoadedPolytope;
use crate::api::Column;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Rational};
use crate::explorer::queries::dilate::Hold;
use crate::explorer::queries::family::ValueRange;
use crate::explorer::queries::indexed;
use crate::explorer::queries::ranks::Draws;
use crate::explorer::queries::sortable::Arrangement;
use crate::explorer::queries::totals::WeightSource;

pub(super) const NEGATIVE_T: &str = "t must be at least 0 here; by reciprocity, the interior shows the formula at −t";
/// The plot's width can be halved or doubled this many times.
const MOST_ZOOM: i32 = 1_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::explorer) enum PlotMode {
    #[default]
    Coefficients,
    Total,
    Share,
    Moments,
    Coefficient(usize),
}

impl PlotMode {
    /// Those of a sum with `count` coefficients.
    pub fn all(count: usize) -> Vec<Self> {
        let fixed = [Self::Coefficients, Self::Total, Self::Share, Self::Moments];
        fixed.into_iter().chain((0..count).map(Self::Coefficient)).collect()
    }

    /// Its name in the palette, and what it shows.
    pub fn words(self) -> (String, String) {
        let (name, help) = match self {
            Self::Coefficients => ("coefficients", "Every quasi-coefficient"),
            Self::Total => ("total", "The count, or the sum"),
            Self::Share => ("share", "The selected vertex's share of each coefficient"),
            Self::Moments => ("moments", "The discrete moments of the selected cone"),
            Self::Coefficient(r) => return (format!("c{r}"), format!("The coefficient {} alone", indexed("c", r))),
        };
        (name.into(), help.into())
    }

    pub fn named(name: &str) -> Option<Self> {
        let single = name.strip_prefix('c').and_then(|r| r.parse().ok()).map(Self::Coefficient);
        single.or_else(|| Self::all(0).into_iter().find(|mode| mode.words().0 == name))
    }
}

/// A step round a cycle.
pub(super) fn cycled(number: usize, step: i64, count: usize) -> usize {
    (number as i128 + i128::from(step)).rem_euclid(count.max(1) as i128) as usize
}

/// While the flow plays, t runs on from `start` until the orbits close, and begins again.
pub(in crate::explorer) struct Playback {
    pub start: Rational,
    /// Frames to let pass before the next step.
    pub rest: u32,
}

/// A polytope that is kept, to compare the next ones with.
pub(in crate::explorer) struct Pin {
    pub model: LoadedPolytope,
    /// Its parameters, as text.
    pub values: String,
}

#[derive(Default)]
pub(in crate::explorer) struct Choices {
    /// Whether the vertices are to be found even if they may be very many.
    pub wants_vertices: bool,
    pub vertex: usize,
    /// The point that was last dragged or added. While it is a vertex, it is the selected one.
    pub anchor: Option<Vec<Rational>>,
    pub hold: Option<Hold>,
    /// The selected row in the list of Π's points.
    pub point: Option<Int>,
    /// Counted round the vertex's cones, whose number may not be known yet.
    pub cone: i64,
    /// `None` until the command line, the file or the user has given one.
    pub t: Option<Rational>,
    /// `None` lets the program choose.
    pub z: Option<Vec<Gaussian>>,
    /// At most one of `order` and `weight` is set.
    pub order: usize,
    pub weight: Option<WeightSource>,
    pub interior: bool,
    /// The form that the Series view counts by, in place of the dilation.
    pub grading: Option<String>,
    /// The event whose probability the Measures view shows, and the condition on that and on the mean.
    pub event: Option<String>,
    pub given: Option<String>,
    /// The selected row of the Points view, and what that lists in place of all the points.
    pub rank: Int,
    pub draws: Option<Draws>,
    pub pin: Option<Pin>,

    /// Values for the parameters, over the text's defaults.
    pub set: Vec<(String, Rational)>,
    /// The one that steps, unless that is the first.
    pub parameter: Option<String>,
    /// Those that the family's formula takes as numbers.
    pub held: Vec<String>,
    /// Whether the list of cases has been scrolled away from the present one.
    pub leaves_case: bool,
    /// Once the map has been clicked or zoomed.
    pub map_zoom: Option<usize>,
    pub range: Option<ValueRange>,
    pub columns: Option<Vec<Column>>,
    pub arrangement: Arrangement,

    pub plot: PlotMode,
    pub zoom: i32,
    /// The plot's left edge, once it is moved by hand.
    pub left: Option<Rational>,

    pub turn: i64,
    pub tilt: i64,
    pub pair: i64,
    pub playback: Option<Playback>,
    pub check: usize,
}

impl Choices {
    pub fn t(&self) -> Rational {
        self.t.clone().unwrap_or_else(Rational::one)
    }

    /// The row of the residue tables that t lies in.
    pub fn residue(&self, denominator: &Int) -> Int {
        Int::from(self.t().floor().to_integer()).modulo(denominator)
    }

    /// Takes the z, t and weight of a file: at first where none is set, and later wherever they are edited.
    /// An edited default of a parameter is taken too. Gives a warning if it cannot.
    pub fn follow(&mut self, old: Option<&LoadedPolytope>, new: &LoadedPolytope) -> Option<String> {
        let default =
            |model: &LoadedPolytope, name: &String| model.defaults.iter().find(|(own, _)| own == name).cloned();
        let is_edited = |name: &String| {
            default(new, name).is_some() && old.is_some_and(|old| default(old, name) != default(new, name))
        };
        let is_unknown = |name: &String| new.document.parameters().iter().all(|(own, _)| own != name);
        let dropped: Vec<_> = self.set.extract_if(.., |(name, _)| is_edited(name) || is_unknown(name)).collect();
        let unknown = dropped.into_iter().find(|(name, _)| is_unknown(name));
        let unknown = unknown.map(|(name, _)| format!("The text has no parameter {name}, so its value is dropped."));
        let (old, new) = (old.map(|old| &old.document), &new.document);
        if old.map_or(self.z.is_none(), |old| old.z() != new.z()) {
            self.z = new.z().map(<[_]>::to_vec);
        }
        if old.map_or(self.weight.is_none() && self.order == 0, |old| old.weight() != new.weight()) {
            self.weight = new.weight().map(WeightSource::InFile);
            self.order = if self.weight.is_some() { 0 } else { self.order };
        }
        if old.map_or(self.t.is_none(), |old| old.t() != new.t()) {
            (self.t, self.left) = (new.t().cloned(), None);
        }
        self.t.take_if(|t| t.is_negative()).map(|_| NEGATIVE_T.into()).or(unknown)
    }

    /// The plot's window. Unless it was moved by hand, it is the page that holds t.
    pub fn window(&self, span: &Rational) -> (Rational, Rational) {
        let width = span / whole(2).pow(self.zoom);
        let page = || (((self.t() / &width).ceil() - whole(1)) * &width).max(Rational::zero());
        let from = self.left.clone().unwrap_or_else(page);
        (from.clone(), from + width)
    }

    pub fn set_t(&mut self, t: Rational, span: Option<&Rational>) {
        let in_sight = span.map(|span| self.window(span)).filter(|(from, to)| (from..=to).contains(&&t));
        (self.t, self.left) = (Some(t), in_sight.map(|(from, _)| from));
    }

    /// Halves or doubles the window around t.
    pub fn zoom(&mut self, step: i64, span: &Rational) {
        let (from, to) = self.window(span);
        let centre = if (&from..=&to).contains(&&self.t()) { self.t() } else { (&from + &to) / whole(2) };
        self.zoom = (self.zoom + step.signum() as i32).clamp(-MOST_ZOOM, MOST_ZOOM);
        let quarter = span / whole(2).pow(self.zoom + 2);
        self.left = Some((((centre / &quarter).round() - whole(2)) * quarter).max(Rational::zero()));
    }

    pub fn pan(&mut self, step: i64, span: &Rational) {
        let (from, to) = self.window(span);
        self.left = Some((&from + (to - &from) * whole(step) / whole(4)).max(Rational::zero()));
    }
}
