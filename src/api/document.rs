//! A text that has been read, before any geometry is done.

use std::path::Path;
use std::sync::Arc;

use super::Question;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Gaussian, Rational};
use crate::input::{self, Format, GivenValues, NamedFamily, SAMPLES, printable};

/// What a file says: its points or constraints, and the names and values that go with them.
///
/// ```
/// # use barnes::{Document, Format, Options};
/// let document = Document::parse("name: Square\nt: 3\nconstraints: [0 <= a <= 1, 0 <= b <= 1]", None, None)?;
/// assert_eq!((document.name(), document.variables()), (Some("Square"), &["a", "b"].map(String::from)[..]));
/// assert!(document.write(Format::Latte, &Options::default())?.text.starts_with("4 3"));
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document(pub(super) Arc<input::ParsedText>);

impl Document {
    /// Reads a file in the given format, or else in the one that its content and name show.
    pub fn read(path: impl AsRef<Path>, format: Option<Format>) -> Result<Self> {
        Self::parse(&input::load(path.as_ref())?, Some(path.as_ref()), format)
    }

    /// Reads the text of a file, whose name is used only to tell its format.
    pub fn parse(text: &str, file_name: Option<&Path>, format: Option<Format>) -> Result<Self> {
        Self::parse_with(text, file_name, format, &[])
    }

    /// Reads one member of a family: `values` override the defaults under the file's `parameters`. In plain
    /// constraints, which declare none, they make parameters of those names. Any other name is an error.
    ///
    /// ```
    /// # use barnes::{Advice, Document, parse_rational};
    /// let text = "parameters: {n: , m: 2n}\nconstraints: [0 <= n x <= m]";
    /// let document = Document::parse_with(text, None, None, &[("n".into(), parse_rational("3")?)])?;
    /// assert_eq!(document.parameters()[1], ("m".into(), parse_rational("6")?));
    /// assert_eq!(Document::parse(text, None, None).unwrap_err().advice(), [Advice::SetParameter("n".into())]);
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn parse_with(
        text: &str,
        file_name: Option<&Path>,
        format: Option<Format>,
        values: &[(String, Rational)],
    ) -> Result<Self> {
        Self::parse_under(text, file_name, format, values, &Control::new())
    }

    /// The same, for a caller who may cancel it. An operation such as `P + Q` takes convex hulls while it is read.
    pub fn parse_under(
        text: &str,
        file_name: Option<&Path>,
        format: Option<Format>,
        values: &[(String, Rational)],
        control: &Control,
    ) -> Result<Self> {
        input::read_given(text, file_name, format, GivenValues::new(values, control))
            .map(|read| Self(Arc::new(read.document)))
    }

    /// Reads an expression of the language in which some names stand for other documents' polytopes.
    ///
    /// ```
    /// # use barnes::{Control, Document, Polytope};
    /// let (control, segment) = (Control::new(), Document::parse("0 <= x <= 2", None, None)?);
    /// let document = Document::of_expression("pyramid(P * P)", &[("P", &segment)], &control)?;
    /// assert_eq!(Polytope::new(&document, &control)?.count(&"1".parse().unwrap(), &control)?, 10.into());
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn of_expression(text: &str, operands: &[(&str, &Self)], control: &Control) -> Result<Self> {
        let operands: Vec<_> = operands.iter().map(|(name, document)| (*name, &*document.0)).collect();
        input::read_expression(text, &operands, control).map(|document| Self(Arc::new(document)))
    }

    /// Whether the text has loops, definitions or named families, so that its rows do not stand in it.
    pub(crate) fn is_generated(&self) -> bool {
        self.0.definitions.is_some()
    }

    /// The parameters in the order of their declaration, each with the value that was used.
    pub fn parameters(&self) -> &[(String, Rational)] {
        &self.0.parameters
    }

    /// The sum of a typed weight, which may use the variables and the parameters.
    pub fn parse_weight(&self, text: &str) -> Result<Question> {
        Ok(Question::of_polynomial(self.0.parse_weight(text, 0)?, self.variables()))
    }

    /// The format that it was read in.
    pub fn format(&self) -> Format {
        self.0.format
    }

    /// The file's `name`.
    pub fn name(&self) -> Option<&str> {
        self.0.name.as_deref()
    }

    /// The file's `description`.
    pub fn description(&self) -> Option<&str> {
        self.0.about.as_deref()
    }

    /// One name for each coordinate: the file's, or x1..xn.
    pub fn variables(&self) -> &[String] {
        &self.0.variables
    }

    /// The file's `z`.
    pub fn z(&self) -> Option<&[Gaussian]> {
        self.0.z.as_deref()
    }

    /// The file's `t`.
    pub fn t(&self) -> Option<&Rational> {
        self.0.t.as_ref()
    }

    /// The sum of the file's `weight`, if it has one.
    pub fn weight(&self) -> Option<Question> {
        self.0.weight.clone().map(|weight| Question::of_polynomial(weight, self.variables()))
    }

    /// The file's own grading, if it gives an unbounded polyhedron with one, or a cone that is only its apex. It then has
    /// no [`Polytope`](super::Polytope), and its series is [`Document::graded_series`] by this form.
    ///
    /// ```
    /// # use barnes::{Document, Options};
    /// let document = Document::parse("amb_space 2 strict_signs 1 1 grading 1 2", None, None)?;
    /// let form = document.grading().expect("the quadrant is unbounded");
    /// assert_eq!(form, "x1 + 2*x2");
    /// assert_eq!(document.graded_series(&form, &Options::default())?.denominator(), [1, 2]);
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn grading(&self) -> Option<String> {
        self.0.grading.as_ref().map(|form| input::weight_text(form, self.variables()))
    }

    /// Warnings about how the file was read, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// Warnings for when the polytope turns out to have no points: the other ways to read the text.
    pub fn notes_if_empty(&self) -> &[String] {
        &self.0.notes_if_empty
    }

    /// Whether both have the same points or constraints, in the same order.
    pub(crate) fn has_rows_of(&self, other: &Self) -> bool {
        self.0.description == other.0.description && self.0.conditions == other.0.conditions
    }
}

/// The text in a file's bytes, in whichever encoding they show.
pub fn decode(bytes: &[u8]) -> Result<String> {
    input::decode(bytes)
}

/// A number as files and commands take it: `7/3`, `0.25`, `1e30` or `2^100 + 1`.
pub fn parse_rational(text: &str) -> Result<Rational> {
    input::parse_rational(text)
}

/// Rational or Gaussian rational numbers between commas: `1, -1/2+i`.
pub fn parse_vector(text: &str) -> Result<Vec<Gaussian>> {
    input::parse_gaussians(text)
}

/// The families that every text can call by name.
pub fn named_families() -> &'static [NamedFamily] {
    input::families()
}

/// One of them.
pub fn named_family(name: &str) -> Result<NamedFamily> {
    input::family(name)
}

/// The names of the built-in polytopes. The first is the paper's rational triangle.
pub fn sample_names() -> impl Iterator<Item = &'static str> {
    SAMPLES.iter().map(|sample| sample.name)
}

/// The text of a built-in polytope.
pub fn sample(name: &str) -> Result<&'static str> {
    SAMPLES.iter().find(|sample| sample.name == name).map(|sample| sample.text).ok_or_else(|| {
        Error::input(format!(
            "`{}` is not one of the samples{}",
            printable(name),
            input::suggestion(name, sample_names())
        ))
    })
}
