"""A polyhedron that may be unbounded, and a family whose parameters stay symbols."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, cast

from . import _core, _input
from ._answer import Source, record
from ._counting import Series, total
from ._errors import InputError, warn
from ._formulas import Formula, Generating, GeneratingTerm, formula
from ._numbers import Exact, Number, Rational, rational
from ._question import Computing, Settings, Weight, polynomial_text, settings

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Document(_input.Readable):
    """Points or constraints as they were given, before any geometry. It is made as a `Polytope` is, but may be unbounded.

    >>> Document("a, b, c >= 0").graded_series("a + 2b + 5c").denominator
    [1, 2, 5]

    format       the one that it was read in
    name         the file's, or None; so are description, t and z
    variables    the names of the coordinates
    parameters   each with the value that was used
    grading      a Normaliz file's own, if it gives no polytope
    notes        warnings about how it was read; those in notes_if_empty matter if it has no points
    """

    format: str
    name: str | None
    description: str | None
    variables: list[str]
    parameters: dict[str, Rational]
    z: list[Number] | None
    t: Rational | None
    grading: str | None
    notes: list[str]
    notes_if_empty: list[str]

    def __init__(
        self,
        source: Any = None,
        *,
        vertices: Any = None,
        ieqs: Any = None,
        eqns: Any = None,
        ambient_dimension: Exact = None,
        format: str | None = None,
        parameters: Mapping[str, Exact] | None = None,
    ) -> None:
        origin = _input.with_values(_input.origin(source, vertices, ieqs, eqns, ambient_dimension, format), parameters)
        try:
            self.__setstate__((origin,))
        except InputError as error:
            raise _input.advise(error, origin, "Document") from None
        warn(self.notes)

    def __getstate__(self) -> tuple[_input.Origin]:
        return (self._origin,)

    def __setstate__(self, state: tuple[_input.Origin]) -> None:
        self._hold(state[0], state[0].document())

    def _hold(self, origin: _input.Origin, native: _core.Document) -> Document:
        self._origin, self._native, found = origin, native, native.fields()
        vars(self).update(found, parameters=dict(found["parameters"]))
        return self

    def write(self, format: str, **options: Unpack[Computing]) -> str:
        """The text in a format such as "yaml", "latte", "normaliz" or "cdd". A warning tells of what it leaves out."""
        text, notes = self._native.write(format, settings(options, Computing))
        warn(notes)
        return text

    def generating(self, t: Exact = None, **options: Unpack[Computing]) -> Generating:
        """The generating function of the lattice points of tP, which must hold no line."""
        dilation = rational(t) if t is not None else 1 if self.t is None else self.t
        native = self._native.generating(dilation, settings(options, Computing))
        found = native.fields()
        return record(Generating, found, Source(native), terms=[record(GeneratingTerm, own) for own in found["terms"]])

    def graded_series(self, grading: Weight = None, **options: Unpack[Computing]) -> Series:
        """The sum of x^l(p) over the lattice points, for a linear form l that grows along every ray, or the file's own."""
        form = self.grading if grading is None else polynomial_text(grading, lambda: self.variables)
        if form is None:
            raise InputError(f'a grading is needed, such as "{" + ".join(self.variables[:3])}"')
        return cast(Series, total(self._native.graded_series(form, settings(options, Computing))))

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, Document) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self.variables))

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        return f"<Document{name} in {', '.join(self.variables)}, read as {self.format}>"


def _family_formula(text: _input.Text, weight: str | None, chosen: Settings, free: Sequence[str] = ()) -> _core.Answer:
    return _core.Family(text, free).formula(weight, chosen)


class Family(_input.Readable):
    """A text whose parameters stay symbols, unless `parameters` gives them values. Their defaults are not used.

    They are those that `free` names, or else those that the text declares.

    >>> Family("1 <= j <= i <= n", free=["n"]).formula()(n=100)
    5050

    parameters  the names of those that have no value
    notes       warnings about how the text was read
    """

    _free: Sequence[str] = ()

    def __init__(
        self,
        source: Any,
        *,
        format: str | None = None,
        parameters: Mapping[str, Exact] | None = None,
        free: Iterable[str] = (),
    ) -> None:
        origin = _input.with_values(_input.origin(source, None, None, None, None, format), parameters)
        if not isinstance(origin, _input.Text):
            raise TypeError("a family is read from a text or a file")
        self._free = free.replace(",", " ").split() if isinstance(free, str) else [str(name) for name in free]
        try:
            native = _core.Family(origin, self._free)
        except InputError as error:
            raise _input.advise(error, origin, "Family") from None
        self._origin, self.parameters, self.notes = origin, native.parameters(), native.notes()
        warn(self.notes)

    def formula(self, weight: Weight = None, **options: Unpack[Computing]) -> Formula:
        """The number of points for all integer parameters, or the sum of a weight, which may use them by name."""
        if hasattr(weight, "monomial_coefficients"):
            raise TypeError("a family's weight names its variables and parameters, so give it as text: str(weight)")
        text = None if weight is None else polynomial_text(weight, list)
        return formula(
            partial(_family_formula, self._origin, text, settings(options, Computing), self._free), not self.parameters
        )

    def __repr__(self) -> str:
        return f"<Family in {', '.join(self.parameters) or 't'}>"
