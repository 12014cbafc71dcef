"""The benchmark's families with parameters."""

import itertools
import random
from collections.abc import Sequence
from dataclasses import replace

from families import Case, Row, conditions, isl_set, linear, margins, names

PARAMETERS = "nmpqrs"


def family(name: str, variables: Sequence[str], parameters: Sequence[str], items: Sequence[str]) -> Case:
    text, isl = conditions(variables, items, parameters), isl_set(variables, items, parameters)
    return Case(name, "formula", text, "barvinok", isl=isl)


def random_family(size: int, parameters: int) -> Case:
    """The orthant, cut by three planes that move with the parameters. The first one bounds it."""
    draw, variables = random.Random(10 * size + parameters), names(size)
    items = [f"{x} >= 0" for x in variables]
    for greatest in (-1, 2, 2):
        slopes = [draw.randint(-3, greatest) for _ in variables]
        speeds = [draw.randint(greatest < 0, 2) for _ in range(parameters)]
        items.append(
            linear(
                [draw.randint(-3 if any(speeds) else 0, 6), *slopes, *speeds], [*variables, *PARAMETERS[:parameters]]
            )
            + " >= 0"
        )
    return family(f"random-{size}-{parameters}", variables, PARAMETERS[:parameters], items)


def partition_function(name: str, matrix: Sequence[Row]) -> Case:
    """The solutions of Ax = p with x ≥ 0."""
    variables, parameters = names(len(matrix[0])), PARAMETERS[: len(matrix)]
    sums = [f"{linear([0, *row], variables)} = {p}" for row, p in zip(matrix, parameters, strict=True)]
    return family(name, variables, parameters, [f"{x} >= 0" for x in variables] + sums)


def tables(height: int, width: int) -> Case:
    """The last column's sum follows from the others."""
    return partition_function(f"tables-{height}x{width}", [row[1:] for row in margins([0] * height, [0] * width)[:-1]])


def kostant(rank: int) -> Case:
    roots = list(itertools.combinations(range(rank + 1), 2))
    return partition_function(f"kostant-A{rank}", [[int(a <= i < b) for a, b in roots] for i in range(rank)])


def random_columns(height: int, width: int, seed: int) -> Case:
    columns = random.Random(seed).sample([c for c in itertools.product(range(5), repeat=height) if any(c)], width)
    return partition_function(f"partitions-{height}x{width}", [list(row) for row in zip(*columns, strict=True)])


def cases() -> list[Case]:
    band = ["0 <= k < n", "k < i < n", "k < j < n", "i <= k + p", "j <= k + q"]
    tiles = ["0 <= i < n", "0 <= j <= i", "j < m", "8a <= i < 8a + 8", "8b <= j < 8b + 8", "(a + b) mod 2 = 0"]
    wavefront = ["0 <= s < m", "s <= i < s + n", "s <= j < s + n", "i + j + s <= p"]
    strides = ["1 <= i <= n", "2i <= j <= 3n", "0 <= 3k <= i + j", "k <= 5l <= m + k", "l <= i"]
    return [
        *(random_family(size, parameters) for size in range(1, 5) for parameters in range(1, 4)),
        family("nest, cholesky", "ijk", "n", ["0 <= k < j <= i < n"]),
        family("nest, banded LU", "kij", "npq", band),
        family("nest, wavefront", "sij", "nmp", wavefront),
        family("nest, red tiles", "abij", "nm", tiles),
        family("nest, strides", "ijkl", "nm", strides),
        random_columns(2, 7, 1),
        kostant(4),
        tables(3, 3),
        replace(tables(3, 4), peer=None),
        replace(kostant(5), peer=None),
    ]
