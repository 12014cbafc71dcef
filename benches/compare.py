"""Times barnes beside the peers that are installed, checks that the answers agree, and prints tables.

    python3 benches/compare.py [--bin PATH] [--only TEXT] [--cases FILE] [--peers all|first|none] [--slow]
                               [--timeout SECONDS] [--routes] [--baseline PATH] [GROUP...]

The groups are `speed` (the default), `reach`, `records`, `digits`, `measures`, `regions` and `formulas`.
barnes is timed as a whole process.
"""

import argparse
import itertools
import json
import math
import re
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import answers
import families
import formulas
import measures
import peers
import reach
import regions
from answers import first_values
from families import Case
from timing import Measurement, duration, measure, run_once

# A case that a peer does faster than this measures start-up, and is left out of the mean.
TRIVIAL_SECONDS = 0.05
ROUTES = ["dual", "primal", "graded", "sweep", "search"]
GROUPS = {
    "speed": families.speed,
    "reach": reach.cases,
    "records": families.records,
    "digits": families.digits,
    "measures": measures.cases,
    "regions": regions.cases,
    "formulas": formulas.cases,
}


@dataclass
class Line:
    """A table's row, as pairs of a heading and a cell, and the ratio that it gives to the mean."""

    cells: list[tuple[str, str]]
    ratio: float | None = None
    # Our megabytes, and the words for them.
    peak: tuple[float, str] = (0.0, "")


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
            case.command,
            list(map(whole, lines[lines.index(["begin"]) + 2 : lines.index(["end"])])),
            [],
            [],
            weight=case.weight,
        )
    lines = convert("latte")[1:]
    equations = sum(int(line[1]) for line in lines if line[0] == "linearity")
    rows = [whole(line) for line in lines if line[0] != "linearity"]
    return peers.Job(case.command, [], rows[equations:], rows[:equations], weight=case.weight)


def fastest_peer(
    options: argparse.Namespace, case: Case, path: Path, ours: Measurement
) -> tuple[str, peers.Result] | None:
    """Each mode after the first gets only the time that would beat the best so far."""
    first = case.peer or ("barvinok" if case.isl and options.slow else None)
    if first is None or options.peers == "none":
        return None
    best: tuple[str, peers.Result] | None = None
    expected = first_values(case.command, ours.answer)
    others = [mode for mode in peers.modes(case.command) if mode != first and options.peers == "all"]
    for mode in filter(peers.installed, [first, *others]):
        runs: list[peers.Result] = []
        if case.isl:
            job = peers.Job(case.command, isl=case.isl, samples=answers.samples(ours.answer["parameters"]))
        else:
            job = job_of(options.bin, case, path, mode)
        while len(runs) < 3 and sum(run.seconds for run in runs) < 2:
            result = peers.run(job, mode, best[1].seconds + 0.5 if best else options.timeout)
            if result is None:
                break
            if result.values != expected:
                sys.exit(f"{case.name}: {mode} answers {result.values}, and barnes {expected}")
            runs.append(result)
        if runs and (seconds := statistics.median(run.seconds for run in runs)) < (
            best[1].seconds if best else math.inf
        ):
            best = mode, peers.Result(seconds, expected, runs[0].length)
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
    has_choice = case.command in peers.COUNTING and "--method" not in case.flags
    for route in sorted(ROUTES, key=lambda route: route != "sweep") if has_choice else []:
        timeout = best[0] if best else 1.5 * ours.seconds
        # Of several seconds, only a third could show the choice to be a poor one.
        seconds = rival(
            case, [*command, "--method", route], ours, (timeout / 3 if best and timeout > 3 else timeout) + 0.01
        )
        if seconds and (best is None or seconds < best[0]):
            best = seconds, route
    return [best[1], duration(best[0])] if best else ["", ""]


def peer_line(options: argparse.Namespace, case: Case, path: Path, ours: Measurement) -> Line:
    cells, counted = ["", "", ""], None
    if peer := fastest_peer(options, case, path, ours):
        ratio = peer[1].seconds / ours.seconds
        counted = ratio if peer[1].seconds >= TRIVIAL_SECONDS else None
        cells = [peer[0], duration(peer[1].seconds), f"{ratio:.1f}×" if counted else f"({ratio:.1f}×)"]
    line = Line(list(zip(["fastest peer", "its time", "ratio"], cells, strict=True)), counted)
    if case.command == "formula":
        line.cells += [
            ("our memory", "" if peer else ours.memory()),
            ("our length", f"{answers.formula_length(ours.answer):,}"),
            ("its length", f"{peer[1].length:,}" if peer else ""),
        ]
    return line


def route_taken(run: Measurement) -> str:
    """The route that has the most time in the output of --timings."""
    phases = re.findall(rf"^({'|'.join(ROUTES)})\D*([\d.]+) s", run.notes, re.MULTILINE)
    return str(max(phases, key=lambda phase: float(phase[1]))[0]) if phases else ""


def counterpart_line(binary: str, case: Case, path: Path, ours: Measurement) -> Line:
    other = path.with_stem("closed")
    if case.equivalent:
        t, text = case.equivalent
        other.write_text(text)
        count = run_once([binary, "count", str(other), "--json"], 3600) or sys.exit(f"no check of {case.name}")
        value = first_values(case.command, ours.answer)[0 if case.command == "count" else t]
        if [value] != first_values("count", count.answer):
            sys.exit(f"{case.name}: the region has {value} points at t = {t}, and its equivalent {count.answer}")
    other.write_text(case.counterpart)
    closed = measure([binary, case.command, str(other), *case.flags, "--json"])
    if closed is None:
        sys.exit(f"barnes gives no answer to the counterpart of {case.name}")
    ratio = ours.seconds / closed.seconds
    cells = [route_taken(ours), duration(closed.seconds), route_taken(closed), f"{ratio:.2f}×"]
    return Line(list(zip(["route", "closed, in Zⁿ", "its route", "cost"], cells, strict=True)), ratio)


def run_case(options: argparse.Namespace, case: Case, path: Path) -> Line:
    path.write_text(case.text)
    arguments = [case.command, str(path), *case.flags, "--json"]
    ours = measure([options.bin, *arguments]) or sys.exit(f"barnes gives no answer to {case.name}")
    if case.known and first_values(case.command, ours.answer) != list(case.known):
        sys.exit(f"{case.name}: the first values should be {case.known}")
    line = counterpart_line(options.bin, case, path, ours) if case.counterpart else peer_line(options, case, path, ours)
    line.cells[:0] = [("case", case.name), ("command", case.command), ("barnes", duration(ours.seconds))]
    if options.routes:
        line.cells += zip(
            ["fastest route", "its time"], fastest_route(case, [options.bin, *arguments], ours), strict=True
        )
    if options.baseline:
        seconds = rival(case, [options.baseline, *arguments], ours, 10)
        line.cells.append(("baseline", duration(seconds) if seconds else "none"))
    line.peak = ours.megabytes, f"{ours.memory()}, on {case.name}"
    return line


def table_of(case: Case) -> str:
    """Neighbouring cases with the same key share a table and a mean."""
    return "pairs" if case.counterpart else "counts" if case.command in peers.COUNTING else case.command


def print_table(options: argparse.Namespace, cases: list[Case]) -> None:
    ratios, peak = [], (0.0, "")
    for case in cases:
        with tempfile.TemporaryDirectory() as scratch:
            line = run_case(options, case, Path(scratch, "polytope" + case.suffix))
        header, cells = zip(*line.cells, strict=True)
        if case is cases[0]:
            print("| " + " | ".join(header) + " |\n|" + "---|" * len(header))
        print("| " + " | ".join(cells) + " |", flush=True)
        ratios += [line.ratio] if line.ratio else []
        peak = max(peak, line.peak)
    print(f"\nPeak memory: {peak[1]}.")
    if ratios:
        worst = f"greatest is {max(ratios):.2f}" if cases[0].counterpart else f"least is {min(ratios):.1f}"
        print(f"Geometric mean of {len(ratios)} ratios: {statistics.geometric_mean(ratios):.2f}×; the {worst}×.")
    print()


def read_cases(path: Path) -> list[Case]:
    """One JSON object a line, with `text` or `file`, and maybe `name`, `args` (the command, the file, flags) and `peer`.
    If any lines have `isl`, the same family for barvinok, only those are run, by default with `formula`."""

    def case(number: int, item: dict[str, Any]) -> Case:
        file = path.parent / item.get("file", item.get("filename", "polytope.yaml"))
        text, isl = item["text"] if "text" in item else file.read_text(), item.get("isl", "")
        arguments = item.get("args", ["formula" if isl else "count"])
        name, peer = item.get("name", f"line {number}"), item.get("peer", "barvinok" if isl else None)
        return Case(name, arguments[0], text, peer, tuple(arguments[2:]), file.suffix, isl=isl)

    items = [(number, json.loads(line)) for number, line in enumerate(path.read_text().splitlines(), 1)]
    return list(itertools.starmap(case, [pair for pair in items if "isl" in pair[1]] or items))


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
    parser.add_argument("--slow", action="store_true", help="also give barvinok the families that take it too long")
    parser.add_argument("--timeout", type=float, default=120, metavar="SECONDS", help="the time that a peer may take")
    parser.add_argument("--routes", action="store_true", help="also time the fastest route that --method can name")
    parser.add_argument("--baseline", metavar="PATH", help="also time another build, for up to 10 s")
    options = parser.parse_args()
    if unknown := set(options.groups) - set(GROUPS):
        parser.error(f"no such group: {', '.join(sorted(unknown))}")
    sys.set_int_max_str_digits(0)
    cases = (
        read_cases(options.cases) if options.cases else [case for group in options.groups for case in GROUPS[group]()]
    )
    for _, table in itertools.groupby((case for case in cases if options.only in case.name), table_of):
        print_table(options, list(table))
    print(f"Vector instructions: {vector_instructions()}.")


if __name__ == "__main__":
    main()
