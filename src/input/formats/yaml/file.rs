//! The program's own file: keys for points or constraints, and for the parameters, the name, `z`, `t` and the weight.

use super::tree::{self, YamlNode};
use super::{matrices, parameters, syntax};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::{Gaussian, PointList};
use crate::input::language::{self, Program};
use crate::input::text::cells::Operands;
use crate::input::text::form::AffineForm;
use crate::input::text::fraction::Scalar;
use crate::input::text::message::{quoted, suggestion};
use crate::input::text::parameters::{GivenValues, bind, not_affine};
use crate::input::text::rows::{self, PointRows};
use crate::input::text::source::SourceText;
use crate::input::text::{complex, constraints, statements, variables, vocabulary, words};
use crate::input::{Format, ParsedFamily, ParsedText};
use crate::polytope::Description;

const KEYS: [&str; 13] = [
    "name",
    "description",
    "vertices",
    "points",
    "variables",
    "constraints",
    "inequalities",
    "equations",
    "z",
    "t",
    "weight",
    "parameters",
    "polytope",
];
const POINTS: [&str; 2] = ["vertices", "points"];
const CONSTRAINTS: [&str; 3] = ["constraints", "inequalities", "equations"];
const NO_KEY: &str = "expected a key such as `vertices:` or `constraints:`, with a space after the colon";

/// Whether a key shows that a text is this file. `parameters` or `polytope` alone may as well be a table's title.
pub(crate) fn is_mark(key: &str) -> bool {
    words::is_any(key, &KEYS) && !words::is_any(key, &["parameters", "polytope"])
}

pub(crate) fn read(source: SourceText, given: GivenValues) -> Result<ParsedFamily> {
    let tree = tree::parse(source)?;
    let file = YamlFile::new(source, &tree)?;
    let mut named = file.value("parameters", |node| parameters::declared(source, node))?.unwrap_or_default();
    let is_defined =
        |name: &str| source.text.split("let ").skip(1).any(|rest| rest.split([' ', '=']).next() == Some(name));
    let others = given.names().filter(|name| is_defined(name) || given.free.iter().any(|free| free == name));
    let others: Vec<_> =
        others.filter(|name| named.iter().all(|(own, _)| own != name)).map(|name| (name, None)).collect();
    named.extend(others);
    let (known, values) = bind(source, &named, given).map_err(|error| match given.values {
        [(name, _)] if named.is_empty() => {
            error.reworded(|why| format!("{why}; declare it with `parameters: [{name}]`"))
        }
        _ => error,
    })?;
    let source = source.with(&known);
    let file = YamlFile { source, keys: file.keys };
    let declared = file.value("variables", |node| file.variables(node))?;
    let giving = |names: &[&str]| file.keys.iter().find(|key| names.contains(&key.name));
    let mut document = match (giving(&["polytope"]), giving(&POINTS)) {
        (Some(key), _) => file.polytope(key, declared, given.control)?,
        (_, Some(key)) => file.points(key, declared)?,
        _ => file.constraints(declared, given.control)?,
    };
    let line = |node: &YamlNode| Ok(file.text(node)?.split_whitespace().collect::<Vec<_>>().join(" "));
    document.format = Format::Yaml;
    document.parameters.retain(|(name, _)| known.get(name).is_none());
    document.parameters.splice(..0, values);
    document.name = file.value("name", line)?;
    document.about = file.value("description", line)?;
    document.t = file.value("t", |node| Ok(source.number(file.text(node)?)?.rational()))?;
    document.z = file.value("z", |node| file.direction(node))?;
    document.weight = file.value("weight", |node| document.weight_in(source, file.text(node)?))?;
    Ok(ParsedFamily { document, free: source.free().len() })
}

/// Refuses the start of a long file for what nothing later could mend: its syntax, its keys, or its points.
pub(crate) fn check_opening(opening: SourceText, whole: &str) -> Result<()> {
    let closed = [opening.text, &syntax::closers(opening).unwrap_or_default()].concat();
    let source = SourceText::new(&closed);
    let checked = tree::parse(source).and_then(|tree| {
        let (file, mut points) = (YamlFile::new(source, &tree)?, PointRows::default());
        let Some(key) = file.keys.iter().find(|key| POINTS.contains(&key.name)) else { return Ok(()) };
        // A fault with no place of its own is that of a last row, which the cut has left empty.
        let is_in_row = |error: &Error| error.span() != source.span(key.spelling);
        match file.add_points(key, &mut points) {
            Err(error) if is_in_row(&error) && !words::mentions(whole, &["PARAMETERS"]) => Err(error),
            _ => Ok(()),
        }
    });
    // With no place, it is about the file as a whole: a second document, or a text that is one long value.
    let stands = |error: &Error| {
        let is_whole = error.span().is_none_or(|span| span.start == 0 && error.message() == NO_KEY);
        (is_whole || opening.is_early(error)) && !syntax::is_about_brackets(error)
    };
    checked.or_else(|error| if stands(&error) { Err(error) } else { Ok(()) })
}

struct FileKey<'a> {
    name: &'static str,
    spelling: &'a str,
    value: &'a YamlNode<'a>,
}

struct YamlFile<'a> {
    source: SourceText<'a>,
    keys: Vec<FileKey<'a>>,
}

impl<'a> YamlFile<'a> {
    fn new(source: SourceText<'a>, tree: &'a YamlNode<'a>) -> Result<Self> {
        let YamlNode::Map(entries) = tree else {
            return Err(source.error(tree.place(source).lines().next().unwrap_or_default(), NO_KEY));
        };
        let mut keys: Vec<FileKey> = Vec::new();
        for (key, value) in entries {
            let spelling = key.place(source);
            let Some(name) = KEYS.into_iter().find(|name| name.eq_ignore_ascii_case(spelling)) else {
                let mut hint = suggestion(spelling, KEYS);
                if hint.is_empty() {
                    hint = format!("; the keys are {}", KEYS.join(", "));
                }
                return Err(source.error(spelling, format!("unknown key {}{hint}", quoted(spelling))));
            };
            if keys.iter().any(|key| key.name == name) {
                return Err(source.error(spelling, format!("the key `{name}` is repeated; keep one")));
            }
            keys.push(FileKey { name, spelling, value });
        }
        Ok(Self { source, keys })
    }

    /// Reads a key's value, if it has one. An error with no better place points at the key.
    fn value<T>(&self, name: &str, read: impl FnOnce(&'a YamlNode<'a>) -> Result<T>) -> Result<Option<T>> {
        let key = self.keys.iter().find(|key| key.name == name && !key.value.is_null());
        key.map(|key| self.source.at(key.spelling, read(key.value))).transpose()
    }

    fn text<'n>(&self, node: &'n YamlNode) -> Result<&'n str> {
        let message = "expected one value here; put text in quotes if it has brackets or a colon";
        node.text().ok_or_else(|| self.source.error(node.place(self.source), message))
    }

    fn variables(&self, node: &YamlNode) -> Result<Vec<String>> {
        let names = match node {
            YamlNode::List(items) => items.iter().map(|item| self.text(item)).collect::<Result<_>>()?,
            _ => Operands::Numbers.of_row(self.text(node)?).collect::<Vec<_>>(),
        };
        variables::declared(self.source, &names)
    }

    fn direction(&self, node: &YamlNode) -> Result<Vec<Gaussian>> {
        let entry =
            |item: &YamlNode| self.source.at(item.place(self.source), complex::gaussian(self.source, self.text(item)?));
        match node {
            YamlNode::List(items) if items.len() > 1 => items.iter().map(entry).collect(),
            YamlNode::List(items) => {
                complex::gaussians(self.source, items.first().map_or(Ok(""), |only| self.text(only))?)
            }
            _ => complex::gaussians(self.source, self.text(node)?),
        }
    }

    /// `None` if the key has no value.
    fn add_points(&self, key: &FileKey<'a>, points: &mut PointRows) -> Result<Option<()>> {
        let source = self.source;
        self.value(key.name, |node| {
            matrices::each_row(source, node, |place, row| points.push(source, place, row.drain(..).map(Ok)))
        })
    }

    /// Refuses another key that gives a polytope.
    fn check_alone(&self, key: &FileKey) -> Result<()> {
        let source = self.source;
        let is_rival = |other: &&FileKey| {
            let is_empty = other.value.is_null() || *other.value == YamlNode::List(vec![]);
            other.name != key.name && (POINTS.contains(&other.name) || CONSTRAINTS.contains(&other.name)) && !is_empty
        };
        if let Some(other) = self.keys.iter().find(is_rival) {
            let message = format!("a file gives `{}` or `{}`, not both", key.name, other.name);
            return Err(source.error(other.spelling, message));
        }
        Ok(())
    }

    /// Reads a value, or each item of a list, in the language.
    fn program(&self, node: &'a YamlNode<'a>, declared: Option<Vec<String>>, control: &Control) -> Result<ParsedText> {
        let texts = if let YamlNode::List(_) = node { self.statements(node, None)? } else { vec![self.text(node)?] };
        Ok(ParsedText::of_reading(Program::new(self.source, &[], control)?.read(&texts, declared)?, &[]))
    }

    fn polytope(&self, key: &FileKey<'a>, declared: Option<Vec<String>>, control: &Control) -> Result<ParsedText> {
        self.check_alone(key)?;
        let empty =
            || self.source.error(key.spelling, "`polytope` is empty: give an expression such as 2 * simplex(3)");
        let document = self.value(key.name, |node| self.program(node, None, control))?.ok_or_else(empty)?;
        self.named(document, declared.map(|names| [&names, self.source.free()].concat()))
    }

    fn points(&self, key: &FileKey<'a>, declared: Option<Vec<String>>) -> Result<ParsedText> {
        let source = self.source;
        self.check_alone(key)?;
        let mut points = PointRows::default();
        let found = self.add_points(key, &mut points);
        if let Some(first) = source.free().first() {
            let name = match found.as_ref().map_err(Error::advice) {
                Err([Advice::SetParameter(used)]) => used,
                _ => first,
            };
            return Err(not_affine(
                source.error(key.spelling, format!("this family is given by `{}`", key.name)),
                name,
            ));
        }
        if found?.is_none() {
            return Err(source.error(key.spelling, format!("`{}` is empty: list points such as `- [1, 2]`", key.name)));
        }
        let none = || Description::Points(PointList::new(1 + declared.as_ref().map_or(1, Vec::len)));
        self.named(ParsedText::new(points.finish().unwrap_or_else(none), Format::Yaml), declared)
    }

    fn named(&self, mut document: ParsedText, declared: Option<Vec<String>>) -> Result<ParsedText> {
        if let Some(names) = declared {
            let (named, dimension) = (names.len(), document.variables.len());
            let message = format!("`variables` has {named} names, but there are {dimension} coordinates");
            self.value("variables", |_| if named == dimension { Ok(()) } else { Err(Error::input(message)) })?;
            document.variables = names;
        }
        Ok(document)
    }

    fn constraints(&self, declared: Option<Vec<String>>, control: &Control) -> Result<ParsedText> {
        let source = self.source;
        let statements =
            self.value("constraints", |node| self.statements(node, declared.as_deref()))?.unwrap_or_default();
        let mut document = match (statements.is_empty(), declared) {
            (true, None) => None,
            (_, declared) => {
                let read = || -> Result<ParsedText> {
                    Ok(ParsedText::of_system(constraints::system(source, &statements, declared.clone())?, Format::Yaml))
                };
                Some(
                    self.value("constraints", |node| {
                        let (plain, text) = (read(), statements.join("\n"));
                        let is_language = match &plain {
                            Ok(document) => language::is_defining(&text, &document.variables),
                            Err(_) => language::is_marked(&text, true),
                        };
                        if is_language { self.program(node, declared.clone(), control) } else { plain }
                    })?
                    .map_or_else(read, Ok)?,
                )
            }
        };
        for name in ["inequalities", "equations"] {
            let mut add =
                |place: &str, row: &[Scalar]| source.at(place, add_row(&mut document, name, row, source.free()));
            self.value(name, |node| match source.free() {
                [] => matrices::each_row(source, node, |place, row| add(place, row)),
                _ => matrices::each_row_of(source, node, SourceText::affine, |place, row| {
                    add(place, &affine_row(source, place, row)?)
                }),
            })?;
        }
        let gives_rows = |key: &FileKey| CONSTRAINTS.contains(&key.name);
        document.filter(|_| self.keys.iter().any(gives_rows)).ok_or_else(|| {
            let message = "the file has no polytope: list `vertices`, `constraints` or `inequalities`, or name one under `polytope`";
            source.error(self.keys.last().map_or("", |key| key.spelling), message)
        })
    }

    fn statements(&self, node: &'a YamlNode<'a>, declared: Option<&[String]>) -> Result<Vec<&'a str>> {
        let YamlNode::List(items) = node else { return statements::cut(self.source, self.text(node)?, declared) };
        let mut statements: Vec<&str> = Vec::new();
        for item in items.iter().filter(|item| !item.is_null()) {
            let place = item.place(self.source);
            let message = match item {
                YamlNode::Map(_) if place.contains("exists") => vocabulary::PROJECTION,
                _ => "expected a constraint such as x + 2y <= 5; rows of numbers go under `inequalities`",
            };
            let text = item.text().ok_or_else(|| self.source.error(place, message))?;
            statements::check_single(self.source, text)?;
            match statements.last_mut() {
                Some(last) if matrices::split_by_comma(self.source, last, text) => {
                    *last = self.source.stretch(last, text)
                }
                _ => statements.push(text),
            }
        }
        Ok(statements)
    }
}

/// The row (b, a) in which b is affine in the free parameters, with a last column for each of those.
fn affine_row(source: SourceText, place: &str, row: &[AffineForm]) -> Result<Vec<Scalar>> {
    if let Some((column, _)) = row.iter().skip(1).flat_map(AffineForm::terms).find(|(column, _)| *column > 0) {
        let error = source.error(place, "this row has a parameter in a coefficient");
        return Err(not_affine(error, &source.free()[column - 1]));
    }
    let parameters = row.first().unwrap_or(&AffineForm::default()).padded(1 + source.free().len());
    Ok(row.iter().map(|entry| entry.entry(0)).chain(parameters.into_iter().skip(1)).collect())
}

fn add_row(document: &mut Option<ParsedText>, key: &str, row: &[Scalar], free: &[String]) -> Result<()> {
    let found = row.len() - free.len();
    if found < 2 {
        return Err(Error::input("a row needs a constant and at least one coefficient, as in [5, -1, -2]"));
    }
    if document.is_none() {
        let system = constraints::ConstraintSet::new(variables::numbered_before(found - 1, free))?;
        *document = Some(ParsedText::of_system(system, Format::Yaml));
    }
    let Some(ParsedText { description: Description::Constraints { inequalities, equations }, .. }) = document else {
        return Err(Error::input("rows cannot be added to a polytope that is given by its points"));
    };
    if row.len() != equations.width() {
        let variables = equations.width() - 1 - free.len();
        let message = format!("this row has {found} numbers, but needs a constant and {variables} coefficients");
        return Err(Error::input(message));
    }
    rows::push(if key == "equations" { equations } else { inequalities }, row)
}
