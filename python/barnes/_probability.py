"""Probabilities and means."""

import math
from dataclasses import dataclass
from fractions import Fraction

from . import _core
from ._answer import Answer, Source, record
from ._errors import warn
from ._numbers import Exact, Rational


@dataclass(frozen=True)
class Expectation:
    """A probability or a mean at one dilation, exactly and as a rounded decimal. The limit has t = `math.inf`."""

    t: Rational | float
    value: Rational
    decimal: str


@dataclass(frozen=True, repr=False)
class Expectations(Answer):
    """A probability or a mean at some dilations.

    values  one for each dilation, in the order that they were given in
    notes   warnings about how the conditions were read, and about classes of t that a limit leaves out
    """

    values: list[Expectation]
    notes: list[str]


def expectations(native: _core.Answer) -> Expectations:
    found = native.fields()
    warn(found["notes"])
    values = [record(Expectation, own, math.inf if own["t"] == "inf" else own["t"]) for own in found["values"]]
    return record(Expectations, found, Source(native), values)


def is_infinite(t: Exact) -> bool:
    """Whether it is the infinity of Python, NumPy, Sage or SymPy, or a word for it."""
    return not isinstance(t, int | Fraction) and str(t).strip().lstrip("+").lower() in ("inf", "infinity", "oo", "∞")
