"""Exceptions, and warnings about how a text was read."""

import os
import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class Error(Exception):
    """Why there is no answer.

    message    the cause
    line       the line of the text at fault, from 1, or None
    advice     the ways round it, the likeliest first
    ray        a direction in which the polyhedron is unbounded, if that is the cause
    parameter  the name of a parameter that has no value, if that is the cause
    allowed    the limit that was passed
    needed     at least how much was needed, where that is known
    """

    def __init__(
        self,
        message: str,
        *,
        line: int | None = None,
        advice: Iterable[str] = (),
        ray: tuple[int, ...] | None = None,
        parameter: str | None = None,
        allowed: int | None = None,
        needed: int | None = None,
    ) -> None:
        super().__init__(message)
        self.message, self.line, self.advice = message, line, list(advice)
        self.ray, self.parameter, self.allowed, self.needed = ray, parameter, allowed, needed

    def __str__(self) -> str:
        place = "" if self.line is None else f"line {self.line}: "
        return place + self.message + ("; " + ", or ".join(self.advice) if self.advice else "")


class InputError(Error, ValueError):
    """The input is malformed, inexact or unbounded, or asks for something undefined."""


class LimitError(Error):
    """The input or the answer is larger than a documented limit."""


class Cancelled(Error):
    """The work was stopped through its `Control`."""


class InternalError(Error, RuntimeError):
    """A self-check failed, so no answer is given. This is a bug."""


class ReadingWarning(UserWarning):
    """A text may not have been read, or written, as it was meant."""


def warn(notes: Iterable[str]) -> None:
    """Each warning points at the caller's own line."""
    for note in notes:
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
            frame, level = frame.f_back, level + 1
        warnings.warn(note, ReadingWarning, stacklevel=level)
