"""The keywords that many methods share: what is summed, and how it is computed."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from typing import Any, NamedTuple, TypeAlias, TypedDict

from . import _core
from ._errors import InputError
from ._numbers import Exact, Number, natural, rational, vector

Settings: TypeAlias = tuple[str | None, int | None, _core.Control | None]
#: Text, a number, or a polynomial of SymPy or Sage.
Weight: TypeAlias = Any


class Computing(TypedDict, total=False):
    method: str | None
    limit: Exact
    control: _core.Control | None


class Options(Computing, total=False):
    parameters: Mapping[str, Exact] | None


class Summing(Options, total=False):
    weight: Weight
    moment: Exact
    z: str | Iterable[Exact] | None
    interior: bool


class Asking(Summing, total=False):
    assume_period: Exact
    executor: Executor | None
    shards: Exact


class Question(NamedTuple):
    weight: str | None = None
    moment: int | None = None
    z: list[Number] | None = None
    interior: bool = False
    period: int | None = None


_COUNT = Question()
_USUAL: Settings = (None, None, None)


def settings(given: Computing, kind: Any) -> Settings:
    """The choices that concern every method, once all the keywords are known to be those of this `kind`."""
    if not given:
        return _USUAL
    for name in given.keys() - kind.__annotations__.keys():
        raise TypeError(f"unexpected keyword {name!r}; beside its own, this takes {', '.join(kind.__annotations__)}")
    limit = given.get("limit")
    return given.get("method"), None if limit is None else natural(limit, "limit", 0, 2**64 - 1), given.get("control")


def question(given: Asking | Summing, variables: Callable[[], Sequence[str]]) -> Question:
    if not given:
        return _COUNT
    weight, moment, z, period = map(given.get, ("weight", "moment", "z", "assume_period"))
    if moment is not None and weight is not None:
        raise InputError("a sum has a weight or a moment, and not both")
    if moment is None and z is not None:
        raise InputError("z has no effect without moment=: a sum over tP does not depend on z")
    return Question(
        None if weight is None else polynomial_text(weight, variables),
        None if moment is None else natural(moment, "moment"),
        direction(z),
        bool(given.get("interior")),
        None if period is None else natural(period, "assume_period", 1),
    )


def direction(z: Any) -> list[Number] | None:
    return None if z is None else vector(z, "z")


def polynomial_text(polynomial: Weight, variables: Callable[[], Sequence[str]]) -> str:
    if isinstance(polynomial, str):
        return polynomial
    if hasattr(polynomial, "monomial_coefficients") and hasattr(polynomial, "exponents"):
        return _ring_element_text(polynomial, variables())
    if hasattr(polynomial, "as_expr"):
        polynomial = polynomial.as_expr()
    elif not hasattr(polynomial, "operands"):
        if callable(polynomial) and not hasattr(polynomial, "parent"):
            raise TypeError('a polynomial is text such as "x*y^2", or one of SymPy or Sage, and not a function')
        return str(rational(polynomial))
    text = str(polynomial)
    if re.search(r"\d\.", text):
        raise InputError(f"{text} has a float, which is not exact; use rational coefficients")
    return text


def _ring_element_text(polynomial: Any, variables: Sequence[str]) -> str:
    """In Sage the generators are the coordinates in their order, so x1 of QQ[x0, x1] must not be read as the first."""
    names = polynomial.parent().variable_names()
    if not set(names) <= set(variables):
        if len(names) != len(variables):
            raise InputError(f"the polynomial's ring has {len(names)} generators, and the polytope {len(variables)}")
        names = variables
    terms = ["0"]
    for exponents, coefficient in polynomial.monomial_coefficients().items():
        powers = zip(names, exponents if hasattr(exponents, "__len__") else [exponents], strict=True)
        terms.append("*".join([f"({rational(coefficient)})", *(f"{name}^{e}" for name, e in powers if e)]))
    return " + ".join(terms)


def set_threads(count: Exact = None) -> None:
    """Later calls in this process use so many threads. None is RAYON_NUM_THREADS, or else one for each core."""
    _core.set_threads(0 if count is None else natural(count, "the number of threads", 1, 1024))
