"""What a polytope is made from, as plain data that can be pickled."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from . import _core, _rows
from ._errors import InputError
from ._numbers import Exact, Rational, natural, rational
from ._question import Settings

if TYPE_CHECKING:
    from typing_extensions import Self


class Text(NamedTuple):
    text: str
    file_name: str | None = None
    format: str | None = None
    values: tuple[tuple[str, Rational], ...] = ()

    def polytope(self, settings: Settings) -> _core.Polytope:
        return _core.Polytope.parse(self, settings)

    def document(self) -> _core.Document:
        return _core.Document.parse(self)


class Points(NamedTuple):
    dimension: int
    points: list[list[Rational]]

    def polytope(self, settings: Settings) -> _core.Polytope:
        return _core.Polytope.from_points(*self, settings)

    def document(self) -> _core.Document:
        return self.polytope((None, None, None)).document()


class Constraints(NamedTuple):
    dimension: int
    inequalities: list[list[Rational]]
    equations: list[list[Rational]]

    def polytope(self, settings: Settings) -> _core.Polytope:
        return _core.Polytope.from_constraints(*self, settings)

    def document(self) -> _core.Document:
        return _core.Document.from_constraints(*self)


Origin: TypeAlias = Text | Points | Constraints


class Readable:
    """A class whose constructor takes a path."""

    @classmethod
    def read(
        cls, path: str | os.PathLike[str], format: str | None = None, *, parameters: Mapping[str, Exact] | None = None
    ) -> Self:
        """Reads a file in the given format, or else in the one that its content and name show."""
        make: Callable[..., Self] = cls
        return make(Path(path), format=format, parameters=parameters)


def origin(source: Any, vertices: Any, ieqs: Any, eqns: Any, dimension: Exact, format: str | None) -> Origin:
    if (source is not None) + (vertices is not None) + (ieqs is not None or eqns is not None) != 1:
        raise TypeError("give one of: a text, a path or a polyhedron; vertices=; or ieqs= and eqns=")
    if source is not None and type(source) is not list and isinstance(source, str | os.PathLike):
        if dimension is not None:
            raise TypeError("ambient_dimension= goes with vertices= or ieqs=; a text has its own")
        return Text(source, None, format) if isinstance(source, str) else _file(source, format)
    if format is not None:
        raise TypeError("format= goes with a text or a file")
    if source is not None:
        if isinstance(own := getattr(source, "_origin", None), Text | Points | Constraints):
            return own
        known, vertices, ieqs, eqns = _rows.described(source)
        dimension = dimension if known is None else known
    if vertices is not None:
        points = _rows.points(vertices)
        return Points(_dimension(dimension, points, 0), points)
    inequalities, equations = _rows.constraints(ieqs, eqns)
    return Constraints(_dimension(dimension, inequalities or equations, 1), inequalities, equations)


def _dimension(given: Exact, matrix: list[list[Rational]], constants: int) -> int:
    if given is not None:
        return natural(given, "ambient_dimension")
    if not matrix:
        raise InputError("there are no rows to tell the number of coordinates", advice=["give ambient_dimension="])
    return max(len(matrix[0]) - constants, 0)


def _file(path: str | os.PathLike[str], format: str | None) -> Text:
    return Text(_core.decode(Path(path).read_bytes()), os.fspath(path), format)


def with_values(origin: Origin, parameters: Mapping[str, Exact] | None) -> Origin:
    if not parameters:
        return origin
    if not isinstance(origin, Text):
        raise InputError("only a polytope that is read from text has parameters")
    if not isinstance(parameters, Mapping):
        raise TypeError('parameters= takes a dict of values, such as {"n": 7}; barnes.Family leaves them symbols')
    given = {str(name): rational(value) for name, value in parameters.items()}
    return origin._replace(values=tuple((dict(origin.values) | given).items()))


def advise(error: InputError, origin: Origin, reader: str) -> InputError:
    """A string is always a polytope's text, but may have been meant as a name. What is unbounded was often misread."""
    if error.ray is not None and not error.advice:
        error.advice = ["barnes.Document gives its generating function and graded series"]
        if isinstance(origin, Text):
            read = origin.document().fields()
            error.message += f"; the text was read as {read['format']} in ({', '.join(read['variables']):.200})"
            error.advice.insert(0, "give any parameter among those a value with parameters=")
    elif isinstance(origin, Text) and origin.file_name is None and "\n" not in origin.text:
        if origin.text in _core.sample_names():
            error.advice = [f"barnes.sample({origin.text!r}) gives the sample of that name"]
        elif os.path.isfile(origin.text):
            error.advice = [f"{reader}.read({origin.text!r}) reads the file of that name"]
    return error
