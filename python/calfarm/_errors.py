from __future__ import annotations


class CellError(Exception):
    """A cell has no answer. The reason goes into its `error` column, and the sweep goes on."""


class InputError(ValueError):
    """The spec, the data or the study is at fault. `field` is the place in the spec, as in `params.alpha`."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class SweepError(RuntimeError):
    """A sweep failed or was cancelled, and has no results."""


class FarmError(RuntimeError):
    """The farm refused a request, or cannot be reached. Then `status` is 0."""

    def __init__(self, message: str, status: int = 0) -> None:
        super().__init__(message)
        self.status = status
