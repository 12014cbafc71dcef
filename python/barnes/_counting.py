"""The answers about a sum over tP as a function of t. A polynomial is the list of its coefficients, rising."""

from dataclasses import dataclass, field
from math import prod
from typing import Any

from . import _core
from ._algebra import Algebra
from ._answer import Answer, Source, record
from ._errors import InputError
from ._numbers import Exact, Number, Rational, integer, items, natural, rational


@dataclass(frozen=True, repr=False)
class Counts(Answer):
    """The sums at some dilations. It converts to a list of pairs.

    values  each dilation, with the sum there
    """

    values: list[tuple[Rational, Number]]

    def _converted(self, algebra: Algebra) -> Any:
        return algebra.converted(self.values)


@dataclass(frozen=True, repr=False)
class Coefficients(Answer):
    """The quasi-coefficients at one rational t. It converts to the polynomial in t that has them.

    coefficients  c_0(t), c_1(t), ...
    value         the sum of c_r(t) t^r
    """

    coefficients: list[Number]
    value: Number

    def _converted(self, algebra: Algebra) -> Any:
        return algebra.polynomial(self.coefficients, "t")


@dataclass(frozen=True, repr=False)
class Constituents(Answer):
    """The polynomials of a few classes of integer t. It converts to a dict of polynomials in t.

    classes      each integer that was asked for, with the polynomial of its class
    denominator  that of the vertices, if it is known
    """

    classes: dict[int, list[Number]]
    denominator: int | None

    def _converted(self, algebra: Algebra) -> Any:
        return {residue: algebra.polynomial(own, "t") for residue, own in self.classes.items()}


@dataclass(frozen=True, repr=False)
class QuasiPolynomial(Answer):
    """A count or sum for integer t. Call it: q(10). Two are equal if they are the same function.

    constituents         the polynomial of each residue of t, with its constant term first
    period               the least period
    coefficient_periods  the least period of each coefficient
    denominator          that of the vertices, if it is known
    period_collapse      whether the period is less than that

    In SymPy it is a `Piecewise` in t, and in Sage the tuple of constituents, as from `ehrhart_quasipolynomial`. With
    period 1 it is a polynomial in both.
    """

    constituents: list[list[Number]]
    period: int
    coefficient_periods: list[int] = field(compare=False)
    denominator: int | None = field(compare=False)
    period_collapse: bool | None = field(compare=False)
    #: For an interior or a region, this is not the constituent's value.
    _at_zero: Number

    def constituent(self, t: Exact) -> list[Number]:
        """The polynomial for the class of an integer."""
        return self.constituents[integer(t, "t") % self.period]

    def evaluate(self, t: Exact) -> Number:
        """The sum at an integer t >= 0, or the constituent's value at a negative one."""
        t = rational(t)
        if t.denominator != 1:
            advice = ["ask the polytope for count(t)", "for its formula()"]
            raise InputError(f"the quasi-polynomial holds for integers, and t is {t}", advice=advice)
        return _core.evaluate(self.constituent(t), t) if t else self._at_zero

    __call__ = evaluate

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self.constituents)))

    def _converted(self, algebra: Algebra) -> Any:
        polynomials = [algebra.polynomial(own, "t") for own in self.constituents]
        return polynomials[0] if self.period == 1 else algebra.by_residue(polynomials, "t")


@dataclass(frozen=True, repr=False)
class Series(Answer):
    """x^shift * numerator / (scale * prod(1 - x^e for e in denominator)). It converts to that function of x.

    numerator    its coefficients, rising
    denominator  the exponents e
    scale        1, unless a weight has fractions
    shift        0, unless there is a grading
    h_star       the numerator if this counts the points of a closed lattice polytope, and else None
    """

    numerator: list[int]
    denominator: list[int]
    scale: int
    shift: int
    h_star: list[int] | None

    def __hash__(self) -> int:
        return hash((tuple(self.numerator), tuple(self.denominator)))

    def _converted(self, algebra: Algebra) -> Any:
        x = algebra.polynomial([0, 1], "x")
        below = prod(1 - x**e for e in self.denominator)
        return algebra.polynomial(self.numerator, "x") * x**self.shift / below / self.scale


def total(native: _core.Answer) -> Counts | Constituents | QuasiPolynomial | Series:
    """Whichever of the answers that shards can share this is."""
    found, source = native.fields(), Source(native)
    if "values" in found:
        return Counts(source, [(own["t"], own["value"]) for own in found["values"]])
    if "numerator" in found:
        return record(Series, {"scale": 1, "shift": 0} | found, source)
    classes = {own["residue"]: own["coefficients"] for own in found["constituents"]}
    if found["period"] is None:
        return record(Constituents, found, source, classes)
    return record(QuasiPolynomial, found, source, list(classes.values()), _at_zero=found["at_zero"])


@dataclass(frozen=True)
class Piece:
    """Each c_r as a polynomial in t, on the open interval from start to end, or at the point where they are equal."""

    start: Rational
    end: Rational
    coefficients: list[list[Number]]


@dataclass(frozen=True, repr=False)
class Pieces(Answer):
    """The quasi-coefficients for all real t.

    period               their least common real period, or 1 if all are constant
    coefficient_periods  that of each, or None for a constant
    pieces               breakpoints and the intervals between them in turn, from 0 up to the period
    """

    period: Rational
    coefficient_periods: list[Rational | None]
    pieces: list[Piece]


@dataclass(frozen=True, repr=False)
class Plot(Answer):
    """The quasi-coefficients on a window of real t. A notebook shows the figure.

    pieces  breakpoints and intervals in turn or, if they are too many to draw, single points
    """

    pieces: list[Piece]

    def svg(self, curves: Any = (), title: str | None = None) -> str:
        """A figure of some curves, each a power of t or "total". With none, it has every coefficient."""
        most = max((len(piece.coefficients) - 1 for piece in self.pieces), default=0)
        powers = [None if own == "total" else natural(own, "a curve", 0, most) for own in items(curves, "curves")]
        return self._source.native().svg(powers, title)

    def _repr_svg_(self) -> str:
        return self.svg()

    def _repr_latex_(self) -> None:
        return None


def pieces(records: list[dict[str, Any]]) -> list[Piece]:
    return [Piece(own["from"], own["to"], own["coefficients"]) for own in records]
