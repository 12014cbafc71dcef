#!/usr/bin/env python3
"""Runs the explorer in tmux and draws its screen as SVG.

After `cargo build --release`, the pictures of the README and the manual are made by

    assets/screenshot.py --columns 132 > assets/explorer.svg
    assets/screenshot.py --keys "3 + Down" > assets/picture.svg
    assets/screenshot.py --rows 30 --keys 6 -- sample_polytopes/four-chambers.yaml > assets/chambers.svg

Borders and braille become shapes, so the picture does not depend on the reader's fonts.
"""

import argparse
import html
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

WIDTH, HEIGHT, MARGIN = 9, 19, 14
DARK, LIGHT = ("#d8dee9", "#14171c"), ("#1c1f24", "#ffffff")
# The sides of its cell that each line-drawing character reaches.
ARMS = {"─": "lr", "│": "ud", "╭": "rd", "╮": "ld", "╰": "ru", "╯": "lu", "┤": "lud", "┴": "lru"}
# The column and row of each bit of a braille character.
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


@dataclass(frozen=True)
class Pen:
    colour: str | None = None
    paper: str | None = None
    attributes: frozenset[int] = frozenset()


BOLD, DIM, UNDERLINE, REVERSE, STRUCK = 1, 2, 4, 7, 9
ENDS = {22: {BOLD, DIM}, 24: {UNDERLINE}, 27: {REVERSE}, 29: {STRUCK}}


def capture(command: list[str], keys: list[str], columns: int, rows: int) -> str:
    """The screen with its colour codes, once it has settled after the keys."""
    with tempfile.TemporaryDirectory() as folder:

        def tmux(*words: str) -> str:
            server = ["tmux", "-u", "-f", "/dev/null", "-S", f"{folder}/socket"]
            return subprocess.run([*server, *words], check=True, capture_output=True, text=True).stdout

        def settled() -> str:
            last = ""
            while (screen := tmux("capture-pane", "-p", "-e", "-N")) != last or not screen.strip():
                last = screen
                time.sleep(0.3)
            return screen

        environment = ["env", "-u", "NO_COLOR", f"XDG_STATE_HOME={folder}"]
        tmux("new-session", "-d", "-x", str(columns), "-y", str(rows), *environment, *command)
        try:
            for key in keys:
                settled()
                tmux("send-keys", key)
            return settled()
        finally:
            tmux("kill-server")


def indexed_colour(index: int) -> str:
    """A colour of xterm's cube or its greys. The explorer uses none of the first sixteen."""
    if index >= 232:
        return "#" + f"{8 + 10 * (index - 232):02x}" * 3
    steps = [(index - 16) // 6**place % 6 for place in (2, 1, 0)]
    return "#" + "".join(f"{55 + 40 * step if step else 0:02x}" for step in steps)


def restyled(pen: Pen, sequence: str) -> Pen:
    codes = iter(int(code or 0) for code in sequence.split(";"))
    for code in codes:
        if code == 0:
            pen = Pen()
        elif code == 38:
            next(codes)
            pen = replace(pen, colour=indexed_colour(next(codes)))
        elif code == 39:
            pen = replace(pen, colour=None)
        elif code == 48:
            next(codes)
            pen = replace(pen, paper=indexed_colour(next(codes)))
        elif code == 49:
            pen = replace(pen, paper=None)
        elif code in ENDS:
            pen = replace(pen, attributes=pen.attributes - ENDS[code])
        elif code in (BOLD, DIM, UNDERLINE, REVERSE, STRUCK):
            pen = replace(pen, attributes=pen.attributes | {code})
    return pen


def cells(screen: str) -> Iterator[tuple[int, int, str, Pen]]:
    """Each character with the upper left corner of its cell."""
    pen = Pen()
    for row, line in enumerate(screen.splitlines()):
        x = MARGIN
        for sequence, character in re.findall(r"\x1b\[([0-9;]*)m|(.)", line):
            if character:
                yield x, MARGIN + row * HEIGHT, character, pen
                x += WIDTH
            else:
                pen = restyled(pen, sequence)


def border(x: int, y: int, character: str) -> str:
    across, down = x + WIDTH / 2, y + HEIGHT / 2
    ends = {"l": f"{x} {down}", "r": f"{x + WIDTH} {down}", "u": f"{across} {y}", "d": f"{across} {y + HEIGHT}"}
    arms = ARMS[character]
    if character in "╭╮╰╯":
        return f"M{ends[arms[0]]}Q{across} {down} {ends[arms[1]]}"
    return "".join(f"M{across} {down}L{ends[arm]}" for arm in arms)


def braille(x: int, y: int, character: str) -> str:
    lit = [dot for bit, dot in enumerate(DOTS) if (ord(character) - 0x2800) >> bit & 1]
    return "".join(f"M{x + (i + 0.5) * WIDTH / 2:g} {y + (j + 0.5) * HEIGHT / 4:g}h.01" for i, j in lit)


def svg(screen: str, columns: int, rows: int, ink: str, paper: str) -> str:
    width, height = columns * WIDTH + 2 * MARGIN, rows * HEIGHT + 2 * MARGIN
    parts = [f'<rect width="{width}" height="{height}" rx="10" fill="{paper}"/>']
    paths: dict[tuple[str, float], str] = {}
    letters: dict[str, str] = {}
    for x, y, character, pen in cells(screen):
        colour = (pen.colour or ink) + ("99" if DIM in pen.attributes else "")
        ground = pen.paper
        if REVERSE in pen.attributes:
            ground, colour = colour, paper
        if ground:
            parts.append(f'<rect x="{x}" y="{y}" width="{WIDTH + 0.5}" height="{HEIGHT}" fill="{ground}"/>')
        if STRUCK in pen.attributes:
            paths[colour, 1] = paths.get((colour, 1), "") + f"M{x} {y + HEIGHT / 2}h{WIDTH}"
        if UNDERLINE in pen.attributes:
            paths[colour, 1] = paths.get((colour, 1), "") + f"M{x} {y + HEIGHT - 2}h{WIDTH}"
        if character in ARMS:
            paths[colour, 1] = paths.get((colour, 1), "") + border(x, y, character)
        elif "\u2800" <= character <= "\u28ff":
            paths[colour, 3] = paths.get((colour, 3), "") + braille(x, y, character)
        elif character != " ":
            style = f'fill="{colour}"' + (' font-weight="bold"' if BOLD in pen.attributes else "")
            letter = f'<text x="{x}" y="{y + HEIGHT - 5}">{html.escape(character)}</text>'
            letters[style] = letters.get(style, "") + letter
    for (colour, thickness), path in paths.items():
        parts.append(f'<path d="{path}" stroke="{colour}" stroke-width="{thickness}" fill="none"/>')
    parts.extend(f"<g {style}>{text}</g>" for style, text in letters.items())
    frame = f'xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    font = 'font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="15" stroke-linecap="round"'
    return "\n".join([f"<svg {frame} {font}>", *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("arguments", nargs="*", help="arguments for barnes, after --")
    parser.add_argument("--barnes", type=Path, default=Path(__file__).parent.parent / "target/release/barnes")
    parser.add_argument("--columns", type=int, default=120)
    parser.add_argument("--rows", type=int, default=38)
    parser.add_argument("--keys", default="", help="keys to press first, by their tmux names, with spaces between")
    parser.add_argument("--light", action="store_true", help="draw on a white background")
    options = parser.parse_args()
    command = [str(options.barnes.resolve()), *options.arguments]
    screen = capture(command, options.keys.split(), options.columns, options.rows)
    sys.stdout.write(svg(screen, options.columns, options.rows, *(LIGHT if options.light else DARK)))


if __name__ == "__main__":
    main()
