//! polymake's files, plain or JSON: properties by name, among them matrices whose column 0 is 1 for
//! a point, 0 for a ray, and the constant of a constraint.
//!
//! All the properties of a file describe one polytope, so its points are used if it has any.

use super::writing::{self, no_points, with_leading_one};
use super::yaml::matrices;
use super::yaml::tree::{self, YamlNode};
use crate::error::{Advice, Error, Result};
use crate::exact::{Matrix, PointList, RowList};
use crate::input::text::fraction::Scalar;
use crate::input::text::message::quoted;
use crate::input::text::source::SourceText;
use crate::input::text::{cells, rows, words};
use crate::input::{Format, ParsedText};
use crate::polytope::Description;

pub(super) const POINTS: [&str; 2] = ["POINTS", "VERTICES"];
pub(super) const LINES: [&str; 2] = ["INPUT_LINEALITY", "LINEALITY_SPACE"];
pub(super) const INEQUALITIES: [&str; 2] = ["INEQUALITIES", "FACETS"];
pub(super) const EQUATIONS: [&str; 3] = ["EQUATIONS", "AFFINE_HULL", "LINEAR_SPAN"];
pub(crate) const NO_MATRIX: &str = "the file has no POINTS, VERTICES, INEQUALITIES or FACETS with any rows";

/// Whether a line shows a plain or XML polymake file.
pub(crate) fn is_mark(line: &str) -> bool {
    let is_section = POINTS.contains(&line) || INEQUALITIES.contains(&line) || EQUATIONS.contains(&line);
    is_section || line.starts_with("_application") || line.starts_with("<?xml")
}

/// Tells polymake's JSON from this program's, whose keys may also be in capitals.
pub(crate) fn is_json(source: SourceText, is_named_so: bool) -> Result<bool> {
    let find = |key: &str| {
        // `contains` is many times as fast as a search that gives the place.
        let key = Some(format!("\"{key}\"")).filter(|key| source.text.contains(key))?;
        source.text.match_indices(&key).next().map(|(_, found)| found)
    };
    if is_named_so || ["_type", "_ns", "FACETS", "AFFINE_HULL"].into_iter().any(|key| find(key).is_some()) {
        return Ok(true);
    }
    let message = "with no `_type`, these rows may or may not have polymake's leading 1";
    let advice = Advice::NameFormat(vec![Format::Polymake.name(), Format::Yaml.name()]);
    POINTS.into_iter().find_map(find).map_or(Ok(false), |key| Err(source.error(key, message).advising([advice])))
}

/// Whether the name of any property that gives a polytope occurs in the text.
pub(crate) fn has_matrix(text: &str) -> bool {
    words::mentions(text, &[&POINTS[..], &INEQUALITIES, &EQUATIONS].concat())
}

pub(crate) fn read(source: SourceText) -> Result<ParsedText> {
    let first = words::lines(source.text).next().unwrap_or_default();
    if first.starts_with('<') {
        return Err(
            source.error(first, "polymake's XML files are not read; save the polytope with polymake 4 or later")
        );
    }
    let tree = if first.starts_with('{') { tree::parse(source)? } else { sections(source) };
    let mut object = PolymakeObject { source, properties: entries(&tree) };
    if let Some((key, data)) = object.find(&["data"]) {
        object.properties = match data {
            YamlNode::List(objects) if objects.len() == 1 => entries(&objects[0]),
            YamlNode::Map(properties) => properties,
            _ => return Err(source.error(key, "`data` must hold exactly one polytope")),
        };
        PolymakeObject { source, properties: entries(&tree) }.check_type()?;
    }
    object.check_type()?;
    object.document()
}

fn entries<'n>(node: &'n YamlNode) -> &'n [(YamlNode<'n>, YamlNode<'n>)] {
    if let YamlNode::Map(entries) = node { entries } else { &[] }
}

/// A plain file in the shape of a JSON one.
fn sections(source: SourceText<'_>) -> YamlNode<'_> {
    let is_name = |line: &str| {
        line.len() > 2
            && line.starts_with(char::is_alphabetic)
            && line.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
    };
    let mut properties = Vec::new();
    for line in words::lines(source.text) {
        match (line.split_once([' ', '\t']).filter(|_| line.starts_with('_')), properties.last_mut()) {
            (Some((key, value)), _) => {
                properties.push((YamlNode::Text(key.into()), YamlNode::Text(value.trim().into())))
            }
            _ if is_name(line) => properties.push((YamlNode::Text(line.into()), YamlNode::List(vec![]))),
            (None, Some((_, YamlNode::List(rows)))) => rows.push(YamlNode::Text(line.into())),
            _ => {}
        }
    }
    YamlNode::Map(properties)
}

struct PolymakeObject<'a> {
    source: SourceText<'a>,
    properties: &'a [(YamlNode<'a>, YamlNode<'a>)],
}

impl<'a> PolymakeObject<'a> {
    fn all(&self, name: &str) -> impl Iterator<Item = (&'a str, &'a YamlNode<'a>)> {
        let named = self.properties.iter().filter_map(|(key, value)| Some((key.text()?, value)));
        named.filter(move |(key, value)| key.eq_ignore_ascii_case(name) && !value.is_null())
    }

    /// The first of `names` that the object has.
    fn find(&self, names: &[&str]) -> Option<(&'a str, &'a YamlNode<'a>)> {
        names.iter().find_map(|name| self.all(name).next())
    }

    fn text(&self, name: &str) -> Option<&'a str> {
        self.find(&[name])?.1.text()
    }

    fn check_type(&self) -> Result<()> {
        let refuse = |place: &str, why: &str| Err(self.source.error(place, format!("{} {why}", quoted(place))));
        match (self.text("_application"), self.text("_type")) {
            (Some(application), _) if application != "polytope" => {
                refuse(application, "is not the application `polytope`")
            }
            (_, Some(kind)) if kind.contains("QuadraticExtension") || kind.contains("Puiseux") => {
                refuse(kind, "has coordinates that are not rational")
            }
            (_, Some(kind)) if !kind.contains("Polytope") || kind.contains("tropical") => {
                refuse(kind, "is not a polytope")
            }
            _ => Ok(()),
        }
    }

    fn document(&self) -> Result<ParsedText> {
        let (mut lines, mut points, mut inequalities) = (None, None, None);
        for name in LINES {
            self.read(&[name], &mut lines, |_, row| Err(rows::unbounded(&rows::integers(&row[1..])?)))?;
        }
        self.read(&POINTS, &mut points, |matrix, row| self.push_point(matrix, row))?;
        let mut notes = Vec::new();
        let description = if let Some(points) = points {
            if self.find(&POINTS[..1]).and(self.find(&INEQUALITIES[..1])).is_some() {
                notes.push("the file has both POINTS and INEQUALITIES; only the points are used".into());
            }
            Description::Points(PointList(points))
        } else {
            self.read(&INEQUALITIES, &mut inequalities, rows::push)?;
            let mut equations = inequalities.as_ref().map(|rows| Matrix::new(rows.width()));
            EQUATIONS.iter().try_for_each(|name| self.read(&[name], &mut equations, rows::push))?;
            let equations = equations.ok_or_else(|| self.source.error(self.source.end(), NO_MATRIX))?;
            if self.find(&INEQUALITIES[..1]).or(self.find(&EQUATIONS)).is_none() {
                notes.push(
                    "FACETS has no AFFINE_HULL beside it, so the polytope is taken to have full dimension".into(),
                );
            }
            Description::Constraints {
                inequalities: RowList(inequalities.unwrap_or(Matrix::new(equations.width()))),
                equations: RowList(equations),
            }
        };
        let [name, about] = ["_name", "_description"].map(|key| self.text(key).map(str::to_owned));
        Ok(ParsedText { name, about, notes, ..ParsedText::new(description, Format::Polymake) })
    }

    fn push_point(&self, matrix: &mut Matrix, row: &[Scalar]) -> Result<()> {
        // With no header, `POINTS` could be the title of a plain table.
        if !row[0].is_zero() && row[0] != Scalar::ONE && self.find(&["_application", "_type"]).is_none() {
            let error = Error::input("a polymake point starts with 1, so these may be plain coordinates");
            return Err(error.advising([Advice::NameFormat(vec![Format::Points.name()])]));
        }
        rows::push_generator(matrix, row)
    }

    /// Adds the rows of the first of `names` to `matrix`, which the first row or stated width creates.
    fn read(
        &self,
        names: &[&str],
        matrix: &mut Option<Matrix>,
        push: impl Fn(&mut Matrix, &[Scalar]) -> Result<()>,
    ) -> Result<()> {
        let source = self.source;
        let Some((key, value)) = self.find(names) else { return Ok(()) };
        if let Some((again, _)) = self.all(key).nth(1) {
            return Err(source.error(again, format!("{again} is repeated; give one polytope in a file")));
        }
        let YamlNode::List(items) = value else {
            return Err(source.error(key, format!("{key} must be a list of rows")));
        };
        let stated =
            |node: &'a YamlNode| entries(node).iter().find(|(key, _)| matches!(key.text(), Some("cols" | "_dim")));
        let size = |(_, size): &(YamlNode, YamlNode)| source.count(size.place(source), "the number of columns");
        let width = items.last().and_then(stated).map(size).transpose()?;
        if let Some(width @ 2..) = width.filter(|_| matrix.is_none()) {
            *matrix = Some(source.at(key, rows::matrix(width - 1))?);
        }
        let mut row = Vec::new();
        for item in items.iter().filter(|item| !matches!(entries(item), [(key, _)] if key.text() == Some("cols"))) {
            let mut add = || {
                self.row(item, width, &mut row)?;
                if row.len() < 2 {
                    return Err(Error::input("a polymake row has a leading entry and at least one coordinate"));
                }
                let empty = rows::matrix(row.len() - 1)?;
                push(matrix.get_or_insert(empty), &row)
            };
            source.at(key, source.at(item.place(source), add()))?;
        }
        Ok(())
    }

    /// A dense row, or a sparse one: `(n) (i v) ...`, or an object with columns as its keys.
    fn row(&self, item: &YamlNode, width: Option<usize>, row: &mut Vec<Scalar>) -> Result<()> {
        let source = self.source;
        row.clear();
        let (width, pairs): (_, Vec<(&str, &str)>) = match item {
            YamlNode::Map(pairs) => {
                let pairs = pairs.iter().map(|(column, value)| (column.place(source), value.place(source)));
                (width, pairs.filter(|(column, _)| *column != "_dim").collect())
            }
            YamlNode::Text(line) if line.starts_with('(') => {
                let mut groups = line.split_inclusive(')').map(cells::unbracketed);
                let width = source.count(groups.next().unwrap_or_default(), "the length of a sparse row")?;
                (Some(width), groups.map(|pair| pair.split_once(' ').unwrap_or((pair, ""))).collect())
            }
            _ => return matrices::read_row(source, item, row),
        };
        let width = width.ok_or_else(|| Error::input("sparse rows need the number of columns, as `cols`"))?;
        rows::matrix(width.saturating_sub(1))?;
        row.resize(width, Scalar::ZERO);
        for (column, value) in pairs {
            let outside = || source.error(column, format!("column {column} is outside a row of {width}"));
            *row.get_mut(source.count(column, "a column")?).ok_or_else(outside)? = source.number(value)?;
        }
        Ok(())
    }
}

pub(crate) fn write(description: &Description) -> Result<String> {
    match description {
        Description::Points(points) if points.height() == 0 => Err(no_points(Format::Polymake)),
        Description::Points(points) => Ok(format!("POINTS\n{}", writing::lines(points, with_leading_one))),
        Description::Constraints { inequalities, equations } => {
            Ok(format!("INEQUALITIES\n{}\nEQUATIONS\n{}", writing::table(inequalities), writing::table(equations)))
        }
    }
}
