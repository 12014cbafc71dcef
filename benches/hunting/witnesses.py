"""What a sum over a subject should come to: by enumeration, and by the peers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import families
import peers
from answers import Number, dot, integers
from families import Polynomial, Row, names

from hunting.conditions import Comparison, Condition, dilate, write
from hunting.inquiry import Inquiry, Unanswered
from hunting.subjects import Point, Subject


def draw_weight(inquiry: Inquiry, size: int, degree: int = 3) -> Polynomial:
    factors = [inquiry.draw.choices(range(size), k=inquiry.draw.randint(0, degree)) for _ in range(3)]
    powers = sorted({tuple(map(chosen.count, range(size))) for chosen in factors})
    return [(inquiry.draw.choice([-3, -1, 1, 2, 5]), exponents) for exponents in powers]


def weigh(weight: Polynomial, points: Sequence[Point]) -> int:
    return sum(c * math.prod(map(pow, point, powers)) for point in points for c, powers in weight)


def hull(inquiry: Inquiry, text: str) -> tuple[list[Row], list[Row]]:
    """The facets and the equations, as barnes has them."""
    reply = inquiry.ask(text, "info")
    if reply is None:
        raise Unanswered
    return integers(reply.answer["facets"]), integers(reply.answer["equations"])


def find_conditions(inquiry: Inquiry, subject: Subject) -> None:
    facets, equations = hull(inquiry, families.points(subject.corners))
    subject.conditions = [*map(Comparison, facets), *(Comparison(row, "=") for row in equations)]


@dataclass(frozen=True)
class Question:
    """The flags of a sum, and what they mean: a weight, or a vector z for the second moment, and further conditions."""

    flags: tuple[str, ...] = ()
    weight: Polynomial = ()
    z: Sequence[int] = ()
    more: Sequence[Condition] = ()

    def total(self, points: Sequence[Point]) -> int:
        if self.z:
            return sum(dot(self.z, point) ** 2 for point in points)
        return weigh(self.weight, points) if self.weight else len(points)

    def routes(self, subject: Subject) -> list[str]:
        """The graded route takes no weight, and with one the search visits every fibre."""
        barred = ["graded"] + ["search"] * (subject.kind == "wide") if self.weight or self.z else []
        return ["auto", *(route for route in subject.routes if route not in barred)]

    def by_enumeration(self, subject: Subject, dilations: Sequence[Fraction]) -> dict[Fraction, Number]:
        """At t = 0 the origin counts only in a region that is not empty over the reals, which a point found shows."""
        found = {t: subject.points(t, self.more) for t in dilations if subject.can_list(t)}
        is_inhabited = any(points for t, points in found.items() if t)
        return {t: self.total(points) for t, points in found.items() if t or (is_inhabited and not self.is_interior)}

    @property
    def is_interior(self) -> bool:
        return "--interior" in self.flags


def draw_question(inquiry: Inquiry, subject: Subject, *allowed: str) -> Question:
    """A plain count, or with those of "interior", "weight" and "moment" that are allowed."""
    question = Question()
    has_facets = subject.kind != "steep" or subject.size <= 4
    if "interior" in allowed and subject.has_interior and has_facets and inquiry.chance(0.3):
        closure = families.constraints(subject.rows(">=", "<=", ">", "<"), subject.rows("="))
        facets = subject.rows(">=") if subject.corners else hull(inquiry, closure)[0]
        question = Question(("--interior",), more=[Comparison(row, ">") for row in facets])
        inquiry.tally.add(("sums", "interior"))
    kind = inquiry.draw.choice(["count", "count", "count", "weight", "weight", "moment"])
    kind = kind if kind in allowed else "count"
    inquiry.tally.add(("sums", kind))
    if kind == "weight":
        weight = draw_weight(inquiry, subject.size, 3 if subject.size < 4 else 2)
        flag = "--weight=" + families.polynomial(weight, names(subject.size))
        return replace(question, flags=(*question.flags, flag), weight=weight)
    if kind == "moment":
        z = [inquiry.draw.choice([-2, -1, 0, 1, 3]) for _ in range(subject.size - 1)] + [1]
        return replace(question, flags=(*question.flags, "--moment", "2", "-z", ",".join(map(str, z))), z=z)
    return question


def rows_job(subject: Subject, command: str, t: Fraction) -> peers.Job:
    """The dilate of a convex subject, in the small coordinates. Each congruence brings a variable for its quotient."""
    count = len(subject.congruences)

    def rows(margin: int, *relations: str) -> list[Row]:
        given = subject.rows(*relations)
        return [[row[0] * t.numerator - margin, *(a * t.denominator for a in row[1:])] + [0] * count for row in given]

    quotients = [
        part.row + [part.modulus * (i == j) for j in range(count)] for i, part in enumerate(subject.congruences)
    ]
    return peers.Job(command, [], rows(0, ">=", "<=") + rows(1, ">", "<"), rows(0, "=") + quotients)


def normaliz_job(subject: Subject, command: str, t: Fraction) -> peers.Job:
    """Normaliz takes the corners themselves, unless they are one point, so it also checks the hull."""
    scaled = sorted({tuple(x * t for x in corner) for corner in subject.corners})
    rows = [[q, *(int(x * q) for x in point)] for point in scaled for q in [math.lcm(*(x.denominator for x in point))]]
    return peers.Job(command, rows) if len(rows) > 1 else rows_job(subject, command, t)


def isl_job(subject: Subject, t: Fraction) -> peers.Job:
    variables = names(subject.size)
    items = [write(dilate(part, t), variables, "isl") for part in subject.conditions]
    return peers.Job("count", isl=families.isl_set(variables, items), samples=[{}])


def suits_latte(inquiry: Inquiry, subject: Subject) -> bool:
    """LattE is asked only about small closed polytopes of full dimension."""
    if not (subject.is_closed and subject.is_tame and subject.size in (2, 3, 4) and "huge" not in subject.kind):
        return False
    reply = inquiry.ask(subject.text, "info")
    return reply is not None and int(reply.answer["dimension"]) == subject.size
