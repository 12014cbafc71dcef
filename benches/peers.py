"""LattE, Normaliz and barvinok behind one interface. Run as a script, it does one job from standard input.

An answer is the first few values of the counting function: L(1) for a count, and L(0), L(1), … otherwise.
Normaliz and barvinok are timed inside the interpreter, so its start-up is not held against them.
"""

import importlib
import importlib.util
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

MODES = ["latte", "latte-all-primal", "normaliz", "normaliz-graded", "barvinok"]
TERMS = 40
Rows = list[list[int]]


@dataclass(frozen=True)
class Job:
    """Rows (q, p) of the points p/q if the file gave points, and always rows (b, a) of the constraints."""

    command: str
    points: Rows
    inequalities: Rows
    equations: Rows


def latte_directory() -> Path | None:
    found = (Path(entry, "sage_wheels", "bin") for entry in sys.path)
    return next((path for path in found if (path / "count").exists()), None)


def installed(mode: str) -> bool:
    if mode.startswith("latte"):
        return latte_directory() is not None
    return importlib.util.find_spec("islpy" if mode == "barvinok" else "PyNormaliz") is not None


def expand(numerator: list[int], exponents: list[int], terms: int = TERMS) -> list[int]:
    """The first coefficients of numerator / ∏(1 − x^e)."""
    values = (numerator + [0] * terms)[:terms]
    for exponent in exponents:
        for i in range(exponent, terms):
            values[i] += values[i - exponent]
    return values


def latte(job: Job, mode: str) -> list[int]:
    rows = job.points or job.equations + job.inequalities
    lines = [f"{len(rows)} {len(rows[0])}", *(" ".join(map(str, row)) for row in rows)]
    if job.equations and not job.points:
        lines.append(f"linearity {len(job.equations)} " + " ".join(str(i + 1) for i in range(len(job.equations))))
    flags = ["--triangulation=4ti2", "--dualization=4ti2", "--compute-vertex-cones=4ti2"]
    flags += ["--vrep"] * bool(job.points) + ["--ehrhart-polynomial"] * (job.command == "quasi")
    if mode == "latte-all-primal":
        flags += ["--irrational-all-primal", "--exponential", "--maxdet=1000"]
    if job.command == "series":
        raise ValueError("LattE needs Maple to simplify a series")
    directory = latte_directory()
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "input").write_text("\n".join(lines) + "\n")
        environment = {**os.environ, "PATH": f"{directory}{os.pathsep}{os.environ['PATH']}"}
        done = subprocess.run(
            [f"{directory}/count", *flags, "input"],
            cwd=scratch,
            env=environment,
            capture_output=True,
            text=True,
            check=True,
        )
        if job.command == "count":
            return [int(Path(scratch, "numOfLatticePoints").read_text())]
    terms = re.findall(r"([+-])\s*([\d/]+) \* t\^(\d+)", done.stdout)
    return [int(sum(Fraction(sign + size) * t ** int(power) for sign, size, power in terms)) for t in range(TERMS)]


def normaliz(job: Job, mode: str) -> list[int]:
    def constant_last(rows: Rows) -> Rows:
        return [row[1:] + row[:1] for row in rows]

    graded = mode == "normaliz-graded"
    if job.points:
        data = {"cone" if graded else "vertices": constant_last(job.points)}
    else:
        kinds = {"inequalities": job.inequalities, "equations": job.equations}
        data = {("" if graded else "inhom_") + kind: constant_last(rows) for kind, rows in kinds.items() if rows}
    if graded:
        data["grading"] = [[0] * (len((job.points or job.inequalities)[0]) - 1) + [1]]
    cone = importlib.import_module("PyNormaliz").Cone(**data)
    if graded:
        cone.Compute("NoGradingDenom", "NumberLatticePoints" if job.command == "count" else "HilbertSeries")
    if job.command == "count":
        return [cone.NumberLatticePoints()]
    numerator, exponents, shift = cone.HilbertSeries() if graded else cone.EhrhartSeries()
    return expand([0] * shift + numerator, exponents)


def barvinok(job: Job, _: str) -> list[int]:
    isl: Any = importlib.import_module("islpy")
    scale = "" if job.command == "count" else "*t"

    def side(row: list[int]) -> str:
        return " + ".join([f"{row[0]}{scale}"] + [f"{a}*x{j}" for j, a in enumerate(row[1:]) if a])

    conditions = [f"{side(row)} >= 0" for row in job.inequalities] + [f"{side(row)} = 0" for row in job.equations]
    names = ", ".join(f"x{j}" for j in range(len((job.inequalities or job.equations)[0]) - 1))
    count = isl.Set(
        f"[t] -> {{ [{names}] : t >= 0 and {' and '.join(conditions)} }}"
        if scale
        else f"{{ [{names}] : {' and '.join(conditions)} }}"
    ).card()
    if not scale:
        return [int(str(count.eval(isl.Point.zero(count.get_domain_space()))))]
    return [int(count.eval_with_dict({"t": t})) for t in range(TERMS)]


def solve(job: Job, mode: str) -> list[int]:
    return (latte if mode.startswith("latte") else barvinok if mode == "barvinok" else normaliz)(job, mode)


def run(job: Job, mode: str, timeout: float) -> tuple[float, list[int]] | None:
    """The seconds and the answer of one mode in a process of its own; `None` if it fails or runs out of time."""
    with subprocess.Popen(
        [sys.executable, __file__, mode],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            output, _ = process.communicate(json.dumps(asdict(job)), timeout)
        except subprocess.TimeoutExpired:
            # LattE runs in a child of that process.
            os.killpg(process.pid, 9)
            return None
    if process.returncode:
        return None
    seconds, values = json.loads(output.splitlines()[-1])
    return seconds, values


def main() -> None:
    mode, job = sys.argv[1], Job(**json.load(sys.stdin))
    if not mode.startswith("latte"):
        importlib.import_module("islpy" if mode == "barvinok" else "PyNormaliz")
    start = time.perf_counter()
    values = solve(job, mode)
    print(json.dumps([time.perf_counter() - start, values]))


if __name__ == "__main__":
    main()
