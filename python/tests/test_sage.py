"""Against Sage itself."""

import pytest
from passagemath_polyhedra import QQ, RDF, ZZ, LatticePolytope, Polyhedron, PolynomialRing, matrix, polytopes

import barnes
from barnes import Polytope

LIBRARY = {
    "cube": polytopes.cube,
    "octahedron": polytopes.octahedron,
    "cuboctahedron": polytopes.cuboctahedron,
    "rhombic dodecahedron": polytopes.rhombic_dodecahedron,
    "truncated tetrahedron": polytopes.truncated_tetrahedron,
    "truncated octahedron": polytopes.truncated_octahedron,
    "24-cell": polytopes.twenty_four_cell,
    "simplex": lambda: polytopes.simplex(4),
    "cross polytope": lambda: polytopes.cross_polytope(5),
    "hypersimplex": lambda: polytopes.hypersimplex(5, 2),
    "permutahedron": lambda: polytopes.permutahedron(4),
    "Birkhoff": lambda: polytopes.Birkhoff_polytope(3),
    "cyclic": lambda: polytopes.cyclic_polytope(3, 5),
    "parallelotope": lambda: polytopes.parallelotope([[2, 1, 0], [1, -3, 1], [0, 1, 4]]),
    "empty": lambda: Polyhedron(ambient_dim=3),
    "point": lambda: Polyhedron([[QQ(2) / 3, 2]]),
}


@pytest.mark.parametrize("name", LIBRARY)
def test_counts_equal_the_lengths_of_integral_points(name):
    theirs = LIBRARY[name]()
    ours = Polytope(theirs)
    for t in [ZZ(1), ZZ(2), QQ(3) / 2]:
        points = (t * theirs).integral_points()
        assert ours.count(t) == len(points)
        assert ours.points(t) == sorted(tuple(map(int, point)) for point in points)
        assert ours.count(t, interior=True) == sum(map((t * theirs).relative_interior_contains, points))
    assert ours._sage_() == theirs


def test_other_objects():
    corners = [[0, 0], [3, 1], [1, 4]]
    assert Polytope(matrix(QQ, corners)) == Polytope(LatticePolytope(corners)) == Polytope(corners)
    theirs = Polyhedron(corners)
    assert Polytope(ieqs=theirs.inequalities_list(), eqns=theirs.equations_list()) == Polytope(corners)
    with pytest.raises(barnes.InputError, match="base_ring=QQ"):
        Polytope(Polyhedron(corners, base_ring=RDF))
    with pytest.raises(barnes.InputError, match="float"):
        Polytope(corners).count(RDF(0.5))
    with pytest.raises(barnes.InputError, match="unbounded"):
        Polytope(Polyhedron(rays=[[1, 0]]))


@pytest.mark.parametrize("names", ["x0, x1", "x, y", "y, x", "x1, x2"])
def test_the_generators_of_a_weight_are_the_coordinates_in_order(names):
    theirs = Polyhedron([[0, 0], [7, 1], [1, 3]])
    a, b = PolynomialRing(QQ, names).gens()
    weight = a**2 * b / 3 - b + 1
    assert QQ(Polytope(theirs).count(weight=weight)) == sum(weight(*point) for point in theirs.integral_points())


def test_a_weight_in_one_generator():
    u = PolynomialRing(ZZ, "u").gen()
    assert Polytope([[0], [10]]).count(weight=u**2) == 385
    with pytest.raises(barnes.InputError, match="1 generators"):
        barnes.sample("square").count(weight=u)


def test_answers_become_sage_objects(triangle):
    t, x = PolynomialRing(QQ, "t").gen(), PolynomialRing(QQ, "x").gen()
    assert barnes.sample("square").quasi_polynomial()._sage_() == (t + 1) ** 2
    assert triangle.quasi_polynomial()._sage_()[1] == 5 * t**2 + t
    assert Polytope(polytopes.octahedron()).series()._sage_() == (1 + x) ** 3 / (1 - x) ** 4
    assert triangle.integral("x")._sage_() == QQ(15) / 2
    assert triangle.workings(0, [1, 0])._sage_()["contribution"][0].parent() is QQ
    a, b = PolynomialRing(QQ, "x1, x2").gens()
    cone = barnes.Document(Polyhedron(rays=[[1, 0], [1, 2]]))
    assert cone.generating()._sage_() == (1 + a * b) / ((1 - a) * (1 - a * b**2))


def test_the_symbolic_ring(triangle):
    sage = pytest.importorskip("passagemath_symbolics")
    assert triangle.count(sage.SR(7) / 2) == triangle.count(sage.AA(7) / 2) == 58
    for inexact in [sage.SR(0.1), sage.sqrt(sage.SR(2)), sage.Zmod(7)(3)]:
        with pytest.raises(barnes.InputError):
            triangle.count(inexact)
    assert triangle.formula()._sage_()(t=QQ(7) / 2) == 58
    formula = barnes.Family("parameters: [n, m]\nconstraints: [0 <= 2i <= n, i <= j <= m]").formula()
    for n, m in [(5, 1), (5, 9), (-3, 2), (0, 0)]:
        assert formula._sage_()(n=n, m=m) == formula(n, m)
