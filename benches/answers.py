"""Evaluates the JSON answers of barnes, so that they can be compared with numbers that were found in another way."""

import bisect
import functools
import math
import random
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from types import CodeType
from typing import Any

from families import linear

TERMS = 40
# A safe prime, so that no unit but ±1 has a small order, and one that is far from the powers of 2 in the hunt's edges.
PRIME = 1_000_000_000_000_007_243
Answer = dict[str, Any]
Number = int | Fraction


@dataclass(frozen=True)
class Term:
    """coefficient · Σ x^point / ∏(1 − x^edge)"""

    coefficient: int
    points: Sequence[Sequence[int]]
    edges: Sequence[Sequence[int]]


def integers(rows: Iterable[Iterable[str]]) -> list[list[int]]:
    return [list(map(int, row)) for row in rows]


def dot(left: Iterable[int], right: Iterable[int]) -> int:
    return sum(a * x for a, x in zip(left, right, strict=True))


def expand(numerator: list[int], exponents: list[int], terms: int = TERMS) -> list[int]:
    """The first coefficients of numerator / ∏(1 − x^e)."""
    values = (numerator + [0] * terms)[:terms]
    for exponent in exponents:
        for i in range(exponent, terms):
            values[i] += values[i - exponent]
    return values


def series_values(answer: Answer, terms: int = TERMS) -> list[Fraction]:
    numerator, exponents = integers([answer["numerator"][:terms], answer["denominator"]])
    return [Fraction(value, int(answer.get("scale", 1))) for value in expand(numerator, exponents, terms)]


def polynomial_value(coefficients: Iterable[str | Number], t: Number) -> Number:
    return sum(Fraction(c) * t**r for r, c in enumerate(coefficients))


def quasi_value(answer: Answer, t: int) -> Number:
    return polynomial_value(answer["constituents"][t % len(answer["constituents"])]["coefficients"], t)


def pieces_value(answer: Answer, t: Fraction) -> Number:
    phase = t % Fraction(answer["period"] or 1)
    first = bisect.bisect_left(answer["pieces"], phase, key=lambda piece: Fraction(piece["to"]))
    for piece in answer["pieces"][first : first + 2]:
        low, high = Fraction(piece["from"]), Fraction(piece["to"])
        if low < phase < high or low == phase == high:
            return polynomial_value((polynomial_value(c, phase) for c in piece["coefficients"]), t)
    raise ValueError(f"no piece holds t = {t}")


def terms_of(answer: Answer) -> list[Term]:
    return [
        Term(int(term["coefficient"]), integers(term["points"]), integers(term["edges"])) for term in answer["terms"]
    ]


@functools.lru_cache(maxsize=1 << 16)
def power(coordinate: int, exponent: int) -> int:
    base = pow(5, 0x9E3779B97F4A7C15 * (coordinate + 1) ** 7 + 3**coordinate, PRIME) + coordinate + 1
    return pow(base, exponent, PRIME)


def monomial(exponents: Sequence[int]) -> int:
    """x^exponents modulo the prime, at a fixed point with no pattern."""
    return math.prod(power(j, e) for j, e in enumerate(exponents)) % PRIME


def fingerprint(terms: Iterable[Term]) -> int:
    """The value of a generating function at that point, which does not depend on how it is cut into terms."""
    total = 0
    for term in terms:
        below = math.prod(1 - monomial(edge) for edge in term.edges)
        total += term.coefficient * sum(map(monomial, term.points)) * pow(below, -1, PRIME)
    return total % PRIME


@functools.lru_cache(maxsize=256)
def compiled(value: str, parameters: tuple[str, ...]) -> tuple[list[CodeType], CodeType]:
    """Python for each distinct floor in a formula's value, and for the value in terms of those."""
    places = {name: f"p[{j}]" for j, name in enumerate(parameters)} | {"floor": "floor"}
    if not re.fullmatch(r"[\w\s+\-*/^()]+", value) or set(re.findall(r"[^\W\d]\w*", value)) - set(places):
        raise ValueError(f"not a formula's value: {value[:200]}")
    floors: dict[str, int] = {}

    def translate(text: str) -> CodeType:
        # Sums become calls, since Python's compiler recurses on each `+`.
        text = re.sub(r"(?<=[\w)\]])\s*(?=[+-])", ",", f"({text})")
        text = re.sub(r"(?<!floor)\(", "total(", text).replace("/", "*one/").replace("^", "**")
        return compile(text, "formula", "eval")

    value = re.sub(r"[^\W\d]\w*", lambda name: places[name[0]], value)
    value = re.sub(r"floor\((?:[^()]|\([^()]*\))*\)", lambda f: f"f[{floors.setdefault(f[0], len(floors))}]", value)
    return list(map(translate, floors)), translate(value)


class Formula:
    def __init__(self, answer: Answer) -> None:
        self.parameters = tuple(answer["parameters"])
        self.cases = [
            (integers(case["inequalities"]), integers(case["equations"]), case["value"]) for case in answer["cases"]
        ]

    def __call__(self, point: Sequence[Number]) -> Number:
        scale = math.lcm(*(x.denominator for x in point))
        whole = [scale, *(int(x * scale) for x in point)]
        values = [
            value
            for inequalities, equations, value in self.cases
            if all(dot(row, whole) >= 0 for row in inequalities) and not any(dot(row, whole) for row in equations)
        ]
        if len(values) > 1:
            raise ValueError(f"{len(values)} cases hold at {point}")
        if not values:
            return 0
        floors, value = compiled(values[0], self.parameters)
        scope = {"p": point, "one": Fraction(1), "total": lambda *x: sum(x), "floor": lambda *x: math.floor(sum(x))}
        return Fraction(eval(value, scope | {"f": [eval(floor, scope) for floor in floors]}))


def formula_length(answer: Answer) -> int:
    """The characters of the values and of the conditions, without spaces, with the rows written as isl writes them."""
    length = 0
    for inequalities, equations, value in Formula(answer).cases:
        rows = [(row, ">=") for row in inequalities] + [(row, "=") for row in equations]
        sides = [(linear([0, *row[1:]], answer["parameters"]), sign, -row[0]) for row, sign in rows]
        written = [re.sub(r"\b1\*|\*", "", form) + f"{sign}{bound}" for form, sign, bound in sides]
        length += len("".join((value + "and".join(written)).split()))
    return length


def samples(parameters: Sequence[str]) -> list[dict[str, int]]:
    """Seeded values of the parameters: small ones, which often lie on walls, and large ones."""
    draw = random.Random(0)
    return [{name: draw.randint(-top // 8, top) for name in parameters} for top in (4, 8, 40, 10**6) for _ in range(10)]


def first_values(command: str, answer: Answer) -> list[int]:
    """L(1) for a count, and L(0), L(1), … for a quasi-polynomial or series; an integral's numerator and denominator;
    a generating function's fingerprint; and a formula's values at the samples."""
    values: Sequence[Number]
    if command == "count":
        values = [Fraction(answer["values"][0]["value"])]
    elif command == "series":
        values = series_values(answer)
    elif command == "integrate":
        values = Fraction(answer["value"]).as_integer_ratio()
    elif command == "generating":
        values = [fingerprint(terms_of(answer))]
    elif command == "formula":
        formula = Formula(answer)
        values = [formula(list(sample.values())) for sample in samples(formula.parameters)]
    else:
        values = [quasi_value(answer, t) for t in range(TERMS)]
    if any(value.denominator != 1 for value in values):
        raise ValueError(f"a count is a fraction: {values}")
    return list(map(int, values))
