"""Times named families against the same rows or points typed out, and checks that the answers agree.

python3 benches/language.py [--bin PATH]
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import duration, run_once

ROUNDS = 21
CASES = [
    ("series", "hypersimplex(12, 5)"),
    ("quasi", "birkhoff(5)"),
    ("series", "magic(5)"),
    ("count", "permutahedron(7)"),
    ("quasi", "symmetric_edge(complete_graph(6))"),
    ("count", "tables([220, 215, 93, 64], [108, 286, 71, 127])"),
    ("count", "kostka([9, 7, 5, 3, 1, 0], [4, 4, 4, 4, 4, 5])"),
    ("quasi", "simplex(5)^10"),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", default="target/release/barnes")
    binary = parser.parse_args().bin
    print("| text | command | named | typed out | ratio |\n|---|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        named, typed = Path(folder, "named.txt"), Path(folder, "typed.yaml")
        for command, text in CASES:
            named.write_text(text)
            typed.write_bytes(subprocess.check_output([binary, "convert", named, "--to", "yaml"]))
            seconds: tuple[list[float], list[float]] = [], []
            # They take turns, so that a change in the machine's speed meets both.
            while len(seconds[0]) < ROUNDS and sum(seconds[0]) < 2:
                first, second = (run_once([binary, command, str(path), "--json"], 60) for path in (named, typed))
                if first is None or second is None or first.answer != second.answer:
                    sys.exit(f"{text} and its rows do not give one answer")
                seconds[0].append(first.seconds)
                seconds[1].append(second.seconds)
            ours, theirs = map(statistics.median, seconds)
            print(f"| `{text}` | {command} | {duration(ours)} | {duration(theirs)} | {ours / theirs:.2f} |")


if __name__ == "__main__":
    main()
