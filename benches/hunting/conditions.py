"""Conditions as trees, which can change coordinates and be written for barnes, for isl and for Python."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from families import Row, linear


@dataclass(frozen=True)
class Comparison:
    """b + a·x + Σ c·|b' + a'·x| stands in a relation to 0. `bars` has the pairs of c and (b', a')."""

    row: Row
    relation: str = ">="
    bars: Sequence[tuple[int, Row]] = ()


@dataclass(frozen=True)
class Congruence:
    """b + a·x ≡ 0, where b is not dilated."""

    row: Row
    modulus: int


@dataclass(frozen=True)
class Distinct:
    rows: Sequence[Row]


@dataclass(frozen=True)
class Logic:
    word: str
    parts: Sequence["Condition"]


Condition = Comparison | Congruence | Distinct | Logic


def rewrite(condition: Condition, change: Callable[[Row], Row], of_congruence: Callable[[Row], Row]) -> Condition:
    match condition:
        case Comparison(row, relation, bars):
            return Comparison(change(row), relation, [(c, change(inner)) for c, inner in bars])
        case Congruence(row):
            return replace(condition, row=of_congruence(row))
        case Distinct(rows):
            return Distinct(list(map(change, rows)))
        case Logic(word, parts):
            return Logic(word, [rewrite(part, change, of_congruence) for part in parts])


def dilate(condition: Condition, t: Fraction) -> Condition:
    return rewrite(condition, lambda row: [row[0] * t.numerator, *(a * t.denominator for a in row[1:])], list)


def write(condition: Condition, variables: Sequence[str], language: str, draw: random.Random | None = None) -> str:
    """The language is "barnes", whose spellings are drawn, or "isl" or "python"."""

    def spelling(python: str, isl: str, *barnes: str) -> str:
        return python if language == "python" else isl if language == "isl" else (draw or random).choice(barnes)

    def form(row: Row) -> str:
        return linear(row, variables)

    match condition:
        case Comparison(row, relation, bars):
            absolute = spelling("abs({0})", "max({0}, {1})", "abs({0})", "|{0}|")
            terms = [f" + {c}*{absolute.format(form(inner), form([-x for x in inner]))}" for c, inner in bars]
            sign = spelling("==", "=", "=", "==") if relation == "=" else relation
            return f"{form([0, *row[1:]])}{''.join(terms)} {sign} {-row[0]}".replace("+ -", "- ")
        case Congruence(row, modulus):
            pattern = spelling(
                "({0}) % {1} == {2}",
                "({0}) mod {1} = {2}",
                "({0}) % {1} == {2}",
                "{0} = {3} (mod {1})",
                "{0} ≡ {3} mod {1}",
            )
            return pattern.format(form([0, *row[1:]]), modulus, -row[0] % modulus, -row[0])
        case Distinct(rows):
            forms = list(map(form, rows))
            pairs = "(" + " and ".join(f"{a} != {b}" for i, a in enumerate(forms) for b in forms[:i]) + ")"
            return spelling(pairs, pairs, f"distinct({', '.join(forms)})")
        case Logic("not", [part]):
            return f"(not ({write(part, variables, language, draw)}))"
        case Logic(word, parts):
            joint = spelling(word, word, word, "&&" if word == "and" else "||")
            return "(" + f" {joint} ".join(f"({write(part, variables, language, draw)})" for part in parts) + ")"


def draw_condition(draw: random.Random, kind: str, row: Callable[[], Row]) -> Condition:
    """One condition of a kind, from rows that `row` draws."""
    match kind:
        case "closed":
            return Comparison(row(), draw.choice([">=", ">=", "<=", ">=", "<=", "="]))
        case "strict":
            return Comparison(row(), draw.choice([">", "<"]))
        case "congruence":
            return Congruence(row(), draw.choice([2, 2, 3, 3, 4, 5, 6]))
        case "unequal":
            return Comparison(row(), "!=") if draw.randrange(3) else Distinct([row(), row(), row()])
        case "absolute":
            bars = [(draw.choice([1, 1, 2, -1]), row()) for _ in range(draw.randint(1, 2))]
            constant, *slopes = row()
            outside = [-2 * abs(constant) - 1, *(a * (draw.randrange(3) == 0) for a in slopes)]
            return Comparison(outside, draw.choice(["<=", "<=", "<", ">=", ">", "=", "!="]), bars)
    word = draw.choice(["or", "or", "not", "and"] if kind == "nested" else ["or", "or", "not"])
    simple = ["closed", "closed", "strict", "strict", "congruence", "unequal"] + ["nested", "absolute"] * (
        kind == "logic"
    )
    return Logic(word, [draw_condition(draw, draw.choice(simple), row) for _ in range(1 if word == "not" else 2)])
