"""Closed formulas, generating functions and integrals."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any

from . import _core
from ._algebra import Algebra
from ._answer import Answer, Source, record
from ._errors import InputError
from ._numbers import Exact, Number, Rational, rational


@dataclass(frozen=True)
class FormulaCase:
    """Where b + a.p >= 0 for each inequality and b + a.p = 0 for each equation, the value is that of this text."""

    inequalities: list[list[int]]
    equations: list[list[int]]
    value: str


@dataclass(frozen=True, repr=False)
class Formula(Answer):
    """A count or sum in closed form, for real t > 0 or for integer parameters. Call it: f("7/2"), or f(n=3, m=5).

    parameters  their names, or "t" alone
    cases       disjoint cases; outside them all the value is 0

    It converts to an expression with floors, whose cases are a `Piecewise` in SymPy and step functions in Sage.
    """

    parameters: list[str]
    cases: list[FormulaCase]
    _is_in_t: bool

    def evaluate(self, /, *values: Exact, **named: Exact) -> Rational:
        """The value, with the parameters given in their order or by name."""
        rest = self.parameters[len(values) :]
        if len(values) > len(self.parameters) or set(named) != set(rest):
            raise InputError(f"the formula takes one value for each of {', '.join(self.parameters)}")
        return self._source.native().evaluate([*map(rational, values), *(rational(named[name]) for name in rest)])

    __call__ = evaluate

    def _converted(self, algebra: Algebra) -> Any:
        symbols = algebra.symbols(self.parameters)
        # A copy from a pickle is computed again, and another release may find other cases.
        fresh = self._source.native().fields()

        def forms(rows: list[list[int]]) -> list[Any]:
            # The one case of a formula in t says only that t is positive.
            rows = [] if self._is_in_t and len(fresh["cases"]) == 1 else rows
            return [algebra.total(a * x for a, x in zip(row, [1, *symbols], strict=True)) for row in rows]

        return algebra.by_cases(
            [
                (algebra.expression(tree, symbols), forms(own["inequalities"]), forms(own["equations"]))
                for tree, own in zip(fresh["expressions"], fresh["cases"], strict=True)
            ]
        )


def formula(make: Callable[[], _core.Answer], is_in_t: bool) -> Formula:
    source = Source(None, make)
    found = source.native().fields(without="expressions")
    return Formula(source, found["parameters"], [record(FormulaCase, case) for case in found["cases"]], is_in_t)


@dataclass(frozen=True)
class GeneratingTerm:
    """coefficient * sum(x^p for p in points) / prod(1 - x^w for w in edges)"""

    coefficient: int
    points: list[tuple[int, ...]]
    edges: list[tuple[int, ...]]


@dataclass(frozen=True, repr=False)
class Generating(Answer):
    """The sum of x^p over the lattice points. It converts to a rational function.

    variables  the names of the coordinates
    terms      the fractions that add up to it
    """

    variables: list[str]
    terms: list[GeneratingTerm]

    def _converted(self, algebra: Algebra) -> Any:
        variables = algebra.variables(self.variables)

        def power(exponents: Sequence[int]) -> Any:
            return prod(x**e for x, e in zip(variables, exponents, strict=True))

        return algebra.total(
            term.coefficient * algebra.total(map(power, term.points)) / prod(1 - power(edge) for edge in term.edges)
            for term in self.terms
        )


@dataclass(frozen=True, repr=False)
class Integral(Answer):
    """The integral of a polynomial over a dilate. It converts to its value.

    value             in the measure of `Polytope.volume`
    covolume_squared  the Euclidean integral is the value times its square root; None if a region's parts differ in it
    """

    value: Number
    covolume_squared: int | None

    def _converted(self, algebra: Algebra) -> Any:
        return algebra.converted(self.value)
