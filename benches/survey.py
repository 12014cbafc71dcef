"""Times `barnes survey --columns h_star` against a single-threaded PyNormaliz loop, and measures its memory.

The polytopes are hulls of a few random points of a small box in dimension 4, written as a PALP list. Every h* vector of
the short list is compared with Normaliz's. Normaliz is timed inside the interpreter, on points that are in memory
already; barnes is timed as a whole process that reads the list and writes the rows. The long list is the short one over
and over, through a pipe. Run it with a Python that has PyNormaliz, on Linux.
"""

import argparse
import importlib
import json
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path

REPEATS = 3
Points = list[list[int]]


def is_full_dimensional(points: Points) -> bool:
    rows = [[Fraction(x - y) for x, y in zip(point, points[0], strict=True)] for point in points[1:]]
    for column in range(len(points[0])):
        pivot = next((row for row in rows if row[column]), None)
        if pivot is None:
            return False
        rows = [[x - y * row[column] / pivot[column] for x, y in zip(row, pivot, strict=True)] for row in rows]
    return True


def polytopes(seed: int, count: int, reach: int, dimension: int = 4) -> list[Points]:
    """Each has from 5 to 10 points, with coordinates from -reach to reach."""
    draw = random.Random(seed)
    found: list[Points] = []
    while len(found) < count:
        points = [[draw.randint(-reach, reach) for _ in range(dimension)] for _ in range(draw.randint(5, 10))]
        if is_full_dimensional(points):
            found.append(points)
    return found


def palp(points: Points) -> bytes:
    rows = (" ".join(map(str, row)) + "\n" for row in zip(*points, strict=True))
    return f"{len(points[0])} {len(points)}\n{''.join(rows)}".encode()


def normaliz(listed: list[Points]) -> tuple[list[list[int]], float]:
    peer = importlib.import_module("PyNormaliz")
    peer.NmzSetNumberOfNormalizThreads(1)
    start = time.perf_counter()
    answers = [peer.Cone(polytope=points).HilbertSeries()[0] for points in listed]
    return answers, time.perf_counter() - start


def timed(command: list[str]) -> tuple[list[list[int]], float, float]:
    """The h* vectors, and the seconds on the clock and of the processors."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    rows = subprocess.run(command, capture_output=True, check=True).stdout
    seconds, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    answers = [[int(entry) for entry in json.loads(row)["h_star"]] for row in rows.splitlines()]
    return answers, seconds, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def peak_memory(command: list[str], entries: Iterable[bytes], count: int) -> float:
    """In MiB. It is read while the process waits for more input, since a child's rusage starts at its parent's."""
    with tempfile.TemporaryFile() as rows, subprocess.Popen(command, stdin=subprocess.PIPE, stdout=rows) as process:
        assert process.stdin is not None
        process.stdin.writelines(entries)
        process.stdin.flush()
        time.sleep(0.5)
        status = Path(f"/proc/{process.pid}/status").read_text()
        process.stdin.close()
        is_done = process.wait() == 0
        rows.seek(0)
        if not is_done or sum(1 for _ in rows) != count:
            sys.exit(f"the survey of {count} polytopes lost rows")
    return next(int(line.split()[1]) for line in status.splitlines() if line.startswith("VmHWM")) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", default="target/release/barnes")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--reach", type=int, default=2, help="the largest coordinate")
    parser.add_argument("--count", type=int, default=5_000, help="the length of the short list")
    parser.add_argument("--long", type=int, default=1_000_000, help="the length of the long list")
    options = parser.parse_args()

    listed = polytopes(options.seed, options.count, options.reach)
    entries = [palp(points) for points in listed]
    survey = [options.bin, "survey", "--from", "palp", "--columns", "h_star", "--format", "jsonl"]
    expected, peer_seconds = min((normaliz(listed) for _ in range(REPEATS)), key=lambda run: run[1])
    with tempfile.NamedTemporaryFile() as file:
        file.writelines(entries)
        file.flush()
        found, seconds, busy = min((timed([*survey, file.name]) for _ in range(REPEATS)), key=lambda run: run[1])
    for points, ours, theirs in zip(listed, found, expected, strict=True):
        if ours != theirs:
            sys.exit(f"{points}: barnes gives {ours}, and Normaliz {theirs}")

    each = 1e6 / options.count
    print(f"{options.count} h* vectors agree; each time is the best of {REPEATS}")
    print(f"PyNormaliz  {peer_seconds:.3f} s, {peer_seconds * each:.0f} µs each")
    print(f"barnes      {seconds:.3f} s, {seconds * each:.0f} µs each, {busy * each:.0f} µs of processor time")
    print(f"ratio       {peer_seconds / seconds:.1f}")
    for count in (options.count, options.long):
        memory = peak_memory([*survey, "-"], (entries[k % len(entries)] for k in range(count)), count)
        print(f"peak memory {memory:.1f} MiB for {count} polytopes")


if __name__ == "__main__":
    main()
