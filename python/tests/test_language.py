"""The named families as functions, and the operations as operators and methods."""

import inspect
import pickle
from fractions import Fraction

import numpy as np
import pytest

import barnes
from barnes import Polytope, cross, cube, simplex


def test_each_family_is_a_function_whose_example_is_its_text():
    for name in barnes.families.__all__:
        function = getattr(barnes, name)
        example = function.__doc__.split("Example: ")[1].splitlines()[0]
        made = eval(example, vars(barnes.families))
        if isinstance(made, Polytope):
            assert made == Polytope(example)
        else:
            assert barnes.edge(made) == Polytope(f"edge({example})")
    assert barnes.cycle_graph(3) == [(1, 2), (2, 3), (1, 3)]
    assert list(inspect.signature(barnes.hypersimplex).parameters) == ["n", "k"]
    assert barnes.hypersimplex(k=2, n=4).count() == 6
    assert barnes.zonotope(np.array([[1, 0], [0, -2]])).count() == 6


def test_the_operations_are_those_of_the_language():
    p, q = simplex(2), cross(2)
    for made, text in [
        (p * q, "P * Q"),
        (p**2, "P * P"),
        (np.int64(3) * p / Fraction(-1, 2), "-6 * P"),
        (sum([p, q, -p]), "P + Q + (-P)"),
        (np.array([1, 2]) + p - ["1/2", 0], "P + [1/2, 2]"),
        (q & barnes.Document("x >= 0; y >= 0"), "P"),
        (p.convex_hull([1, 1]), "cube(2)"),
        (p.image([[1, 2]]), "2 * cube(1)"),
        ((q * "3/2").integer_hull().polar(), "2 * cube(2) - [1, 1]"),
        (p.pyramid(), "simplex(3)"),
        (p.join(q), "join(P, Q)"),
        (q.free_sum(q), "cross(4)"),
    ]:
        assert made.vertices() and made == Polytope(f"let P = simplex(2); let Q = cross(2); {text}"), text
        assert pickle.loads(pickle.dumps(made)).count(2) == made.count(2)
    assert (Polytope("0 < x < 5; x != 2") * cube(1)).count() == 6


def test_a_bad_argument_is_refused_and_a_string_is_only_a_number():
    for call in [lambda: cube("2) * cube(3"), lambda: cube(2.5), lambda: cube(2) + cube(3), lambda: cube(2).polar()]:
        with pytest.raises(barnes.InputError):
            call()
    with pytest.raises(barnes.LimitError):
        cube(10**6)
    with pytest.raises(AttributeError):
        barnes.hypercube  # noqa: B018


def test_a_let_is_a_parameter():
    assert Polytope("let n = 2; cube(n)").count(parameters={"n": 5}) == 32
    formula = barnes.Family("knapsack([2, 3], n)", free=["n"]).formula()
    assert pickle.loads(pickle.dumps(formula))(n=6) == 7
