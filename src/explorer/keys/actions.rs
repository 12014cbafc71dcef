//! All that a key, a click or a command can ask for.

/// What a prompt asks for, or a command takes after its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::explorer) enum InputField {
    Dilation,
    Direction,
    Order,
    Weight,
    Grading,
    Event,
    Given,
    Vertex,
    Point,
    Rank,
    Draws,
    Setting,
    Fix,
    Range,
    Columns,
    Curve,
    Check,
    Search,
    Sorting,
    Step,
    Opening,
    FileName,
    Output,
    Format,
    Method,
    Limit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::explorer) enum View {
    Explore,
    Residues,
    Picture,
    Checks,
    Periods,
    Family,
    Vertices,
    Series,
    Measures,
    Points,
    Formula,
}

/// A step is −1 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::explorer) enum Action {
    Vertex(i64),
    Cone(i64),
    Part(i64),
    Residue(i64),
    Breakpoint(i64),
    Parameter(i64),
    Type(InputField),
    Interior,
    Hull,
    Grab,
    /// An axis of the picture, and a step.
    Nudge(usize, i64),
    Fineness(i64),
    Facet(i64),
    Pin,
    Unpin,
    PlotMode(i64),
    Zoom(i64),
    Pan(i64),
    ResetView,
    Play,
    Axes(i64),
    Show(View),
    Focus(i64),
    Line(i64),
    Page(i64),
    End(i64),
    Sort,
    Reverse,
    FullScreen,
    Decimals,
    Palette,
    Tour,
    TourStep(i64),
    Edit,
    EditElsewhere,
    Open,
    Reload,
    Keep,
    Expand,
    Save,
    SaveAs,
    Export,
    Help,
    Quit,
    Suspend,
    Back,
    Accept,
    Undo,
    Redo,
    SelectAll,
    Cut,
    Paste,
}

impl Action {
    /// What may follow its name in the palette.
    pub fn argument(self) -> Option<InputField> {
        match self {
            Self::Type(field) => Some(field),
            Self::Open => Some(InputField::Opening),
            Self::SaveAs => Some(InputField::FileName),
            Self::Tour => Some(InputField::Step),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::explorer) enum Mode {
    Browsing,
    /// In a table that sorts. Other keys work as in browsing.
    Listing,
    /// Other keys work as in browsing.
    Dragging,
    Editing,
    Dialog,
}
