"""Times surveys for `real_rooted` and `idp` against PyNormaliz and SymPy, and for `normal_form` against PALP.

The polytopes are hulls of a few random points of a small box, written as a PALP list. barnes and PALP are timed as whole
processes that read the list and write their answers. PyNormaliz and SymPy are timed on one thread inside the interpreter,
on a sample from the start of the list, and every verdict of the sample is compared. Two normal forms must be equal just
when PALP's are, and each polytope is listed a second time under a random unimodular map. Run it on Linux, with a Python
that has PyNormaliz and SymPy.
"""

import argparse
import importlib
import itertools
import json
import random
import re
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass

from survey import REPEATS, Points, palp, peak_memory, polytopes


@dataclass(frozen=True)
class Run:
    output: str
    seconds: float
    processor_seconds: float


def best_run(command: list[str], listed: list[Points]) -> Run:
    runs = []
    with tempfile.NamedTemporaryFile() as file:
        file.writelines(map(palp, listed))
        file.flush()
        for _ in range(REPEATS):
            before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
            output = subprocess.run([*command, file.name], capture_output=True, check=True).stdout
            seconds, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
            runs.append(Run(output.decode(), seconds, sum(after[:2]) - sum(before[:2])))
    return min(runs, key=lambda run: run.seconds)


def survey(binary: str, columns: str) -> list[str]:
    return [binary, "survey", "--from", "palp", "--columns", columns, "--format", "jsonl"]


def peer_verdicts(listed: list[Points]) -> tuple[list[tuple[bool, bool]], float]:
    normaliz, sympy = importlib.import_module("PyNormaliz"), importlib.import_module("sympy")
    normaliz.NmzSetNumberOfNormalizThreads(1)
    x, verdicts, start = sympy.Symbol("x"), [], time.perf_counter()
    for points in listed:
        cone = normaliz.Cone(polytope=points)
        cone.Compute("HilbertSeries", "HilbertBasis")
        simple = sympy.Poly(cone.HilbertSeries()[0][::-1], x).sqf_part()
        verdicts.append((simple.count_roots() == simple.degree(), all(row[-1] == 1 for row in cone.HilbertBasis())))
    return verdicts, time.perf_counter() - start


def verdicts(options: argparse.Namespace) -> None:
    listed, command = polytopes(options.seed, options.count, 2), survey(options.bin, "real_rooted,idp")
    expected, peer_seconds = peer_verdicts(listed[: options.sample])
    run = best_run(command, listed)
    found = [(row["real_rooted"], row["idp"]) for row in map(json.loads, run.output.splitlines())]
    for points, own, theirs in zip(listed, found, expected, strict=False):
        if own != theirs:
            sys.exit(f"{points}: barnes gives {own}, and the peers {theirs}")
    real, idp = map(sum, zip(*found, strict=True))
    peer, ours, busy = peer_seconds / len(expected), run.seconds / len(listed), run.processor_seconds / len(listed)
    print(f"Of {len(found)} 4-polytopes, {real} are real-rooted and {idp} have IDP; the first {len(expected)} agree.")
    print(f"PyNormaliz and SymPy  {peer * 1e6:.0f} µs each")
    print(f"barnes                {ours * 1e6:.0f} µs each, {busy * 1e6:.0f} µs of processor time")
    print(f"ratio                 {peer / ours:.1f}, and {peer / busy:.1f} by processor time")
    for count in (len(listed) // 10, len(listed)):
        memory = peak_memory([*command, "-"], map(palp, listed[:count]), count)
        print(f"peak memory           {memory:.1f} MiB for {count} polytopes")


def disguised(points: Points, draw: random.Random) -> Points:
    image = [list(point) for point in draw.sample(points, len(points))]
    for _ in range(4):
        (i, j), sign, shift = draw.sample(range(len(image[0])), 2), draw.choice([-1, 1]), draw.randint(-1, 1)
        for point in image:
            point[i] += sign * point[j] + shift
    return image


def symmetric(dimension: int) -> list[Points]:
    """The simplex, the cube, the cross-polytope, and the hull of the roots of type D: in dimension 4, the 24-cell."""
    box = [list(point) for point in itertools.product([-1, 0, 1], repeat=dimension)]
    simplex = [point for point in box if min(point) >= 0 and sum(point) <= 1]
    return [simplex, *([point for point in box if sum(map(abs, point)) == size] for size in (dimension, 1, 2))]


def classes(forms: list[str]) -> list[int]:
    """For each form, the first place that has it."""
    first: dict[str, int] = {}
    return [first.setdefault(form, place) for place, form in enumerate(forms)]


def normal_forms(options: argparse.Namespace) -> None:
    draw = random.Random(options.seed)
    print("\n| normal forms | polytopes | classes | `poly.x` | `barnes` | its processor time |")
    print("|---|--:|--:|--:|--:|--:|")
    for dimension in (3, 4):
        drawn = polytopes(options.seed, options.forms // 2, 2, dimension)
        lists = {
            # PALP stops at a repeated point.
            "random": [[point for k, point in enumerate(points) if point not in points[:k]] for points in drawn],
            "symmetric": symmetric(dimension) * max(options.forms // 80, 1),
        }
        for name, originals in lists.items():
            listed = originals + [disguised(points, draw) for points in originals]
            peer, run = best_run(["poly.x", "-An"], listed), best_run(survey(options.bin, "normal_form"), listed)
            theirs = classes(re.findall(r"Affine normal form.*\n((?:[-\d ]+\n)+)", peer.output))
            if theirs != classes([json.loads(row)["normal_form"] for row in run.output.splitlines()]):
                sys.exit(f"the normal forms of the {name} {dimension}-polytopes differ from PALP's")
            times = (peer.seconds, run.seconds, run.processor_seconds)
            cells = " | ".join(f"{seconds / len(listed) * 1e6:.0f} µs" for seconds in times)
            print(f"| {name}, dimension {dimension} | {len(listed)} | {len(set(theirs))} | {cells} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", default="target/release/barnes")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=100_000, help="the polytopes of the survey for verdicts")
    parser.add_argument("--sample", type=int, default=2_000, help="how many of those PyNormaliz and SymPy do")
    parser.add_argument("--forms", type=int, default=20_000, help="the random polytopes for normal forms")
    options = parser.parse_args()
    verdicts(options)
    normal_forms(options)


if __name__ == "__main__":
    main()
