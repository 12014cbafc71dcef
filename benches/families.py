"""The benchmark's polytopes, generated from their definitions and from fixed seeds."""

import itertools
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

Row = list[int]
# Pairs of a coefficient and the exponents of x1, x2, ….
Polynomial = Sequence[tuple[int, Sequence[int]]]


@dataclass(frozen=True)
class Case:
    """A command to time, on a polytope file. `peer` is the mode to try first."""

    name: str
    command: str
    text: str
    peer: str | None = None
    flags: tuple[str, ...] = ()
    suffix: str = ".yaml"
    weight: Polynomial = ()
    # A family with parameters, as barvinok reads it.
    isl: str = ""
    # The closed polytope in Zⁿ that a region is timed against.
    counterpart: str = ""
    # A dilation, and a closed polytope with as many lattice points as the region has there.
    equivalent: tuple[int, str] | None = None
    # The first values, where the definition gives them.
    known: Sequence[int] = ()


def names(size: int) -> list[str]:
    return [f"x{j + 1}" for j in range(size)]


def linear(row: Sequence[int], variables: Sequence[str]) -> str:
    """The form b + a·x of a row (b, a), as barnes, isl and Python all read it."""
    terms = [f"{a}*{name}" for a, name in zip(row[1:], variables, strict=True) if a]
    return " + ".join(terms + [str(row[0])] * (row[0] != 0 or not terms)).replace("+ -", "- ")


def polynomial(weight: Polynomial, variables: Sequence[str]) -> str:
    monomials = ([str(c), *(f"{x}^{e}" for x, e in zip(variables, powers, strict=True) if e)] for c, powers in weight)
    return " + ".join(map("*".join, monomials)).replace("+ -", "- ")


def conditions(variables: Sequence[str], items: Iterable[str], parameters: Sequence[str] = ()) -> str:
    head = f"variables: [{', '.join(variables)}]\n" + f"parameters: [{', '.join(parameters)}]\n" * bool(parameters)
    return head + "constraints:\n" + "".join(f"  - {item}\n" for item in items)


def isl_set(variables: Sequence[str], items: Iterable[str], parameters: Sequence[str] = ()) -> str:
    return f"[{', '.join(parameters)}] -> {{ [{', '.join(variables)}] : {' and '.join(items)} }}"


def table(rows: Iterable[Sequence[int | Fraction]]) -> str:
    return "[" + ", ".join("[" + ", ".join(map(str, row)) + "]" for row in rows) + "]"


def points(rows: Iterable[Sequence[int | Fraction]]) -> str:
    return f"vertices: {table(rows)}\n"


def constraints(inequalities: Iterable[Row], equations: Iterable[Row] = ()) -> str:
    """Rows (b, a) for b + a·x >= 0 and b + a·x = 0."""
    return f"inequalities: {table(inequalities)}\nequations: {table(equations)}\n"


def indicator(constant: int, size: int, members: Iterable[int], sign: int = 1) -> Row:
    chosen = set(members)
    return [constant] + [sign * (j in chosen) for j in range(size)]


def orthant(size: int) -> list[Row]:
    return [indicator(0, size, [j]) for j in range(size)]


def box(size: int, low: int, high: int) -> list[Row]:
    return [row for j in range(size) for row in (indicator(-low, size, [j]), indicator(high, size, [j], -1))]


def knapsack(weights: Sequence[int], total: int) -> str:
    return constraints(orthant(len(weights)), [[-total, *weights]])


def random_knapsack(size: int, heaviest: int, seed: int) -> str:
    weights = sorted(random.Random(seed).sample(range(heaviest // 5, heaviest), size))
    return knapsack(weights, 60 * sum(weights))


def margins(rows: Sequence[int], columns: Sequence[int]) -> list[Row]:
    width, size = len(columns), len(rows) * len(columns)
    across = [indicator(-total, size, range(i * width, (i + 1) * width)) for i, total in enumerate(rows)]
    return across + [indicator(-total, size, range(j, size, width)) for j, total in enumerate(columns)]


def contingency_tables(height: int, width: int, seed: int) -> str:
    draw = random.Random(seed)
    scales = [draw.randrange(50, 2500) for _ in range(width)]
    cells = [[draw.randrange(scale * (i + 1)) for scale in scales] for i in range(height)]
    return constraints(orthant(height * width), margins(list(map(sum, cells)), list(map(sum, zip(*cells)))))


def birkhoff(n: int) -> str:
    return constraints(orthant(n * n), margins([1] * n, [1] * n))


def magic_squares(n: int) -> str:
    diagonals = [indicator(-1, n * n, range(0, n * n, n + 1)), indicator(-1, n * n, range(n - 1, n * n - 1, n - 1))]
    return constraints(orthant(n * n), margins([1] * n, [1] * n) + diagonals)


def flows(nodes: int) -> str:
    """Flows on the complete acyclic graph, with a source at every node but the last."""
    arcs = list(itertools.combinations(range(nodes), 2))
    supply = [130 * (nodes - node) for node in range(nodes - 1)]
    balance = [
        [-amount] + [(tail == node) - (head == node) for tail, head in arcs] for node, amount in enumerate(supply)
    ]
    return constraints(orthant(len(arcs)), balance)


def cut_cube(size: int, cuts: int, seed: int) -> str:
    draw = random.Random(seed)
    planes = [[draw.randrange(5000, 9000)] + [draw.randint(-9, 9) for _ in range(size)] for _ in range(cuts)]
    return constraints(box(size, -1000, 1000) + planes)


def random_hull(size: int, count: int, reach: int, seed: int, denominators: int = 1) -> str:
    draw = random.Random(seed)
    scales = [draw.randint(1, denominators) for _ in range(count)]
    return points([Fraction(draw.randint(-reach * q, reach * q), q) for _ in range(size)] for q in scales)


def hypersimplex(size: int, total: int) -> str:
    return constraints(box(size, 0, 1), [indicator(-total, size, range(size))])


def permutahedron(size: int) -> str:
    subsets = (chosen for k in range(1, size) for chosen in itertools.combinations(range(size), k))
    rows = [indicator(-len(chosen) * (len(chosen) + 1) // 2, size, chosen) for chosen in subsets]
    return constraints(rows, [indicator(-size * (size + 1) // 2, size, range(size))])


def cross_polytope(size: int) -> str:
    return points(indicator(0, size, [j], sign)[1:] for j in range(size) for sign in (1, -1))


def election(plurality: bool) -> str:
    """Profiles of four candidates in which the first is the Condorcet winner; with `plurality`,
    those in which the second has the most first places all the same."""
    orders = list(itertools.permutations(range(4)))
    rows = [[0] + [1 if order.index(0) < order.index(rival) else -1 for order in orders] for rival in (1, 2, 3)]
    if plurality:
        rows += [[0] + [(order[0] == 1) - (order[0] == rival) for order in orders] for rival in (0, 2, 3)]
    return constraints(orthant(24) + rows, [indicator(-1, 24, range(24))])


def speed() -> list[Case]:
    return [
        Case("knapsack-8", "count", random_knapsack(8, 300, 1), "barvinok"),
        Case("knapsack-10", "count", random_knapsack(10, 100, 2), "barvinok"),
        Case("table-4x6", "count", contingency_tables(4, 6, 3), "latte"),
        Case("flow-7", "count", flows(7), "barvinok"),
        Case("cuts-6", "count", cut_cube(6, 4, 4), "latte"),
        Case("simplex-5", "count", random_hull(5, 6, 50, 5), "normaliz"),
        Case("birkhoff-5", "quasi", birkhoff(5), "normaliz-graded"),
        Case("hypersimplex-12-6", "quasi", hypersimplex(12, 6), "latte"),
        Case("permutahedron-7", "quasi", permutahedron(7), "latte"),
        Case("cyclic-10-5", "quasi", points([i**k for k in range(1, 6)] for i in range(10)), "latte-all-primal"),
        Case("hull-3", "quasi", random_hull(3, 40, 1000, 6), "barvinok"),
        Case("hull-4", "quasi", random_hull(4, 12, 30, 7), "normaliz-graded"),
        Case("cross-13", "quasi", cross_polytope(13), "normaliz-graded"),
        Case("cube-14", "quasi", constraints(box(14, -1, 1)), "barvinok"),
        Case("magic-4", "series", magic_squares(4), "normaliz-graded"),
        Case("magic-5", "series", magic_squares(5), "normaliz-graded"),
        Case("condorcet-4", "series", election(plurality=False), "normaliz"),
        Case("partitions-12", "series", knapsack(range(1, 13), 1), "normaliz-graded"),
        Case("rational-hull-5", "series", random_hull(5, 9, 4, 8, denominators=4), "normaliz"),
    ]


def records() -> list[Case]:
    return [
        Case("birkhoff-6", "quasi", birkhoff(6)),
        Case("birkhoff-6, dual cones", "quasi", birkhoff(6), None, ("--method", "dual")),
        Case("condorcet-plurality-4", "series", election(plurality=True)),
        Case("birkhoff-8", "quasi", birkhoff(8)),
    ]


def digits() -> list[Case]:
    sizes = [(2, 10), (2, 100), (2, 1000), (3, 5), (3, 50)]
    return [Case(f"simplex-{d}, {n} digits", "count", random_hull(d, d + 1, 10**n, 9)) for d, n in sizes]
