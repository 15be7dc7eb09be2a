"""The process that calfarm starts to run Python studies. It answers one request after another on descriptor 3.

A message, either way, is two lengths of 32 bits, then JSON, then doubles. In the JSON, {"$doubles": [start, end]}
stands for an array of those.
"""

from __future__ import annotations

import base64
import faulthandler
import importlib
import inspect
import json
import math
import os
import pickle
import random
import struct
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from importlib.machinery import ModuleSpec
from itertools import repeat
from pathlib import Path
from types import ModuleType
from typing import Any

from ._bundle import NOTEBOOK, PYTHON, bundle_file, environment, is_installed
from ._data import Data
from ._declare import TYPES, declaration_of
from ._errors import CellError

CHANNEL = 3
LENGTHS = struct.Struct("<II")
# Cells share a call for this long, so that a job can stop in time and a slow cell has its own clock.
CALL_SECONDS = 0.05


class _Modules:
    """Imports the user's modules as they were when the sweep was planned, whatever is on the disk by now."""

    def __init__(self, modules: dict[str, dict[str, str]], folder: str) -> None:
        self.modules = modules
        self.folder = folder

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in self.modules:
            return None
        file = os.path.join(self.folder, self.modules[name]["file"])
        spec = ModuleSpec(name, self, origin=file)  # type: ignore[arg-type]
        spec.has_location = True
        if file.endswith("/__init__.py"):
            spec.submodule_search_locations = [os.path.dirname(file)]
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        code = compile(self.get_source(module.__name__), str(module.__file__), "exec", dont_inherit=True)
        exec(code, module.__dict__)

    def get_source(self, name: str) -> str:
        return self.modules[name]["source"]


class _Draws:
    """Notices random numbers that no seed fixes. calfarm then computes a cell again, to see if they matter."""

    def __init__(self) -> None:
        self.seedings = 0
        self.last: object = None
        # NumPy seeds a generator that is given no seed through this.
        random._urandom = self._urandom  # type: ignore[attr-defined]

    def _urandom(self, size: int) -> bytes:
        self.seedings += 1
        return os.urandom(size)

    def have_changed(self) -> bool:
        legacy = sys.modules.get("numpy.random")
        now = (self.seedings, random.getstate(), legacy and pickle.dumps(legacy.get_state()))
        changed, self.last = now != self.last, now
        return changed


def _number(name: str, value: Any) -> float | str | None:
    if isinstance(value, str) or not (value is None or hasattr(value, "__float__")):
        raise TypeError(f"the metric {name} must be a number or None, not {type(value).__name__}")
    number = None if value is None else float(value)
    # JSON has no NaN or infinity.
    return number if number is None or math.isfinite(number) else json.dumps(number)


class _Host:
    def __init__(self) -> None:
        self.functions: list[tuple[Callable[..., Any], dict[str, Any]]] = []
        self.called: set[int] = set()
        self.folder = ""
        self.group: Data | None = None
        self.received = b""
        self.doubles = bytearray()
        self.draws = _Draws()

    def bundle(self, file: str) -> dict[str, Any]:
        return bundle_file(Path(file))

    def environment(self, packages: list[str]) -> dict[str, str | None]:
        return environment(packages)

    def load(self, code: dict[str, Any], folder: str) -> list[dict[str, Any]]:
        self.folder = folder
        sys.meta_path.insert(0, _Modules(code["modules"], folder))
        sys.path.insert(0, folder)
        if "pickle" not in code:
            values = list(vars(importlib.import_module(code["main"])).values())
        elif code["pickledBy"] == PYTHON:
            values = [pickle.loads(base64.b64decode(code["pickle"]))]
        else:
            raise CellError(
                f"the function comes from Python {code['pickledBy']}, which Python {PYTHON} cannot run. "
                "Use the same version, or send the study as a file"
            )
        found = {id(value): (value, declared) for value in values if (declared := declaration_of(value))}
        self.functions = list(found.values())
        self.draws.have_changed()
        return [{**declared, "readyAt": declared["readyAt"] is not None} for _, declared in self.functions]

    def data(self, data: Any) -> None:
        self.group = self._decode(data)

    def evaluate(self, study: int, columns: dict[str, list[Any]], count: int, seed: int, watch: bool) -> Any:
        """Answers the first cell, and those after it while there is time."""
        function, declared = self.functions[study]
        names = list(declared["heading"]["metrics"])
        answers: list[object] = []
        deadline = time.monotonic() + CALL_SECONDS
        for arguments in self._arguments(declared, columns, count, seed):
            try:
                answers.append(self._metrics(names, function(**arguments)))
            except BaseException as error:
                answers.append(self._failure(error))
            if time.monotonic() > deadline:
                break
        return {"answers": answers, "drew": watch and self.draws.have_changed()}

    def positions(self, study: int, params: dict[str, Any], seed: int) -> Any:
        function, declared = self.functions[study]
        return self._encode(function(**self._cell(declared, params, seed)))

    def ready_at(self, study: int, params: dict[str, Any]) -> float:
        _, declared = self.functions[study]
        arguments = self._cell(declared, params, 0)
        return float(
            declared["readyAt"](*map(arguments.get, inspect.signature(declared["readyAt"]).parameters))
        )

    def ready_row(self, study: int, params: dict[str, Any], seed: int) -> int:
        from ._warmup import ready_row, showing_numba

        function, declared = self.functions[study]
        arguments = self._cell(declared, params, seed)
        if "data" not in arguments:
            return 0
        if study not in self.called:
            # The first call may import and compile, which would be slow to watch.
            self.called.add(study)
            function(**arguments)
        watched = showing_numba(function)
        return ready_row(lambda data: watched(**{**arguments, "data": data}), arguments["data"])

    def _arguments(
        self, declared: dict[str, Any], columns: dict[str, list[Any]], count: int, seed: int
    ) -> Iterator[dict[str, Any]]:
        """Those of each cell, in the declared types."""
        given = {"data": self.group, "seed": seed}
        typed: dict[str, Iterable[Any]] = {name: repeat(given[name]) for name in declared["given"]}
        for parameter in declared["params"]:
            name, kind = parameter["name"], TYPES.get(parameter["type"])
            if name in columns:
                choices = {choice: choice for choice in parameter.get("choices", ())}
                typed[name] = map(kind or choices.__getitem__, columns[name])
        return (dict(zip(typed, row)) for row in zip(*typed.values(), range(count)))

    def _cell(self, declared: dict[str, Any], params: dict[str, Any], seed: int) -> dict[str, Any]:
        return next(self._arguments(declared, {name: [value] for name, value in params.items()}, 1, seed))

    def _metrics(self, names: list[str], answer: Any) -> list[float | str | None]:
        if not hasattr(answer, "keys"):
            if len(names) > 1 or answer is None:
                raise TypeError(
                    f"the study must return a dict of {', '.join(names)}, not {type(answer).__name__}"
                )
            return [_number(names[0], answer)]
        missing = [name for name in names if name not in answer]
        if missing:
            raise TypeError(f"the study returned no {missing[0]}. Give a number, or None to leave it empty")
        return [_number(name, answer[name]) for name in names]

    def _decode(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self._decode(each) for each in value]
        if not isinstance(value, dict):
            return value
        if "$doubles" not in value:
            return Data(**{key: self._decode(each) for key, each in value.items()})
        import numpy as np

        start, end = value["$doubles"]
        # A view of bytes can never be made writable.
        return np.frombuffer(self.received, np.float64, end - start, 8 * start)

    def _encode(self, value: Any) -> Any:
        import numpy as np

        if isinstance(value, Mapping):
            return {key: self._encode(each) for key, each in value.items()}
        if hasattr(value, "columns"):
            return [self._encode(value.iloc[:, i]) for i in range(len(value.columns))]
        if value is None or np.ndim(value) == 0:
            return value.item() if isinstance(value, np.generic) else value
        if np.ndim(value) > 1:
            return [self._encode(row) for row in value]
        if hasattr(value, "iloc"):
            value = value.to_numpy(np.float64, na_value=np.nan)
        start = len(self.doubles) // 8
        self.doubles += np.asarray(value, np.float64).tobytes()
        return {"$doubles": [start, len(self.doubles) // 8]}

    def _failure(self, error: BaseException) -> dict[str, object]:
        if isinstance(error, CellError):
            return {"error": str(error), "meant": True}
        places = [
            (frame.f_code.co_filename, line, frame.f_code.co_name)
            for frame, line in traceback.walk_tb(error.__traceback__)
        ]
        text = str(error)
        if isinstance(error, SyntaxError):
            places.append((str(error.filename), error.lineno or 0, ""))
            text = error.msg
        where = ""
        for file, line, function in places:
            if file == NOTEBOOK:
                where = f" (in {function}, line {line} of its notebook cell)"
                continue
            if not file.endswith(".py") or is_installed(file):
                continue
            is_inside = self.folder and file.startswith(self.folder + os.sep)
            where = f" ({os.path.relpath(file, self.folder) if is_inside else os.path.basename(file)}, line {line})"
        return {"error": type(error).__name__ + (f": {text}" if text else "") + where}

    def answer(self, request: dict[str, Any], received: bytes) -> bytes:
        self.received = received
        self.doubles = bytearray()
        try:
            text = json.dumps({"result": getattr(self, request.pop("do"))(**request)}, allow_nan=False)
        except BaseException as error:
            text = json.dumps(self._failure(error))
        return LENGTHS.pack(len(text), len(self.doubles)) + text.encode() + self.doubles


def serve() -> None:
    # So that a crash in compiled code still prints where Python was.
    faulthandler.enable()
    os.set_inheritable(CHANNEL, False)
    os.set_blocking(CHANNEL, True)
    host = _Host()
    with open(CHANNEL, "rb") as requests, open(CHANNEL, "wb", closefd=False) as replies:
        while lengths := requests.read(LENGTHS.size):
            text, doubles = LENGTHS.unpack(lengths)
            replies.write(host.answer(json.loads(requests.read(text)), requests.read(doubles)))
            replies.flush()
    # Threads that a study left running must not keep the process.
    os._exit(0)
