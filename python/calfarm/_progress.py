from __future__ import annotations

import sys


class Progress:
    """One line on standard error that is written over, below any notes."""

    def __init__(self, shown: bool) -> None:
        self._shown = shown
        self._width = 0

    def update(self, text: str) -> None:
        self._write("\r" + text.ljust(self._width))
        self._width = len(text)

    def say(self, text: str) -> None:
        self.end()
        self._write(text + "\n")

    def end(self) -> None:
        if self._width:
            self._write("\n")
        self._width = 0

    def _write(self, text: str) -> None:
        if self._shown:
            print(text, end="", file=sys.stderr, flush=True)
