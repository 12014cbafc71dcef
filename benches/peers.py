"""LattE, Normaliz and barvinok behind one interface. Run as a script, it does a job for each line of standard input.

An answer is a list of integers, as `answers.first_values` makes of ours. Normaliz and barvinok are timed inside the
interpreter, so its start-up is not held against them, and no peer is timed while its answer is read or evaluated.
"""

import contextlib
import importlib
import importlib.util
import json
import os
import re
import select
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from answers import TERMS, Term, expand, fingerprint
from families import Polynomial, isl_set, linear, names

COUNTING = ["count", "quasi", "series"]
LATTE_FLAGS = {
    "latte": [],
    "latte-all-primal": ["--irrational-all-primal", "--exponential", "--maxdet=1000"],
    "latte-triangulate": ["--triangulate"],
    "latte-cone-decompose": ["--cone-decompose"],
}
Rows = list[list[int]]


@dataclass(frozen=True)
class Job:
    """Rows (q, p) of the points p/q, or rows (b, a) of the constraints, or for barvinok a set in its own words."""

    command: str
    points: Rows = field(default_factory=list)
    inequalities: Rows = field(default_factory=list)
    equations: Rows = field(default_factory=list)
    weight: Polynomial = ()
    isl: str = ""
    # The values of the parameters of `isl` at which its count is wanted.
    samples: list[dict[str, int]] = field(default_factory=list)


@dataclass(frozen=True)
class Result:
    seconds: float
    values: list[int]
    # Of barvinok's formula, without spaces.
    length: int = 0


def modes(command: str) -> list[str]:
    if command in COUNTING:
        return ["latte", "latte-all-primal", "normaliz", "normaliz-graded", "barvinok"]
    others = {"integrate": ["latte-triangulate", "latte-cone-decompose"], "generating": ["latte"]}
    return others.get(command, ["barvinok"])


def latte_directory() -> Path | None:
    found = (Path(entry, "sage_wheels", "bin") for entry in sys.path)
    return next((path for path in found if (path / "count").exists()), None)


def installed(mode: str) -> bool:
    if mode.startswith("latte"):
        return latte_directory() is not None
    return importlib.util.find_spec("islpy" if mode == "barvinok" else "PyNormaliz") is not None


def latte_terms(text: str, size: int) -> list[Term]:
    """Reads a sum of terms such as (-1)*x[0]^2/((1-x[0]^(-1)*x[1])*(1-x[1]))."""

    def exponents(monomial: str) -> list[int]:
        powers = dict(re.findall(r"x\[(\d+)\](?:\^\(?(-?\d+))?", monomial))
        return [int(powers.get(str(j), "0") or "1") for j in range(size)]

    terms = []
    for term in text.split("+"):
        above, below = term.split("/")
        sign = re.match(r"[\s(]*(-?\d+)", above)
        edges = list(map(exponents, below.split("(1-")[1:]))
        terms.append(Term(int(sign[1]) if sign else 1, [exponents(above)], edges))
    return terms


def latte(job: Job, mode: str) -> Result:
    if job.command == "series":
        raise ValueError("LattE needs Maple to simplify a series")
    rows = job.points or job.equations + job.inequalities
    lines = [f"{len(rows)} {len(rows[0])}", *(" ".join(map(str, row)) for row in rows)]
    if job.equations and not job.points:
        lines.append(f"linearity {len(job.equations)} " + " ".join(str(i + 1) for i in range(len(job.equations))))
    program, *flags = {
        "count": ["count"],
        "quasi": ["count", "--ehrhart-polynomial"],
        "generating": ["count", "--multivariate-generating-function"],
        "integrate": ["integrate", "--valuation=integrate", "--monomials=weight"],
    }[job.command]
    flags += ["--triangulation=4ti2", "--dualization=4ti2", "--compute-vertex-cones=4ti2"]
    flags += ["--vrep"] * bool(job.points) + LATTE_FLAGS[mode]
    directory = latte_directory()
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "input").write_text("\n".join(lines) + "\n")
        Path(scratch, "weight").write_text(json.dumps(job.weight, separators=(",", ":")))
        environment = {**os.environ, "PATH": f"{directory}{os.pathsep}{os.environ['PATH']}"}
        start = time.perf_counter()
        done = subprocess.run(
            [f"{directory}/{program}", *flags, "input"],
            cwd=scratch,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=True,
        )
        seconds = time.perf_counter() - start
        if job.command == "count":
            return Result(seconds, [int(Path(scratch, "numOfLatticePoints").read_text())])
        if job.command == "generating":
            return Result(seconds, [fingerprint(latte_terms(Path(scratch, "input.rat").read_text(), len(rows[0]) - 1))])
    if job.command == "integrate":
        return Result(seconds, list(Fraction(re.findall(r"Answer: (\S+)", done.stdout)[0]).as_integer_ratio()))
    terms = re.findall(r"([+-])\s*([\d/]+) \* t\^(\d+)", done.stdout)
    values = [sum(Fraction(sign + size) * t ** int(power) for sign, size, power in terms) for t in range(TERMS)]
    return Result(seconds, list(map(int, values)))


def normaliz(job: Job, mode: str) -> Result:
    def constant_last(rows: Rows) -> Rows:
        return [row[1:] + row[:1] for row in rows]

    library = importlib.import_module("PyNormaliz")
    start = time.perf_counter()
    graded = mode == "normaliz-graded"
    if job.points:
        data = {"cone" if graded else "vertices": constant_last(job.points)}
    else:
        # With no inequality at all, Normaliz would take the positive orthant.
        inequalities = job.inequalities or [[1] + [0] * (len(job.equations[0]) - 1)]
        kinds = {"inequalities": inequalities, "equations": job.equations}
        data = {("" if graded else "inhom_") + kind: constant_last(rows) for kind, rows in kinds.items() if rows}
    if graded:
        data["grading"] = [[0] * (len((job.points or job.inequalities)[0]) - 1) + [1]]
    cone = library.Cone(**data)
    if graded:
        cone.Compute("NoGradingDenom", "NumberLatticePoints" if job.command == "count" else "HilbertSeries")
    if job.command == "count":
        count = cone.NumberLatticePoints()
        return Result(time.perf_counter() - start, [count])
    numerator, exponents, shift = cone.HilbertSeries() if graded else cone.EhrhartSeries()
    return Result(time.perf_counter() - start, expand([0] * shift + numerator, exponents))


def barvinok(job: Job, _: str) -> Result:
    isl: Any = importlib.import_module("islpy")
    text, samples = job.isl, job.samples
    if not text:
        variables, scale = names(len((job.inequalities or job.equations)[0]) - 1), ["t"] * (job.command != "count")
        sides = [(row, ">=") for row in job.inequalities] + [(row, "=") for row in job.equations]
        items = [f"{linear([0] * len(scale) + row, scale + variables)} {sign} 0" for row, sign in sides]
        text = isl_set(variables, ["t >= 0"] * len(scale) + items, scale)
        samples = [{"t": t} for t in range(TERMS)] if scale else [{}]
    start = time.perf_counter()
    count = isl.Set(text).card()
    seconds = time.perf_counter() - start

    def value(sample: dict[str, int]) -> int:
        space = count.get_domain_space()
        point = isl.Point.zero(space)
        for name, number in sample.items():
            place = space.find_dim_by_name(isl.dim_type.param, name)
            point = point.set_coordinate_val(isl.dim_type.param, place, isl.Val(str(number)))
        return int(str(count.eval(point)))

    return Result(seconds, list(map(value, samples)), len("".join(str(count).split())))


class Worker:
    """A process that keeps the peers loaded. It is started when needed, and again after a crash or a timeout."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[str] | None = None

    def run(self, job: Job, mode: str, timeout: float) -> Result | None:
        """`None` if the peer fails or runs out of time."""
        self.process = self.process or subprocess.Popen(
            [sys.executable, __file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            start_new_session=True,
        )
        assert self.process.stdin and self.process.stdout
        print(json.dumps([mode, asdict(job)]), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline() if select.select([self.process.stdout], [], [], timeout)[0] else ""
        if not line:
            self.close()
            return None
        return Result(**json.loads(line))

    def close(self) -> None:
        if self.process:
            # LattE runs in a child of that process.
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.communicate()
        self.process = None


def run(job: Job, mode: str, timeout: float) -> Result | None:
    """One job in a process of its own."""
    with contextlib.closing(Worker()) as worker:
        return worker.run(job, mode, timeout)


def main() -> None:
    sys.set_int_max_str_digits(0)
    # What the libraries print must not come between the answers.
    with os.fdopen(os.dup(1), "w") as replies:
        os.dup2(2, 1)
        for mode, fields in map(json.loads, sys.stdin):
            solve = latte if mode.startswith("latte") else barvinok if mode == "barvinok" else normaliz
            print(json.dumps(asdict(solve(Job(**fields), mode))), file=replies, flush=True)


if __name__ == "__main__":
    main()
