"""Times calls from Python on small polygons, beside PyNormaliz on one thread, and compares every answer.

Each polygon is the hull of 3 to 6 random points of a small box. The time is that of a whole loop, which builds each
polygon from lists and asks one question. Run it with a Python that has both packages, and an optimised build.
"""

import argparse
import importlib
import random
import sys
import time
from collections.abc import Callable
from fractions import Fraction

import barnes

REPEATS = 3
Points = list[list[int]]
Call = Callable[[Points], object]


def polygons(seed: int, count: int, reach: int) -> list[Points]:
    draw = random.Random(seed)
    found: list[Points] = []
    while len(found) < count:
        points = [[draw.randint(-reach, reach) for _ in range(2)] for _ in range(draw.randint(3, 6))]
        (a, b), (c, d), (e, f) = points[:3]
        if (c - a) * (f - b) != (d - b) * (e - a):
            found.append(points)
    return found


def questions() -> dict[str, tuple[Call, Call]]:
    """Each is asked of barnes and of Normaliz."""
    peer = importlib.import_module("PyNormaliz")
    peer.NmzSetNumberOfNormalizThreads(1)

    def our_halves(points: Points) -> object:
        return barnes.Polytope([[Fraction(x, 2) for x in point] for point in points]).quasi_polynomial()(101)

    def their_halves(points: Points) -> object:
        *classes, denominator = peer.Cone(vertices=[[*point, 2] for point in points]).EhrhartQuasiPolynomial()
        return sum(c * 101**k for k, c in enumerate(classes[101 % len(classes)])) // denominator

    return {
        "count": (
            lambda points: barnes.Polytope(points).count(),
            lambda points: peer.Cone(polytope=points).NumberLatticePoints(),
        ),
        "h*": (
            lambda points: barnes.Polytope(points).h_star(),
            lambda points: peer.Cone(polytope=points).HilbertSeries()[0],
        ),
        "quasi-polynomial of the half": (our_halves, their_halves),
    }


def timed(call: Call, listed: list[Points]) -> tuple[float, list[object]]:
    start = time.perf_counter()
    answers = [call(points) for points in listed]
    return (time.perf_counter() - start) * 1e6 / len(listed), answers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--reach", type=int, default=5, help="the largest coordinate")
    parser.add_argument("--count", type=int, default=2_000)
    options = parser.parse_args()

    listed = polygons(options.seed, options.count, options.reach)
    print(f"µs for each of {options.count} polygons, the best of {REPEATS} loops")
    print(f"{'':30}{'barnes':>8}{'PyNormaliz':>12}")
    for name, calls in questions().items():
        (ours, found), (theirs, expected) = (
            min((timed(call, listed) for _ in range(REPEATS)), key=lambda run: run[0]) for call in calls
        )
        for points, answer, other in zip(listed, found, expected, strict=True):
            if answer != other:
                sys.exit(f"{name} of {points}: barnes gives {answer}, and Normaliz {other}")
        print(f"{name:30}{ours:8.0f}{theirs:12.0f}")


if __name__ == "__main__":
    main()
