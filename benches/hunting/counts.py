"""Checks of the sums over a subject's dilates: counts, quasi-polynomials, series, real dilations and shards."""

from collections.abc import Sequence
from fractions import Fraction

import answers
from answers import Number

from hunting.conditions import Comparison, Condition, Congruence
from hunting.frames import draw_frame
from hunting.inquiry import Inquiry, Reply
from hunting.subjects import Subject, huge_dilation
from hunting.witnesses import Question, draw_question, isl_job, normaliz_job, rows_job, suits_latte

# Long lists are refused quickly, rather than made.
SHORT = ("--limit", "400")
CONE_ROUTES = ("dual", "primal")


def at(dilations: Sequence[Fraction]) -> list[str]:
    return [f"-t{t}" for t in dilations]


def values(
    reply: Reply, command: str, dilations: Sequence[Fraction], length: int = answers.TERMS
) -> dict[Fraction, Number]:
    """Those at the dilations, as far as the answer claims to hold there."""
    answer = reply.answer
    match command:
        case "count":
            return {Fraction(entry["t"]): Fraction(entry["value"]) for entry in answer["values"]}
        case "series":
            terms = answers.series_values(answer, length)
            return {t: terms[int(t)] for t in dilations if t < len(terms)}
        case "quasi":
            return {t: answers.quasi_value(answer, int(t)) for t in dilations if t >= int(answer.get("least_t", 0))}
        case "pieces":
            return {t: answers.pieces_value(answer, t) for t in dilations if t}
    formula = answers.Formula(answer)
    return {t: formula([t]) for t in dilations if t}


def confront(
    inquiry: Inquiry, reply: Reply, found: dict[Fraction, Number], witness: str, expected: dict[Fraction, Number]
) -> None:
    if shared := sorted(found.keys() & expected.keys()):
        inquiry.compare(reply, [found[t] for t in shared], witness, [expected[t] for t in shared], shared)


def counted(inquiry: Inquiry, subject: Subject, question: Question, far: Sequence[Fraction]) -> dict[Fraction, Number]:
    reply = inquiry.ask(subject.text, "count", *at(far), *question.flags)
    return values(reply, "count", far) if reply else {}


def every_route(
    inquiry: Inquiry, subject: Subject, question: Question, ts: list[Fraction], routes: Sequence[str]
) -> None:
    listed, first = question.by_enumeration(subject, ts), None
    for route in routes:
        if reply := inquiry.ask(subject.text, "count", *at(ts), *question.flags, route=route):
            found = values(reply, "count", ts)
            confront(inquiry, reply, found, "enumeration", listed)
            if first:
                confront(inquiry, reply, found, "another route", first)
            first = first or found


def ask_peer(inquiry: Inquiry, subject: Subject, mode: str, t: Fraction) -> None:
    job = (
        isl_job(subject, t)
        if mode == "barvinok"
        else (rows_job if mode == "latte" else normaliz_job)(subject, "count", t)
    )
    if (reply := inquiry.ask(subject.text, "count", *at([t]))) and (expected := inquiry.consult(mode, job)):
        confront(inquiry, reply, values(reply, "count", [t]), mode, {t: expected[0]})


def check_counts(inquiry: Inquiry, subject: Subject) -> None:
    question = draw_question(inquiry, subject, "interior", "weight", "moment")
    ts = subject.dilations(inquiry.draw, 3)
    every_route(inquiry, subject, question, [*ts, Fraction(0)], question.routes(subject))
    # Normaliz counts no polytope that is a single point.
    suits_normaliz = subject.is_convex and subject.kind != "steep" and len(set(map(tuple, subject.corners))) != 1
    if subject.kind == "wide":
        if inquiry.chance(1 if subject.size < 3 else 0.03):
            ask_peer(inquiry, subject, "barvinok", ts[0])
    elif suits_normaliz and inquiry.chance(1 if subject.corners else 0.3):
        t = max(ts).limit_denominator(6) or Fraction(1)
        ask_peer(inquiry, subject, "normaliz", t * (3 if subject.is_tame else 1))
    if suits_latte(inquiry, subject):
        ask_peer(inquiry, subject, "latte", Fraction(inquiry.draw.randint(100, 10**6), 3))


def check_far_counts(inquiry: Inquiry, subject: Subject) -> None:
    question = draw_question(inquiry, subject, "interior", "weight", "moment")
    far = [huge_dilation(inquiry.draw) for _ in range(2)]
    routes = ["auto", *(route for route in subject.routes if route in CONE_ROUTES)]
    every_route(inquiry, subject, question, subject.dilations(inquiry.draw, 1) + far, routes)
    if inquiry.chance(0.6 if subject.size <= 3 else 0.1):
        ask_peer(inquiry, subject, "barvinok", far[0])


def check_quasi(inquiry: Inquiry, subject: Subject) -> None:
    question = draw_question(inquiry, subject, "interior", "weight")
    near = [Fraction(0), *subject.dilations(inquiry.draw, 4, whole=True)]
    far = [Fraction(inquiry.draw.randrange(9, answers.TERMS)), huge_dilation(inquiry.draw, whole=True)]
    listed, count = question.by_enumeration(subject, near), counted(inquiry, subject, question, far)
    for command in ("quasi", "series"):
        route = inquiry.draw.choice(question.routes(subject))
        # Those that visit points need many dilates, and large ones, for a long period.
        route = "auto" if route in ("sweep", "search") and subject.size > 2 and subject.kind != "sparse" else route
        if reply := inquiry.ask(subject.text, command, *question.flags, *SHORT, route=route):
            found = values(reply, command, near + far)
            confront(inquiry, reply, found, "enumeration", listed)
            confront(inquiry, reply, found, "`count`", count)
    is_plain = reply and subject.is_closed and not question.flags and any(count.values())
    if reply and is_plain and (expected := inquiry.consult("normaliz", normaliz_job(subject, "series", Fraction(1)))):
        inquiry.compare(reply, answers.series_values(reply.answer), "normaliz", expected)
    if reply := inquiry.ask(subject.text, "quasi", "--residue", str(far[1]), *question.flags):
        confront(inquiry, reply, values(reply, "quasi", far[1:]), "`count`", count)


def check_real_dilations(inquiry: Inquiry, subject: Subject) -> None:
    question = draw_question(inquiry, subject, "interior", "weight")
    near, far = subject.dilations(inquiry.draw, 6), [huge_dilation(inquiry.draw), Fraction(10**9 + 7, 10**6 + 3)]
    listed, count = question.by_enumeration(subject, near), counted(inquiry, subject, question, far)
    commands: dict[str, Sequence[str]] = {} if question.is_interior else {"formula": ()}
    if subject.size <= 3 and "huge" not in subject.kind:
        commands["pieces"] = SHORT
    for command, flags in commands.items():
        if reply := inquiry.ask(subject.text, command, *question.flags, *flags):
            found = values(reply, command, near + far)
            confront(inquiry, reply, found, "enumeration", listed)
            confront(inquiry, reply, found, "`count`", count)
    if reply := inquiry.ask(subject.text, "coefficients", *at(near[:1]), *question.flags):
        found = {near[0]: answers.polynomial_value(reply.answer["coefficients"], near[0])}
        confront(inquiry, reply, found, "enumeration", listed)


def check_long_list(inquiry: Inquiry) -> None:
    """A thin triangle has so long a period that its values are found in blocks."""
    draw, command = inquiry.draw, inquiry.draw.choice(["quasi", "series", "pieces"])
    steep = draw.randint(45_000, 55_000) * {"quasi": 2, "series": 6, "pieces": 1}[command] // 2
    rows = [[0, 1, 0], [0, 0, 1], [1, -steep, -1]]
    conditions: list[Condition] = [Comparison(row, draw.choice([">=", ">=", ">"])) for row in rows]
    conditions += [Congruence([draw.randrange(2), 0, 1], 2)] * (draw.randrange(3) == 0)
    subject = Subject("long period", [(0, 1)] * 2, draw_frame(draw, 2), conditions)
    inquiry.tally |= {("kinds", subject.kind), ("checks", "long list")}
    question = draw_question(inquiry, subject, "interior", "weight")
    far = [Fraction(draw.randint(1, 3 * steep), draw.randint(1, 3) if command == "pieces" else 1) for _ in range(12)]
    if reply := inquiry.ask(subject.text, command, *question.flags):
        confront(
            inquiry,
            reply,
            values(reply, command, far, 3 * steep + 1),
            "`count`",
            counted(inquiry, subject, question, far),
        )


def check_shards(inquiry: Inquiry, subject: Subject) -> None:
    question = draw_question(inquiry, subject, "interior", "weight")
    route, total = inquiry.draw.choice(question.routes(subject)), inquiry.draw.randint(2, 4)
    can_interpolate = subject.is_tame and (subject.size <= 2 or route not in ("sweep", "search"))
    command = inquiry.draw.choice(["count", "count"] + ["quasi", "series"] * can_interpolate)
    ts = [*subject.dilations(inquiry.draw, 3, whole=command != "count"), Fraction(0)]
    flags = [*question.flags, *(at(ts) if command == "count" else SHORT)]
    parts = []
    for number in inquiry.draw.sample(range(1, total + 1), total):
        part = inquiry.ask(subject.text, command, *flags, "--shard", f"{number}/{total}", route=route)
        if part is None:
            return
        parts.append(part)
    if merged := inquiry.ask("".join(part.output for part in parts), "merge"):
        reply = Reply(subject.text, parts[0].command, merged.output)
        confront(inquiry, reply, values(reply, command, ts), "enumeration", question.by_enumeration(subject, ts))
        if whole := inquiry.ask(subject.text, command, *flags):
            confront(inquiry, reply, values(reply, command, ts), "a single run", values(whole, command, ts))
