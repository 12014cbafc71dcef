"""The paper's formula vertex by vertex, and its two special functions."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from . import _core
from ._algebra import Algebra
from ._answer import Answer, Source, record
from ._errors import LimitError
from ._numbers import Exact, Number, Rational, integer, natural, vector

_MOST_POINTS = 1_000_000


@dataclass(frozen=True)
class Cone:
    """A simplicial cone at a vertex v, with its half-open parallelepiped.

    edges               the primitive edges
    open                for each edge, whether the facet opposite it is left out
    index               the number of lattice points in the parallelepiped
    a                   the Barnes parameters: <w, z> for each edge w
    moments             mu_0, mu_1, ...: the sums of <p, z>^k over the `points`
    barnes_polynomials  B_0(x, a), B_1(x, a), ..., each as its coefficients in x, rising
    """

    _place: tuple[Source, int] = field(compare=False, repr=False)
    edges: list[tuple[int, ...]]
    open: list[bool]
    index: int
    a: list[Number]
    moments: list[Number]
    barnes_polynomials: list[list[Number]]

    @property
    def points(self) -> list[tuple[Rational, ...]]:
        """The points of Z^d - tv in the parallelepiped, or for the interior of Z^d + tv."""
        if self.index > _MOST_POINTS:
            message = f"the parallelepiped has {self.index} points, and the limit is {_MOST_POINTS}"
            raise LimitError(
                message, advice=["list some with first_points(n)"], allowed=_MOST_POINTS, needed=self.index
            )
        return self.first_points(self.index)

    def first_points(self, number: Exact) -> list[tuple[Rational, ...]]:
        """At most so many of the `points`, however large the index."""
        workings, place = self._place
        return workings.native().points(place, natural(number, "the number of points"))


@dataclass(frozen=True, repr=False)
class Workings(Answer):
    """One vertex's part in the formula, at one z and t.

    vertex        its coordinates
    part          in a region of several parts, the number of its own and how often that is counted
    z             as given or chosen
    cones         disjoint cones that make up the tangent cone
    contribution  its share of c_0(t), c_1(t), ...; the sum of the shares does not depend on z
    """

    vertex: tuple[Rational, ...]
    part: tuple[int, int] | None
    z: list[Number]
    cones: list[Cone]
    contribution: list[Number]


@dataclass(frozen=True, repr=False)
class Contributions(Answer):
    """The workings of every vertex.

    vertices      the `Workings` of each
    coefficients  the sum of their contributions
    """

    vertices: list[Workings]
    coefficients: list[Number]


def _vertex(whole: Source, number: int) -> _core.Answer:
    return whole.native().vertices()[number]


def contributions(make: Callable[[], _core.Answer]) -> Contributions:
    whole, vertices = Source(None, make), []
    found = whole.native().fields(without="points")
    for number, (native, vertex) in enumerate(zip(whole.native().vertices(), found["vertices"], strict=True)):
        source = Source(native, partial(_vertex, whole, number))
        cones = [
            record(Cone, own, (source, place), a=list(own["a"]), barnes_polynomials=own["barnes"])
            for place, own in enumerate(vertex["cones"])
        ]
        part = (vertex["part"] - 1, vertex["multiple"]) if "part" in vertex else None
        vertices.append(record(Workings, vertex, source, part=part, z=list(found["z"]), cones=cones))
    return record(Contributions, found, whole, vertices)


@dataclass(frozen=True)
class ConeMoments:
    """The moments of one cone's parallelepiped.

    period        the denominator of the vertex
    real_periods  the least real period of each moment, with None for a constant; None if the proof was too costly
    classes       each residue of t, with mu_0, mu_1, ...
    """

    vertex: tuple[Rational, ...]
    edges: list[tuple[int, ...]]
    index: int
    period: int
    real_periods: list[Rational | None] | None
    classes: dict[int, list[Number]]


@dataclass(frozen=True, repr=False)
class Moments(Answer):
    """The discrete moments of every cone, in classes of integer t.

    z      as given or chosen
    cones  vertex by vertex
    notes  why any real periods are left out
    """

    z: list[Number]
    cones: list[ConeMoments]
    notes: list[str]


def moments(native: _core.Answer) -> Moments:
    found = native.fields()
    cones = [
        record(ConeMoments, cone, classes={own["residue"]: own["moments"] for own in cone["residues"]})
        for cone in found["cones"]
    ]
    return record(Moments, found, Source(native), list(found["z"]), cones)


@dataclass(frozen=True, repr=False)
class BarnesPolynomials(Answer):
    """B_0(x, a), B_1(x, a), .... It converts to a list of polynomials in x.

    numbers      their values at 0
    polynomials  the coefficients of each, rising
    """

    numbers: list[Number]
    polynomials: list[list[Number]]

    def _converted(self, algebra: Algebra) -> Any:
        return [algebra.polynomial(own, "x") for own in self.polynomials]


def barnes_polynomials(
    a: str | Iterable[Exact], order: Exact = None, *, control: _core.Control | None = None
) -> BarnesPolynomials:
    """The Barnes polynomials of non-zero parameters, up to an order which by default is their number."""
    parameters = vector(a, "a")
    last = len(parameters) if order is None else natural(order, "order")
    native = _core.barnes_polynomials(parameters, last, (None, None, control))
    polynomials = native.fields()["polynomials"]
    return BarnesPolynomials(Source(native), [own[0] for own in polynomials], polynomials)


def dedekind_sum(h: Exact, k: Exact, *, control: _core.Control | None = None) -> Rational:
    """The classical s(h, k) for a positive k, from the moments of a triangle's parallelepiped."""
    return _core.dedekind_sum(integer(h, "h"), integer(k, "k"), (None, None, control))
