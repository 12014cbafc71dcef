"""The benchmark's polytopes in many variables, whose hulls or cones are out of reach."""

import itertools
import math
import random
from collections.abc import Iterable, Sequence

from families import (
    Case,
    Row,
    birkhoff,
    box,
    constraints,
    hypersimplex,
    indicator,
    knapsack,
    margins,
    orthant,
    points,
    random_hull,
)

Rows = tuple[list[Row], list[Row]]


def shuffled(rows: Rows, seed: int) -> str:
    """The same polytope with its variables and its rows in another order."""
    draw, size = random.Random(seed), len(rows[0][0]) - 1
    order = [0, *draw.sample(range(1, size + 1), size)]
    inequalities, equations = ([[row[j] for j in order] for row in draw.sample(part, len(part))] for part in rows)
    return constraints(inequalities, equations)


def binary_knapsack(size: int, seed: int) -> str:
    weights = random.Random(seed).choices(range(1, 1000), k=size)
    return constraints([*box(size, 0, 1), [2 * sum(weights) // 5, *(-w for w in weights)]])


def cut_box(size: int, side: int, cuts: int, steepest: int, seed: int) -> str:
    draw = random.Random(seed)
    planes = [[draw.randrange(3)] + [draw.randint(-steepest, steepest) for _ in range(size)] for _ in range(cuts)]
    return constraints(box(size, -side, side) + planes)


def ternary_solutions(size: int, equations: int, seed: int) -> str:
    draw = random.Random(seed)
    return constraints(box(size, -1, 1), [[0, *draw.choices(range(3), k=size)] for _ in range(equations)])


def acyclic_flows(supply: Sequence[int]) -> str:
    """Flows on the complete acyclic graph whose last node takes in what the others supply."""
    arcs = list(itertools.combinations(range(len(supply) + 1), 2))
    balance = [[-amount] + [(a == node) - (b == node) for a, b in arcs] for node, amount in enumerate(supply)]
    return constraints(orthant(len(arcs)), balance)


def tables(rows: Sequence[int], columns: Sequence[int], diagonal: int | None = None) -> Rows:
    n, size = len(rows), len(rows) * len(columns)
    lines = [range(0, size, n + 1), range(n - 1, size - 1, n - 1)]
    diagonals = [] if diagonal is None else [indicator(-diagonal, size, line) for line in lines]
    return orthant(size), margins(rows, columns) + diagonals


def condorcet_winner(candidates: int, voters: int) -> str:
    orders = list(itertools.permutations(range(candidates)))
    wins = [[0] + [1 if o.index(0) < o.index(rival) else -1 for o in orders] for rival in range(1, candidates)]
    return constraints(orthant(len(orders)) + wins, [indicator(-voters, len(orders), range(len(orders)))])


def at_most(size: int, low: int, high: int) -> Row:
    return [0] + [(j == high) - (j == low) for j in range(size)]


def order_polytope(size: int, relations: Iterable[tuple[int, int]]) -> Rows:
    return box(size, 0, 1) + [at_most(size, low, high) for low, high in relations], []


def grid_poset(height: int, width: int) -> Rows:
    size = height * width
    across = [(j, j + 1) for j in range(size) if (j + 1) % width]
    return order_polytope(size, across + [(j, j + width) for j in range(size - width)])


def gelfand_tsetlin(shape: Sequence[int], content: Sequence[int]) -> str:
    """Patterns with the given top row and row sums: they count a Kostka number."""
    n = len(shape)
    size, starts = n * (n + 1) // 2, [k * (k + 1) // 2 for k in range(n)]
    pairs = [(starts[k] + j, starts[k + 1] + j) for k in range(n - 1) for j in range(k + 1)]
    between = [at_most(size, low, high) for entry, left in pairs for low, high in ((entry, left), (left + 1, entry))]
    top = [indicator(-part, size, [starts[-1] + j]) for j, part in enumerate(shape)]
    sums = [indicator(-sum(content[: k + 1]), size, range(starts[k], starts[k + 1])) for k in range(n - 1)]
    return constraints(between, top + sums)


def lecture_hall(size: int) -> str:
    steps = [[0] + [k * (j == k) - (k + 1) * (j == k - 1) for j in range(size)] for k in range(1, size)]
    return constraints([indicator(0, size, [0]), *steps, indicator(size, size, [size - 1], -1)])


def cut_polytope(nodes: int) -> str:
    sides = itertools.product((0, 1), repeat=nodes - 1)
    return points([a ^ b for a, b in itertools.combinations((0, *side), 2)] for side in sides)


def symmetric_edge_cycle(nodes: int) -> str:
    edges = [(j, (j + 1) % nodes) for j in range(nodes)]
    return points(at_most(nodes, *ends)[1:] for a, b in edges for ends in ((a, b), (b, a)))


def askew_simplex(size: int, seed: int) -> str:
    """A simplex with few points and large determinants: small rational corners, in a scrambled lattice basis."""
    draw = random.Random(seed)
    rows = [
        [draw.randrange(60, 120)] + [97 * (i == j) + draw.randint(-20, 20) for j in range(size)] for i in range(size)
    ]
    rows.append([150, *(-sum(column) for column in list(zip(*rows))[1:])])
    for _ in range(4 * size):
        (a, b), sign = draw.sample(range(1, size + 1), 2), draw.choice((1, -1))
        for row in rows:
            row[a] += sign * row[b]
    return constraints(rows)


def ball(size: int, facets: int, radius: int, seed: int) -> str:
    """Random tangent planes of a sphere, with normals of length about 1,000."""
    draw = random.Random(seed)
    normals = [[draw.randint(-600, 600) for _ in range(size)] for _ in range(facets)]
    return constraints([radius * math.isqrt(sum(a * a for a in normal)), *normal] for normal in normals)


def cases() -> list[Case]:
    zigzag = order_polytope(40, ((j, j + 1) if j % 2 == 0 else (j + 1, j) for j in range(39)))
    assumed = ("--assume-period", "1")
    return [
        Case("binary-knapsack-20", "count", binary_knapsack(20, 1), "normaliz"),
        Case("binary-knapsack-30", "count", binary_knapsack(30, 2)),
        Case("coins-30", "count", knapsack(random.Random(3).sample(range(100, 1000), 30), 10_000)),
        Case("partitions-200", "count", knapsack(range(1, 201), 200)),
        Case("bounded-parts-20", "count", constraints(box(20, 1, 10), [indicator(-100, 20, range(20))])),
        Case("ternary-19", "count", ternary_solutions(19, 4, 4)),
        Case("cut-box-15", "count", cut_box(15, 8, 1, 10, 5)),
        Case("tesler-14", "count", acyclic_flows([1] * 13)),
        Case("table-6x6", "count", constraints(*tables([9, 4, 7, 3, 11, 6], [5, 8, 2, 10, 7, 8]))),
        Case("birkhoff-12-at-3", "count", constraints(*tables([3] * 12, [3] * 12))),
        Case("condorcet-5-at-15", "count", condorcet_winner(5, 15)),
        Case("magic-6-at-1", "count", constraints(*tables([1] * 6, [1] * 6, 1)), "normaliz"),
        Case("magic-6-at-4", "count", constraints(*tables([4] * 6, [4] * 6, 4))),
        Case("birkhoff-8-at-1", "count", birkhoff(8), "normaliz"),
        Case("kostka-10", "count", gelfand_tsetlin([10, 8, 7, 5, 4, 3, 2, 1, 0, 0], [4] * 10)),
        Case("askew-simplex-10", "count", askew_simplex(10, 6), "normaliz"),
        Case("ball-7", "count", ball(7, 40, 3, 7), "normaliz"),
        Case("hull-8", "count", random_hull(8, 24, 5, 8), "normaliz"),
        Case("grid-poset-5x6", "quasi", constraints(*grid_poset(5, 6))),
        Case("grid-poset-5x6, shuffled", "quasi", shuffled(grid_poset(5, 6), 9)),
        Case("zigzag-40", "quasi", constraints(*zigzag)),
        Case("claw-poset-21", "quasi", constraints(*order_polytope(21, ((0, j) for j in range(1, 21))))),
        Case("chan-robbins-yuen-11", "quasi", acyclic_flows([1] + [0] * 9)),
        Case("hypersimplex-30-15", "quasi", hypersimplex(30, 15)),
        Case("lecture-hall-14", "quasi", lecture_hall(14)),
        Case("stretched-kostka-7", "quasi", gelfand_tsetlin(range(6, -1, -1), [3] * 7), None, assumed),
        Case("birkhoff-7", "quasi", birkhoff(7)),
        Case("birkhoff-7, shuffled", "quasi", shuffled(tables([1] * 7, [1] * 7), 10)),
        Case("partitions-30", "series", knapsack(range(1, 31), 1), "normaliz-graded"),
        Case("cut-6", "series", cut_polytope(6), "normaliz-graded"),
        Case("symmetric-edge-16", "series", symmetric_edge_cycle(16), "normaliz-graded"),
    ]
