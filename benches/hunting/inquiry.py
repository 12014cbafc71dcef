"""Runs barnes and the peers for one seed, and keeps the tally of what was compared and of what went wrong."""

import json
import random
import resource
import shlex
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field

import peers
from answers import Answer

# Guards against a hang. The cases are small enough that they are rarely reached.
SECONDS = 10.0
PEER_SECONDS = 3.0
SLOW_SECONDS = 1.0
WORKER = peers.Worker()


@dataclass(frozen=True)
class Reply:
    text: str
    command: str
    output: str

    @property
    def answer(self) -> Answer:
        return dict(json.loads(self.output))


class Refusal(Exception):
    """Exit status 1: the input was taken to be bad. The argument is the message."""


class Unanswered(Exception):
    """A check cannot go on without an answer. Why there is none has been reported."""


def processor_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


@dataclass
class Inquiry:
    binary: str
    seed: int
    draw: random.Random
    # Pairs of a heading of the summary and an entry under it.
    tally: set[tuple[str, str]] = field(default_factory=set)
    last: Reply = Reply("", "", "")

    def report(self, trouble: str, reply: Reply, detail: str) -> None:
        self.tally.add(("trouble", trouble))
        text = reply.text.rstrip()
        print(f"seed {self.seed}, {trouble}: {detail.strip()}\n{reply.command} <<'END'\n{text}\nEND\n", flush=True)

    def ask(self, text: str, command: str, *flags: str, route: str = "auto") -> Reply | None:
        """`None` past a limit or the time allowed, and after a failure, which is reported."""
        arguments = [command, "-", *flags, *["--method", route] * (route != "auto"), "--json", "--threads"]
        arguments.append("2" if self.seed % 16 == 0 else "1")
        self.last = Reply(text, shlex.join(["barnes", *arguments]), "")
        start = processor_seconds()
        try:
            done = subprocess.run(
                [self.binary, *arguments], input=text, capture_output=True, text=True, timeout=SECONDS, check=False
            )
        except subprocess.TimeoutExpired:
            self.report("slow", self.last, f"stopped after {SECONDS:.0f} s")
            return None
        if (seconds := processor_seconds() - start) > SLOW_SECONDS:
            self.report("slow", self.last, f"{seconds:.1f} s")
        if done.returncode == 1:
            raise Refusal(done.stderr)
        if done.returncode == 3:
            self.tally.add(("past a limit", command if route == "auto" else f"{command} by {route}"))
            if route == "auto" and "--limit" not in flags and command != "merge":
                self.report("refused", self.last, done.stderr)
            return None
        if done.returncode:
            self.report("disagreement", self.last, f"exit status {done.returncode}: {done.stderr}")
            return None
        self.tally |= {("commands", command), ("routes", route)}
        self.last = Reply(text, self.last.command, done.stdout)
        return self.last

    def compare(self, reply: Reply, found: object, witness: str, expected: object, where: object = "") -> None:
        self.tally.add(("witnesses", witness))
        if found != expected:
            detail = f"barnes gives {shown(found)}, and {witness} {shown(expected)}"
            self.report("disagreement", reply, f"at {shown(where)}, {detail}" if where else detail)

    def chance(self, share: float) -> bool:
        return self.draw.random() < share

    def consult(self, mode: str, job: peers.Job) -> Sequence[int] | None:
        if not peers.installed(mode):
            return None
        result = WORKER.run(job, mode, PEER_SECONDS)
        if result is None:
            self.tally.add(("no answer from", mode))
        return result.values if result else None


def shown(value: object) -> str:
    text = f"({', '.join(map(shown, value))})" if isinstance(value, list | tuple) else str(value)
    return text if len(text) < 600 else text[:600] + "…"
