"""The decorators. Each leaves the function as it is, and notes on it what it declares."""

from __future__ import annotations

import inspect
import types
import typing
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, Literal, TypeVar, Union, overload

Function = TypeVar("Function", bound=Callable[..., Any])
Best = Literal["lowest", "highest"]

DECLARATION = "__calfarm__"
GIVEN = ("data", "seed")
TYPES = {"int": int, "float": float, "bool": bool, "str": str}


def _parameter(function: Callable[..., Any], parameter: inspect.Parameter) -> dict[str, Any]:
    name, hint, default = parameter.name, parameter.annotation, parameter.default
    described: dict[str, Any] = {"name": name, "required": default is parameter.empty}
    if not described["required"]:
        described["default"] = default = default.item() if hasattr(default, "item") else default
    if isinstance(hint, str):
        # One at a time, since that of `data` may name what only a type checker imports.
        hint = eval(hint, inspect.unwrap(function).__globals__)
    if typing.get_origin(hint) is Annotated:
        hint, *notes = typing.get_args(hint)
        described["description"] = " ".join(note for note in notes if isinstance(note, str))
    if typing.get_origin(hint) in (Union, types.UnionType) and default is None:
        others = [each for each in typing.get_args(hint) if each is not type(None)]
        hint = others[0] if len(others) == 1 else hint
    if hint is parameter.empty:
        hint = type(default)
    if parameter.kind not in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
        raise TypeError(
            f"{function.__name__} is called with its parameters by name, so it cannot take {parameter}."
        )
    if typing.get_origin(hint) is Literal:
        return {**described, "type": "choice", "choices": typing.get_args(hint)}
    if hint not in TYPES.values():
        raise TypeError(
            f"Annotate the parameter {name} of {function.__name__} as int, float, bool, str or Literal."
        )
    return {**described, "type": hint.__name__}


def _declare(function: Function, kind: str, keys: dict[str, Any]) -> Function:
    if inspect.iscoroutinefunction(function):
        raise TypeError(f"{function.__name__} cannot be async.")
    parameters = inspect.signature(function).parameters
    if kind == "study" and "data" in parameters:
        keys = {"data": "optional-series" if parameters["data"].default is None else "series", **keys}
    heading = {
        "name": function.__name__.replace("_", "-"),
        "description": inspect.getdoc(function) or "",
        **keys,
    }
    declared = {
        "kind": kind,
        "readyAt": heading.pop("readyAt", None),
        "heading": heading,
        "given": [name for name in GIVEN if name in parameters],
        "params": [_parameter(function, each) for name, each in parameters.items() if name not in GIVEN],
    }
    setattr(function, DECLARATION, declared)
    return function


def study(
    *, metrics: Mapping[str, Best | None] | Sequence[str], objective: str | None = None, **keys: Any
) -> Callable[[Function], Function]:
    """Makes a study of a function that returns its metrics in a dict, or its only metric as a number.

    `metrics` gives the best end of each. Where just one has an end, it is the objective by default.
    `keys` are those of a TypeScript study that are not functions, such as `name`, `pure` or `columns`.
    """
    ends = dict(metrics) if isinstance(metrics, Mapping) else dict.fromkeys(metrics)
    ranked = [name for name, best in ends.items() if best]
    objective = objective or (ranked[0] if len(ranked) == 1 else None)
    keys["metrics"] = {
        name: {"description": "", **({"best": best} if best else {})} for name, best in ends.items()
    }
    if objective:
        keys["objective"] = objective
    return lambda function: _declare(function, "study", keys)


@overload
def strategy(function: Function, /) -> Function: ...
@overload
def strategy(**keys: Any) -> Callable[[Function], Function]: ...
def strategy(function: Function | None = None, /, **keys: Any) -> Function | Callable[[Function], Function]:
    """Makes a trading rule of a function that returns the position wanted after each row.

    `keys` are those of a TypeScript strategy that are not functions, such as `columns`, `assets` or `inputs`.
    `readyAt` gives the first row on which the rule has all that it needs, from those parameters that it names.
    It is needed only if the rule's windows do not begin with NaN.
    """
    if function is None:
        return lambda given: _declare(given, "strategy", keys)
    return _declare(function, "strategy", keys)


def declaration_of(value: object) -> dict[str, Any] | None:
    declared = inspect.getattr_static(value, DECLARATION, None) if callable(value) else None
    return declared if isinstance(declared, dict) else None
