//! An error in the explorer's words: its advice names keys and commands.

use super::keys::{self, Action, InputField, View};
use crate::error::{Advice, Error};

/// The cause, and then the ways round it.
pub(super) fn worded(error: &Error) -> String {
    let command = |field| keys::command(Action::Type(field));
    error.explained(|advice| match advice {
        Advice::RaiseLimit => format!("raise it with {} N", command(InputField::Limit)),
        Advice::SingleClasses => {
            format!("scroll through the classes in view {}", keys::name(Action::Show(View::Residues)))
        }
        Advice::SingleDilations => format!("take one dilation with {} T", command(InputField::Dilation)),
        Advice::SingleVertex => format!("take one vertex with {} N", command(InputField::Vertex)),
        Advice::CountInstead => "read their number in the answer line".into(),
        Advice::Coefficients(_) => format!("see the formula at −t with {}", keys::command(Action::Interior)),
        Advice::OtherMethod => format!("choose another with {}", command(InputField::Method)),
        Advice::NameFormat(names) if names.is_empty() => {
            format!("name the format with {}", command(InputField::Format))
        }
        Advice::NameFormat(names) => {
            let each: Vec<String> =
                names.iter().map(|name| format!("{} {name}", command(InputField::Format))).collect();
            format!("choose with {}", each.join(" or "))
        }
        Advice::SetParameter(name) => format!("give it one with {} {name} VALUE", command(InputField::Setting)),
        Advice::SetParameters => format!("hold some parameters at their values with {} NAME", command(InputField::Fix)),
        Advice::DeclareParameters(names) => format!(
            "for one count, use {} {} VALUE; for a formula, put `parameters: [{}]` above `constraints:`",
            command(InputField::Setting),
            names[0],
            names.join(", ")
        ),
        Advice::ListFamilies => "`barnes families` lists the named families".into(),
        Advice::Formula => format!("see the closed formula with {}", keys::name(Action::Show(View::Formula))),
        Advice::Survey => "the command line lists them all, with `barnes survey`".into(),
        Advice::GradedSeries => "the command line counts its points by the file's grading, with `barnes series`".into(),
        Advice::GenericZ(z) => {
            let entries: Vec<String> = z.iter().map(ToString::to_string).collect();
            format!("{} {} works", command(InputField::Direction), entries.join(","))
        }
    })
}

/// The parameter that an error asks a value for.
pub(super) fn lacking(error: &Error) -> Option<&str> {
    error.advice().iter().find_map(|advice| if let Advice::SetParameter(name) = advice { Some(&**name) } else { None })
}
