"""Against Sage itself."""

from itertools import product

import pytest
from passagemath_polyhedra import (
    QQ,
    RDF,
    ZZ,
    Cone,
    LatticePolytope,
    NormalFan,
    Polyhedron,
    PolynomialRing,
    matrix,
    polytopes,
)
from passagemath_symbolics import AA, SR, Zmod, sqrt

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
    assert triangle.count(SR(7) / 2) == triangle.count(AA(7) / 2) == 58
    for inexact in [SR(0.1), sqrt(SR(2)), Zmod(7)(3)]:
        with pytest.raises(barnes.InputError):
            triangle.count(inexact)
    assert triangle.formula()._sage_()(t=QQ(7) / 2) == 58
    formula = barnes.Family("parameters: [n, m]\nconstraints: [0 <= 2i <= n, i <= j <= m]").formula()
    for n, m in [(5, 1), (5, 9), (-3, 2), (0, 0)]:
        assert formula._sage_()(n=n, m=m) == formula(n, m)
    assert triangle.quasi_polynomial(moment=1, z="1, i")._sage_()[0](4) == sum(
        a + b * sqrt(SR(-1)) for a, b in triangle.points(4)
    )


@pytest.mark.parametrize("name", ["cube", "permutahedron", "point"])
def test_a_face_is_read_as_itself(name):
    whole = LIBRARY[name]()
    for face in (face for d in range(-1, whole.dim() + 1) for face in whole.faces(d)[:3]):
        assert Polytope(face) == Polytope(vertices=face.vertices(), ambient_dimension=whole.ambient_dim())
    facet = polytopes.cube().facets()[0]
    assert Polytope(facet).count() == 9
    assert [entry.row.count for entry in barnes.survey(facet, "count")] == [9]


@pytest.mark.parametrize("name", ["cube", "permutahedron", "Birkhoff", "point"])
def test_both_representations_give_the_polytope(name):
    theirs = LIBRARY[name]()
    ours = Polytope(theirs.vertices_list())
    for source in [theirs.Hrepresentation(), theirs.Vrepresentation(), theirs.vertices_matrix().columns()]:
        assert Polytope(source) == Polytope(list(source)) == Polytope(iter(source)) == ours
    assert Polytope(ieqs=theirs.Hrepresentation()) == Polytope(vertices=theirs.vertices()) == ours
    assert Polytope(ieqs=theirs.inequalities(), eqns=theirs.equations()) == ours
    assert Polytope(theirs.vertices()[0]) == Polytope(theirs.vertices_list()[:1])


def test_rays_lines_and_inequalities_stay_what_they_are():
    assert Polytope(polytopes.cube().inequalities()).count() == 27
    wedge = Polyhedron(vertices=[[1, 0]], rays=[[1, 0], [1, 2]])
    strip = Polyhedron(vertices=[[0, 0], [0, 1]], lines=[[1, 0]])
    flat = polytopes.permutahedron(3)
    for source in [wedge.Vrepresentation(), strip.Vrepresentation(), flat.inequalities(), flat.equations()[0]]:
        with pytest.raises(barnes.InputError, match="unbounded"):
            Polytope(source)
    a, b = PolynomialRing(QQ, "x1, x2").gens()
    at_origin = (1 + a * b) / ((1 - a) * (1 - a * b**2))
    assert barnes.Document(wedge.Vrepresentation()).generating()._sage_() == a * at_origin
    assert barnes.Document(Cone([[1, 0], [1, 2]])).generating()._sage_() == at_origin
    assert barnes.Document(Cone([[1, 0], [1, 2]]).facets()[0]).generating()._sage_() in [
        1 / (1 - a),
        1 / (1 - a * b**2),
    ]


def test_lattice_polytopes_and_lists_of_points():
    cube = polytopes.cube()
    lattice = cube.lattice_polytope()
    lists = [lattice.vertices(), list(lattice.vertices()), cube.triangulate().point_configuration()]
    assert [Polytope(source).count() for source in [lattice, *lists, lattice.facets()[0]]] == [27, 27, 27, 27, 9]


def test_what_could_be_misread_is_refused():
    cube, wedge = polytopes.cube(), Polyhedron(vertices=[[1, 0]], rays=[[1, 0], [1, 2]])
    for source, words in [
        (cube.vertices_matrix(), r"M\.columns\(\)"),
        (Polyhedron([[1, 2, 3], [4, 5, 7]]).vertices_matrix(), r"M\.columns\(\)"),
        (cube.triangulate(), "Triangulation is not a polyhedron"),
        (cube.triangulate().simplicial_complex().facets(), "Simplex is not a point"),
        (cube.combinatorial_polyhedron(), "CombinatorialPolyhedron is not"),
        (cube.relative_interior(), "interior=True"),
        (cube.hyperplane_arrangement(), "not a polyhedron"),
        (cube.hyperplane_arrangement().hyperplanes(), "Hyperplane is not a point"),
        (cube.graph(), "Graph is not"),
        (cube.facets(), "PolyhedronFace is not a point"),
        (NormalFan(cube.lattice_polytope()), "Fan is not"),
        (wedge.rays(), "Ray is not a point"),
        (wedge.rays()[0], "Ray is not a point"),
        ([*cube.vertices(), *cube.inequalities()], "Inequality is not a point"),
    ]:
        with pytest.raises(barnes.InputError, match=words):
            Polytope(source)
    for named in [
        {"vertices": cube.inequalities()},
        {"vertices": wedge.Vrepresentation()},
        {"vertices": cube.vertices_matrix()},
        {"ieqs": cube.vertices()},
        {"eqns": wedge.rays()},
    ]:
        with pytest.raises(barnes.InputError, match="Sage"):
            Polytope(**named)


@pytest.mark.parametrize(
    "corners",
    [[[0, 0], [3, 1], [1, 4]], [[0, 0], [QQ(3) / 2, 1], [1, 4]], [[1, 2, 3], [3, 1, 2], [2, 3, 1], [0, 3, 3]]],
)
def test_the_table_of_the_manual(corners):
    theirs = Polyhedron(corners, base_ring=QQ, backend="normaliz")
    ours, ring = Polytope(theirs), PolynomialRing(QQ, theirs.ambient_dim(), "y")
    assert [ours.count(), ours.count(7)] == [theirs.integral_points_count(), (7 * theirs).integral_points_count()]
    assert ours.points() == sorted(map(tuple, theirs.integral_points()))
    assert ours.quasi_polynomial()._sage_() == theirs.ehrhart_quasipolynomial()
    assert ours.series()._sage_() == theirs.ehrhart_series(variable="x")
    assert QQ(ours.volume()) == theirs.volume(measure="induced_rational")
    if theirs.is_lattice_polytope():
        assert ours.quasi_polynomial()._sage_() == theirs.ehrhart_polynomial()
        assert ours.h_star() == theirs.h_star_vector()
    if theirs.is_full_dimensional():
        weight = ring.gen(0) ** 2 * ring.gen(1) - 1
        assert QQ(ours.integrate(weight)) == theirs.integrate(weight)


def test_the_generating_function_of_the_table():
    theirs = Polyhedron([[0, 0], [3, 1], [1, 4]])
    ours, function = barnes.Document(theirs).generating()._sage_(), theirs.generating_function_of_integral_points()
    for at in product([QQ(1) / 2, QQ(5)], [QQ(1) / 3, QQ(7)]):
        assert ours(*at) == function.value()(*at)
