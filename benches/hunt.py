"""Hunts for wrong numbers: compares barnes on random cases with enumeration, with the peers, and with itself.

    python3 benches/hunt.py [--bin PATH] [--first SEED] [--count N] [--jobs N]

Each seed gives one polytope, region or family, and one kind of check. A disagreement prints the seed, the command and
the file, and the exit status is then 1. So do a crash and a refusal of good input; a slow run and a limit that was
not expected are only printed. The peers that are not installed are left out, and the summary says what was compared.
"""

import argparse
import multiprocessing
import os
import random
import sys
import traceback
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from hunting import counts, measures, parameters
from hunting.inquiry import Inquiry, Refusal, Unanswered
from hunting.subjects import Subject, draw_polytope, draw_region
from hunting.witnesses import find_conditions

HEADINGS = ["kinds", "checks", "sums", "commands", "routes", "witnesses", "past a limit", "no answer from", "trouble"]
# Such a case takes as long as a hundred others.
LONG_LIST_EVERY = 1_000
Check = Callable[[Inquiry, Subject], None]


def checks_of(subject: Subject) -> dict[Check, int]:
    """Those that suit it, with their shares."""
    checks: dict[Check, int] = {counts.check_counts: 6, counts.check_shards: 2}
    if subject.is_tame:
        checks |= {counts.check_far_counts: 2, counts.check_quasi: 3, counts.check_real_dilations: 3}
        checks |= {measures.check_integral: 2}
    if subject.is_tame and subject.can_list(Fraction(1)):
        checks |= {measures.check_generating: 3, measures.check_ranks: 2}
    return checks


def investigate(inquiry: Inquiry) -> None:
    draw = inquiry.draw
    if inquiry.seed % LONG_LIST_EVERY == 1:
        counts.check_long_list(inquiry)
        return
    source = draw.choices(["polytope", "region", "unbounded", "family"], [7, 9, 1, 3])[0]
    if source == "family":
        family = parameters.draw_family(draw)
        inquiry.tally |= {("kinds", family.kind), ("checks", "formula")}
        parameters.check_formula(inquiry, family)
        return
    check: Check
    if source == "unbounded":
        subject, check = measures.draw_unbounded(inquiry), measures.check_unbounded
    else:
        subject = draw_polytope(draw) if source == "polytope" else draw_region(draw)
        checks = checks_of(subject)
        check = draw.choices(list(checks), list(checks.values()))[0]
    inquiry.tally |= {("kinds", subject.kind), ("checks", check.__name__.removeprefix("check_").replace("_", " "))}
    if subject.corners:
        find_conditions(inquiry, subject)
    check(inquiry, subject)


def examine(binary: str, seed: int) -> set[tuple[str, str]]:
    sys.set_int_max_str_digits(0)
    inquiry = Inquiry(binary, seed, random.Random(seed))
    try:
        investigate(inquiry)
    except Unanswered:
        pass
    except Refusal as refusal:
        inquiry.report("disagreement", inquiry.last, str(refusal))
    except (ArithmeticError, LookupError, TypeError, ValueError):
        inquiry.report("disagreement", inquiry.last, "the answer cannot be read\n" + traceback.format_exc())
    return inquiry.tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", default="target/release/barnes")
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--count", type=int, default=5000, metavar="N")
    parser.add_argument("--jobs", type=int, default=None, metavar="N")
    options = parser.parse_args()
    # Normaliz would take every core in every job.
    os.environ["OMP_NUM_THREADS"] = "1"
    with multiprocessing.Pool(options.jobs) as pool:
        seeds = range(options.first, options.first + options.count)
        tally = Counter(
            entry for found in pool.imap_unordered(partial(examine, options.bin), seeds, 10) for entry in found
        )
    for heading in HEADINGS:
        if entries := [f"{name}: {count}" for (under, name), count in tally.most_common() if under == heading]:
            print(f"{heading.capitalize()}. {'; '.join(entries)}")
    print(f"{options.count} cases, {tally['trouble', 'disagreement']} with a disagreement")
    sys.exit(tally["trouble", "disagreement"] > 0)


if __name__ == "__main__":
    main()
