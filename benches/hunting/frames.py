"""Changes of coordinates that keep the lattice, and so give a small case huge numbers and a known answer."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from answers import Number, dot
from families import Row

from hunting.conditions import Condition, rewrite

EDGES = [2**31, 2**63, 2**127]
# Of a dilation in a translated frame. With the moduli, which divide 60, they give the step of a translation.
DENOMINATORS = [1, 2, 3, 4, 6]
STEP = 12 * 60


@dataclass(frozen=True)
class Frame:
    """x = matrix·y + t·shift, where y are the small coordinates."""

    matrix: list[Row]
    inverse: list[Row]
    shift: Row

    def point(self, y: Sequence[int], t: Number) -> tuple[int, ...]:
        return tuple(
            dot(row, y) + c * t.numerator // t.denominator for row, c in zip(self.matrix, self.shift, strict=True)
        )

    def vertex(self, y: Sequence[Fraction]) -> list[Fraction]:
        return [
            sum((a * x for a, x in zip(row, y, strict=True)), Fraction(c))
            for row, c in zip(self.matrix, self.shift, strict=True)
        ]

    def turned(self, row: Row) -> Row:
        """Entries beyond the coordinates belong to parameters, and stay."""
        size = len(self.shift)
        return [row[0], *(dot(row[1 : size + 1], column) for column in zip(*self.inverse)), *row[size + 1 :]]

    def row(self, row: Row) -> Row:
        constant, *slopes = self.turned(row)
        return [constant - dot(slopes[: len(self.shift)], self.shift), *slopes]

    def condition(self, condition: Condition) -> Condition:
        return rewrite(condition, self.row, self.turned)


def draw_frame(draw: random.Random, size: int, edge: int = 0) -> Frame:
    """The identity, or with an edge a translation or shear of about that size, or both, after a few small shears."""
    matrix, inverse = ([[int(i == j) for j in range(size)] for i in range(size)] for _ in range(2))
    if not edge:
        return Frame(matrix, inverse, [0] * size)
    style = draw.choice(["translated", "sheared", "both"]) if size > 1 else "translated"
    factors = [draw.choice([-2, -1, 1, 2]) for _ in range(draw.randrange(size + 1) * (size > 1))]
    if style != "translated":
        factors += [edge // draw.randint(1, 3) + draw.randint(-2, 2)] + [1] * draw.randrange(3)
    for factor in factors:
        i, j = draw.sample(range(size), 2)
        matrix[i] = [a + factor * b for a, b in zip(matrix[i], matrix[j], strict=True)]
        for row in inverse:
            row[j] -= factor * row[i]
    shift = [draw.choice([-1, 1]) * (edge // draw.randint(1, 2) // STEP + draw.randrange(2)) * STEP for _ in matrix]
    return Frame(matrix, inverse, [0] * size if style == "sheared" else shift)
