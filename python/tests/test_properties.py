"""The shape of h*, the roots, and searches."""

import pickle
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy

import barnes
from barnes import Polytope


def test_the_properties_of_a_cube():
    found = Polytope("cube(3)").properties("all")
    assert (found.h_star, found.gamma, found.gorenstein_index, found.magic) == ([1, 4, 1], [1, 2], 2, [1, 0, 0, 0])
    assert (found.f_vector, found.idp, found.width) == ([8, 12, 6], True, 1)
    assert [(root.exact, root.multiplicity) for root in found.roots] == [(-1, 3)]
    assert found.h_star_roots[0].re == Decimal("-3.732050807569")
    assert set(found.columns) == set(barnes.PROPERTIES)
    assert pickle.loads(pickle.dumps(found)) == found


def test_the_roots_agree_with_sympy():
    found = Polytope("hypersimplex(9, 4)").properties("h_star,h_star_roots", digits=40)
    expected = sympy.Poly(found.h_star[::-1], sympy.Symbol("x")).nroots(n=60, maxsteps=500)
    assert len(found.h_star_roots) == len(expected)
    for root in found.h_star_roots:
        value = sympy.Rational(str(root.re)) + sympy.I * sympy.Rational(str(root.im))
        assert min(abs(value - own) for own in expected) < 1e-40


def test_a_rational_polytope_needs_a_residue(triangle):
    found = triangle.properties()
    assert (found.h_star, found.roots, found.positive) == (None, None, True)
    assert "period 4" in found.remarks["roots"]
    assert [root.exact for root in triangle.properties("roots", residue=1).roots] == [Fraction(-1, 5), 0]
    with pytest.raises(barnes.LimitError):
        triangle.properties(digits=1001)


def test_a_search():
    found = barnes.survey("reeve(k)", "h_star", over={"k": range(1, 31)}, where="h_star[3] >= 28 or idp")
    assert ([entry.set["k"] for entry in found], found.tried, found.kept) == ([1, 29, 30], 30, 3)
    shears = barnes.survey(
        "vertices: [[0, 0], [1, 0], [k, 2]]\nparameters: [k]", "count", over={"k": range(9)}, distinct=True
    )
    assert [entry.as_dict() for entry in shears] == [{"k": 0, "count": 4}]
    with pytest.raises(barnes.InputError, match="did you mean `unimodal`"):
        list(barnes.survey("cube(2)", where="unimodl"))
    endless = barnes.survey("reeve(k)", "count", over={"k": "1..10^30"})
    endless.close()
    assert list(endless) == []


def test_a_row_pickled_before_the_properties_opens():
    row = Polytope("cube(2)").survey("count")
    old = {name: value for name, value in vars(row).items() if name in ("_source", "columns", *barnes.COLUMNS)}
    opened = object.__new__(barnes.SurveyRow)
    vars(opened).update(old)
    assert (opened, opened.roots) == (row, None)
