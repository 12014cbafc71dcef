"""Checks that every text of the hunt that one build reads is read alike by another.

    python3 benches/readings.py OLD [--bin NEW] [--count N]

Each text is tried as YAML and as plain lines, and with variables that are named like words of the language.
"""

import argparse
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator

from hunting.parameters import draw_family
from hunting.subjects import draw_polytope, draw_region

WORDS = ["for", "in", "if", "else", "let", "sum", "all", "any", "cube", "len", "region", "x_i", "n"]


def texts(draw: random.Random) -> Iterator[tuple[str, list[str]]]:
    """Each with the flags that give its parameters values."""
    if draw.random() < 0.2:
        family = draw_family(draw)
        lines, flags = family.items("barnes", draw), [f"--set={name}=3" for name in family.parameters]
    else:
        text = draw.choice([draw_polytope, draw_region])(draw).text
        yield text, []
        lines, flags = (
            [line.strip()[2:].strip("\"'") for line in text.splitlines() if line.strip().startswith("- ")],
            [],
        )
    plain, words = "\n".join(lines), draw.sample(WORDS, len(WORDS))
    yield plain, flags
    yield re.sub(r"\bx(\d)\b", lambda name: words[int(name[1])], plain), flags


def reading(binary: str, text: str, flags: list[str]) -> str | None:
    command = [binary, "convert", "-", "--to", "yaml", *flags]
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    return None if done.returncode else done.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old")
    parser.add_argument("--bin", default="target/release/barnes")
    parser.add_argument("--count", type=int, default=1000)
    options, tally = parser.parse_args(), Counter[str]()
    for seed in range(options.count):
        for text, flags in texts(random.Random(seed)):
            old = reading(options.old, text, flags)
            outcome = (
                "refused before" if old is None else "alike" if old == reading(options.bin, text, flags) else "changed"
            )
            tally[outcome] += 1
            if outcome == "changed":
                print(f"seed {seed}:\n{text}")
    print(dict(tally))
    sys.exit(tally["changed"] > 0)


if __name__ == "__main__":
    main()
