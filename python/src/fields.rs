//! The numbers of each answer, under the names that the package's classes give them.

use std::any::Any;

use barnes::{
    BarnesPolynomials, Check, Checks, Coefficients, Cone, ConeMoments, Constituents, Contributions, ConvexPart, Counts,
    Equation, Formula, FormulaCase, Gaussian, Generating, GeneratingTerm, Info, Integer, Integral, Moments, Output,
    Piece, Pieces, Plot, Render, Series, SurveyRow, Workings,
};
use pyo3::prelude::*;

use crate::numbers::{Object, Point, ToPython, list, points, record};

pub trait Fields: Any + Send + Sync {
    fn fields<'py>(&self, py: Python<'py>) -> Object<'py>;

    fn written(&self, output: Output) -> String;
}

/// Each type, with its `dict`.
macro_rules! records {
    ($py:ident; $($name:ident: $kind:ty => $fields:tt)*) => {$(
        impl ToPython for $kind {
            fn to_python<'py>(&self, $py: Python<'py>) -> Object<'py> {
                let $name = self;
                record!($py, $fields)
            }
        }
    )*};
}

/// The same for those that can be written.
macro_rules! answers {
    ($py:ident; $($name:ident: $kind:ty => $fields:tt)*) => {$(
        impl Fields for $kind {
            fn fields<'py>(&self, $py: Python<'py>) -> Object<'py> {
                let $name = self;
                record!($py, $fields)
            }

            fn written(&self, output: Output) -> String {
                self.render(output)
            }
        }
    )*};
}

answers! { py;
    counts: Counts => { values: counts.values() }
    at_t: Coefficients => { coefficients: at_t.coefficients(), value: at_t.value() }
    quasi: Constituents => {
        classes: list(py, quasi.classes())?,
        period: quasi.period(),
        coefficient_periods: quasi.coefficient_periods(),
        denominator: quasi.denominator(),
        period_collapse: quasi.period_collapse(),
        at_zero: quasi.evaluate(&Integer::ZERO),
    }
    series: Series => {
        numerator: series.numerator(),
        denominator: series.denominator(),
        scale: series.scale(),
        shift: series.shift(),
        h_star: series.h_star(),
    }
    pieces: Pieces => {
        period: pieces.period(),
        coefficient_periods: pieces.coefficient_periods(),
        pieces: list(py, pieces.pieces())?,
    }
    plot: Plot => { pieces: plot.pieces() }
    info: Info => {
        dimension: info.dimension,
        vertex_count: info.vertex_count,
        denominator: info.denominator,
        volume: info.volume,
        interior_points: info.interior_points,
        hollow: info.hollow(),
        simple: info.simple,
        smooth: info.smooth,
        reflexive: info.reflexive,
        vertices: info.vertices().map(|vertices| points(py, vertices)).transpose()?,
        facets: info.facets,
        equations: info.equations,
        parts: info.parts,
        notes: info.notes,
    }
    row: SurveyRow => {
        columns: list(py, row.columns.iter().map(|column| column.name()))?,
        dimension: row.dimension,
        vertices: row.vertices,
        facets: row.facets,
        denominator: row.denominator,
        volume: row.volume,
        count: row.count,
        interior_points: row.interior_points,
        period: row.period,
        coefficient_periods: row.coefficient_periods,
        period_collapse: row.period_collapse,
        h_star: row.h_star,
        reflexive: row.reflexive,
        smooth: row.smooth,
        hollow: row.hollow,
        positive: row.positive,
    }
    integral: Integral => { value: integral.value(), covolume_squared: integral.covolume_squared() }
    generating: Generating => { terms: list(py, generating.terms())? }
    formula: Formula => { parameters: formula.parameters(), cases: list(py, formula.cases())? }
    all: Contributions => { coefficients: all.coefficients() }
    workings: Workings<Gaussian> => {
        vertex: Point(workings.vertex().to_vec()),
        part: workings.part(),
        z: workings.z(),
        cones: workings.cones(),
        contribution: workings.contribution(),
    }
    moments: Moments => { z: moments.z(), cones: moments.cones(), notes: moments.notes() }
    checks: Checks => { checks: checks.checks() }
    barnes: BarnesPolynomials => { numbers: barnes.numbers(), polynomials: list(py, barnes.iter())? }
}

records! { py;
    piece: Piece => { start: piece.from, end: piece.to, coefficients: piece.coefficients }
    part: ConvexPart => { multiple: part.multiple, dimension: part.dimension, conditions: part.conditions }
    term: GeneratingTerm => {
        coefficient: term.coefficient,
        points: points(py, term.points.clone())?,
        edges: points(py, term.edges.clone())?,
    }
    case: FormulaCase => { inequalities: case.inequalities, equations: case.equations, value: case.value }
    cone: Cone<Gaussian> => {
        edges: points(py, cone.edges())?,
        open: cone.open(),
        index: cone.index(),
        a: cone.a(),
        moments: cone.moments(),
        barnes_polynomials: cone.barnes_polynomials(),
    }
    cone: ConeMoments => {
        vertex: Point(cone.vertex().to_vec()),
        edges: points(py, cone.edges())?,
        index: cone.index(),
        period: cone.period(),
        real_periods: cone.real_periods(),
        classes: list(py, cone.classes())?,
    }
    check: Check => {
        name: check.name,
        statement: check.statement,
        status: check.status.name(),
        detail: check.detail,
        equations: check.equations,
    }
    equation: Equation => {
        label: equation.label,
        status: equation.status.name(),
        terms: equation.sides.as_ref().map_or(&[][..], |sides| &sides.terms),
        left: equation.sides.as_ref().ok().map(|sides| &sides.left),
        right: equation.sides.as_ref().ok().map(|sides| &sides.right),
        modulus: equation.sides.as_ref().ok().and_then(|sides| sides.modulus),
        reason: equation.sides.as_ref().err(),
    }
}
