"""Finds the first row on which a rule is ready, whatever library computes its windows."""

from __future__ import annotations

import functools
import sys
from collections.abc import Callable
from types import FrameType, FunctionType
from typing import Any

import numpy as np

from ._bundle import is_installed
from ._data import Data


@functools.cache
def _is_own(file: str) -> bool:
    return not is_installed(file)


def _first_numbers(value: Any, rows: int) -> set[int]:
    """For each column of a table or array that has a value for each row, the row of its first number."""
    if not (isinstance(value, np.ndarray) or hasattr(type(value), "to_numpy")):
        return set()
    if np.shape(value)[:1] != (rows,) or (table := np.asarray(value)).dtype.kind != "f":
        return set()
    return set(np.isnan(table).argmin(axis=0).ravel().tolist())


def _watch(rule: Callable[[Data], object], data: Data) -> set[int]:
    """Sees what the user's functions have in their variables as they return, and what is returned to them."""
    found: set[int] = set()

    def on_return(frame: FrameType, event: str, value: Any) -> Any:
        if event == "return":
            variables = frame.f_locals.values() if _is_own(frame.f_code.co_filename) else ()
            for each in (value, *variables):
                found.update(_first_numbers(each, len(data.close)))
        return on_return

    def on_call(frame: FrameType, event: str, value: Any) -> Any:
        frame.f_trace_lines = False
        is_near = any(each and _is_own(each.f_code.co_filename) for each in (frame, frame.f_back))
        return on_return if is_near else None

    earlier = sys.gettrace()
    sys.settrace(on_call)
    try:
        rule(data)
    finally:
        sys.settrace(earlier)
    return found - {0}


def showing_numba(rule: Callable[..., Any]) -> Callable[..., Any]:
    """A copy of the rule that calls Numba's functions through Python, where their results can be seen."""

    def through_python(compiled: Callable[..., Any]) -> Callable[..., Any]:
        return lambda *args, **keys: compiled(*args, **keys)

    if not isinstance(rule, FunctionType):
        return rule
    names = {
        name: through_python(value) if callable(value) and hasattr(value, "py_func") else value
        for name, value in rule.__globals__.items()
    }
    copy = FunctionType(rule.__code__, names, rule.__name__, rule.__defaults__, rule.__closure__)
    copy.__kwdefaults__ = rule.__kwdefaults__
    return copy


def _backwards(value: Any) -> Any:
    if isinstance(value, Data):
        return Data(
            **{key: each if key == "times" else _backwards(each) for key, each in vars(value).items()}
        )
    if isinstance(value, list):
        return [_backwards(each) for each in value]
    # From bytes, so that it is read-only like the original, and Numba need not compile again.
    return np.frombuffer(value[::-1].tobytes()) if isinstance(value, np.ndarray) else value


def ready_row(rule: Callable[[Data], object], data: Data) -> int:
    """The longest run of NaN with which one of the rule's columns begins.

    A window leaves the same run on the prices read backwards. A column that waits for a first signal does not.
    """
    found = _watch(rule, data)
    return max(found and found & _watch(rule, _backwards(data)), default=0)
