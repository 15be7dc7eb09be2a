from __future__ import annotations

import html
import io
import json
import warnings
from collections.abc import Callable
from typing import Any

import pandas as pd


class Sweep:
    """The results of a finished sweep. In a notebook it shows as its report."""

    def __init__(self, read: Callable[[str], bytes], id: str | None = None) -> None:
        self.id = id
        """Its id on a farm."""
        self.summary: dict[str, Any] = json.loads(read("summary.json"))
        """All of summary.json."""
        self.results = pd.read_parquet(io.BytesIO(read("results.parquet")))
        """A row for each cell."""
        groups = self.summary["groups"]
        first = min(groups, key=lambda group: group.get("rank") or len(groups) + 1)
        self.best: dict[str, Any] | None = first["best"]
        """The best cell's row, in the group that ranks first. None without an objective or an answer."""
        if len(groups) > 1:
            self.groups = pd.read_parquet(io.BytesIO(read("groups.parquet")))
            """A row for each symbol, pair or quote date."""
        else:
            self.groups = pd.DataFrame(
                [{"data": first["data"], **(self.best or {}), **first.get("columns", {})}]
            )
        concluded = self.summary.get("across") or first
        self.verdict = "\n".join(concluded["verdict"])
        """What the results mean, a sentence on each line."""
        self.report = read("report.html").decode()
        """The text of report.html."""
        if any(group.get("faults") for group in groups):
            warnings.warn(concluded["verdict"][0], stacklevel=4)

    def __repr__(self) -> str:
        return self.verdict

    def _repr_html_(self) -> str:
        # The sandbox keeps the page apart from the notebook's.
        return (
            f'<iframe title="calfarm report" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 48rem; border: 0" srcdoc="{html.escape(self.report)}"></iframe>'
        )
