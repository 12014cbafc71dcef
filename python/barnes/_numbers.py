"""Exact numbers from whatever a caller has: Python, NumPy, Sage or SymPy."""

import math
import numbers
import operator
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from . import _core
from ._errors import InputError

Rational: TypeAlias = int | Fraction
#: An int, a Fraction, a string such as "7/2", or an exact number of NumPy, Sage or SymPy.
Exact: TypeAlias = Any


@dataclass(frozen=True)
class Gaussian:
    """An exact complex number. It appears only when z is complex, and has no arithmetic of its own."""

    real: Rational
    imag: Rational

    def __str__(self) -> str:
        return f"{self.real}{'-' if self.imag < 0 else '+'}{abs(self.imag)}i"

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)


Number: TypeAlias = Rational | Gaussian


def parse_rational(text: str) -> Rational:
    """A number as files and commands take it: "7/3", "0.25", "1e30" or "2^100 + 1"."""
    return _core.parse_rational(text)


def parse_vector(text: str) -> list[Number]:
    """Rational or Gaussian rational numbers between commas: "1, -1/2+i"."""
    return _core.parse_vector(text)


def rational(value: Exact) -> Rational:
    kind = type(value)
    if kind is int or kind is Fraction:
        exact: Rational = value
        return exact
    if isinstance(value, str):
        try:
            return _core.parse_rational(value)
        except InputError as error:
            raise InputError(f"{value!r}: {error.message}") from None
    if isinstance(value, numbers.Integral):
        return operator.index(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(_called(value.numerator)), int(_called(value.denominator)))
    if isinstance(value, Decimal) and value.is_finite():
        return Fraction(value)
    if hasattr(value, "pyobject") or (hasattr(value, "_rational_") and value.parent().is_exact()):
        return rational(_within(value))
    if isinstance(value, numbers.Real) or getattr(value, "is_Float", False):
        return _whole_float(value)
    if isinstance(value, numbers.Number) or getattr(value, "is_number", False):
        raise InputError(f"{value} is not a rational number")
    raise TypeError(f'an exact number is needed, such as 3, "7/2" or Fraction(7, 2), not {kind.__name__} {value!r:.60}')


def _within(value: Any) -> Any:
    """The number in a symbolic expression of Sage, or an algebraic one as a rational. A float must stay a float."""
    with suppress(TypeError, ValueError, NotImplementedError):
        if value.parent().characteristic() == 0:
            return value.pyobject() if hasattr(value, "pyobject") else value._rational_()
    raise InputError(f"{value} is not a rational number")


def _called(part: Any) -> Any:
    """What is an attribute elsewhere is a method in Sage."""
    return part() if callable(part) else part


def _whole_float(value: Any) -> int:
    if not math.isfinite(value):
        raise InputError(f"{value} is not a finite number")
    if value - int(value):
        near = Fraction(float(value)).limit_denominator(10**4)
        if not math.isclose(near, value, rel_tol=1e-7):
            near = Fraction(repr(float(value)))
        way = f'"{near}" or Fraction({near.numerator}, {near.denominator})'
        raise InputError(f"the float {value} is not exact; write the number that you mean, as in {way}")
    # Where floats are more than 1 apart, this one may not be the integer that was typed.
    if float(abs(value) + 1 - abs(value)) != 1:
        raise InputError(f'the float {value} is too large to be exact; write an int such as 10**30, or "1e30"')
    return int(value)


def integer(value: Exact, name: str) -> int:
    exact = rational(value)
    if exact.denominator != 1:
        raise InputError(f"{name} must be an integer, not {exact}")
    return exact.numerator


def natural(value: Exact, name: str, least: int = 0, most: int = 2**32 - 1) -> int:
    whole = integer(value, name)
    if not least <= whole <= most:
        raise InputError(f"{name} must be from {least} to {most}, not {whole}")
    return whole


def items(values: Any, name: str) -> list[Any]:
    """A string or a mapping can be iterated too, and would be misread."""
    if type(values) in (list, tuple) or not isinstance(values, str | bytes | Mapping):
        try:
            iterator = iter(values)
        except TypeError:
            pass
        else:
            return list(iterator)
    raise TypeError(f"{name} must be a list, not {type(values).__name__} {values!r:.60}")


def number(value: Exact) -> Number:
    if isinstance(value, str):
        [only, *others] = _core.parse_vector(value)
        if others:
            raise InputError(f"{value!r} is several numbers")
        return only
    if hasattr(value, "as_real_imag"):
        real, imag = map(rational, value.as_real_imag())
    elif hasattr(value, "imag") and not isinstance(value, numbers.Real):
        real, imag = rational(_called(value.real)), rational(_called(value.imag))
    else:
        return rational(value)
    return Gaussian(real, imag) if imag else real


def vector(values: str | Iterable[Exact], name: str) -> list[Number]:
    return _core.parse_vector(values) if isinstance(values, str) else list(map(number, items(values, name)))
