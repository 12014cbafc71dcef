"""Each answer against enumeration or a closed form, and what all answers can do."""

import json
import math
import pickle
import re
from fractions import Fraction
from itertools import islice, product
from xml.etree import ElementTree

import pytest
import sympy

import barnes
from barnes import Gaussian, Polytope

x, t = sympy.symbols("x t")
NEST = "parameters: [lambda, m]\nconstraints: [0 <= 2i <= lambda, i <= j <= m]"


def listed(t, interior=False):
    """The lattice points of a dilate of the paper's triangle."""
    box = product(range(-int(t) - 1, int(4 * t) + 1), repeat=2)
    slack = {(a, b): min(17 * t - 4 * a - 4 * b, t + 3 * a - 2 * b, t - 2 * a + 8 * b) for a, b in box}
    return [point for point, least in slack.items() if least > 0 or (least == 0 and not interior)]


@pytest.mark.parametrize("interior", [False, True])
def test_sums_equal_enumeration(triangle, interior):
    quasi = triangle.quasi_polynomial(interior=interior)
    for t in [0, 1, 2, 3, 6, Fraction(7, 3)]:
        points = listed(t, interior)
        assert triangle.points(t, interior=interior) == points
        assert triangle.count(t, interior=interior) == len(points)
        assert t != int(t) or quasi(t) == len(points)
        assert triangle.count(t, interior=interior, weight=x**2 / 3) == sum(Fraction(a * a, 3) for a, _ in points)
    points = listed(5, interior)
    assert complex(triangle.count(5, moment=2, z=[1, 1j], interior=interior)) == sum(complex(*p) ** 2 for p in points)
    assert triangle.ranked_points(5, skip=7, take=3, interior=interior) == points[7:10]
    draws = triangle.random_points(5, number=20, seed=1, interior=interior)
    assert set(draws) <= set(points) and draws == triangle.random_points(5, number=20, seed=1, interior=interior)


def test_every_method_and_a_region():
    region = Polytope("0 < x, y <= 1; x != y; x + y = 1 (mod 2)")
    for method in ["auto", "dual", "primal", "sweep", "search"]:
        assert region.count(10, method=method) == 50
    assert region.is_region() and region.parts()[0].conditions
    assert [region.quasi_polynomial()(t) for t in range(5)] == [0, 0, 2, 4, 8]


def test_forms_in_t_convert_to_sympy(triangle):
    counts = [len(listed(k)) for k in range(6)]
    assert [triangle.quasi_polynomial().to_sympy().subs(t, k) for k in range(6)] == counts
    assert sympy.Poly(triangle.series().to_sympy().series(x, 0, 6).removeO()).all_coeffs()[::-1] == counts
    formula = triangle.formula()
    for at in [Fraction(7, 2), Fraction(1, 9), 5]:
        assert formula(at) == formula.to_sympy().subs(t, at) == len(listed(at))
        assert triangle.ask().coefficients(at).to_sympy().subs(t, at) == len(listed(at))
    assert triangle.classes([5, -1]).to_sympy() == {5: 5 * t**2 + t, -1: 5 * t**2}
    assert barnes.sample("square").quasi_polynomial(assume_period=1).to_sympy() == t**2 + 2 * t + 1


def test_a_formula_in_parameters():
    formula = barnes.Family(NEST).formula("j")
    expression, names = formula.to_sympy(), sympy.symbols("lambda m")
    for n, m in product(range(-1, 7), repeat=2):
        expected = sum(j for i in range(n // 2 + 1) for j in range(i, m + 1))
        assert formula(n, m=m) == expression.subs(dict(zip(names, (n, m), strict=True))) == expected
    with pytest.raises(barnes.InputError, match="lambda, m"):
        formula(1, n=2)


def test_measures(triangle):
    a, b = sympy.symbols("x1 x2")
    assert sympy.cancel(triangle.generating().to_sympy() - sum(a**i * b**j for i, j in listed(1))) == 0
    assert triangle.graded_series("x - 2y").to_sympy().equals(sum(x ** (i - 2 * j) for i, j in listed(1)))
    assert barnes.Document(ieqs=[[0, 1, 0], [0, 0, 1]]).generating().to_sympy() == 1 / ((1 - a) * (1 - b))
    assert barnes.Document("amb_space 2 strict_signs 1 1 grading 1 2").graded_series().denominator == [1, 2]
    assert Polytope("0 <= x, y <= 1").integrate("x*y^2", 2) == Fraction(16, 3)
    assert Polytope([[0, 0], [1, 1]]).integral().covolume_squared == 2


def test_probabilities_and_means_are_those_of_the_listed_points(triangle):
    points = [(x, y) for x, y in triangle.points(5) if x + y > 5]
    assert triangle.probability("x > 2y", 5, given="x + y > 1") == Fraction(
        sum(x > 2 * y for x, y in points), len(points)
    )
    assert triangle.mean("x*y", 5, given="x + y > 1") == Fraction(sum(x * y for x, y in points), len(points))
    for infinity in [math.inf, "inf", sympy.oo]:
        assert triangle.mean("x", infinity) == Fraction(3, 2)
    found = Polytope("0 <= x, y <= 1").probabilities("x = y", [2, "inf"])
    assert [(own.t, own.value, own.decimal) for own in found.values] == [
        (2, Fraction(1, 3), "0.333333333333"),
        (math.inf, 0, "0"),
    ]
    with pytest.warns(barnes.ReadingWarning, match="no lattice point"):
        assert Polytope("x, y >= 0; 2x + 2y = 1").probability("x < y", math.inf) == Fraction(1, 2)
    with pytest.raises(barnes.InputError, match="needs a weight"):
        triangle.mean()


def test_the_workings_add_up(triangle):
    for z in [None, "1, i"]:
        whole = triangle.contributions(z, "5/2")
        assert whole.coefficients == triangle.coefficients("5/2")
        assert [own.vertex for own in whole.vertices] == triangle.vertices()
    [cone] = triangle.workings(0, z=[1, 0], t=1).cones
    assert cone.index == len(cone.points) == 10
    assert cone.moments == [sum(point[0] ** k for point in cone.points) for k in range(3)]
    assert cone.moments == triangle.moments([1, 0]).cones[0].classes[1]
    assert cone.barnes_polynomials == barnes.barnes_polynomials(cone.a).polynomials
    assert triangle.workings(0, z=[1, Gaussian(0, 1)]).cones[0].a == [Gaussian(2, 3), Gaussian(4, 1)]
    assert {check.status for check in triangle.checks().checks} <= {"holds", "skipped", "partial"}


def test_a_huge_parallelepiped_is_not_listed():
    [cone] = Polytope([[0, 0], [10**9, 1], [1, 10**9]]).workings(0).cones
    assert len(cone.first_points(3)) == 3
    with pytest.raises(barnes.LimitError, match="first_points"):
        _ = cone.points


def test_special_functions():
    assert barnes.barnes_polynomials([1], 4).to_sympy() == [sympy.bernoulli(k, x) for k in range(5)]
    assert barnes.dedekind_sum(1, 101) == Fraction(100 * 99, 12 * 101)


def test_pictures(triangle):
    def dots(svg):
        return [node for node in ElementTree.fromstring(svg).iter() if node.get("fill") == "#000000" and node.get("r")]

    assert len(dots(triangle._repr_svg_())) == 6 and len(dots(triangle.svg(4))) == 89
    assert not dots(triangle.svg(10**40)) and not dots(barnes.sample("empty").svg())
    assert barnes.sample("cube")._repr_svg_() is None
    plot = pickle.loads(pickle.dumps(triangle.plot((0, 2))))
    assert plot._repr_svg_().count("<polyline") == 3 * plot.svg(["total"]).count("<polyline") > 0


ANSWERS = [
    lambda p: p.ask().counts([1, "1/2"]),
    lambda p: p.ask().coefficients(-1),
    lambda p: p.classes([1]),
    lambda p: p.quasi_polynomial(moment=1, z="1, i"),
    lambda p: p.series(),
    lambda p: p.pieces(),
    lambda p: p.formula(),
    lambda p: p.integral("x"),
    lambda p: p.probabilities("x > y", [3, "inf"]),
    lambda p: p.generating(),
    lambda p: p.info(),
    lambda p: p.survey(),
    lambda p: p.workings(1),
    lambda p: p.contributions(),
    lambda p: p.contributions().vertices[2],
    lambda p: p.moments(),
    lambda p: p.checks(),
    lambda _: barnes.Family(NEST).formula(),
    lambda _: barnes.barnes_polynomials("1, 2"),
]


@pytest.mark.parametrize("ask", ANSWERS)
def test_an_answer_prints_converts_and_pickles(triangle, ask):
    answer = ask(triangle)
    copy = pickle.loads(pickle.dumps(answer))
    assert copy == answer == pickle.loads(pickle.dumps(copy))
    for output in ["text", "ascii", "json", "jsonl", "latex", "sage", "csv"]:
        assert copy.render(output) == answer.render(output) != ""
    assert json.loads(answer.render("json")) and repr(answer) and answer.to_sympy() is not None
    mathematics = answer._latex_()
    assert not re.search(r"tabular|flushleft|center|\\par\b|subsection|allowbreak|noindent|\$|\\\[ ", mathematics)
    assert mathematics.count("{") == mathematics.count("}")


def test_polytopes_pickle_and_compare(triangle):
    nest, region = Polytope(NEST), Polytope("0 < x < 1")
    for own in [triangle, nest, nest.with_parameters(m=1, **{"lambda": 2}), region, triangle.document]:
        copy = pickle.loads(pickle.dumps(own))
        assert (copy, hash(copy), repr(copy)) == (own, hash(own), repr(own))
    assert len({triangle, Polytope(ieqs=triangle.facets()), region, Polytope("0 <= x <= 1")}) == 3


def test_a_long_answer_has_a_short_repr():
    quasi = Polytope("0 <= 500x <= 1").quasi_polynomial()
    assert repr(quasi).count("\n") < 70 < str(quasi).count("\n") and quasi._repr_latex_() is None


def test_a_survey(tmp_path, triangle):
    path = tmp_path / "list.yaml"
    path.write_text("vertices: [[0], [2]]\n---\nvertices: [[1/0]]\n")
    first, bad, own, rows = barnes.survey([path, triangle, Polytope([[0], [4]])], "count")
    assert (first.row.count, bad.row, bad.error.line, own.row.count, rows.as_dict()) == (3, None, 3, 6, {"count": 5})
    assert pickle.loads(pickle.dumps(first)) == first
    family = barnes.survey(barnes.sample("collapse-family"), ["period", "denominator"], over={"n": [2, "9"]})
    assert [entry.as_dict() for entry in family] == [{"n": n, "period": 1, "denominator": n} for n in (2, 9)]


def test_a_survey_is_lazy_and_leaves_the_threads_free(triangle):
    endless = barnes.survey("0 <= x <= n", ["count"], over={"n": range(10**15)})
    assert [entry.row.count + triangle.count() for entry in islice(endless, 300)] == list(range(7, 307))
