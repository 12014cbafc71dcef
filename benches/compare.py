"""Times barnes beside the peers that are installed, checks that the answers agree, and prints a table.

    python3 benches/compare.py [--bin PATH] [--only TEXT] [--cases FILE] [--peers all|first|none]
                               [--routes] [--baseline PATH] [GROUP...]

The groups are `speed` (the default), `reach`, `records` and `digits`. barnes is timed as a whole process.
"""

import argparse
import contextlib
import json
import math
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import families
import peers
import reach
from families import Case

# A case that a peer does faster than this measures start-up, and is left out of the mean.
TRIVIAL_SECONDS = 0.05
PEER_TIMEOUT = 120.0
ROUTES = ["dual", "primal", "graded", "sweep", "search"]


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    answer: dict[str, Any]


def stop(process: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.kill(process, signal.SIGKILL)


def run_once(command: list[str], timeout: float) -> Measurement | None:
    """`None` if the question is refused, or the time runs out."""
    with tempfile.TemporaryFile() as output:
        actions = [(os.POSIX_SPAWN_DUP2, output.fileno(), 1), (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)]
        start = time.perf_counter()
        process = os.posix_spawn(command[0], command, os.environ, file_actions=actions)
        alarm = threading.Timer(timeout, stop, [process])
        alarm.start()
        _, status, usage = os.wait4(process, 0)
        seconds = time.perf_counter() - start
        alarm.cancel()
        if os.waitstatus_to_exitcode(status) not in (0, 1, 2, 3, -signal.SIGKILL):
            sys.exit(f"{' '.join(command)} failed")
        output.seek(0)
        return None if status else Measurement(seconds, usage.ru_maxrss / 1024, json.load(output))


def measure(command: list[str], timeout: float = 3600) -> Measurement | None:
    """The median of up to 15 runs within half a second, and of at least 3 unless they take over 2 s."""
    runs: list[Measurement] = []
    while len(runs) < 15 and sum(run.seconds for run in runs) < (2 if len(runs) < 3 else 0.5):
        run = run_once(command, timeout)
        if run is None:
            return None
        runs.append(run)
    return Measurement(
        statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs), runs[0].answer
    )


def first_values(command: str, answer: dict[str, Any]) -> list[int]:
    if command == "count":
        return [int(answer["values"][0]["value"])]
    if command == "series":
        return peers.expand(list(map(int, answer["numerator"])), list(map(int, answer["denominator"])))
    constituents = [constituent["coefficients"] for constituent in answer["constituents"]]
    return [
        int(sum(Fraction(c) * t**r for r, c in enumerate(constituents[t % len(constituents)])))
        for t in range(peers.TERMS)
    ]


def job_of(binary: str, case: Case, path: Path, mode: str) -> peers.Job:
    """The polytope as its file has it. barvinok takes no points, so it is given the facets for free."""

    def convert(target: str) -> list[list[str]]:
        done = subprocess.run([binary, "convert", path, "--to", target], capture_output=True, text=True, check=True)
        return [line.split() for line in done.stdout.splitlines()]

    def whole(words: list[str]) -> list[int]:
        row = list(map(Fraction, words))
        return [int(x * math.lcm(*(x.denominator for x in row))) for x in row]

    lines = convert("cdd")
    if ["V-representation"] in lines and mode != "barvinok":
        return peers.Job(
            case.command, list(map(whole, lines[lines.index(["begin"]) + 2 : lines.index(["end"])])), [], []
        )
    lines = convert("latte")[1:]
    equations = sum(int(line[1]) for line in lines if line[0] == "linearity")
    rows = [whole(line) for line in lines if line[0] != "linearity"]
    return peers.Job(case.command, [], rows[equations:], rows[:equations])


def fastest_peer(options: argparse.Namespace, case: Case, path: Path, expected: list[int]) -> tuple[str, float] | None:
    """Each mode after the first gets only the time that would beat the best so far."""
    if case.peer is None or options.peers == "none":
        return None
    best: tuple[str, float] | None = None
    others = [mode for mode in peers.MODES if mode != case.peer and options.peers == "all"]
    for mode in filter(peers.installed, [case.peer, *others]):
        times: list[float] = []
        job = job_of(options.bin, case, path, mode)
        while len(times) < 3 and sum(times) < 2:
            result = peers.run(job, mode, best[1] + 0.5 if best else PEER_TIMEOUT)
            if result is None:
                break
            if result[1] != expected:
                sys.exit(f"{mode} answers {result[1]}, and barnes {expected}")
            times.append(result[0])
        if times and (best is None or statistics.median(times) < best[1]):
            best = mode, statistics.median(times)
    return best


def rival(case: Case, command: list[str], ours: Measurement, timeout: float) -> float | None:
    """The time of another route or release, which must agree."""
    found = measure(command, timeout)
    if found and first_values(case.command, found.answer) != first_values(case.command, ours.answer):
        sys.exit(f"{' '.join(command)} disagrees")
    return found.seconds if found else None


def fastest_route(case: Case, command: list[str], ours: Measurement) -> list[str]:
    """A route that cannot beat the automatic choice by much is cut short, and so are all after the first that does."""
    best: tuple[float, str] | None = None
    for route in sorted(ROUTES, key=lambda route: route != "sweep") if "--method" not in case.flags else []:
        timeout = best[0] if best else 1.5 * ours.seconds
        # Of several seconds, only a third could show the choice to be a poor one.
        seconds = rival(
            case, [*command, "--method", route], ours, (timeout / 3 if best and timeout > 3 else timeout) + 0.01
        )
        if seconds and (best is None or seconds < best[0]):
            best = seconds, route
    return [best[1], duration(best[0])] if best else ["", ""]


def duration(seconds: float) -> str:
    return (
        f"{seconds * 1000:.1f} ms"
        if seconds < 0.1
        else f"{seconds * 1000:.0f} ms"
        if seconds < 1
        else f"{seconds:.2f} s"
    )


def read_cases(path: Path) -> list[Case]:
    """One JSON object a line, with `name`, `args` (the command, the file, flags), `text` or `file`, and maybe `peer`."""

    def case(item: dict[str, Any]) -> Case:
        file = path.parent / item.get("file", "polytope.yaml")
        text = item["text"] if "text" in item else file.read_text()
        return Case(item["name"], item["args"][0], text, item.get("peer"), tuple(item["args"][2:]), file.suffix)

    return [case(json.loads(line)) for line in path.read_text().splitlines()]


def vector_instructions() -> str:
    processor = Path("/proc/cpuinfo")
    flags = processor.read_text().split() if processor.exists() else []
    return ", ".join(name for name in ("avx2", "fma", "avx512f", "asimd") if name in flags) or "unknown"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("groups", nargs="*", metavar="GROUP", default=["speed"])
    parser.add_argument("--bin", default="target/release/barnes")
    parser.add_argument("--only", default="", help="run the cases whose name contains this")
    parser.add_argument("--cases", type=Path, help="take the cases from a file: " + str(read_cases.__doc__))
    parser.add_argument(
        "--peers", choices=["all", "first", "none"], default="all", help="which of the peers' modes to try"
    )
    parser.add_argument("--routes", action="store_true", help="also time the fastest route that --method can name")
    parser.add_argument("--baseline", metavar="PATH", help="also time another build, for up to 10 s")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    groups = {"speed": families.speed, "reach": reach.cases, "records": families.records, "digits": families.digits}
    cases = (
        read_cases(options.cases) if options.cases else [case for group in options.groups for case in groups[group]()]
    )

    header = ["case", "command", "barnes", "fastest peer", "its time", "ratio"]
    header += ["fastest route", "its time"] * options.routes + ["baseline"] * bool(options.baseline)
    print("| " + " | ".join(header) + " |\n|" + "---|" * len(header))
    ratios, peak = [], (0.0, "")
    for case in (case for case in cases if options.only in case.name):
        with tempfile.TemporaryDirectory() as scratch:
            path = Path(scratch, "polytope" + case.suffix)
            path.write_text(case.text)
            arguments = [case.command, str(path), *case.flags, "--json"]
            ours = measure([options.bin, *arguments]) or sys.exit(f"barnes gives no answer to {case.name}")
            cells = [case.name, case.command, duration(ours.seconds), "", "", ""]
            if peer := fastest_peer(options, case, path, first_values(case.command, ours.answer)):
                counted, ratio = peer[1] >= TRIVIAL_SECONDS, peer[1] / ours.seconds
                ratios += [ratio] * counted
                cells[3:] = [peer[0], duration(peer[1]), f"{ratio:.1f}×" if counted else f"({ratio:.1f}×)"]
            if options.routes:
                cells += fastest_route(case, [options.bin, *arguments], ours)
            if options.baseline:
                seconds = rival(case, [options.baseline, *arguments], ours, 10)
                cells.append(duration(seconds) if seconds else "none")
        peak = max(peak, (ours.megabytes, case.name))
        print("| " + " | ".join(cells) + " |", flush=True)
    print(f"\nVector instructions: {vector_instructions()}. Peak memory: {peak[0]:.0f} MB, on {peak[1]}.")
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"Geometric mean of {len(ratios)} ratios: {mean:.1f}×; the least is {min(ratios):.1f}×.")


if __name__ == "__main__":
    main()
