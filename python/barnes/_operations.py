"""Polytopes made from others, by the operations of the language."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import InputError
from ._geometry import Geometry
from ._numbers import Exact, rational
from ._rows import is_polyhedron

if TYPE_CHECKING:
    from typing_extensions import Self


def literal(value: Any) -> str:
    """A number, or a list of them at any depth, in the language. A string is only ever read as a number."""
    if _is_list(value):
        rows = value.tolist() if hasattr(value, "tolist") else value
        return f"[{', '.join(map(literal, rows))}]"
    number = rational(value)
    return str(number) if number >= 0 and number.denominator == 1 else f"({number})"


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0


class Operations(Geometry):
    """Each result has the coordinates x1, x2, ..., and none of its operands' t, z or weight."""

    # NumPy then leaves `array + P` and `np.int64(2) * P` to the methods below.
    __array_ufunc__ = None

    def __mul__(self, other: Any) -> Self:
        """The product with a polytope, or the dilate by a number."""
        return self._made("{} * {}", self, other)

    def __rmul__(self, other: Any) -> Self:
        return self._made("{} * {}", other, self)

    def __truediv__(self, number: Exact) -> Self:
        return self._made("{} / {}", self, number)

    def __pow__(self, power: Exact) -> Self:
        """The product of so many copies."""
        return self._made("{}^{}", self, power)

    def __add__(self, other: Any) -> Self:
        """The Minkowski sum with a polytope, or the translate by a list."""
        return self._made("{} + {}", self, other)

    def __radd__(self, other: Any) -> Self:
        # Python's sum() starts from 0.
        return self if type(other) is int and other == 0 else self._made("{} + {}", other, self)

    def __sub__(self, vector: Any) -> Self:
        return self._made("{} - {}", self, vector)

    def __neg__(self) -> Self:
        return self._made("-{}", self)

    def __and__(self, other: Any) -> Self:
        return self.intersection(other)

    def intersection(self, other: Any) -> Self:
        """What it has in common with another polytope, or with a `Document`, which may be unbounded."""
        return self._made("intersection({}, {})", self, other)

    def convex_hull(self, other: Any) -> Self:
        """The hull of it and another polytope or a point."""
        return self._made("conv({}, {})", self, other)

    def image(self, matrix: Any) -> Self:
        """The set of all Mx for real x in P, where M is given by its rows."""
        return self._made("image({}, {})", matrix, self)

    def integer_hull(self) -> Self:
        """The hull of its lattice points."""
        return self._made("integer_hull({})", self)

    def polar(self) -> Self:
        """The y with <x, y> <= 1 on P. The origin must be in the interior of P."""
        return self._made("polar({})", self)

    def pyramid(self) -> Self:
        """The hull of P x {0} and the point (0, ..., 0, 1)."""
        return self._made("pyramid({})", self)

    def join(self, other: Any) -> Self:
        """The hull of P x 0 x {0} and 0 x Q x {1}."""
        return self._made("join({}, {})", self, other)

    def free_sum(self, other: Any) -> Self:
        """The hull of P x 0 and 0 x Q."""
        return self._made("free_sum({}, {})", self, other)

    def _made(self, pattern: str, *arguments: Any) -> Self:
        """The result is kept as its rows or points, so a pickle or a long chain does not repeat the work."""
        named = [(name, _document(value)) for name, value in zip("PQ", arguments, strict=False)]
        words = [literal(value) if own is None else name for (name, own), value in zip(named, arguments, strict=True)]
        try:
            made = _core.Document.of_expression(pattern.format(*words), [(name, own) for name, own in named if own])
        except InputError as error:
            error.line = None
            raise
        return type(self)(made.write("yaml", (None, None, None))[0])


def _document(value: Any) -> _core.Document | None:
    if is_polyhedron(value):
        value = Geometry(value)
    native = getattr(value, "_native", None)
    return native.document() if isinstance(native, _core.Polytope) else native
