"""Compares the points that barnes lists for generated isl sets with those that islpy finds.

    python3 benches/isl_reader.py [--bin PATH] [--first SEED] [--count N]

Each seed gives one text, with brackets left out at random so that the two readers' precedence is compared. Other points
than isl's, with no note that names isl, are a disagreement, and so is a crash: the seed and the text are printed, and
the exit status is then 1. The summary counts the refusals by their cause, with the shortest text of each.
"""

import argparse
import importlib
import json
import random
import re
import subprocess
import sys
from collections import defaultdict
from typing import Any

isl: Any = importlib.import_module("islpy")
Points = set[tuple[int, ...]]


class Writer:
    def __init__(self, seed: int) -> None:
        self.draw = random.Random(seed)
        self.names: list[str] = []

    def pick(self, *choices: str) -> str:
        return self.draw.choice(choices)

    def number(self, least: int = 0) -> str:
        return str(self.draw.randint(least, 7))

    def term(self, depth: int) -> str:
        name, divisor = self.draw.choice(self.names) if self.names else self.number(), self.number(2)
        atom = self.pick(name, name, self.number(), self.number(), f"{self.draw.randint(1, 3)}^2")
        if depth > 0 and self.draw.random() < 0.3:
            inner, other = self.sum(depth - 1), self.sum(0)
            atom = self.pick(
                f"({inner})",
                f"{self.pick('floor', 'ceil')}({self.pick(inner, f'({inner})')}/{divisor})",
                f"[({inner})/{divisor}]",
                f"{self.pick('floord', 'ceild')}({inner}, {divisor})",
                f"{self.pick('min', 'max')}({inner}, {other})",
            )
        factor = self.pick("", "", "", self.number(1) + self.pick("*", " * ", *["", " "] * (atom in self.names)))
        after = self.pick(*[""] * 12, "//", " // ", " mod ", "%", "/", "*")
        # Most texts would otherwise have a `2*7 mod 3`, which is refused.
        if after and atom[0].isdigit() and self.draw.random() < 0.95:
            factor = ""
        return self.pick("", "", "", "", "-", "- ") + factor + atom + (after and after + divisor)

    def sum(self, depth: int) -> str:
        text = self.term(depth)
        while self.draw.random() < 0.3:
            text += self.pick(" + ", " - ", "-", "+", " -") + self.term(depth)
        return text

    def comparison(self) -> str:
        def side() -> str:
            return self.sum(1) + (f", {self.sum(0)}" if self.draw.random() < 0.07 else "")

        links = range(1 + (self.draw.random() < 0.15))
        return side() + "".join(f" {self.pick('<', '<=', '<=', '>', '>=', '>=', '=', '!=')} {side()}" for _ in links)

    def condition(self, depth: int) -> str:
        kind = self.draw.choices(["comparison", "join", "not", "exists", "truth"], [20, 14 * depth, 5, 2 * depth, 1])[0]
        if kind == "join":
            word = self.pick("and", "or", "and", "or", "&", "|", "&&", "||", "/\\", "\\/", "AND", "Or")
            text = f"{self.condition(depth - 1)} {word} {self.condition(depth - 1)}"
        elif kind == "not":
            text = self.pick("not ", "not ", "!") + self.condition(max(depth - 1, 0))
        elif kind == "exists":
            name, value, step = f"e{depth}", self.sum(0), self.number(2)
            fixed = self.pick(
                f": {step}{name} = {value} and",
                f" = floor(({value})/{step}):",
                f": {step}{name} <= {value} <= {step}{name} + 1 and",
            )
            self.names.append(name)
            body = f"{name}{fixed} {self.condition(depth - 1)}"
            self.names.pop()
            text = "exists " + self.pick(body, f"({body})")
        else:
            text = self.comparison() if kind == "comparison" else self.pick("true", "false")
        return self.pick(text, text, f"({text})")

    def part(self, size: int, is_finite: bool) -> str:
        self.names, entries = [], []
        for name in "ij"[:size]:
            if is_finite or self.draw.random() < 0.1:
                entries.append(self.pick(self.number(), self.sum(0), self.sum(1)))
            else:
                entries.append(self.pick(name, name, name, f"{name} = {self.sum(0)}:{self.number()}"))
                self.names.append(name)
        if not self.names:
            return f"[{', '.join(entries)}]"
        return f"[{', '.join(entries)}] : -6 <= {', '.join(self.names)} <= 6 and ({self.condition(self.draw.randint(0, 2))})"

    def text(self) -> str:
        size, is_finite = self.draw.randint(1, 2), self.draw.random() < 0.1
        count = self.draw.randint(1, 4) if is_finite else self.draw.choice([1, 1, 1, 2])
        return "{ " + "; ".join(self.part(size, is_finite) for _ in range(count)) + " }"


def isl_points(text: str) -> tuple[int, Points] | None:
    """The length of the tuples and the points, unless isl refuses the text."""
    try:
        found = isl.Set(text)
    except isl.Error:
        return None
    size = found.dim(isl.dim_type.set)
    points: list[Any] = []
    found.foreach_point(points.append)
    return size, {tuple(own.get_coordinate_val(isl.dim_type.set, k).to_python() for k in range(size)) for own in points}


def verdict(binary: str, text: str) -> str:
    expected = isl_points(text)
    if expected is None:
        return "isl refuses it"
    command = [binary, "points", "-", "--from", "isl", "--json"]
    try:
        run = subprocess.run(command, input=text, capture_output=True, text=True, timeout=60, check=False)
    except subprocess.TimeoutExpired:
        return "slow"
    if run.returncode in (1, 3):
        return "refused: " + re.sub(r"`[^`]*`|\d+", "_", run.stderr.splitlines()[0])
    if run.returncode != 0:
        return "disagreement"
    # The further coordinates are floors, which must not repeat a point.
    found = sorted(tuple(map(int, point[: expected[0]])) for point in json.loads(run.stdout)["points"])
    if found == sorted(expected[1]):
        return "the same points"
    return "other points, with a note" if re.search(r"\bisl\b", run.stderr) else "disagreement"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", default="target/release/barnes")
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--count", type=int, default=5000, metavar="N")
    options = parser.parse_args()
    texts = defaultdict(list)
    for seed in range(options.first, options.first + options.count):
        text = Writer(seed).text()
        outcome = verdict(options.bin, text)
        texts[outcome].append(text)
        if outcome == "disagreement":
            print(f"seed {seed}: {text}", flush=True)
    for outcome, own in sorted(texts.items(), key=lambda item: -len(item[1])):
        print(f"{len(own):6} {outcome}\n       {min(own, key=len)}")
    sys.exit("disagreement" in texts)


if __name__ == "__main__":
    main()
