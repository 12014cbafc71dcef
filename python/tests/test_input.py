"""Numbers and polytopes on their way in, and the errors."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy

import barnes
from barnes import InputError, Polytope


@pytest.mark.parametrize("t", ["7/2", "3.5", "3 + 1/2", Fraction(7, 2), Decimal("3.5"), sympy.Rational(7, 2)])
def test_fractions_of_every_kind(t):
    assert Polytope("0 <= x <= 2").count(t) == 8


@pytest.mark.parametrize("t", [4, 4.0, np.int8(4), np.uint64(4), np.float32(4), sympy.Integer(4), sympy.Float(4)])
def test_integers_of_every_kind(t):
    count = Polytope("0 <= x <= 100").count(t)
    assert (count, type(count)) == (401, int)


def test_numbers_of_any_length():
    n = 10**5000 + 1
    segment = Polytope([[Fraction(-1, n)], [n]])
    assert segment.count(n) == n * n + 2
    assert segment.volume() == n + Fraction(1, n)


@pytest.mark.parametrize(
    ("t", "words"),
    [
        (0.1, r'"1/10" or Fraction\(1, 10\)'),
        (1 / 3, '"1/3"'),
        (np.float32(0.1), '"1/10"'),
        (sympy.Float(0.5), '"1/2"'),
        (1e30, "too large to be exact"),
        (np.float32(2**24 + 1), "too large to be exact"),
        (float("nan"), "not a finite"),
        (sympy.sqrt(2), "not a rational"),
        (1j, "not a rational"),
        ("1/0", "zero denominator"),
        (-1, "negative"),
    ],
)
def test_what_is_not_exact_is_refused(triangle, t, words):
    with pytest.raises(InputError, match=words):
        triangle.count(t)


def test_arrays():
    corners = [[0, 0], [2**62, 0], [0, 2**62]]
    assert Polytope(np.array(corners)).count(4) == (2**64 + 1) * (2**64 + 2) // 2
    assert Polytope(np.eye(3)) == Polytope(sympy.eye(3)) == Polytope("x, y, z >= 0; x + y + z = 1")
    assert Polytope(ieqs=np.array([[0, 1], [3, -1]]), eqns=np.zeros((0, 2))).count() == 4
    with pytest.raises(InputError, match="float"):
        Polytope(np.eye(3) / 2)


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_frames_and_matrices():
    corners = [[0, 0], [3, 1], [1, 4]]
    labelled = pd.DataFrame(corners, columns=pd.MultiIndex.from_tuples([(5, 6), (7, 8)]))
    frames = [pd.DataFrame(corners, dtype=kind) for kind in [int, float, object, "Int64"]]
    for source in [*frames, labelled, np.matrix(corners), np.matrix(corners, float), list(map(sympy.Point, corners))]:
        assert Polytope(source) == Polytope(vertices=source) == Polytope(corners)
    assert Polytope(ieqs=pd.DataFrame({"b": [0, 2**60 + 1], "x": [1.0, -1.0]})).count() == 2**60 + 2
    for inexact in [pd.DataFrame([[0.5]]), pd.DataFrame([[1.0], [None]]), pd.DataFrame([[2**24 + 1]], dtype="float32")]:
        with pytest.raises(InputError):
            Polytope(inexact)


@pytest.mark.parametrize(
    "source",
    [
        3,
        [1, 2],
        ["12", "34"],
        [{0: 1, 1: 2}],
        [[None]],
        b"0 <= x <= 1",
        [{3, 1}, {0, 2}],
        [sympy.FiniteSet(3, 1)],
        sympy.Polygon((0, 0), (1, 0), (0, 1)),
        sympy.Segment((0, 0), (1, 0)),
        np.zeros((2, 2, 2)),
    ],
)
def test_what_is_no_matrix_is_refused(source):
    with pytest.raises(TypeError):
        Polytope(source)


def test_rows_are_checked_and_copied():
    with pytest.raises(InputError, match="point 2 has 1"):
        Polytope([[0, 0], [1]])
    with pytest.raises(TypeError, match="give one of"):
        Polytope(vertices=[[0]], ieqs=[[0, 1]])
    assert Polytope(vertices=[], ambient_dimension=2).dimension() is None
    rows = [[0], [5]]
    segment = Polytope(rows)
    rows[1][0] = 9
    assert pickle.loads(pickle.dumps(segment)).count() == 6


@pytest.mark.filterwarnings("ignore::barnes.ReadingWarning")
@pytest.mark.parametrize(("format", "name"), [("cdd", "p.ine"), ("normaliz", "p.in"), ("yaml", "p.yaml")])
def test_files(triangle, tmp_path, format, name):
    path = tmp_path / name
    path.write_text(triangle.write(format), encoding="utf-16")
    assert Polytope.read(str(path)) == Polytope(path) == triangle
    assert Polytope.read(path).document.format == format
    with pytest.raises(InputError, match=r"Polytope\.read"):
        Polytope(str(path))


def test_errors_carry_their_data_through_a_pickle():
    def caught(call):
        with pytest.raises(barnes.Error) as error:
            call()
        copy = pickle.loads(pickle.dumps(error.value))
        assert str(copy) == str(error.value)
        return copy

    error = caught(lambda: Polytope("x >= 0\nx <= 1/0"))
    assert isinstance(error, ValueError) and error.line == 2 and str(error).startswith("line 2: ")
    assert caught(lambda: Polytope("x, y >= 0; y <= 1")).ray == (1, 0)
    error = caught(lambda: Polytope("0 <= x <= 10").points(limit=10))
    assert (type(error), error.allowed, error.needed) == (barnes.LimitError, 10, 11)
    assert "limit=N" in str(error)


def test_a_doubtful_reading_warns_at_the_callers_line():
    with pytest.warns(barnes.ReadingWarning, match="0.333333") as caught:
        Polytope("vertices: [[0], [0.33333333333333]]")
    assert caught[0].filename == __file__


def test_keywords_are_checked(triangle):
    with pytest.raises(TypeError, match="'inteior'.*interior"):
        triangle.count(inteior=True)
    with pytest.raises(TypeError, match="'weight'"):
        triangle.volume(weight="x")
    for wrong in [{"z": [1, 0]}, {"weight": "x", "moment": 1}, {"shards": 2}, {"method": "fast"}, {"limit": -1}]:
        with pytest.raises(InputError):
            triangle.count(**wrong)
    with pytest.raises(InputError, match="float"):
        triangle.count(weight=sympy.Symbol("x") / 3.0)


def test_parameters():
    nest = Polytope("parameters: [n]\nconstraints: [1 <= j <= i <= n]")
    assert nest.count(parameters={"n": 7}) == nest.with_parameters(n=7).count() == nest.formula()(n=7) == 28
    with pytest.raises(InputError, match="parameters="):
        nest.count()
    box = Polytope("0 <= x <= n; 0 <= y <= m", parameters={"n": 2, "m": 3})
    assert (box.count(), box.count(parameters={"m": 0}), box.count(weight="m")) == (12, 3, 36)


def test_the_texts_own_t_and_weight_are_taken_as_the_commands_take_them():
    segment = Polytope("t: 4\nweight: x^2\nconstraints: [0 <= x <= 1]")
    assert (segment.count(), segment.count(2), segment.count(weight=1)) == (30, 5, 5)
    assert (len(segment.points()), segment.h_star()) == (5, [1])
