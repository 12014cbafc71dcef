"""A polytope, and all that can be asked about its lattice points."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from random import getrandbits
from typing import TYPE_CHECKING, Any

from . import _core, _facts, _workings
from ._answer import Source, record
from ._counting import Constituents, Pieces, Plot, QuasiPolynomial, Series
from ._document import Family
from ._errors import InputError
from ._facts import Checks
from ._formulas import Formula, Generating, Integral, formula
from ._numbers import Exact, Number, Rational, integer, items, natural
from ._operations import Operations
from ._probability import Expectations, expectations, is_infinite
from ._question import Asking, Computing, Options, Question, Summing, Weight, direction, question, settings
from ._totals import Totals, sharing
from ._workings import Contributions, Moments, Workings

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Polytope(Operations):
    """A bounded rational polyhedron or, from text, a region with strict sides, congruences, `or` or `!=`.

        Polytope(vertices=[[0, 0], ["7/2", 1], [1, 3]])    the hull of points: lists, an array, a matrix or a frame
        Polytope(ieqs=[[0, 1], [3, -1]], eqns=[])          rows b, a for b + a.x >= 0 and b + a.x = 0, as in Sage
        Polytope("0 < x, y <= 1")                          any text that the command reads, in `format` if given
        Polytope(polyhedron)                               one of Sage's, or a face, or its H- or V-representation
        Polytope.read("p.ine"), barnes.sample("cube")
        barnes.birkhoff(4), P * Q, 2 * P + Q, P.pyramid()  a named family, and operations

    Numbers go in as int, Fraction or a string, or as exact numbers of NumPy, Sage or SymPy. Where t, z or a weight is
    left out, the text's own is taken, as by the commands; t is otherwise 1. Equal polytopes have the same vertices.

    The methods' `**options` are:

        parameters=     values for the text's parameters, as in {"n": 7}
        method=         "auto", "dual", "primal", "graded", "sweep" or "search"; all give the same answer
        limit=          the most points, residues, pieces or terms in a list; by default a million
        control=        a `Control`, to cancel or watch the work from another thread

    and `**asked` are those and:

        interior=       True for the relative interior
        weight=         a polynomial to sum: text in x, y, z or x1..xn or the text's names, or one of SymPy or Sage
        moment=, z=     the sum of <p, z>^moment
        assume_period=  a period that you know, so that no hull is needed to prove one
        executor=       a `concurrent.futures.Executor` for counts, classes, quasi-polynomials and series
        shards=         the number of parts that it is given; by default a Dask cluster's threads, or this machine's cores
    """

    def ask(self, **asked: Unpack[Asking]) -> Totals:
        """A count or sum as a function of t, which the methods below are short for."""
        member, chosen = self._member(asked), settings(asked, Asking)
        shared = sharing(asked.get("executor"), asked.get("shards"))
        return Totals(member, question(asked, member._variables), chosen, *shared)

    def count(self, t: Exact = None, **asked: Unpack[Asking]) -> Number:
        """The number of lattice points in tP for a rational t >= 0, or the sum of a weight over them.

        >>> square = Polytope("0 <= x, y <= 1")
        >>> square.count("7/2"), square.count(3, interior=True), square.count(3, weight="x*y")
        (16, 4, 36)

        `help(Polytope)` lists the keywords.
        """
        member = self._member(asked)
        asked.pop("parameters", None)
        return member.ask(**asked).counts([member._dilation(t)]).values[0][1]

    def quasi_polynomial(self, **asked: Unpack[Asking]) -> QuasiPolynomial:
        """The Ehrhart quasi-polynomial for integer t. `help(Polytope)` lists the keywords."""
        return self.ask(**asked).constituents()

    def classes(self, integers: Iterable[Exact], **asked: Unpack[Asking]) -> Constituents:
        """The constituents of these integers only, however long the period."""
        return self.ask(**asked).classes(integers)

    def series(self, **asked: Unpack[Asking]) -> Series:
        """The Ehrhart series. It counts points unless a weight is given here, whatever weight the text has."""
        if asked.get("weight") is None and asked.get("moment") is None:
            asked["weight"] = "1"
        return self.ask(**asked).series()

    def h_star(self, **asked: Unpack[Asking]) -> list[int] | None:
        """The h* vector of a lattice polytope. Any other has None, and a numerator in its `series`."""
        return self.series(**asked).h_star

    def coefficients(self, t: Exact, **asked: Unpack[Asking]) -> list[Number]:
        """c_0(t), c_1(t), ... at any rational t. For t >= 0 the count is the sum of c_r(t) t^r."""
        return self.ask(**asked).coefficients(t).coefficients

    def pieces(self, **asked: Unpack[Asking]) -> Pieces:
        """The quasi-coefficients as piecewise polynomials in real t."""
        return self.ask(**asked).pieces()

    def plot(self, window: tuple[Exact, Exact] | None = None, **asked: Unpack[Asking]) -> Plot:
        """A figure of the quasi-coefficients from one t to another, or else over one period."""
        return self.ask(**asked).plot(window)

    def formula(self, **asked: Unpack[Summing]) -> Formula:
        """The count or sum in closed form for all real t > 0 or, if parameters have no values, in those."""
        member, chosen = self._member(asked), settings(asked, Summing)
        if member._unset() is None:
            return formula(partial(member._call, "formula", question(asked, member._variables), chosen), True)
        if asked.get("interior") or asked.get("moment") is not None or asked.get("z") is not None:
            raise InputError("a formula in parameters takes a weight, and no interior, moment or z")
        return Family(member).formula(asked.get("weight"), **_computing(asked, Summing))

    def integral(self, weight: Weight = None, t: Exact = None, **options: Unpack[Options]) -> Integral:
        """The integral of a polynomial over tP, with the factor that makes it Euclidean."""
        member = self._member(options)
        asked = question({"weight": weight}, member._variables)
        native = member._native.integral(asked, member._dilation(t), settings(options, Options))
        return record(Integral, native.fields(), Source(native))

    def integrate(self, weight: Weight = None, t: Exact = None, **options: Unpack[Options]) -> Number:
        """The integral of a polynomial over tP, in the measure of `volume`."""
        return self.integral(weight, t, **options).value

    def probability(
        self, event: str, t: Exact = None, *, given: str | None = None, **options: Unpack[Options]
    ) -> Rational:
        """The chance of an event when all lattice points of tP are equally likely. `math.inf` or "inf" is the limit.

        The event and what is `given` are constraints in the polytope's variables, and dilate with it.

        >>> Polytope("0 <= x, y <= 1").probability("x < y", 9)
        Fraction(9, 20)
        """
        return self.probabilities(event, [t], given=given, **options).values[0].value

    def probabilities(
        self, event: str, dilations: Iterable[Exact], *, given: str | None = None, **options: Unpack[Options]
    ) -> Expectations:
        """The `probability` at each of several t, from one run."""
        if not isinstance(event, str):
            raise TypeError('an event is text, such as "x > y"')
        return self._expectations(None, event, given, dilations, options)

    def mean(
        self, weight: Weight = None, t: Exact = None, *, given: str | None = None, **options: Unpack[Options]
    ) -> Rational:
        """The mean of a polynomial over the lattice points of tP. For t = `math.inf` it is the mean over P itself."""
        return self.means(weight, [t], given=given, **options).values[0].value

    def means(
        self, weight: Weight, dilations: Iterable[Exact], *, given: str | None = None, **options: Unpack[Options]
    ) -> Expectations:
        """The `mean` at each of several t, from one run."""
        return self._expectations(weight, None, given, dilations, options)

    def generating(self, t: Exact = None, **options: Unpack[Options]) -> Generating:
        """The generating function of the lattice points of tP, as a short sum of fractions."""
        return self._member(options).document.generating(t, **_computing(options))

    def graded_series(self, grading: Weight, **options: Unpack[Options]) -> Series:
        """The sum of x^l(p) over the lattice points, for a linear form l with integer coefficients."""
        return self._member(options).document.graded_series(grading, **_computing(options))

    def write(self, format: str, **options: Unpack[Options]) -> str:
        """The text in a format such as "yaml", "latte", "normaliz" or "cdd"."""
        return self._member(options).document.write(format, **_computing(options))

    def points(self, t: Exact = None, *, interior: bool = False, **options: Unpack[Options]) -> list[tuple[int, ...]]:
        """The lattice points of tP in lexicographic order."""
        member = self._member(options)
        return member._native.points(member._dilation(t), bool(interior), settings(options, Options))

    def ranked_points(
        self,
        t: Exact = None,
        *,
        skip: Exact = 0,
        take: Exact = None,
        interior: bool = False,
        **options: Unpack[Options],
    ) -> list[tuple[int, ...]]:
        """A stretch of that list. It is found by counting, so the whole list may have any length."""
        member = self._member(options)
        stretch = integer(skip, "skip"), None if take is None else natural(take, "take")
        return member._native.ranked_points(member._dilation(t), bool(interior), *stretch, settings(options, Options))

    def random_points(
        self, t: Exact = None, *, number: Exact, seed: Exact = None, interior: bool = False, **options: Unpack[Options]
    ) -> list[tuple[int, ...]]:
        """Independent and exactly uniform draws from the lattice points of tP. A seed always gives the same ones."""
        member = self._member(options)
        draws = natural(number, "number"), getrandbits(64) if seed is None else natural(seed, "seed", 0, 2**64 - 1)
        return member._native.random_points(member._dilation(t), bool(interior), *draws, settings(options, Options))

    def default_z(self, **options: Unpack[Options]) -> list[Number]:
        """The z of the workings if neither the call nor the text has one. It is orthogonal to no edge."""
        return self._member(options)._native.default_z(settings(options, Options))

    def workings(
        self,
        vertex: Exact,
        z: Any = None,
        t: Exact = None,
        *,
        moment: Exact = 0,
        interior: bool = False,
        **options: Unpack[Options],
    ) -> Workings:
        """The cones, moments, Barnes polynomials and contribution of the vertex with this place in `vertices`."""
        return self._contributions(natural(vertex, "vertex"), z, t, moment, interior, options).vertices[0]

    def contributions(
        self, z: Any = None, t: Exact = None, *, moment: Exact = 0, interior: bool = False, **options: Unpack[Options]
    ) -> Contributions:
        """The `workings` of every vertex. z may be complex, as in "1, i", but not orthogonal to an edge."""
        return self._contributions(None, z, t, moment, interior, options)

    def moments(
        self, z: Any = None, order: Exact = None, *, residues: Iterable[Exact] = (), **options: Unpack[Options]
    ) -> Moments:
        """Every cone's discrete moments up to an order, by default the dimension, in some classes of t or in all."""
        native = self._member(options)._native
        last = (native.dimension() or 0) if order is None else natural(order, "order")
        classes = [integer(residue, "a residue") for residue in items(residues, "residues")]
        return _workings.moments(native.moments(direction(z), last, classes, settings(options, Options)))

    def checks(self, z: Any = None, t: Exact = None, *, terms: bool = False, **options: Unpack[Options]) -> Checks:
        """Both sides of each of the paper's identities. With `terms`, it prints each vertex's part in them."""
        member, chosen = self._member(options), settings(options, Options)
        return _facts.checks(member._native.checks(direction(z), member._dilation(t), bool(terms), chosen))

    def _call(self, method: str, *arguments: Any) -> _core.Answer:
        """Unlike a method of the library's own polytope, this can be pickled."""
        native: _core.Answer = getattr(self._native, method)(*arguments)
        return native

    def _expectations(
        self, weight: Weight, event: str | None, given: str | None, dilations: Iterable[Exact], options: Options
    ) -> Expectations:
        member = self._member(options)
        asked = question({"weight": weight}, member._variables)
        at = [None if is_infinite(t) else member._dilation(t) for t in items(dilations, "the dilations")]
        return expectations(member._native.expectations(asked, (event, given), at, settings(options, Options)))

    def _contributions(
        self, only: int | None, z: Any, t: Exact, moment: Exact, interior: bool, options: Options
    ) -> Contributions:
        member, asked = self._member(options), Question(None, natural(moment, "moment"), direction(z), bool(interior))
        arguments = asked, member._dilation(t), only, settings(options, Options)
        return _workings.contributions(partial(member._call, "contributions", *arguments))


def _computing(given: Options, kind: Any = Options) -> Computing:
    method, limit, control = settings(given, kind)
    return {"method": method, "limit": limit, "control": control}


def sample(name: str, **parameters: Exact) -> Polytope:
    """One of the built-in polytopes of `sample_names`."""
    return Polytope(_core.sample(name), parameters=parameters)


def sample_names() -> list[str]:
    """The names of the built-in polytopes. The first is the paper's rational triangle."""
    return _core.sample_names()
