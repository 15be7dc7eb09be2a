from __future__ import annotations

from types import SimpleNamespace
from typing import TYPE_CHECKING, Any


class Data(SimpleNamespace):
    """A group's data. Its columns are read-only NumPy arrays, as in `data.close` or `data["my signal"]`."""

    def __getitem__(self, name: str) -> Any:
        return self.__dict__[name]

    @property
    def dates(self) -> Any:
        """The rows' times on the market's clock, as datetime64. None for a file without dates."""
        return None if self.times is None else self.times.astype("datetime64[ms]")

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...
