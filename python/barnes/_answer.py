"""What every answer can do: print, display, convert and pickle."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from . import _core
from ._algebra import Algebra, Sage, SymPy
from ._errors import InputError
from ._mathjax import mathematics

#: A repr is cut to so many lines and characters, and a notebook is given no longer LaTeX than that.
_LINES, _CHARACTERS = 60, 20_000

_Kind = TypeVar("_Kind")


def record(kind: type[_Kind], found: dict[str, Any], /, *first: Any, **own: Any) -> _Kind:
    """A dataclass with its first attributes, some of its own, and for the rest the answer's JSON fields by name."""
    names: tuple[str, ...] = vars(kind)["__match_args__"]
    return kind(*first, *[own[name] if name in own else found[name] for name in names[len(first) :]])


class Source:
    """The library's own copy of an answer, which cannot be pickled.

    In its place a pickle holds every written form. An answer that can do more than be written has a way to `make` the
    copy again, and holds only that.
    """

    def __init__(self, made: _core.Answer | None, make: Callable[[], _core.Answer] | None = None) -> None:
        self.made, self.make = made, make
        self.pages: dict[str, str] = {}

    def native(self) -> _core.Answer:
        if self.made is None:
            assert self.make is not None
            self.made = self.make()
        return self.made

    def render(self, output: str) -> str:
        return self.pages[output] if self.pages else self.native().render(output)

    def __getstate__(self) -> dict[str, Any]:
        outputs = [] if self.make else _core.Answer.outputs()
        return {"made": None, "make": self.make, "pages": {output: self.render(output) for output in outputs}}


@dataclass(frozen=True, repr=False)
class Answer:
    """An answer. Its numbers are attributes, and it prints as the command does."""

    _source: Source = field(compare=False)

    def render(self, output: str = "text") -> str:
        """What the command would print: "text", "ascii", "json", "jsonl", "latex", "sage" or "csv"."""
        if output not in _core.Answer.outputs():
            raise InputError(f"{output!r} is not an output; the outputs are {', '.join(_core.Answer.outputs())}")
        return self._source.render(output)

    def to_sympy(self) -> Any:
        """The SymPy object that the class names, or else a dict of the attributes with SymPy's numbers."""
        return self._converted(SymPy())

    def _sage_(self) -> Any:
        """The same in Sage."""
        return self._converted(Sage())

    def _converted(self, algebra: Algebra) -> Any:
        return algebra.converted(self)

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    def __repr__(self) -> str:
        text = str(self)
        start = "\n".join(text[:_CHARACTERS].split("\n")[:_LINES])
        return text if start == text else f"{start} ...\n... print() shows it all"

    def _latex_(self) -> str:
        return mathematics(self.render("latex"))

    def _repr_latex_(self) -> str | None:
        page = self.render("latex")
        return f"$${mathematics(page)}$$" if len(page) <= _CHARACTERS else None
