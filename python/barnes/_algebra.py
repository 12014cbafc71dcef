"""SymPy and Sage behind one interface. Each is imported only when an answer is converted."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import reduce
from importlib import import_module
from importlib.util import find_spec
from operator import mul
from typing import Any

from ._numbers import Gaussian, Number, Rational

#: A value, the forms that are at least 0 where it holds, and those that are 0.
Case = tuple[Any, list[Any], list[Any]]


class Algebra(ABC):
    @abstractmethod
    def rational(self, value: Rational) -> Any: ...

    @abstractmethod
    def imaginary_unit(self) -> Any: ...

    @abstractmethod
    def polynomial(self, coefficients: Sequence[Number], name: str) -> Any: ...

    @abstractmethod
    def variables(self, names: Sequence[str]) -> Sequence[Any]:
        """Those of rational functions."""

    @abstractmethod
    def symbols(self, names: Sequence[str]) -> Sequence[Any]:
        """Those of expressions with floors."""

    @abstractmethod
    def floor(self, value: Any) -> Any: ...

    @abstractmethod
    def total(self, terms: Iterable[Any]) -> Any: ...

    @abstractmethod
    def by_residue(self, polynomials: Sequence[Any], name: str) -> Any: ...

    @abstractmethod
    def by_cases(self, cases: Sequence[Case]) -> Any:
        """The cases are disjoint, and elsewhere the value is 0."""

    def converted(self, value: Any) -> Any:
        """The same data with this system's numbers, and a dict for each record."""
        if isinstance(value, Gaussian):
            return self.rational(value.real) + self.rational(value.imag) * self.imaginary_unit()
        if isinstance(value, int | Fraction) and not isinstance(value, bool):
            return self.rational(value)
        if isinstance(value, list | tuple):
            return type(value)(map(self.converted, value))
        if isinstance(value, dict):
            return {self.converted(key): self.converted(own) for key, own in value.items()}
        if is_dataclass(value):
            names = (field.name for field in fields(value) if not field.name.startswith("_"))
            return {name: self.converted(getattr(value, name)) for name in names}
        return value

    def expression(self, tree: Any, symbols: Sequence[Any]) -> Any:
        """A case of a formula, from the library's tree of operators and numbers."""
        match tree:
            case ("+", *terms):
                return self.total(self.expression(own, symbols) for own in terms)
            case ("*", *factors):
                return reduce(mul, (self.expression(own, symbols) for own in factors))
            case ("^", base, exponent):
                return self.expression(base, symbols) ** exponent
            case ("floor", inside):
                return self.floor(self.expression(inside, symbols))
            case ("parameter", place):
                return symbols[place]
            case _:
                return self.rational(tree)


class SymPy(Algebra):
    def __init__(self) -> None:
        self.sympy = import_module("sympy")

    def rational(self, value: Rational) -> Any:
        return self.sympy.Rational(value.numerator, value.denominator)

    def imaginary_unit(self) -> Any:
        return self.sympy.I

    def polynomial(self, coefficients: Sequence[Number], name: str) -> Any:
        [x] = self.symbols([name])
        return self.total(self.converted(c) * x**k for k, c in enumerate(coefficients) if c != 0)

    def variables(self, names: Sequence[str]) -> Sequence[Any]:
        return self.symbols(names)

    def symbols(self, names: Sequence[str]) -> Sequence[Any]:
        return [self.sympy.Symbol(name) for name in names]

    def floor(self, value: Any) -> Any:
        return self.sympy.floor(value)

    def total(self, terms: Iterable[Any]) -> Any:
        return self.sympy.Add(*terms)

    def by_residue(self, polynomials: Sequence[Any], name: str) -> Any:
        residue = self.sympy.Mod(self.sympy.Symbol(name), len(polynomials))
        cases = [(polynomial, self.sympy.Eq(residue, r)) for r, polynomial in enumerate(polynomials)]
        return self.sympy.Piecewise(*cases)

    def by_cases(self, cases: Sequence[Case]) -> Any:
        sympy = self.sympy
        pairs = [
            (value, sympy.And(*(form >= 0 for form in above), *(sympy.Eq(form, 0) for form in zero)))
            for value, above, zero in cases
        ]
        return sympy.Piecewise(*pairs, (0, True))


class Sage(Algebra):
    def __init__(self) -> None:
        # Sage's modules can be imported only after one that starts it.
        if "sage.rings.rational_field" not in sys.modules:
            import_module("passagemath_polyhedra" if find_spec("passagemath_polyhedra") else "sage.all")
        self.integers = self.imported("rings.integer_ring", "ZZ")
        self.ring = self.imported("rings.polynomial.polynomial_ring_constructor", "PolynomialRing")
        self.rationals = self.integers.fraction_field()

    @staticmethod
    def imported(module: str, name: str) -> Any:
        return getattr(import_module(f"sage.{module}"), name)

    def rational(self, value: Rational) -> Any:
        whole = self.integers(value.numerator)
        return whole if value.denominator == 1 else whole / self.integers(value.denominator)

    def imaginary_unit(self) -> Any:
        return self.imported("rings.imaginary_unit", "I")

    def polynomial(self, coefficients: Sequence[Number], name: str) -> Any:
        is_complex = any(isinstance(c, Gaussian) for c in coefficients)
        field = self.imaginary_unit().parent() if is_complex else self.rationals
        return self.ring(field, name)(self.converted(list(coefficients)))

    def variables(self, names: Sequence[str]) -> Sequence[Any]:
        return list(self.ring(self.rationals, list(names)).gens())

    def symbols(self, names: Sequence[str]) -> Sequence[Any]:
        return [self.imported("symbolic.ring", "SR").symbol(name) for name in names]

    def floor(self, value: Any) -> Any:
        return self.imported("functions.other", "floor")(value)

    def total(self, terms: Iterable[Any]) -> Any:
        return sum(terms, self.integers(0))

    def by_residue(self, polynomials: Sequence[Any], name: str) -> Any:
        return tuple(polynomials)

    def by_cases(self, cases: Sequence[Case]) -> Any:
        step, delta = (self.imported("functions.generalized", name) for name in ("unit_step", "kronecker_delta"))
        ring = self.imported("symbolic.ring", "SR")
        factors = ([value, *map(step, above), *(delta(form, 0) for form in zero)] for value, above, zero in cases)
        return ring(self.total(map(ring.prod, factors)))
