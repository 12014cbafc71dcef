//! The panes, and the views that they make up.

use crate::explorer::keys::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::explorer) enum Pane {
    Polytope,
    Vertex,
    Barnes,
    Plot,
    Moments,
    Contributions,
    Constituents,
    Dilate,
    Flow,
    Checks,
    Terms,
    Periods,
    MomentPeriods,
    Family,
    Vertices,
    Series,
    Measures,
    Points,
    Formula,
    Cases,
    Chambers,
    Answer,
    Dialog,
}

impl Pane {
    /// As a sentence names it.
    pub fn name(self) -> String {
        if self == Self::MomentPeriods { "moment periods".into() } else { format!("{self:?}").to_lowercase() }
    }

    /// Whether it is of the whole family, and does not rest on the member that is on screen.
    pub fn is_of_family(self) -> bool {
        matches!(self, Self::Family | Self::Cases | Self::Chambers)
    }

    pub fn is_figure(self) -> bool {
        matches!(self, Self::Plot | Self::Dilate | Self::Flow)
    }
}

impl View {
    pub const ALL: [Self; 11] = [
        Self::Explore,
        Self::Residues,
        Self::Picture,
        Self::Checks,
        Self::Periods,
        Self::Family,
        Self::Vertices,
        Self::Series,
        Self::Measures,
        Self::Points,
        Self::Formula,
    ];

    /// In the order of the Tab key.
    pub fn panes(self) -> &'static [Pane] {
        match self {
            Self::Explore => &[Pane::Vertex, Pane::Barnes, Pane::Plot, Pane::Answer, Pane::Polytope, Pane::Dilate],
            Self::Residues => &[Pane::Moments, Pane::Contributions, Pane::Constituents, Pane::Answer],
            Self::Picture => &[Pane::Dilate, Pane::Flow, Pane::Answer],
            Self::Checks => &[Pane::Checks, Pane::Terms, Pane::Answer],
            Self::Periods => &[Pane::Periods, Pane::MomentPeriods, Pane::Answer],
            Self::Family => &[Pane::Family, Pane::Cases, Pane::Chambers, Pane::Answer],
            Self::Vertices => &[Pane::Vertices, Pane::Answer],
            Self::Series => &[Pane::Series, Pane::Answer],
            Self::Measures => &[Pane::Measures, Pane::Answer],
            Self::Points => &[Pane::Points, Pane::Dilate, Pane::Answer],
            Self::Formula => &[Pane::Cases, Pane::Chambers, Pane::Formula, Pane::Answer],
        }
    }

    /// Whether its first pane is a table that sorts.
    pub fn is_sortable(self) -> bool {
        matches!(self, Self::Periods | Self::Family | Self::Vertices)
    }

    pub fn first_focus(self) -> Pane {
        self.panes()[0]
    }
}
