"""Checks of formulas in parameters, at values on and beside the walls of their cases."""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass

import answers
import families
import peers
from answers import dot
from families import Row, names

from hunting.conditions import Comparison, Condition, draw_condition, write
from hunting.frames import EDGES, Frame, draw_frame
from hunting.inquiry import Inquiry
from hunting.subjects import MOST_SCANNED, Point, scan, small_row
from hunting.witnesses import draw_weight, weigh


@dataclass(frozen=True)
class Family:
    """Rows are (b, variables, parameters). Each variable is at least its entry of `lows`, and `roof` bounds them all."""

    kind: str
    parameters: list[str]
    lows: list[Row]
    roof: Row
    conditions: list[Condition]
    frame: Frame

    def ranges(self, values: Sequence[int]) -> list[range]:
        size = len(self.lows)
        corner = [dot(low, [1, *values]) for low in self.lows]
        room = dot(self.roof, [1, *corner, *values])
        return [range(x, x + max(room // -a + 1, 0)) for x, a in zip(corner, self.roof[1 : size + 1], strict=True)]

    def points(self, values: Sequence[int]) -> list[Point] | None:
        """Each is followed by the values, which a weight may use."""
        ranges = self.ranges(values)
        if math.prod(values.stop - values.start for values in ranges) > MOST_SCANNED // 4:
            return None
        found = scan(self.conditions, [*ranges, *([value] for value in values)]) if all(ranges) else []
        return [(*self.frame.point(point[: len(ranges)], 1), *values) for point in found]

    def items(self, language: str, draw: random.Random, small: bool = False) -> list[str]:
        variables = names(len(self.lows)) + self.parameters
        parts = self.conditions if small else map(self.frame.condition, self.conditions)
        return [write(part, variables, language, draw) for part in parts]


def draw_family(draw: random.Random) -> Family:
    size, count = draw.choice([1, 2, 2, 3, 3, 4]), draw.choice([1, 2, 2, 3])
    steepest = 3 if size < 3 else 2

    def row() -> Row:
        return small_row(draw, size, steepest) + [draw.randint(-1, 2) for _ in range(count)]

    lows = [[draw.randint(-1, 1)] + [draw.choice([0] * 8 + [1, -1]) for _ in range(count)] for _ in range(size)]
    roof = [draw.randint(-2, 5), *(-draw.randint(1, steepest) for _ in lows), *draw.choices([0, 1, 1, 2], k=count)]
    floors = [[-low[0], *(int(i == j) for i in range(size)), *(-a for a in low[1:])] for j, low in enumerate(lows)]
    conditions: list[Condition] = [*map(Comparison, floors), Comparison(roof, "=" if draw.randrange(6) == 0 else ">=")]
    kinds = ["closed"] * draw.randint(0, 2 if size < 4 else 1)
    is_region = draw.randrange(2)
    if is_region:
        kinds[:1] = [draw.choice(["strict", "congruence", "congruence", "unequal", "absolute", "nested"])]
    conditions += [draw_condition(draw, kind, row) for kind in kinds]
    edge = draw.choice(EDGES) if draw.randrange(5) == 0 else 0
    kind = "family" + " of regions" * is_region + ", huge" * bool(edge)
    return Family(kind, list("nmp"[:count]), lows, roof, conditions, draw_frame(draw, size, edge))


def beside_walls(draw: random.Random, formula: answers.Formula, reach: int, count: int) -> list[list[int]]:
    """Values of about that size: a random one, and others in threes that straddle a wall."""
    walls = [row for inequalities, equations, _ in formula.cases for row in inequalities + equations if any(row[1:])]

    def anywhere() -> list[int]:
        return [draw.choice([-1, 1, 1, 1]) * draw.randint(reach // 2 * (reach > 99), reach) for _ in formula.parameters]

    found = [anywhere()]
    for wall in draw.sample(walls, min(count, len(walls))):
        j = draw.choice([j for j, a in enumerate(wall[1:]) if a])
        start = min((anywhere() for _ in range(4)), key=lambda point: dot(wall, [1, *point]) % abs(wall[j + 1]))
        nearest = start[j] - dot(wall, [1, *start]) // wall[j + 1]
        found += [[*start[:j], nearest + step, *start[j + 1 :]] for step in (-1, 0, 1)]
    return found


def check_formula(inquiry: Inquiry, family: Family) -> None:
    draw, variables, parameters = inquiry.draw, names(len(family.lows)), family.parameters
    if inquiry.chance(0.25):
        text = families.isl_set(variables, family.items("isl", draw), parameters)
    else:
        text = families.conditions(variables, family.items("barnes", draw), parameters)
    weight = draw_weight(inquiry, len(variables + parameters), 2) if inquiry.chance(0.25) else ()
    flags = ["--weight=" + families.polynomial(weight, variables + parameters)] if weight else []
    inquiry.tally.add(("sums", "weight" if weight else "count"))
    reply = inquiry.ask(text, "formula", *flags)
    if reply is None:
        return
    formula = answers.Formula(reply.answer)
    for values in [point for reach in (3, 6, 9) for point in beside_walls(draw, formula, reach, 2)]:
        if (points := family.points(values)) is not None:
            inquiry.compare(
                reply, formula(values), "enumeration", weigh(weight, points) if weight else len(points), values
            )
    far = beside_walls(draw, formula, draw.choice([1000, *EDGES]), 2)
    samples = [dict(zip(parameters, values, strict=True)) for values in far]
    chosen = draw.randrange(len(far))
    if count := inquiry.ask(text, "count", *flags, *(f"--set={name}={x}" for name, x in samples[chosen].items())):
        inquiry.compare(reply, formula(far[chosen]), "`count`", int(count.answer["values"][0]["value"]), far[chosen])
    if not weight and inquiry.chance(0.4 if len(variables) <= 2 else 0.05):
        isl = families.isl_set(variables, family.items("isl", draw, small=True), parameters)
        if expected := inquiry.consult("barvinok", peers.Job("formula", isl=isl, samples=samples)):
            inquiry.compare(reply, list(map(formula, far)), "barvinok", expected, far)
