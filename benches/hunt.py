"""Hunts for wrong numbers: compares barnes on random polytopes with enumeration, with the peers, and with itself.

    python3 benches/hunt.py [--bin PATH] [--first SEED] [--count N]

Each seed gives one polytope in dimension 1 to 10. A disagreement prints the seed and the file, and the
exit status is then 1. The peers that are not installed are left out, and the summary says what was compared.
"""

import argparse
import itertools
import json
import math
import multiprocessing
import random
import re
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

import families
import peers

Point = list[Fraction]
# A route that is forced on the wrong polytope can take hours, and so can a peer.
SECONDS = 0.5
MOST_SCANNED = 20_000


@dataclass(frozen=True)
class Trial:
    """A polytope as points or as rows (b, a), and a dilation. `reach` bounds every coordinate."""

    kind: str
    size: int
    reach: int
    t: Fraction
    points: list[Point]
    inequalities: peers.Rows
    equations: peers.Rows

    def text(self) -> str:
        return families.points(self.points) if self.points else families.constraints(self.inequalities, self.equations)


class Unbounded(Exception):
    """With the ray that was shown."""


def is_ray(trial: Trial, ray: list[int]) -> bool:
    def slope(row: list[int]) -> int:
        return sum(a * x for a, x in zip(row[1:], ray, strict=True))

    return any(ray) and all(slope(row) >= 0 for row in trial.inequalities) and not any(map(slope, trial.equations))


def draw_trial(seed: int) -> Trial:
    draw = random.Random(seed)
    size, t = 1 + seed % 7, draw.choice([Fraction(1), Fraction(2), Fraction(draw.randint(1, 9), draw.randint(2, 5))])
    kind = draw.choice(
        ["points", "degenerate", "flat", "constraints", "constraints", "steep", "sparse", "open"]
        + ["wide"] * 3 * (size <= 3)
    )
    reach = {1: 30, 2: 20, 3: 6, 4: 3}.get(size, 1 if kind == "degenerate" else 2)

    def point(denominator: int) -> Point:
        return [Fraction(draw.randint(-reach * denominator, reach * denominator), denominator) for _ in range(size)]

    if kind == "constraints":
        cuts = [
            [draw.randint(-1, 3 * reach)] + [draw.randint(-3, 3) for _ in range(size)]
            for _ in range(draw.randint(1, 3))
        ]
        flat = draw.randrange(3)
        # An equation is written as one, or hidden as two inequalities.
        rows = families.box(size, -draw.randint(0, reach), reach) + cuts + [[-x for x in cuts[0]]] * (flat == 1)
        return Trial(kind, size, reach, t, [], rows, cuts[:1] * (flat == 2))
    if kind in ("steep", "open"):
        # Huge coefficients, in a small box or with some of its sides missing.
        scale = 2 ** draw.choice([0, 15, 31, 63, 127]) if kind == "steep" else 1
        cuts = [
            [scale * draw.randint(-3, 3) + draw.randint(-2, 2) for _ in range(size + 1)]
            for _ in range(draw.randint(1, 3))
        ]
        sides = [row for row in families.box(size, -reach, reach) if kind == "steep" or draw.randrange(4)]
        return Trial(kind, size, reach, t, [], sides + cuts, cuts[:1] * (draw.randrange(4) == 0))
    if kind == "sparse":
        # More variables, in short rows that often repeat a pattern, so that some can be interchanged.
        size, width = size + 3, draw.randint(2, 3)
        pattern = [draw.randint(0, 2)] + [draw.choice([-2, -1, -1, 1]) for _ in range(width)]
        rows = []
        for _ in range(draw.randint(2, size)):
            entries = dict(zip(draw.sample(range(size), width), pattern[1:], strict=True))
            rows.append([pattern[0] + (draw.randrange(5) == 0)] + [entries.get(j, 0) for j in range(size)])
        return Trial(kind, size, 1, t, [], families.box(size, 0, 1) + rows, rows[: draw.randrange(3)])
    if kind == "wide":
        edge = 2 ** draw.choice([31, 63, 127] if size < 3 else [31, 31, 31, 63])
        near = [
            [draw.choice([-edge, edge, 0, draw.randrange(edge)]) + draw.randint(-2, 2) for _ in range(size)]
            for _ in range(size + 1 + (size < 3))
        ]
        return Trial(
            kind,
            size,
            edge + 2,
            t,
            [[Fraction(x, q) for x in row] for row in near for q in [draw.choice([1, 1, 3])]],
            [],
            [],
        )
    if kind == "degenerate":
        reach = min(reach, 2)
        return Trial(kind, size, reach, t, [point(1) for _ in range(size + draw.randint(2, 5))], [], [])
    corners = [
        point(draw.randint(1, 4 if size < 5 else 2))
        for _ in range(draw.randint(1, size) if kind == "flat" else size + draw.randint(1, 3))
    ]
    middles = [[(x + y) / 2 for x, y in zip(draw.choice(corners), draw.choice(corners), strict=True)] for _ in range(2)]
    return Trial(kind, size, reach, t, corners + middles, [], [])


def ask(binary: str, trial: Trial, *arguments: str) -> dict[str, Any] | None:
    """The JSON answer, or `None` past a limit or the time allowed. Any other failure raises."""
    try:
        command = [binary, arguments[0], "-", *arguments[1:], "--json", "--threads", "1"]
        done = subprocess.run(
            command,
            input=trial.text(),
            capture_output=True,
            text=True,
            timeout=SECONDS * (60 if "auto" in arguments else 1),
            check=False,
        )
    except subprocess.TimeoutExpired:
        return None
    if done.returncode == 1 and (ray := re.search(r"direction \((.*?)\)", done.stderr)):
        raise Unbounded(list(map(int, ray[1].split(","))))
    if done.returncode not in (0, 3):
        raise ValueError(f"{' '.join(arguments)}: {done.stderr}")
    return None if done.returncode else dict(json.loads(done.stdout))


def dilated(rows: peers.Rows, t: Fraction) -> peers.Rows:
    return [[row[0] * t.numerator] + [a * t.denominator for a in row[1:]] for row in rows]


def scan(trial: Trial, job: peers.Job, facets: peers.Rows) -> list[tuple[tuple[int, ...], bool]] | None:
    """The lattice points, each with whether it is interior, by trying every point of the box."""
    reach = math.floor(trial.reach * trial.t)
    if (2 * reach + 1) ** trial.size > MOST_SCANNED or trial.kind == "open":
        return None

    def slack(row: list[int], point: tuple[int, ...]) -> int:
        return row[0] + sum(a * x for a, x in zip(row[1:], point, strict=True))

    box = itertools.product(range(-reach, reach + 1), repeat=trial.size)
    inside = (
        p
        for p in box
        if all(slack(row, p) == 0 for row in job.equations) and all(slack(row, p) >= 0 for row in job.inequalities)
    )
    return [(p, all(slack(row, p) > 0 for row in facets)) for p in inside]


def witnesses(binary: str, trial: Trial) -> dict[str, dict[str, int]]:
    """For each question, the answer of each witness that gave one."""
    z = [(-2) ** j % 5 - 2 for j in range(trial.size)]
    questions = {"count": [], "interior": ["--interior"], "moment": ["--moment", "2", "-z", ",".join(map(str, z))]}
    answers: dict[str, dict[str, int]] = {question: {} for question in questions}
    for method in ["auto", "dual", "primal", "graded", "sweep", "search"]:
        for question, flags in questions.items():
            if (question, method) == ("moment", "graded"):
                continue
            answer = ask(binary, trial, "count", "-t", str(trial.t), "--method", method, *flags)
            if answer is None:
                break
            answers[question][method] = int(answer["values"][0]["value"])

    info = ask(binary, trial, "info") if answers["count"] else None
    if info is None:
        return answers
    facets, hull = ([list(map(int, row)) for row in info[key]] for key in ("facets", "equations"))
    # Normaliz takes the points themselves, so it also checks the hull that the others are given.
    inequalities, equations = (facets, hull) if trial.points else (trial.inequalities, trial.equations)
    scaled = [[x * trial.t for x in point] for point in trial.points]
    rows = [[q, *(int(x * q) for x in point)] for point in scaled for q in [math.lcm(*(x.denominator for x in point))]]
    job = peers.Job("count", rows, dilated(inequalities, trial.t), dilated(equations, trial.t))
    found = scan(trial, job, dilated(facets, trial.t))
    if found is not None:
        answers["count"]["enumeration"] = len(found)
        answers["interior"]["enumeration"] = sum(interior for _, interior in found)
        answers["moment"]["enumeration"] = sum(sum(a * x for a, x in zip(z, p, strict=True)) ** 2 for p, _ in found)
    mode = "barvinok" if trial.kind == "wide" else "normaliz"
    result = peers.run(job, mode, 4 * SECONDS) if peers.installed(mode) and (found is None or trial.points) else None
    if result:
        answers["count"][mode] = result[1][0]
    return answers


def examine(binary: str, seed: int) -> list[str]:
    """What was compared for one seed, with "disagreement" among it if there was one."""
    trial = draw_trial(seed)
    try:
        answers = witnesses(binary, trial)
        fault = str(answers) if any(len(set(values.values())) > 1 for values in answers.values()) else ""
    except Unbounded as refusal:
        answers = {"count": {"unbounded": 0}}
        fault = "" if is_ray(trial, refusal.args[0]) else f"{refusal.args[0]} is no ray"
    except ValueError as error:
        answers, fault = {"count": {}}, str(error)
    if fault:
        print(f"seed {seed}, t = {trial.t}: {fault}\n{trial.text()}", flush=True)
    counted = list(answers["count"])
    outside = ["outside witness"] * any(name in counted for name in ("enumeration", "normaliz", "barvinok"))
    return ["polytopes", *counted, *outside] + ["disagreement"] * bool(fault)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", default="target/release/barnes")
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--count", type=int, default=5000, metavar="N")
    parser.add_argument("--jobs", type=int, default=None, metavar="N")
    options = parser.parse_args()
    with multiprocessing.Pool(options.jobs) as pool:
        results = pool.imap_unordered(
            partial(examine, options.bin), range(options.first, options.first + options.count), 10
        )
        tally = Counter(itertools.chain.from_iterable(results))
    print(", ".join(f"{name}: {count}" for name, count in tally.most_common()))
    print(f"{tally['disagreement']} disagreements")
    sys.exit(tally["disagreement"] > 0)


if __name__ == "__main__":
    main()
