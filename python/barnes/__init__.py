"""Exact lattice-point counts and Ehrhart quasi-polynomials of rational polytopes.

>>> import barnes
>>> P = barnes.Polytope(vertices=[["-1/2", "-1/4"], ["7/2", "3/4"], ["3/2", "11/4"]])
>>> P.count(4)
89
>>> q = P.quasi_polynomial()
>>> q.period, q.constituents[1], q(10)
(4, [0, 1, 5], 510)

Start with `help(barnes.Polytope)` and `help(barnes.families)`. A `Document` may be unbounded, a `Family` has a formula
in its parameters, and `survey` tabulates many polytopes.
Numbers come back as `int` and `Fraction`, and are never rounded.
"""

from collections.abc import Callable as _Callable
from typing import Any as _Any

from . import _core, families
from ._answer import Answer
from ._core import Control
from ._counting import Coefficients, Constituents, Counts, Piece, Pieces, Plot, QuasiPolynomial, Series
from ._document import Document, Family
from ._errors import Cancelled, Error, InputError, InternalError, LimitError, ReadingWarning
from ._facts import COLUMNS, PROPERTIES, Check, Checks, ConvexPart, Equation, Info, Root, SurveyRow
from ._formulas import Formula, FormulaCase, Generating, GeneratingTerm, Integral
from ._numbers import Gaussian, parse_rational, parse_vector
from ._polytope import Polytope, sample, sample_names
from ._probability import Expectation, Expectations
from ._question import set_threads
from ._survey import SurveyEntries, SurveyEntry, survey
from ._totals import Partial, Totals, merge
from ._workings import (
    BarnesPolynomials,
    Cone,
    ConeMoments,
    Contributions,
    Moments,
    Workings,
    barnes_polynomials,
    dedekind_sum,
)

__version__ = _core.VERSION
__all__ = [
    "COLUMNS",
    "PROPERTIES",
    "Answer",
    "BarnesPolynomials",
    "Cancelled",
    "Check",
    "Checks",
    "Coefficients",
    "Cone",
    "ConeMoments",
    "Constituents",
    "Contributions",
    "Control",
    "ConvexPart",
    "Counts",
    "Document",
    "Equation",
    "Error",
    "Expectation",
    "Expectations",
    "Family",
    "Formula",
    "FormulaCase",
    "Gaussian",
    "Generating",
    "GeneratingTerm",
    "Info",
    "InputError",
    "Integral",
    "InternalError",
    "LimitError",
    "Moments",
    "Partial",
    "Piece",
    "Pieces",
    "Plot",
    "Polytope",
    "QuasiPolynomial",
    "ReadingWarning",
    "Root",
    "Series",
    "SurveyEntries",
    "SurveyEntry",
    "SurveyRow",
    "Totals",
    "Workings",
    "barnes_polynomials",
    "dedekind_sum",
    "families",
    "merge",
    "parse_rational",
    "parse_vector",
    "sample",
    "sample_names",
    "set_threads",
    "survey",
]

# Tracebacks then name them as users do.
for _kind in (Error, InputError, LimitError, Cancelled, InternalError, ReadingWarning):
    _kind.__module__ = __name__


def __getattr__(name: str) -> _Callable[..., _Any]:
    """The named families. They are not in `__all__`, where `order` or `tables` would hide a program's own."""
    if name not in families.__all__:
        raise AttributeError(f"module 'barnes' has no attribute {name!r}")
    function: _Callable[..., _Any] = getattr(families, name)
    return function


def __dir__() -> list[str]:
    return [*globals(), *families.__all__]
