"""The points or constraints in other systems' objects.

Nearly all of Sage's geometry can be iterated or has a `polyhedron()`, and what that gives is often something else: the
numbers of a triangulation's vertices, or the polyhedron that a face belongs to. So only known kinds are read.
"""

from collections.abc import Set as AbstractSet
from typing import Any, TypeAlias

from ._algebra import Sage
from ._errors import InputError
from ._numbers import Rational, items, rational

Rows: TypeAlias = list[list[Rational]]

_GEOMETRY = ("sage.geometry.", "sage.topology.", "sage.graphs.")
#: Those of that geometry that are a point, and a list of points.
_POINTS = ("sage.geometry.toric_lattice_element", "sage.geometry.triangulation.base")
_POINT_LISTS = ("PointCollection", "PointConfiguration")


def _kind(value: Any) -> str:
    """The name of its class, without what Sage's categories add to that."""
    return next(own.__name__ for own in type(value).__mro__ if "_with_category" not in own.__name__)


def _is_geometric(value: Any) -> bool:
    return type(value).__module__.startswith(_GEOMETRY)


def _is_constraint(value: Any) -> bool:
    return hasattr(value, "is_H")


def _is_generator(value: Any) -> bool:
    return hasattr(value, "is_V")


def is_polyhedron(value: Any) -> bool:
    """Whether it is a polyhedron of Sage or has one, as a face, a cone or a lattice polytope does."""
    return hasattr(value, "Hrepresentation") or callable(getattr(type(value), "polyhedron", None))


def described(source: Any) -> tuple[int | None, Any, Any, Any]:
    """The number of coordinates, if it is known, and what an object comes to as vertices=, ieqs= and eqns=."""
    if _is_constraint(source) or _is_generator(source):
        source = [source]
    elif is_polyhedron(source):
        return _of_polyhedron(source)
    listed = _listed(source, "vertices")
    if not listed or type(listed[0]) is list:
        return None, listed, None, None
    if all(map(_is_constraint, listed)):
        return None, None, listed, None
    if all(map(_is_generator, listed)) and 0 < sum(own.is_vertex() for own in listed) < len(listed):
        vertices, rays, lines = (
            [own.vector() for own in listed if getattr(own, test)()] for test in ("is_vertex", "is_ray", "is_line")
        )
        return _of_polyhedron(Sage().imported("geometry.polyhedron.constructor", "Polyhedron")(vertices, rays, lines))
    return None, listed, None, None


def _of_polyhedron(source: Any) -> tuple[int, Any, Any, Any]:
    """Sage has both descriptions, and the shorter is taken."""
    if hasattr(source, "as_polyhedron"):
        polyhedron = source.as_polyhedron()
    else:
        polyhedron = source if hasattr(source, "Hrepresentation") else source.polyhedron()
    if not hasattr(polyhedron, "base_ring"):
        raise _no_polytope(source)
    if not polyhedron.base_ring().is_exact():
        message = f"the polyhedron is over {polyhedron.base_ring()}, which is not exact"
        raise InputError(message, advice=["build it with base_ring=QQ"])
    dimension = int(polyhedron.ambient_dim())
    if polyhedron.is_compact() and len(polyhedron.vertices()) < len(polyhedron.Hrepresentation()):
        return dimension, polyhedron.vertices(), None, None
    return dimension, None, polyhedron.inequalities(), polyhedron.equations()


def _no_polytope(value: Any) -> InputError:
    advice = ["give the Polyhedron itself"]
    if _kind(value) == "RelativeInterior":
        advice = ["give its closure(), and count with interior=True"]
    return InputError(f"Sage's {_kind(value)} is not a polyhedron or a list of points", advice=advice)


def _listed(matrix: Any, name: str) -> list[Any]:
    """Its rows. Floats keep their own type, which tells how large an integer they can be sure of."""
    if type(matrix) is list:
        return matrix
    if _is_geometric(matrix) and _kind(matrix) not in _POINT_LISTS:
        raise _no_polytope(matrix)
    if hasattr(matrix, "iloc") and matrix.ndim == 2:
        columns = [matrix.iloc[:, j].to_numpy() for j in range(matrix.shape[1])]
        return list(zip(*(own if own.dtype.kind == "f" else own.tolist() for own in columns), strict=True))
    # Other data frames are iterated by columns too, and each row of an `np.matrix` is a matrix again.
    if hasattr(matrix, "__array__") and (hasattr(matrix, "schema") or hasattr(matrix, "getA")):
        matrix = matrix.__array__()
    if hasattr(matrix, "tolist") and getattr(getattr(matrix, "dtype", None), "kind", None) != "f":
        matrix = matrix.tolist()
    # A matrix of Sage that is immutable is one that an object keeps, and its vertices_matrix() is one of those.
    elif name == "vertices" and hasattr(matrix, "ncols") and matrix.is_immutable() and not matrix.is_symmetric():
        advice = ["give M.columns() if it is a vertices_matrix()", "M.rows() if each row is a point"]
        raise InputError("the points of an immutable Sage matrix M may be its rows or its columns", advice=advice)
    return items(matrix, name)


def _row(row: Any, name: str) -> list[Rational]:
    # Testing the types first saves most of the time that a small polytope takes here.
    if type(row) is not list:
        _refuse_other_kinds(row, name)
        row = items(row, f"each row of {name}")
    return [entry if type(entry) is int else rational(entry) for entry in row]


def _refuse_other_kinds(row: Any, name: str) -> None:
    module = type(row).__module__
    if isinstance(row, AbstractSet) or module in ("sage.sets.set", "sympy.sets.sets"):
        raise TypeError(f"each row of {name} must be a list, and a set such as {row!r:.60} has no order")
    if not _is_geometric(row) or module in _POINTS:
        return
    if name == "vertices" and not (_is_generator(row) and row.is_vertex()):
        advice = ["give a Polyhedron, or its Vrepresentation() or Hrepresentation() without a keyword"]
        raise InputError(f"Sage's {_kind(row)} is not a point: {row!r:.80}", advice=advice)
    if name != "vertices" and _is_generator(row):
        raise InputError(f"Sage's {_kind(row)} is not a row of {name}", advice=["give it without a keyword"])


def points(matrix: Any) -> Rows:
    return [_row(row, "vertices") for row in _listed(matrix, "vertices")]


def constraints(ieqs: Any, eqns: Any) -> tuple[Rows, Rows]:
    """An equation of Sage stays one among the inequalities, as in an Hrepresentation()."""
    inequalities: Rows = []
    equations = [] if eqns is None else [_row(row, "eqns") for row in _listed(eqns, "eqns")]
    for row in [] if ieqs is None else _listed(ieqs, "ieqs"):
        is_equation = type(row) is not list and _is_constraint(row) and row.is_equation()
        (equations if is_equation else inequalities).append(_row(row, "ieqs"))
    return inequalities, equations
