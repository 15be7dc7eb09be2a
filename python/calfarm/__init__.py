"""Run Python models on calfarm, on this machine or on a farm."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._data import Data
from ._declare import strategy, study
from ._errors import CellError, FarmError, InputError, SweepError

if TYPE_CHECKING:
    from ._farm import Farm
    from ._run import run
    from ._sweep import Sweep

__all__ = ["CellError", "Data", "Farm", "FarmError", "InputError", "Sweep", "SweepError"]
__all__ += ["run", "strategy", "study"]


def __getattr__(name: str) -> Any:
    # Every process of a sweep imports this package, and needs neither HTTP nor pandas.
    if name not in ("Farm", "Sweep", "run"):
        raise AttributeError(f"module 'calfarm' has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module(f"._{name.lower()}", __name__), name)
