"""A question put to a polytope, answered here or in shards on an executor."""

from __future__ import annotations

import os
from collections.abc import Iterable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, cast

from . import _core
from ._answer import Source, record
from ._counting import Coefficients, Constituents, Counts, Pieces, Plot, QuasiPolynomial, Series, pieces, total
from ._errors import Cancelled, InputError
from ._numbers import Exact, Rational, items, natural, rational
from ._question import Computing, Question, Settings, settings

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Request: TypeAlias = tuple[str, list[Rational]]
#: Seconds between looks at the control, while shards are awaited.
_PATIENCE = 0.05
_MOST_SHARDS = 100_000


class _Subject(Protocol):
    """A `Polytope`."""

    @property
    def _native(self) -> _core.Polytope: ...


@dataclass(frozen=True)
class Partial:
    """One shard's result. `str` gives the line of JSON that `--shard` prints, and `name` is what errors call it."""

    line: str = field(repr=False)
    name: str | None = None

    def __str__(self) -> str:
        return self.line


def merge(
    parts: Iterable[Partial | str], **options: Unpack[Computing]
) -> Counts | Constituents | QuasiPolynomial | Series:
    """Adds up every shard's result in any order, verifies the sum, and gives what a single run would."""
    named = [(own.line, own.name) if isinstance(own, Partial) else (own, None) for own in items(parts, "parts")]
    return total(_core.merge(named, settings(options, Computing)))


@dataclass(frozen=True, repr=False)
class Totals:
    """A sum over tP as a function of t, from `Polytope.ask`. Nothing is computed until a method is called.

    An executor runs `counts`, `classes`, `constituents` and `series`. The other methods cannot be shared out.
    """

    _polytope: _Subject
    _question: Question
    _settings: Settings
    _executor: Executor | None = None
    _shards: int | None = None

    def assuming_period(self, period: Exact) -> Totals:
        """The same, with a period that you know. No hull is then needed; the period is tested on further values."""
        return replace(self, _question=self._question._replace(period=natural(period, "the period", 1)))

    def degree(self) -> int | None:
        """The highest power of t, or None for the empty polytope."""
        return self._polytope._native.degree(self._question, self._settings)

    def counts(self, dilations: Iterable[Exact]) -> Counts:
        """The sum at each rational t >= 0, from one run."""
        return cast(Counts, self._total(_request("counts", dilations)))

    def classes(self, integers: Iterable[Exact]) -> Constituents:
        """The constituents of these integers only, however long the period."""
        return cast(Constituents, self._total(_request("classes", integers)))

    def constituents(self) -> QuasiPolynomial:
        """The quasi-polynomial for integer t, at its least period."""
        return cast(QuasiPolynomial, self._total(("constituents", [])))

    def series(self) -> Series:
        """The Ehrhart series of the count, or of a real weight."""
        return cast(Series, self._total(("series", [])))

    def coefficients(self, t: Exact) -> Coefficients:
        """The quasi-coefficients at any rational t, negative ones too."""
        native = self._unshared().coefficients(self._question, rational(t), self._settings)
        return record(Coefficients, native.fields(), Source(native))

    def pieces(self) -> Pieces:
        """The quasi-coefficients over one least real period."""
        native = self._unshared().pieces(self._question, self._settings)
        found = native.fields()
        return record(Pieces, found, Source(native), pieces=pieces(found["pieces"]))

    def plot(self, window: tuple[Exact, Exact] | None = None) -> Plot:
        """The quasi-coefficients from one t to another, or else over one period."""
        ends = None if window is None else [rational(end) for end in items(window, "window")]
        if ends is not None and len(ends) != 2:
            raise InputError("a window is a pair: its first t and its last")
        source = Source(None, partial(self._plot, None if ends is None else (ends[0], ends[1])))
        return Plot(source, pieces(source.native().fields()["pieces"]))

    def shard(self, request: str, number: Exact, count: Exact, *, at: Iterable[Exact] = ()) -> Partial:
        """Part `number` of `count`, from 1, for `merge`.

        The request is "constituents" or "series", or else "counts" or "classes" `at` some values of t.
        """
        return self._shard(
            _request(request, at), (natural(number, "the shard"), natural(count, "the number of shards"))
        )

    def __repr__(self) -> str:
        return f"<Totals over {self._polytope!r}>"

    def _unshared(self) -> _core.Polytope:
        if self._executor is not None:
            raise InputError("an executor runs only counts, classes, quasi-polynomials and series")
        return self._polytope._native

    def _plot(self, window: tuple[Rational, Rational] | None) -> _core.Answer:
        return self._unshared().plot(self._question, window, self._settings)

    def _shard(self, request: _Request, part: tuple[int, int]) -> Partial:
        return Partial(self._polytope._native.shard(self._question, request, part, self._settings))

    def _total(self, request: _Request) -> Counts | Constituents | QuasiPolynomial | Series:
        if self._executor is None:
            return total(self._polytope._native.total(self._question, request, self._settings))
        lines = [(part.line, None) for part in self._parts(self._executor, request)]
        return total(_core.merge(lines, self._settings))

    def _parts(self, executor: Executor, request: _Request) -> list[Partial]:
        (method, limit, control), count = self._settings, self._shards or _workers(executor)
        # It reaches the shards that run on this process's threads. Other processes finish those that they have begun.
        inner = _core.Control()
        sent = Totals(self._polytope, self._question, (method, limit, inner))
        waiting: set[Future[Partial]] = set()
        parts: list[Partial] = []
        try:
            waiting.update(executor.submit(_shard, sent, request, (k + 1, count)) for k in range(count))
            while waiting:
                if control is not None and control.is_cancelled():
                    raise Cancelled("cancelled")
                done, waiting = wait(waiting, _PATIENCE, FIRST_COMPLETED)
                parts.extend(future.result() for future in done)
        finally:
            for future in waiting:
                future.cancel()
            inner.cancel()
        return parts


def _workers(executor: Executor) -> int:
    """The threads that a Dask cluster has now, or else this machine's cores. A cluster may start with no workers."""
    client = getattr(executor, "_client", None)
    threads = sum(client.nthreads().values()) if client is not None and hasattr(client, "nthreads") else 0
    return min(threads or os.cpu_count() or 1, _MOST_SHARDS)


def _shard(totals: Totals, request: _Request, part: tuple[int, int]) -> Partial:
    return totals._shard(request, part)


def _request(name: str, values: Iterable[Exact]) -> _Request:
    return name, [rational(value) for value in items(values, "the values of t")]


def sharing(executor: Any, shards: Exact) -> tuple[Executor | None, int | None]:
    if executor is None and shards is not None:
        raise InputError("shards= goes with executor=; a single run already uses every core")
    if hasattr(executor, "get_executor"):
        executor = executor.get_executor()
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor= takes a concurrent.futures.Executor, not {type(executor).__name__}")
    return executor, None if shards is None else natural(shards, "shards", 1, _MOST_SHARDS)
