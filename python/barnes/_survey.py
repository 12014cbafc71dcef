"""Facts about many polytopes, computed on all the threads and handed over in order."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _core, _input
from ._errors import Error, warn
from ._facts import COLUMNS, SurveyRow, survey_row, wanted
from ._numbers import Exact, Rational, items, natural, rational
from ._polytope import Polytope
from ._question import Computing, settings
from ._rows import is_polyhedron

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class SurveyEntry:
    """One row of a survey, with where it comes from.

    source  the file's name, or "input 1", "input 2", ...
    line    where the polytope starts, if the input is a list
    name    the polytope's
    set     its parameters with their values
    row     the facts, or None
    error   why there are none
    notes   warnings about how it was read
    """

    source: str
    line: int | None
    name: str | None
    set: dict[str, Rational]
    row: SurveyRow | None
    error: Error | None
    notes: list[str]

    def as_dict(self) -> dict[str, Any]:
        """The parameters and then the facts, or the "error", as for a row of a data frame."""
        return self.set | (self.row.as_dict() if self.row else {"error": str(self.error)})


class SurveyEntries(Generator[SurveyEntry, None, None]):
    """The entries of a survey, as they come. After the last, `tried` and `kept` count its polytopes and its rows."""

    def __init__(self, running: _core.Survey) -> None:
        self._running: _core.Survey | None = running
        self.tried: int | None = None
        self.kept: int | None = None

    def send(self, value: None, /) -> SurveyEntry:
        # An error ends the survey too.
        running, self._running = self._running, None
        if running is None:
            raise StopIteration
        found = running.next()
        if "tried" in found:
            self.tried, self.kept = found["tried"], found["kept"]
            warn(found["notes"])
            raise StopIteration
        self._running, native = running, found["row"]
        row = None if native is None else survey_row(native)
        return SurveyEntry(**found | {"set": dict(found["set"]), "row": row})

    def throw(self, kind: Any, value: Any = None, traceback: Any = None, /) -> SurveyEntry:
        self._running = None
        return super().throw(kind, value, traceback)


def survey(
    inputs: Any,
    columns: Iterable[str] | str | None = None,
    *,
    over: Mapping[str, Any] | None = None,
    where: str | None = None,
    first: Exact = None,
    distinct: bool = False,
    residue: Exact = None,
    digits: Exact = None,
    format: str | None = None,
    **options: Unpack[Computing],
) -> SurveyEntries:
    """An entry for each polytope of each input, and each combination of the values that `over` gives the parameters.

    >>> [entry.row.count for entry in survey("0 <= x, y <= 6/n", ["count"], over={"n": range(1, 4)})]
    [49, 16, 9]

    `inputs` is a text, a `pathlib.Path` or a `Polytope`, or a list of those. A text or a file may hold many YAML
    documents or a PALP list, and a file is read as a stream. `columns` are some of `COLUMNS` and `PROPERTIES`, by
    default all of the first. Values are a list, or text such as "2..40" or "1..2:1/10". A polytope that is bad or past a
    limit has an `error` for its row.

    `where` keeps the rows for which a condition on columns and parameters holds, `distinct` the first row of each normal
    form, and `first` stops after so many. `residue` and `digits` are as for `Polytope.properties`.

    >>> found = survey("reeve(k)", "h_star", over={"k": "1..10^9"}, where="not positive", first=2)
    >>> [entry.row.h_star for entry in found], found.tried
    ([[1, 0, 12], [1, 0, 13]], 14)
    """
    is_one = isinstance(inputs, str | os.PathLike | Polytope) or is_polyhedron(inputs)
    each = [inputs] if is_one else items(inputs, "inputs")
    named = [_named(number + 1, own) for number, own in enumerate(each)]
    ranges = [f"{name}={_values(name, values)}" for name, values in (over or {}).items()]
    asked = wanted(COLUMNS if columns is None else columns, residue, digits)
    keeping = where, None if first is None else natural(first, "first", 0, 2**64 - 1), bool(distinct)
    return SurveyEntries(_core.Survey(named, asked, keeping, ranges, format, settings(options, Computing)))


def _named(number: int, own: Any) -> tuple[str, str | None]:
    if isinstance(own, os.PathLike):
        return os.fspath(own), None
    if isinstance(own, str):
        return f"input {number}", own
    polytope = own if isinstance(own, Polytope) else Polytope(own)
    origin = polytope._origin
    if isinstance(origin, _input.Text) and not origin.values and origin.format is None:
        return origin.file_name or f"input {number}", origin.text
    return f"input {number}", polytope.write("yaml")


def _values(name: str, values: Any) -> str:
    if isinstance(values, str):
        return values
    if isinstance(values, range) and values:
        return f"{values[0]}..{values[-1]}:{values.step}"
    return ",".join(str(rational(value)) for value in items(values, f"the values of {name}"))
