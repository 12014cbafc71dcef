//! Sets of isl: `card [n] -> { S[i, j] : 0 <= j <= i < n; T[i] : exists a: i = 2a and 0 <= i < n }`.
//!
//! The coordinates are the tuple's, then a tag if the parts lie in several spaces, then the floors, then the free
//! parameters. Each floor is fixed at every point, whichever part uses it, so it never multiplies a count.

use std::collections::HashMap;

use super::syntax;
use crate::error::Result;
use crate::exact::{Int, Matrix};
use crate::input::formats::plain_constraints;
use crate::input::text::cases::CaseSplitter;
use crate::input::text::chains::ConstraintReader;
use crate::input::text::constraints::ConstraintSet;
use crate::input::text::form::{AffineForm, Predicate, Test};
use crate::input::text::message::quoted;
use crate::input::text::parameters::{self, GivenValues};
use crate::input::text::scope::Scope;
use crate::input::text::source::SourceText;
use crate::input::text::tokens::Grammar;
use crate::input::text::vocabulary::Vocabulary;
use crate::input::text::{cells, rows, variables};
use crate::input::{Format, ParsedFamily, ParsedText};
use crate::limits::AMBIENT_DIMENSION;
use crate::polytope::Congruence;
use crate::region::{Atom, Condition};

/// `[parameters] -> { parts }`.
pub(super) struct IslSet<'a> {
    parameters: &'a str,
    braces: &'a str,
}

/// `name[entries] : condition`.
struct Disjunct<'a> {
    name: &'a str,
    entries: Vec<&'a str>,
    condition: &'a str,
}

impl<'a> IslSet<'a> {
    /// `is_isl` says that something outside the text, such as the file's name, shows it to be isl's.
    pub fn of(text: &'a str, is_isl: bool) -> Option<Self> {
        let counted = text.strip_prefix("card");
        let text = counted.unwrap_or(text).trim_start();
        let text = syntax::tuple(text).unwrap_or(text).trim();
        let (parameters, braces) = match cells::group(text).filter(|_| text.starts_with('[')) {
            Some((parameters, after)) => (Some(parameters), after.trim_start().strip_prefix("->")?.trim_start()),
            None => (None, text),
        };
        let (name, named) = syntax::name(braces.strip_prefix('{')?.trim_start());
        let is_set = counted.is_some() || parameters.is_some() || is_isl && named.starts_with('}') || {
            let (tuple, rest) = cells::group(named).filter(|_| named.starts_with('['))?;
            let rest = rest.trim_start();
            // With none of these marks, `{ [0, 0]; [1, 2] }` is a list of points.
            let has_variables = tuple.trim_start().starts_with(char::is_alphabetic) && !tuple.contains(['(', '[']);
            let is_marked = is_isl || !name.is_empty() || has_variables || braces.contains(':');
            rest.starts_with(':') || rest.starts_with("->") || rest.starts_with([';', '}']) && is_marked
        };
        is_set.then_some(Self { parameters: parameters.unwrap_or_default(), braces })
    }

    pub fn read(&self, source: SourceText<'a>, given: GivenValues) -> Result<ParsedFamily> {
        let parts = self.parts(source)?;
        let declared: Vec<_> = syntax::pieces(self.parameters, &[',']).map(|name| (name, None)).collect();
        parameters::check_declared(source, &declared, "")?;
        let (known, values) = parameters::bind(source, &declared, given)?;
        let source = source.with(&known);
        let parameters: Vec<&str> = declared.iter().map(|&(name, _)| name).collect();

        let mut spaces = HashMap::new();
        for part in &parts {
            let next = spaces.len();
            spaces.entry((part.name, part.entries.len())).or_insert(next);
        }
        // A tuple with no entries is the origin of a line.
        let arity = parts.iter().map(|part| part.entries.len()).max().unwrap_or(0).max(1);
        let coordinates = arity + usize::from(spaces.len() > 1);
        source.at(self.braces, rows::matrix(coordinates))?;
        let mut reader = ConstraintReader::new(source, Scope::new(&[]), coordinates, self.dialect());
        let (mut names, mut claims) = (vec![None; arity], Vec::new());
        for part in &parts {
            let tag = (spaces.len() > 1).then(|| spaces[&(part.name, part.entries.len())]);
            reader.scope = Scope::new(&[]).with_free(coordinates);
            claims.push(source.at(self.braces, part.claim(&mut reader, &parameters, &mut names, tag))?);
        }

        let (mut cases, symbols) = (CaseSplitter::with_quotients(), &mut reader.symbols);
        let union = source.at(self.braces, cases.condition(symbols, Predicate::Any(claims)))?;
        let (quotients, definitions) = source.at(self.braces, cases.definitions(symbols))?;
        let (variables, mut notes) = named(&names, spaces.len() > 1, quotients.len(), &parameters);
        notes.extend(reader.note);
        let columns: Vec<usize> = (0..=coordinates).chain(quotients).chain(coordinates + 1..symbols.width).collect();
        let mut system = source.at(self.braces, ConstraintSet::new([&variables, source.free()].concat()))?;
        for condition in [union].into_iter().chain(definitions) {
            source.at(self.braces, system.add(rearranged(&condition, &columns)))?;
        }
        let document = ParsedText {
            notes,
            parameters: values,
            has_fixed_variables: true,
            ..ParsedText::of_system(system, Format::Constraints)
        };
        Ok(ParsedFamily { document, free: source.free().len() })
    }

    /// isl calls the variables of `exists` e0, e1 and so on, and writes `2e0` for twice the first.
    fn dialect(&self) -> Grammar {
        let is_exponent = |word: &str| {
            word.strip_prefix(['e', 'E']).is_some_and(|rest| rest.chars().next().is_none_or(|c| c.is_ascii_digit()))
        };
        let mut words =
            [self.parameters, self.braces].into_iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
        Grammar::Isl { has_exponents: !words.any(is_exponent) }
    }

    fn parts(&self, source: SourceText) -> Result<Vec<Disjunct<'a>>> {
        let refusal = |part: &str, why: &str| source.error(part, format!("{} {why}", quoted(part)));
        let Some((inside, after)) = cells::group(self.braces) else {
            return Err(source.error(&self.braces[..1], "this `{` is not closed by a `}`"));
        };
        if !after.trim().is_empty() {
            return Err(refusal(after.trim(), "follows the set, and is not evaluated; give one set alone"));
        }
        if let Some((_, arrow)) = inside.match_indices("->").next() {
            return Err(refusal(arrow, "makes a map or a function, and only sets are read"));
        }
        let part = |text: &'a str| {
            let malformed = || refusal(text, "is not a part of a set, such as [i, j] : 0 <= j <= i");
            let (name, named) = syntax::name(text);
            let tuple = cells::group(named).filter(|_| named.starts_with('['));
            let (tuple, rest) = tuple.or(text.starts_with(':').then_some(("", text))).ok_or_else(malformed)?;
            let condition =
                if rest.is_empty() { rest } else { rest.trim_start().strip_prefix(':').ok_or_else(malformed)? };
            let entries: Vec<&str> = syntax::pieces(tuple, &[',']).take(AMBIENT_DIMENSION + 1).collect();
            Ok(Disjunct { name, entries, condition })
        };
        syntax::pieces(inside, &[';']).map(part).collect()
    }
}

impl<'a> Disjunct<'a> {
    /// `names` has one place for each entry of the longest tuple, and takes the first name that is given to it.
    fn claim(
        &self,
        reader: &mut ConstraintReader,
        parameters: &[&str],
        names: &mut [Option<&'a str>],
        tag: Option<usize>,
    ) -> Result<Predicate> {
        let (source, mut claims) = (reader.source, Vec::new());
        let tokens = |reader: &ConstraintReader, text| {
            Vocabulary::declared(source, reader.dialect, reader.scope.names()).tokens(text)
        };
        for (place, &entry) in self.entries.iter().enumerate() {
            let (name, rest) = entry.split_once('=').map_or((entry, None), |(name, rest)| (name.trim(), Some(rest)));
            let is_word =
                !name.starts_with(|c: char| c.is_ascii_digit()) && !name.contains(|c| " +-*/%():".contains(c));
            let is_new = is_word && !name.starts_with('[') && !reader.scope.has(name) && !parameters.contains(&name);
            // A value, or a range `0:9` that may be open at either end.
            if let Some(value) = if is_new { rest } else { Some(entry) } {
                let ends = match value.split_once(':') {
                    Some((from, to)) => vec![(from, Test::NonNegative, false), (to, Test::NonNegative, true)],
                    None => vec![(value, Test::Zero, false)],
                };
                for (end, test, is_top) in ends {
                    let tokens = tokens(reader, end)?;
                    if tokens.is_empty() && test == Test::Zero {
                        return Err(source.error(entry, format!("{} needs a value after it", quoted(entry))));
                    } else if !tokens.is_empty() {
                        let (own, end) = (AffineForm::unit(place + 1), reader.expression(tokens)?);
                        reader.hold(
                            Predicate::Test(test, if is_top { end.minus(&own) } else { own.minus(&end) }),
                            &mut claims,
                        )?;
                    }
                }
            }
            if is_new {
                variables::declared(source, &[name])?;
                reader.scope.add(name, place);
                if names[place].is_none() && !names.contains(&Some(name)) {
                    names[place] = Some(name);
                }
            }
        }
        let padding = (self.entries.len()..names.len()).map(|place| AffineForm::unit(place + 1));
        for form in padding.chain(tag.map(|tag| AffineForm::unit(names.len() + 1).minus(&AffineForm::constant(tag)))) {
            reader.hold(Predicate::Test(Test::Zero, form), &mut claims)?;
        }
        claims.push(source.at(self.condition, tokens(reader, self.condition).and_then(|tokens| reader.claim(tokens)))?);
        Ok(Predicate::All(claims))
    }
}

/// A polytope, whose coordinates are numbered since isl takes fewer names than we do.
pub(crate) fn write(inequalities: &Matrix, equations: &Matrix) -> String {
    let names = variables::numbered(inequalities.width() - 1);
    let rows = plain_constraints::write(inequalities, equations, &[], &names);
    format!("{{ [{}] :\n  {}\n}}\n", names.join(", "), rows.trim_end().replace('\n', " and\n  "))
}

/// The names of all coordinates but the parameters, and notes on those that are not the tuple's.
fn named(tuple: &[Option<&str>], has_tag: bool, floors: usize, parameters: &[&str]) -> (Vec<String>, Vec<String>) {
    let taken: Vec<&str> = tuple.iter().flatten().chain(parameters).copied().collect();
    let fresh = |name: String| variables::apart(name, &taken);
    let entry =
        |(place, name): (usize, &Option<&str>)| name.map_or_else(|| fresh(format!("x{}", place + 1)), String::from);
    let tag = has_tag.then(|| fresh("part".into()));
    let floors: Vec<String> = (1..=floors).map(|number| fresh(format!("q{number}"))).collect();
    let about_tag = tag.iter().map(|tag| {
        format!("the extra coordinate `{tag}` numbers the set's spaces from 0, and shorter tuples end in zeros")
    });
    let about_floors = (!floors.is_empty()).then(|| {
        let names = floors.join(", ");
        format!(
            "each floor is an extra coordinate ({names}), which the others fix in the set but not in a dilate of it"
        )
    });
    let notes = about_tag.chain(about_floors).collect();
    (tuple.iter().enumerate().map(entry).chain(tag).chain(floors).collect(), notes)
}

/// The same condition on rows that have only these columns, in this order.
fn rearranged(condition: &Condition, columns: &[usize]) -> Condition {
    let row = |row: &[Int]| columns.iter().map(|&column| row.get(column).cloned().unwrap_or(Int::ZERO)).collect();
    let each = |parts: &[Condition]| parts.iter().map(|part| rearranged(part, columns)).collect();
    match condition {
        Condition::Atom(Atom::NonNegative(old)) => Condition::non_negative(row(old)),
        Condition::Atom(Atom::Zero(old)) => Condition::zero(row(old)),
        Condition::Atom(Atom::Congruent(old)) => {
            Condition::congruent(Congruence::new(row(&old.row), &old.fixed, &old.modulus))
        }
        Condition::Not(inner) => rearranged(inner, columns).negated(),
        Condition::All(parts) => Condition::All(each(parts)),
        Condition::Any(parts) => Condition::Any(each(parts)),
    }
}
