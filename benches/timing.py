"""The time and memory of barnes as a whole process."""

import contextlib
import json
import os
import resource
import signal
import statistics
import sys
import tempfile
import threading
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    answer: dict[str, Any]
    notes: str
    # A child's peak starts at its parent's, so one that is no more than this script's is only a bound.
    is_bound: bool

    def memory(self) -> str:
        return f"{'at most ' * self.is_bound}{self.megabytes:.0f} MB"


def stop(process: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.kill(process, signal.SIGKILL)


def own_kilobytes() -> int:
    """The peak memory of this script, which on Linux is first reset to what it holds now."""
    with contextlib.suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def run_once(command: list[str], timeout: float) -> Measurement | None:
    """`None` if the question is refused, or the time runs out."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as notes:
        actions = [(os.POSIX_SPAWN_DUP2, output.fileno(), 1), (os.POSIX_SPAWN_DUP2, notes.fileno(), 2)]
        inherited = own_kilobytes()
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
        notes.seek(0)
        if status:
            return None
        is_bound = usage.ru_maxrss <= inherited + 1024
        return Measurement(seconds, usage.ru_maxrss / 1024, json.load(output), notes.read().decode(), is_bound)


def measure(command: list[str], timeout: float = 3600) -> Measurement | None:
    """The median of up to 15 runs within half a second, and of at least 3 unless they take over 2 s."""
    runs: list[Measurement] = []
    while len(runs) < 15 and sum(run.seconds for run in runs) < (2 if len(runs) < 3 else 0.5):
        run = run_once(command, timeout)
        if run is None:
            return None
        runs.append(run)
    # The first run's memory is kept, since this script's own grows with the answers that it reads.
    return replace(runs[0], seconds=statistics.median(run.seconds for run in runs))


def duration(seconds: float) -> str:
    return (
        f"{seconds * 1000:.1f} ms"
        if seconds < 0.1
        else f"{seconds * 1000:.0f} ms"
        if seconds < 1
        else f"{seconds:.2f} s"
    )
