"""Checks of integrals, generating functions, series by a grading, and the ranks of points."""

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import answers
import families
from answers import PRIME, Term, dot, integers
from families import names

from hunting.conditions import Comparison, Condition, Logic, dilate, draw_condition, write
from hunting.frames import draw_frame
from hunting.inquiry import Inquiry, Refusal, Reply
from hunting.subjects import Point, Subject, placed, scan, small_row
from hunting.witnesses import draw_question, draw_weight, rows_job, suits_latte


def check_integral(inquiry: Inquiry, subject: Subject) -> None:
    """The integral of a form is the leading coefficient of its sum, in a dilate whose affine hull meets the lattice."""
    weight, t = draw_weight(inquiry, subject.size), subject.dilations(inquiry.draw, 1)[0]
    variables = names(subject.size)
    reply = inquiry.ask(subject.text, "integrate", f"-t{t}", "--weight=" + families.polynomial(weight, variables))
    info = inquiry.ask(subject.text, "info")
    if reply is None or info is None:
        return
    found, dimension = Fraction(reply.answer["value"]), int(info.answer["dimension"])
    if dimension == subject.size or subject.is_closed:
        expected = Fraction(0)
        for degree in {sum(powers) for _, powers in weight} if dimension >= 0 else ():
            form = families.polynomial([term for term in weight if sum(term[1]) == degree], variables)
            sums = inquiry.ask(subject.text, "coefficients", "-t", info.answer["denominator"], f"--weight={form}")
            if sums is None:
                return
            leading = sums.answer["coefficients"][dimension + degree :]
            expected += Fraction(leading[0] if leading else 0) * t ** (dimension + degree)
        inquiry.compare(reply, found, "the leading coefficient", expected)
    if suits_latte(inquiry, subject):
        job = replace(rows_job(subject, "integrate", t), weight=weight)
        if ratio := inquiry.consult("latte-triangulate", job):
            inquiry.compare(reply, found, "latte", Fraction(*ratio))


def compare_degrees(inquiry: Inquiry, reply: Reply, degrees: Counter[int], top: int) -> None:
    """A graded series against the number of points of each degree, which is known up to `top`."""
    shift = int(reply.answer["shift"]) if reply.answer["numerator"] else top
    terms = answers.series_values(reply.answer, min(max(top - shift + 1, 0), 1000))
    found = sorted((shift + k, value) for k, value in enumerate(terms) if value)
    inquiry.compare(reply, found, "enumeration", sorted(degrees.items()))


def check_generating(inquiry: Inquiry, subject: Subject) -> None:
    t = subject.dilations(inquiry.draw, 1)[0]
    if reply := inquiry.ask(subject.text, "generating", f"-t{t}"):
        found = answers.fingerprint(answers.terms_of(reply.answer))
        inquiry.compare(reply, found, "enumeration", answers.fingerprint([Term(1, subject.points(t), [])]))
        if t.denominator < 99 and suits_latte(inquiry, subject):
            for value in inquiry.consult("latte", rows_job(subject, "generating", t)) or []:
                inquiry.compare(reply, found, "latte", value)
    grading = subject.frame.turned([0, *small_row(inquiry.draw, subject.size, 2)[1:]])
    if reply := inquiry.ask(subject.text, "series", "--grading=" + families.linear(grading, names(subject.size))):
        degrees = Counter(dot(grading[1:], point) for point in subject.points(Fraction(1)))
        compare_degrees(inquiry, reply, degrees, max(degrees, default=0) + 20)


def listed_points(reply: Reply) -> list[Point]:
    return list(map(tuple, integers(reply.answer["points"])))


def check_ranks(inquiry: Inquiry, subject: Subject) -> None:
    draw, question = inquiry.draw, draw_question(inquiry, subject, "interior")
    t = subject.dilations(draw, 1)[0]
    points, flags = subject.points(t, question.more), [f"-t{t}", *question.flags]
    if reply := inquiry.ask(subject.text, "points", *flags):
        inquiry.compare(reply, listed_points(reply), "enumeration", points)
    skip, take = draw.randint(0, len(points)), draw.randint(1, 5)
    route = draw.choice(["auto", "auto", *subject.routes])
    if reply := inquiry.ask(subject.text, "points", *flags, f"--skip={skip}", f"--take={take}", route=route):
        inquiry.compare(reply, listed_points(reply), "enumeration", points[skip : skip + take])
    if points and (reply := inquiry.ask(subject.text, "points", *flags, "--random=2", f"--seed={inquiry.seed}")):
        inquiry.compare(reply, [point in points for point in listed_points(reply)], "enumeration", [True] * 2)
    if subject.size <= 2 and "huge" not in subject.kind and inquiry.chance(0.5):
        check_far_rank(inquiry, subject, Fraction(draw.choice([10**3, 2**31]) + draw.randrange(6)))


def check_far_rank(inquiry: Inquiry, subject: Subject, t: Fraction) -> None:
    """A point lies in the region, and its rank is the count of the points that come before it."""
    count = inquiry.ask(subject.text, "count", f"-t{t}")
    total = int(count.answer["values"][0]["value"]) if count else 0
    if not total:
        return
    rank, size = inquiry.draw.randrange(total), subject.size
    if reply := inquiry.ask(subject.text, "points", f"-t{t}", f"--skip={rank}", "--take=1"):
        [point], dilated = listed_points(reply), [dilate(part, t) for part in subject.conditions]
        inquiry.compare(reply, [point], "the conditions", scan(dilated, [[x] for x in point]))
        rows = [families.indicator(-x, size, [j]) for j, x in enumerate(point)]
        earlier = [
            Logic("and", [Comparison(rows[i], "<" if i == j else "=") for i in range(j + 1)]) for j in range(size)
        ]
        items = [write(part, names(size), "barnes", inquiry.draw) for part in [*dilated, Logic("or", earlier)]]
        if before := inquiry.ask(families.conditions(names(size), items), "count"):
            inquiry.compare(reply, rank, "`count`", int(before.answer["values"][0]["value"]))


def expansion(terms: list[Term], grading: list[int], top: int) -> dict[int, int]:
    """The fingerprint of each degree up to `top` in a generating function."""
    totals: Counter[int] = Counter()
    for term in terms:
        # 1/(1 − m) = −m⁻¹/(1 − m⁻¹) turns an edge of negative degree round.
        factor, offset, steps = term.coefficient, 0, []
        for edge in term.edges:
            degree, value = dot(grading, edge), answers.monomial(edge)
            if degree < 0:
                degree, value = -degree, pow(value, -1, PRIME)
                factor, offset = -factor * value, offset + degree
            if degree:
                steps.append((degree, value))
            else:
                factor *= pow(1 - value, -1, PRIME)
        series: Counter[int] = Counter()
        for point in term.points:
            series[dot(grading, point) + offset] += factor * answers.monomial(point)
        for degree, value in steps:
            for k in range(min(series, default=top), top + 1 - degree):
                series[k + degree] += series[k] * value % PRIME
        totals.update(series)
    return {k: value % PRIME for k, value in totals.items() if k <= top and value % PRIME}


def draw_unbounded(inquiry: Inquiry) -> Subject:
    """Part of an orthant. Its box holds the points whose coordinates exceed the corner's by a small total."""
    draw = inquiry.draw
    size = draw.randint(1, 4)
    box = [(low, low + {1: 30, 2: 16, 3: 9, 4: 6}[size]) for low in draw.choices(range(-2, 2), k=size)]
    conditions: list[Condition] = [Comparison(families.indicator(-low, size, [j])) for j, (low, _) in enumerate(box)]
    kinds = draw.choices(["closed", "closed", "closed", "strict", "congruence", "unequal", "absolute", "nested"], k=2)
    conditions += [draw_condition(draw, kind, lambda: small_row(draw, size, 3 if size < 3 else 2)) for kind in kinds]
    return placed(draw, Subject("unbounded", box, draw_frame(draw, size), conditions))


def check_unbounded(inquiry: Inquiry, subject: Subject) -> None:
    small = [inquiry.draw.randint(1, 3) for _ in subject.box]
    grading = subject.frame.turned([0, *small])[1:]
    corner, side = [low for low, _ in subject.box], subject.box[0][1] - subject.box[0][0]
    top = dot(grading, subject.frame.point(corner, 1)) + side * min(small)
    points = subject.points(Fraction(1), [Comparison([dot(small, corner) + side * min(small), *(-a for a in small)])])
    form = families.linear([0, *grading], names(subject.size))
    if reply := inquiry.ask(subject.text, "series", f"--grading={form}"):
        compare_degrees(inquiry, reply, Counter(dot(grading, point) for point in points), top)
    if reply := inquiry.ask(subject.text, "generating"):
        found = expansion(answers.terms_of(reply.answer), grading, top)
        inquiry.compare(reply, found, "enumeration", expansion([Term(1, points, [])], grading, top))
    if subject.is_closed:
        check_ray(inquiry, subject)


def check_ray(inquiry: Inquiry, subject: Subject) -> None:
    """A count is refused with a true ray, or else is one that holds every point that was seen."""
    try:
        if reply := inquiry.ask(subject.text, "count"):
            count, seen = int(reply.answer["values"][0]["value"]), len(subject.points(Fraction(1)))
            inquiry.compare(reply, count, "enumeration", max(count, seen))
    except Refusal as refusal:
        shown = re.search(r"direction \((.*?)\)", str(refusal))
        if shown is None:
            raise
        ray = [dot(row, map(int, shown[1].split(","))) for row in subject.frame.inverse]
        slopes = [[dot(row[1:], ray) for row in subject.rows(*relations)] for relations in ((">=", "<="), ("=",))]
        is_ray = any(ray) and min(slopes[0]) >= 0 and not any(slopes[1])
        inquiry.compare(
            inquiry.last, f"the ray {shown[1]}", "the conditions", f"the ray {shown[1]}" if is_ray else "no"
        )
