"""Times barnes beside the peers that are installed, checks that the answers agree, and prints a table.

    python3 benches/compare.py [--bin PATH] [--only TEXT] [--cases FILE] [--peers all|first|none] [GROUP...]

The groups are `speed` (the default), `records` and `digits`. barnes is timed as a whole process.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import families
import peers
from families import Case

# A case that a peer does faster than this measures start-up, and is left out of the mean.
TRIVIAL_SECONDS = 0.05
PEER_TIMEOUT = 120.0


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    answer: dict[str, Any]


def run_once(command: list[str]) -> Measurement:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = os.posix_spawn(
            command[0], command, os.environ, file_actions=[(os.POSIX_SPAWN_DUP2, output.fileno(), 1)]
        )
        _, status, usage = os.wait4(process, 0)
        seconds = time.perf_counter() - start
        if status:
            sys.exit(f"{' '.join(command)} failed")
        output.seek(0)
        return Measurement(seconds, usage.ru_maxrss / 1024, json.load(output))


def measure(command: list[str]) -> Measurement:
    """The median of at least 3 runs, and of up to 21 within a second."""
    runs: list[Measurement] = []
    while len(runs) < 3 or (len(runs) < 21 and sum(run.seconds for run in runs) < 1):
        runs.append(run_once(command))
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


def job_of(binary: str, case: Case, path: Path) -> peers.Job:
    """The polytope as its file has it. barvinok takes no points, so it is given the facets for free."""

    def convert(target: str) -> tuple[peers.Rows, int]:
        text = subprocess.run(
            [binary, "convert", path, "--to", target], capture_output=True, text=True, check=True
        ).stdout
        lines = [line.split() for line in text.splitlines()[1:]]
        equations = sum(int(line[1]) for line in lines if line[0] == "linearity")
        return [list(map(int, line)) for line in lines if line[0] != "linearity"], equations

    rows, equations = convert("latte")
    return peers.Job(
        case.command,
        convert("latte-vrep")[0] if case.text.startswith("vertices") else [],
        rows[equations:],
        rows[:equations],
    )


def fastest_peer(job: peers.Job, modes: list[str], expected: list[int]) -> tuple[str, float] | None:
    """Each mode after the first gets only the time that would beat the best so far."""
    best: tuple[str, float] | None = None
    for mode in filter(peers.installed, modes):
        times: list[float] = []
        while len(times) < 3 and sum(times) < 5:
            result = peers.run(job, mode, best[1] + 0.5 if best else PEER_TIMEOUT)
            if result is None:
                break
            if result[1] != expected:
                sys.exit(f"{mode} answers {result[1]}, and barnes {expected}")
            times.append(result[0])
        if times and (best is None or statistics.median(times) < best[1]):
            best = mode, statistics.median(times)
    return best


def duration(seconds: float) -> str:
    return (
        f"{seconds * 1000:.1f} ms"
        if seconds < 0.1
        else f"{seconds * 1000:.0f} ms"
        if seconds < 1
        else f"{seconds:.2f} s"
    )


def read_cases(path: Path) -> list[Case]:
    """One JSON object a line, with `name`, `args` (the command first), `text` and optionally `peer`."""
    objects = map(json.loads, path.read_text().splitlines())
    return [Case(item["name"], item["args"][0], item["text"], item.get("peer")) for item in objects]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("groups", nargs="*", metavar="GROUP", default=["speed"])
    parser.add_argument("--bin", default="target/release/barnes")
    parser.add_argument("--only", default="", help="run the cases whose name contains this")
    parser.add_argument("--cases", type=Path, help="take the cases from a file: " + str(read_cases.__doc__))
    parser.add_argument(
        "--peers", choices=["all", "first", "none"], default="all", help="which of the peers' modes to try"
    )
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    groups = {"speed": families.speed, "records": families.records, "digits": families.digits}
    cases = (
        read_cases(options.cases) if options.cases else [case for group in options.groups for case in groups[group]()]
    )

    print(
        "| case | command | barnes | on one thread | fastest peer | its time | ratio |\n|---|---|--:|--:|---|--:|--:|"
    )
    ratios, megabytes = [], 0.0
    for case in (case for case in cases if options.only in case.name):
        with tempfile.TemporaryDirectory() as scratch:
            path = Path(scratch, "polytope.yaml")
            path.write_text(case.text)
            command = [options.bin, case.command, str(path), "--json"]
            ours, single = measure(command), measure([*command, "--threads", "1"])
            peer = None
            if case.peer and options.peers != "none":
                modes = [case.peer] + [mode for mode in peers.MODES if mode != case.peer and options.peers == "all"]
                peer = fastest_peer(job_of(options.bin, case, path), modes, first_values(case.command, ours.answer))
        megabytes = max(megabytes, ours.megabytes)
        cells = ["", "", ""]
        if peer:
            counted = peer[1] >= TRIVIAL_SECONDS
            ratios += [peer[1] / ours.seconds] * counted
            cells = [peer[0], duration(peer[1]), ("{:.1f}×" if counted else "({:.1f}×)").format(peer[1] / ours.seconds)]
        print(
            "| "
            + " | ".join([case.name, case.command, duration(ours.seconds), duration(single.seconds), *cells])
            + " |",
            flush=True,
        )
    print(f"\nPeak memory: at most {megabytes:.0f} MB.")
    if ratios:
        print(
            f"Geometric mean of {len(ratios)} ratios: {statistics.geometric_mean(ratios):.1f}×; the least is {min(ratios):.1f}×."
        )


if __name__ == "__main__":
    main()
