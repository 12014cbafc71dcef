"""The half of a `Polytope` that sums nothing: how it is made, compared and shown, and its vertices and facets."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core, _facts, _input
from ._algebra import Sage
from ._answer import record
from ._document import Document
from ._errors import Error, InputError, warn
from ._facts import COLUMNS, ConvexPart, Info, SurveyRow, wanted
from ._numbers import Exact, Rational, rational
from ._question import Options, settings

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Geometry(_input.Readable):
    """What a `Polytope` is, apart from its lattice points."""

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
        control: _core.Control | None = None,
    ) -> None:
        origin = _input.origin(source, vertices, ieqs, eqns, ambient_dimension, format)
        self._origin = _input.with_values(origin, parameters)
        try:
            self._native = self._origin.polytope((None, None, control))
        except InputError as error:
            # Values for its parameters may still come with each call.
            if error.parameter is None:
                raise _input.advise(error, self._origin, "Polytope") from None
        else:
            warn(self._native.notes())

    def with_parameters(self, /, **values: Exact) -> Self:
        """The member of the text's family with these values."""
        return type(self)(self, parameters=values)

    @cached_property
    def document(self) -> Document:
        """What it was made from, with its `name`, `variables` and `parameters`."""
        return Document.__new__(Document)._hold(self._origin, self._native.document())

    @property
    def notes(self) -> list[str]:
        """Warnings about how the text was read."""
        return self._native.notes()

    def dimension(self) -> int | None:
        """That of the affine hull, or None for the empty polytope."""
        return self._native.dimension()

    def ambient_dimension(self) -> int:
        """The number of coordinates."""
        return self._native.ambient_dimension()

    def is_region(self) -> bool:
        """Whether it has any condition that a closed polytope has not."""
        return self._native.is_region()

    def parts(self) -> list[ConvexPart]:
        """The convex parts that a region is a signed sum of. A polytope has none."""
        return [record(ConvexPart, part) for part in self._native.parts()]

    def vertices(self, **options: Unpack[Options]) -> list[tuple[Rational, ...]]:
        """The vertices, in the order that `workings` numbers them."""
        return self._member(options)._native.vertices(settings(options, Options))

    def vertex_count(self, **options: Unpack[Options]) -> int:
        """The number of vertices, even if they are too many to list."""
        return self._member(options)._native.vertex_count(settings(options, Options))

    def facets(self, **options: Unpack[Options]) -> list[list[int]]:
        """The primitive rows b, a of the facets b + a.x >= 0."""
        return self._member(options)._native.facets(settings(options, Options))

    def equations(self, **options: Unpack[Options]) -> list[list[int]]:
        """Independent rows b, a of the affine hull b + a.x = 0."""
        return self._member(options)._native.equations(settings(options, Options))

    def denominator(self, **options: Unpack[Options]) -> int:
        """The least positive integer whose dilate has lattice vertices."""
        return self._member(options)._native.denominator(settings(options, Options))

    def volume(self, **options: Unpack[Options]) -> Rational:
        """The volume relative to the lattice of the affine hull: the leading coefficient of the count."""
        return self._member(options)._native.volume(settings(options, Options))

    def info(self, **options: Unpack[Options]) -> Info:
        """A summary: vertices, facets, volume, and whether it is simple, smooth, reflexive or hollow."""
        return _facts.info(self._member(options)._native.info(settings(options, Options)))

    def survey(self, columns: Iterable[str] | str | None = None, **options: Unpack[Options]) -> SurveyRow:
        """The facts in some of `barnes.COLUMNS` and `barnes.PROPERTIES`, by default in all of the first."""
        asked = wanted(COLUMNS if columns is None else columns)
        return _facts.survey_row(self._member(options)._native.survey(asked, settings(options, Options)))

    def properties(
        self,
        columns: Iterable[str] | str | None = None,
        *,
        residue: Exact = None,
        digits: Exact = None,
        **options: Unpack[Options],
    ) -> SurveyRow:
        """The shape of h* and the roots, or else the named ones of `barnes.PROPERTIES`, or "all".

        >>> from barnes import Polytope
        >>> found = Polytope("cross(2)").properties(digits=3)
        >>> found.gamma, found.canonical_line, complex(found.roots[0])
        ([1, 0], True, (-0.5-0.5j))

        With a `residue`, the polynomial is the constituent for its class. Roots have `digits` decimal places, or 12.
        """
        asked = wanted(columns, residue, digits)
        return _facts.survey_row(self._member(options)._native.properties(asked, settings(options, Options)))

    def svg(self, t: Exact = None, **options: Unpack[Options]) -> str:
        """A picture of tP with its lattice points, for a polytope in the plane."""
        member = self._member(options)
        return member._native.svg(member._dilation(t), settings(options, Options))

    def _repr_svg_(self) -> str | None:
        try:
            return self.svg()
        except Error:
            return None

    def _sage_(self) -> Any:
        """The same `Polyhedron`."""
        if self.is_region():
            raise InputError("a region has conditions that Sage's Polyhedron cannot hold")
        sage, n = Sage(), self.ambient_dimension()
        polyhedron = sage.imported("geometry.polyhedron.constructor", "Polyhedron")
        return polyhedron(vertices=sage.converted(self.vertices()), ambient_dim=n, base_ring=sage.rationals)

    def __repr__(self) -> str:
        if (unset := self._unset()) is not None:
            return f"<Polytope whose parameter {unset} has no value>"
        document, dimension = self.document, self.dimension()
        name = f" {document.name!r}" if document.name else ""
        kind = "that is empty" if dimension is None else f"of dimension {dimension}"
        values = "".join(f", {key} = {value}" for key, value in document.parameters.items())
        noun = "Polytope (a region)" if self.is_region() else "Polytope"
        return f"<{noun}{name} {kind} in R^{self.ambient_dimension()}{values}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Geometry):
            return NotImplemented
        return self._origin == other._origin or self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> object:
        """Regions and families are equal only if their texts are."""
        if self._unset() is not None or self.is_region():
            return self._origin
        return self.ambient_dimension(), frozenset(self.vertices())

    def __getstate__(self) -> dict[str, _input.Origin]:
        return {"_origin": self._origin}

    @cached_property
    def _native(self) -> _core.Polytope:
        """It is missing after unpickling, or while a parameter has no value, which this then raises."""
        return self._origin.polytope((None, None, None))

    def _unset(self) -> str | None:
        try:
            _ = self._native
        except InputError as error:
            return error.parameter
        return None

    def _member(self, options: Options) -> Self:
        values = options.get("parameters")
        return type(self)(self, parameters=values, control=options.get("control")) if values else self

    def _variables(self) -> list[str]:
        return self.document.variables

    def _dilation(self, t: Exact) -> Rational:
        return self._native.default_t() if t is None else rational(t)
