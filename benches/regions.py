"""The benchmark's half-open polytopes and lattice cosets, each with its closed counterpart in Zⁿ."""

import itertools
import json
import math
import random
from collections.abc import Collection, Sequence
from fractions import Fraction

import families
import reach
from answers import TERMS
from families import Case, Row, conditions, linear, names
from reach import Rows

# The dilation at which a quasi-polynomial or series is compared with a count.
CHECKED_AT = 7


def rows_of(text: str) -> Rows:
    inequalities, equations = (json.loads(line.partition(":")[2]) for line in text.splitlines())
    return inequalities, equations


def simplex(size: int, extent: int, seed: int) -> Rows:
    """The facets of a simplex with random lattice points for its vertices: the rows of the inverse of their matrix."""
    draw, order = random.Random(seed), range(size + 1)
    rows = [
        [Fraction(draw.randint(-extent, extent) if i else 1) for _ in order] + [Fraction(i == j) for j in order]
        for i in order
    ]
    for j in order:
        pivot = rows.pop(next(i for i in order[j:] if rows[i][j]))
        rows = [[x - y * row[j] / pivot[j] for x, y in zip(row, pivot, strict=True)] for row in rows]
        rows.insert(j, [x / pivot[j] for x in pivot])
    return [[int(x * math.lcm(*(y.denominator for y in row[size + 1 :]))) for x in row[size + 1 :]] for row in rows], []


def written(rows: Rows, strict: Collection[int] = (), more: Sequence[str] = ()) -> str:
    variables = names(len(rows[0][0]) - 1)
    items = [f"{linear(row, variables)} {'>' if i in strict else '>='} 0" for i, row in enumerate(rows[0])]
    return conditions(variables, [*items, *(f"{linear(row, variables)} = 0" for row in rows[1]), *more])


def dilated(rows: Rows, t: int) -> Rows:
    inequalities, equations = ([[row[0] * t, *row[1:]] for row in part] for part in rows)
    return inequalities, equations


def pair(name: str, command: str, text: str, counterpart: Rows, t: int, equivalent: Rows) -> Case:
    return Case(
        name, command, text, None, ("--timings",), counterpart=written(counterpart), equivalent=(t, written(equivalent))
    )


def half_open(name: str, command: str, rows: Rows, sides: slice) -> Case:
    strict, t = range(len(rows[0]))[sides], 1 if command == "count" else CHECKED_AT
    inequalities, equations = dilated(rows, t)
    moved = [[row[0] - (i in strict), *row[1:]] for i, row in enumerate(inequalities)]
    return pair(f"{name}, {len(strict)} strict", command, written(rows, strict), rows, t, (moved, equations))


def coset(name: str, command: str, rows: Rows, modulus: int, residue: int, involved: int) -> Case:
    """The points with x1 + a·(x2, …) ≡ residue, for a seeded a that involves some of the variables.
    The coset's coordinates are (y, x2, …), where x1 = residue + modulus·y − a·(x2, …)."""
    draw, size, t = random.Random(name), len(rows[0][0]) - 1, 1 if command == "count" else CHECKED_AT
    chosen = draw.sample(range(size - 1), involved - 1)
    a = [draw.randrange(1, modulus) * (j in chosen) for j in range(size - 1)]

    def substitute(row: Row) -> Row:
        return [row[0] + row[1] * residue, row[1] * modulus, *(x - row[1] * c for x, c in zip(row[2:], a, strict=True))]

    def in_coordinates(given: Rows) -> Rows:
        return list(map(substitute, given[0])), list(map(substitute, given[1]))

    text = written(rows, more=[f"{linear([0, 1, *a], names(size))} = {residue} (mod {modulus})"])
    title = f"{name}, {'coset' if residue else 'sublattice'} of index {modulus}"
    return pair(title, command, text, in_coordinates(rows), t, in_coordinates(dilated(rows, t)))


def distinct_magic_squares() -> Case:
    """With positive entries, by their line sum. That is three times the centre c, and two corners fix the rest."""

    def count(c: int) -> int:
        steps = itertools.product(range(-c, c + 1), repeat=2)
        squares = ({c + s * x for x in (0, a, b, a + b, a - b) for s in (1, -1)} for a, b in steps)
        return sum(len(entries) == 9 and min(entries) > 0 for entries in squares)

    text = written(rows_of(families.magic_squares(3)), range(9), [f"distinct({', '.join(names(9))})"])
    return Case(
        "magic-3, distinct entries", "series", text, known=[0 if t % 3 else count(t // 3) for t in range(TERMS)]
    )


def cases() -> list[Case]:
    alternate = slice(None, None, 2)
    table, ball = rows_of(families.contingency_tables(4, 6, 3)), rows_of(reach.ball(7, 40, 3, 7))
    return [
        half_open("table-4x6", "count", table, alternate),
        half_open("magic-5", "series", rows_of(families.magic_squares(5)), slice(0, 25, 6)),
        half_open("simplex-6", "count", simplex(6, 50, 1), alternate),
        half_open("small-simplex-9", "series", simplex(9, 6, 2), alternate),
        half_open("grid-poset-4x5", "quasi", reach.grid_poset(4, 5), slice(40, 56)),
        half_open("magic-6-at-5", "count", reach.tables([5] * 6, [5] * 6, 5), slice(0, 36, 13)),
        half_open("ball-7", "count", ball, alternate),
        coset("cuts-7", "count", rows_of(families.cut_cube(7, 4, 4)), 5, 2, 7),
        coset("table-4x5", "count", rows_of(families.contingency_tables(4, 5, 3)), 3, 1, 4),
        coset("simplex-5", "quasi", simplex(5, 100, 3), 3, 1, 5),
        coset("small-simplex-9", "series", simplex(9, 4, 4), 2, 0, 9),
        coset("birkhoff-5", "quasi", rows_of(families.birkhoff(5)), 2, 1, 2),
        coset("magic-6-at-4", "count", reach.tables([4] * 6, [4] * 6, 4), 3, 1, 3),
        coset("ball-7", "count", rows_of(reach.ball(7, 40, 4, 7)), 7, 3, 7),
        distinct_magic_squares(),
    ]
