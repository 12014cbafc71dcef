"""Facts about one polytope: its summary, its row in a survey, and the paper's identities on it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import _core
from ._algebra import Algebra
from ._answer import Answer, Source, record
from ._numbers import Number, Rational

_NO_FACTS: dict[str, Any] = dict.fromkeys(_core.columns())


@dataclass(frozen=True)
class ConvexPart:
    """A convex set of points that a region counts `multiple` times, with its conditions beyond the closed ones."""

    multiple: int
    dimension: int
    conditions: list[str]


@dataclass(frozen=True, repr=False)
class Info(Answer):
    """A summary of a polytope. A fact is None if it is past a limit, as `notes` then says, or if a union has none."""

    dimension: int | None
    vertex_count: int | None
    denominator: int | None
    volume: Rational | None
    interior_points: int | None
    hollow: bool | None
    simple: bool | None
    smooth: bool | None
    reflexive: bool | None
    vertices: list[tuple[Rational, ...]] | None
    facets: list[list[int]] | None
    equations: list[list[int]] | None
    parts: list[ConvexPart]
    notes: list[str]


def info(native: _core.Answer) -> Info:
    found = native.fields()
    for name in ("facets", "equations"):
        found[name] = found[name] and list(map(list, found[name]))
    parts = [record(ConvexPart, part) for part in found.get("parts", [])]
    return record(Info, found, Source(native), _dimension(found), parts=parts)


def _dimension(found: dict[str, Any]) -> int | None:
    """JSON gives the empty polytope the dimension -1."""
    return None if found.get("dimension") == -1 else found.get("dimension")


@dataclass(frozen=True, repr=False)
class SurveyRow(Answer):
    """The facts in some `columns`. The others are None, and so is one that the polytope has not."""

    columns: list[str]
    dimension: int | None
    vertices: int | None
    facets: int | None
    denominator: int | None
    volume: Rational | None
    count: int | None
    interior_points: int | None
    period: int | None
    coefficient_periods: list[int] | None
    period_collapse: bool | None
    h_star: list[int] | None
    reflexive: bool | None
    smooth: bool | None
    hollow: bool | None
    positive: bool | None

    def as_dict(self) -> dict[str, Any]:
        """Each column that was asked for, with its value."""
        return {column: getattr(self, column) for column in self.columns}

    def _converted(self, algebra: Algebra) -> Any:
        return algebra.converted(self.as_dict())

    def __repr__(self) -> str:
        return f"SurveyRow({', '.join(f'{column}={value!r}' for column, value in self.as_dict().items())})"


def survey_row(native: _core.Answer) -> SurveyRow:
    found = {column: list(own) if type(own) is tuple else own for column, own in native.fields().items()}
    return record(SurveyRow, _NO_FACTS | found, Source(native), list(found), _dimension(found))


@dataclass(frozen=True)
class Equation:
    """One equation of a check.

    label    what the two sides are
    status   "holds", "fails" or "skipped"
    terms    those of the left side, each with its name
    left     their sum
    right    what it should be
    modulus  the prime modulo which they were compared, if fractions were too costly
    reason   why it was skipped
    """

    label: str
    status: str
    terms: list[tuple[str, Number]]
    left: Number | None
    right: Number | None
    modulus: int | None
    reason: str | None


@dataclass(frozen=True)
class Check:
    """One of the paper's identities. Its status is "holds", "fails", "skipped" or "partial"."""

    name: str
    statement: str
    status: str
    detail: str
    equations: list[Equation]


@dataclass(frozen=True, repr=False)
class Checks(Answer):
    """The verdict on each of the paper's identities.

    checks  always in the same order
    """

    checks: list[Check]


def checks(native: _core.Answer) -> Checks:
    def equation(found: dict[str, Any]) -> Equation:
        terms = [(own["label"], own["value"]) for own in found.get("terms", [])]
        return record(Equation, {"modulus": None, "reason": None} | found, terms=terms)

    each = [record(Check, own, equations=list(map(equation, own["equations"]))) for own in native.fields()["checks"]]
    return Checks(Source(native), each)


def column_names(columns: Iterable[str] | str | None) -> list[str]:
    if columns is None:
        return _core.columns()
    return columns.split(",") if isinstance(columns, str) else list(columns)
