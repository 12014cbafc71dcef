"""Facts about one polytope: its summary, its row in a survey, and the paper's identities on it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from . import _core
from ._algebra import Algebra
from ._answer import Answer, Source, record
from ._numbers import Exact, Number, Rational, integer, natural

COLUMNS, _USUAL, _ON_REQUEST = map(tuple, _core.columns())
PROPERTIES = _USUAL + _ON_REQUEST
_NO_FACTS: dict[str, Any] = dict.fromkeys(COLUMNS + PROPERTIES)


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


@dataclass(frozen=True)
class Root:
    """A root, proved to lie within one unit of the last digit of `re` + `im` i. If it is rational, `exact` has it."""

    re: Decimal
    im: Decimal
    multiplicity: int
    is_real: bool
    exact: Rational | None

    def __complex__(self) -> complex:
        return complex(float(self.re), float(self.im))


@dataclass(frozen=True, repr=False)
class SurveyRow(Answer):
    """The facts in some `columns`. The others are None, and so is one that the polytope has not.

    remarks  for some columns, why there is no value, the witness of a "no", or the direction of the width
    """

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
    h_star_degree: int | None = None
    codegree: int | None = None
    unimodal: bool | None = None
    log_concave: bool | None = None
    real_rooted: bool | None = None
    palindromic: bool | None = None
    gamma: list[int] | None = None
    gamma_positive: bool | None = None
    gorenstein_index: int | None = None
    magic: list[Rational] | None = None
    magic_positive: bool | None = None
    canonical_line: bool | None = None
    roots: list[Root] | None = None
    h_star_roots: list[Root] | None = None
    f_vector: list[int] | None = None
    spanning: bool | None = None
    idp: bool | None = None
    width: Rational | None = None
    normal_form: str | None = None
    remarks: dict[str, str] | None = field(default=None, compare=False)

    def as_dict(self) -> dict[str, Any]:
        """Each column that was asked for, with its value."""
        return {column: getattr(self, column) for column in self.columns}

    def _converted(self, algebra: Algebra) -> Any:
        return algebra.converted(self.as_dict())

    def __repr__(self) -> str:
        return f"SurveyRow({', '.join(f'{column}={value!r}' for column, value in self.as_dict().items())})"


def survey_row(native: _core.Answer) -> SurveyRow:
    found = {column: list(own) if type(own) is tuple else own for column, own in native.fields().items()}
    remarks = found.pop("remarks")
    for column in ("roots", "h_star_roots"):
        if found.get(column):
            found[column] = [record(Root, own, Decimal(own["re"]), Decimal(own["im"])) for own in found[column]]
    return record(SurveyRow, _NO_FACTS | found, Source(native), list(found), _dimension(found), remarks=remarks)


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


def wanted(
    columns: Iterable[str] | str | None, residue: Exact = None, digits: Exact = None
) -> tuple[list[str] | None, int | None, int | None]:
    return (
        columns.split(",") if isinstance(columns, str) else None if columns is None else list(columns),
        None if residue is None else integer(residue, "residue"),
        None if digits is None else natural(digits, "digits"),
    )
