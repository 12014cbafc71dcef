"""The benchmark's integrals and generating functions. LattE gives the latter only in the polytope's own dimension."""

import random

from families import Case, box, constraints, cross_polytope, cut_cube, names, orthant, points, polynomial, random_hull
from reach import ball, lecture_hall


def integral(name: str, text: str, size: int, degree: int, monomials: int, peer: str) -> Case:
    draw = random.Random(name)
    factors = [draw.choices(range(size), k=degree) for _ in range(monomials)]
    weight = [(draw.randint(1, 9), [chosen.count(j) for j in range(size)]) for chosen in factors]
    return Case(name, "integrate", text, f"latte-{peer}", ("--weight", polynomial(weight, names(size))), weight=weight)


def knapsack_simplex(size: int, heaviest: int, seed: int) -> str:
    weights = random.Random(seed).sample(range(heaviest // 5, heaviest), size)
    return constraints([*orthant(size), [60 * sum(weights), *(-w for w in weights)]])


def cyclic(count: int, size: int) -> str:
    return points([i**k for k in range(1, size + 1)] for i in range(count))


def cases() -> list[Case]:
    halved_cube = constraints([*box(8, 0, 2), [7] + [-1] * 8])
    return [
        integral("cuts-6, degree 4", cut_cube(6, 4, 4), 6, 4, 2, "cone-decompose"),
        integral("halved-cube-8, degree 2", halved_cube, 8, 2, 2, "cone-decompose"),
        integral("simplex-8, degree 16", random_hull(8, 9, 50, 1), 8, 16, 5, "triangulate"),
        integral("hull-3, degree 20", random_hull(3, 40, 1000, 6), 3, 20, 4, "triangulate"),
        integral("rational-hull-5, degree 6", random_hull(5, 14, 4, 8, denominators=4), 5, 6, 3, "triangulate"),
        integral("cyclic-12-6, degree 8", cyclic(12, 6), 6, 8, 3, "triangulate"),
        integral("cross-7, degree 6", cross_polytope(7), 7, 6, 6, "triangulate"),
        Case("knapsack-7", "generating", knapsack_simplex(7, 300, 1), "latte"),
        Case("cuts-5", "generating", cut_cube(5, 4, 4), "latte"),
        Case("halved-cube-8", "generating", halved_cube, "latte"),
        Case("cross-5", "generating", cross_polytope(5), "latte"),
        Case("simplex-4", "generating", random_hull(4, 5, 12, 5), "latte"),
        Case("cyclic-8-4", "generating", cyclic(8, 4), "latte"),
        Case("lecture-hall-9", "generating", lecture_hall(9), "latte"),
        Case("ball-3", "generating", ball(3, 20, 50, 7), "latte"),
    ]
