"""The named families of the language, as functions. Each is also an attribute of `barnes`.

>>> import barnes
>>> barnes.hypersimplex(5, 2).h_star()
[1, 5, 5]
>>> barnes.symmetric_edge(barnes.cycle_graph(4)).count()
9

A graph is a list of pairs of the vertices 1, 2, ..., and so are the relations of a poset.
"""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from . import _core, _input, _operations, _polytope


def _function(name: str, parameters: list[str], text: str, is_graph: bool) -> Callable[..., Any]:
    signature = Signature([Parameter(own, Parameter.POSITIONAL_OR_KEYWORD) for own in parameters])

    def family(*arguments: Any, **named: Any) -> Any:
        call = f"{name}({', '.join(map(_operations.literal, signature.bind(*arguments, **named).args))})"
        if not is_graph:
            return _polytope.Polytope(call)
        lines, _ = _input.Text(f"conv(e for e in {call})").document().write("points", (None, None, None))
        return [tuple(map(int, line.strip("()").split(","))) for line in lines.splitlines()]

    family.__name__ = family.__qualname__ = name
    family.__doc__ = text.replace("# ", "").replace("\n", "\n\n", 2)
    vars(family)["__signature__"] = signature
    return family


_FUNCTIONS = {family[0]: _function(*family) for family in _core.families()}
globals().update(_FUNCTIONS)
__all__ = list(_FUNCTIONS)


def __getattr__(name: str) -> Callable[..., Any]:
    """Tells type checkers that the other names are functions."""
    raise AttributeError(f"there is no named family {name!r}")
