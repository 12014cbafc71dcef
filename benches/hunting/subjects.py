"""What the hunt asks about: polytopes and regions, each with the means to list its points without barnes."""

import itertools
import math
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

import families
from families import Row, names

from hunting.conditions import Comparison, Condition, Congruence, Distinct, dilate, draw_condition, write
from hunting.frames import DENOMINATORS, EDGES, Frame, draw_frame

Point = tuple[int, ...]
MOST_SCANNED = 4000
ROUTES = ["dual", "primal", "graded", "sweep", "search"]


def scan(conditions: Iterable[Condition], ranges: Sequence[Iterable[int]]) -> list[Point]:
    """The points of a box that meet the conditions, by trying each one."""
    variables = names(len(ranges))
    point, test = ", ".join(variables) + ",", " and ".join(write(part, variables, "python") for part in conditions)
    return list(eval(f"[({point}) for {point} in box if {test or True}]", {"box": itertools.product(*ranges)}))


@dataclass
class Subject:
    """The conditions, the corners and the box, which holds every point at t = 1, are in the frame's small coordinates.
    A polytope that is given by its corners gets its conditions from `barnes info`, and Normaliz checks those."""

    kind: str
    box: list[tuple[int, int]]
    frame: Frame
    conditions: list[Condition]
    corners: list[list[Fraction]] = field(default_factory=list)
    # The routes that can be forced on it and be expected to end soon.
    routes: Sequence[str] = tuple(ROUTES)
    # Whether its vertices are few and simple enough for a whole quasi-polynomial, a formula or a generating function.
    is_tame: bool = True
    spelling: int = 0

    @property
    def size(self) -> int:
        return len(self.box)

    @cached_property
    def text(self) -> str:
        if self.corners:
            return families.points(map(self.frame.vertex, self.corners))
        draw, variables = random.Random(self.spelling), names(self.size)
        items = (write(self.frame.condition(part), variables, "barnes", draw) for part in self.conditions)
        return families.conditions(variables, items)

    def rows(self, *relations: str) -> list[Row]:
        """Those of the plain comparisons with these relations, with `<` turned into `>`."""
        plain = (part for part in self.conditions if isinstance(part, Comparison) and not part.bars)
        return [[-x if "<" in part.relation else x for x in part.row] for part in plain if part.relation in relations]

    @property
    def congruences(self) -> list[Congruence]:
        return [part for part in self.conditions if isinstance(part, Congruence)]

    @property
    def is_closed(self) -> bool:
        return len(self.rows(">=", "<=", "=")) == len(self.conditions)

    @property
    def is_convex(self) -> bool:
        return len(self.rows(">=", "<=", "=", ">", "<")) + len(self.congruences) == len(self.conditions)

    @property
    def has_interior(self) -> bool:
        others = sum(isinstance(part, Congruence | Distinct) for part in self.conditions)
        return len(self.rows(">=", "<=", "=", ">", "<", "!=")) + others == len(self.conditions)

    def ranges(self, t: Fraction) -> list[range]:
        return [range(math.ceil(low * t), math.floor(high * t) + 1) for low, high in self.box]

    def can_list(self, t: Fraction) -> bool:
        return math.prod(values.stop - values.start for values in self.ranges(t)) <= MOST_SCANNED

    def points(self, t: Fraction, more: Sequence[Condition] = ()) -> list[Point]:
        """Those of the dilate by t > 0, in the file's coordinates and in lexicographic order."""
        found = scan((dilate(part, t) for part in [*self.conditions, *more]), self.ranges(t))
        return sorted(self.frame.point(y, t) for y in found) if "huge" in self.kind else found

    def dilations(self, draw: random.Random, count: int, whole: bool = False) -> list[Fraction]:
        """Some t > 0, small enough for `points` if any are. Some lie just beside a t where points come or go."""
        drawn = {Fraction(1)}
        for _ in range(3 * count):
            q = 1 if whole else draw.choice(DENOMINATORS)
            beside = 0 if whole or any(self.frame.shift) else draw.choice([0, 0, 0, 1, -1])
            drawn.add(
                Fraction(draw.randint(1, draw.choice([2, 4, 8]) * q), q) + Fraction(beside, draw.choice([35, 2**64]))
            )
        listable = list(filter(self.can_list, sorted(drawn))) or sorted(drawn)[:1]
        return draw.sample(listable, min(count, len(listable)))


def huge_dilation(draw: random.Random, whole: bool = False) -> Fraction:
    return Fraction(draw.choice(EDGES) + draw.randint(-3, 3), 1 if whole else draw.choice(DENOMINATORS))


def placed(draw: random.Random, subject: Subject) -> Subject:
    """A quarter of the subjects in up to five dimensions move to huge coordinates, where a long shear is too wide to sweep."""
    subject.spelling = draw.getrandbits(32)
    if subject.size <= 5 and subject.is_tame and draw.randrange(4) == 0:
        subject.kind += ", huge"
        subject.frame = draw_frame(draw, subject.size, draw.choice(EDGES))
        if any(abs(a) > 3 for row in subject.frame.matrix for a in row):
            subject.routes = [route for route in subject.routes if route != "sweep"]
    return subject


def small_row(draw: random.Random, size: int, steepest: int) -> Row:
    slopes = [draw.randint(-steepest, steepest) for _ in range(size)]
    slopes[draw.randrange(size)] = draw.choice([-1, 1]) * draw.randint(1, steepest)
    return [draw.randint(-2, 4), *slopes]


def draw_region(draw: random.Random) -> Subject:
    """A box or a simplex, with a few conditions of one kind or of several."""
    size = draw.choice([1, 2, 2, 2, 3, 3, 3, 4, 4, 5])
    kinds = ["strict", "congruence", "unequal", "absolute", "logic"]
    kind = draw.choice([*kinds, "mixed"])
    span = {1: 9, 2: 4, 3: 3}.get(size, 2)
    box = [(low, low + draw.randint(1, span)) for _ in range(size) for low in [draw.randint(-span // 2, 1)]]
    sides = [families.indicator(-low, size, [j]) for j, (low, _) in enumerate(box)]
    if size > 3 or draw.randrange(2):
        box = [(low, low + span) for low, _ in box]
        sides.append([span + sum(low for low, _ in box)] + [-1] * size)
    else:
        sides += [families.indicator(high, size, [j], -1) for j, (_, high) in enumerate(box)]
    chance = 0.4 if kind in ("strict", "mixed") else 0.05
    conditions: list[Condition] = [Comparison(row, ">" if draw.random() < chance else ">=") for row in sides]
    if kind == "mixed":
        extras = draw.sample(kinds, 2)
    else:
        extras = [kind] * draw.randint(1, 1 if kind in ("logic", "absolute") else 2) + ["closed"] * draw.randrange(2)
    inside = [draw.randint(low, (low + high) // 2) for low, high in box]

    def row() -> Row:
        """Of a plane that passes near a point of the box, so that it tends to cut."""
        slopes = small_row(draw, size, {1: 5, 2: 3, 3: 2}.get(size, 1))[1:]
        return [draw.randint(-1, 1) - sum(a * x for a, x in zip(slopes, inside, strict=True)), *slopes]

    conditions += [draw_condition(draw, extra, row) for extra in extras]
    draw.shuffle(conditions)
    subject = Subject(kind, box, draw_frame(draw, size), conditions)
    # A quarter of them would have no points, which is more than that case needs.
    return placed(draw, subject) if subject.points(Fraction(2)) or draw.randrange(4) == 0 else draw_region(draw)


def draw_hull(draw: random.Random, kind: str, size: int) -> Subject:
    reach = {1: 30, 2: 8, 3: 3, 4: 2}.get(size, 1)

    def point(denominator: int) -> list[Fraction]:
        return [Fraction(draw.randint(-reach * denominator, reach * denominator), denominator) for _ in range(size)]

    routes = ["dual"] * (size <= 3) + ["primal", "graded", "search"] + ["sweep"] * (size <= 3)
    if kind == "wide":
        reach = draw.choice(EDGES if size < 3 else EDGES[:1]) + 2
        near = [
            [
                draw.choice([2 - reach, reach - 2, 0, draw.randrange(reach - 2)]) + draw.randint(-2, 2)
                for _ in range(size)
            ]
            for _ in range(size + 1 + (size < 3))
        ]
        corners = [[Fraction(x, q) for x in row] for row in near for q in [draw.choice([1, 1, 3])]]
        routes = ["dual", "primal"] + ["search"] * (size < 3)
    elif kind == "degenerate":
        reach = min(reach, 2)
        corners = [point(1) for _ in range(size + draw.randint(2, 4))]
    else:
        count = draw.randint(1, size) if kind == "flat" else size + draw.randint(1, 3 if size < 5 else 2)
        corners = [point(draw.randint(1, 4 if size < 4 else 2)) for _ in range(count)]
        corners.append([(x + y) / 2 for x, y in zip(draw.choice(corners), draw.choice(corners), strict=True)])
    is_tame = kind != "wide" and size <= (3 if kind == "points" else 5)
    return Subject(kind, [(-reach, reach)] * size, draw_frame(draw, size), [], corners, routes, is_tame)


def draw_constraints(draw: random.Random, kind: str, size: int) -> Subject:
    reach = {1: 30, 2: 8, 3: 3, 4: 2}.get(size, 1)
    low, routes = -draw.randint(0, reach), ROUTES if size <= 4 else ["dual", "sweep", "search"]
    if kind == "sparse":
        # More variables, in short rows that often repeat a pattern, so that some can be interchanged.
        size, width, low, reach = size + 3, draw.randint(2, 3), 0, 1
        pattern = [draw.randint(0, 2)] + [draw.choice([-2, -1, -1, 1]) for _ in range(width)]
        rows = []
        for _ in range(draw.randint(2, size)):
            entries = dict(zip(draw.sample(range(size), width), pattern[1:], strict=True))
            rows.append([pattern[0] + (draw.randrange(5) == 0)] + [entries.get(j, 0) for j in range(size)])
        equations, routes = rows[: draw.randrange(3)], ["dual"] * (size <= 7) + ["sweep", "search"]
    elif kind == "steep":
        scale = draw.choice([2**15, *EDGES])
        rows = [
            [scale * draw.randint(-3, 3) + draw.randint(-2, 2) for _ in range(size + 1)]
            for _ in range(draw.randint(1, 3))
        ]
        equations, routes = rows[:1] * (draw.randrange(4) == 0), ["dual", "primal"] * (size <= 2) + ["sweep", "search"]
    else:
        rows = [
            [draw.randint(-1, 3 * reach), *small_row(draw, size, 3 if size < 5 else 2)[1:]]
            for _ in range(draw.randint(1, 3 if size < 5 else 2))
        ]
        # An equation is written as one, or hidden as two inequalities.
        flat = draw.randrange(4)
        equations = rows[:1] * (flat == 0)
        rows += [[-x for x in rows[0]]] * (flat == 1)
    conditions: list[Condition] = [Comparison(row) for row in families.box(size, low, reach) + rows]
    conditions += [Comparison(row, "=") for row in equations]
    is_tame = kind != "steep" and size <= 5
    return Subject(kind, [(low, reach)] * size, draw_frame(draw, size), conditions, [], routes, is_tame)


def draw_polytope(draw: random.Random) -> Subject:
    size = draw.choice([1, 2, 2, 3, 3, 3, 4, 4, 5, 5, 6, 7])
    kind = draw.choice(["points", "degenerate", "flat", "constraints", "constraints", "steep", "sparse", "wide"])
    if kind in ("constraints", "steep", "sparse"):
        return placed(draw, draw_constraints(draw, kind, size))
    return placed(draw, draw_hull(draw, kind, 1 + size % 3 if kind == "wide" else size))
