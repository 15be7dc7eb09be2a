"""From Python's values to a spec and its files."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ._bundle import bundle_function
from ._declare import declaration_of
from ._errors import InputError

Study = str | Callable[..., Any]
Entry = dict[str, Any]


def _plain(value: Any) -> Any:
    if hasattr(value, "isoformat"):
        return value.isoformat().removesuffix("T00:00:00")
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise TypeError(f"a {type(value).__name__} is no number, text, date, list or dict")


def to_json(spec: Mapping[str, Any]) -> bytes:
    for key, value in spec.items():
        parts = (
            {f"{key}.{name}": part for name, part in value.items()}
            if isinstance(value, Mapping)
            else {key: value}
        )
        for field, part in parts.items():
            try:
                json.dumps(part, default=_plain, allow_nan=False)
            except (TypeError, ValueError) as error:
                raise InputError(f"{field}: {error}", field) from None
    return json.dumps(spec, default=_plain).encode()


def map_entries(spec: Mapping[str, Any], change: Callable[[Entry, str], list[Entry]]) -> dict[str, Any]:
    """The spec with each entry under `data` and `inputs` changed. `change` gets it as a dict, and its field."""

    def changed(given: Any, field: str) -> Any:
        listed = isinstance(given, (list, tuple))
        fields = {f"{field}.{i}": each for i, each in enumerate(given)} if listed else {field: given}
        entries = [
            entry
            for place, each in fields.items()
            for entry in change(dict(each) if isinstance(each, Mapping) else {"file": each}, place)
        ]
        return entries if listed or len(entries) != 1 else entries[0]

    spec = dict(spec)
    if spec.get("data") is not None:
        spec["data"] = changed(spec["data"], "data")
    if isinstance(spec.get("inputs"), Mapping):
        spec["inputs"] = {name: changed(each, f"inputs.{name}") for name, each in spec["inputs"].items()}
    return spec


def _with_names(data: Any) -> Any:
    """Labels several tables by their keys in a dict, or several Series by their names if those differ."""
    if isinstance(data, (list, tuple)):
        names = [each.name for each in data if hasattr(each, "iloc") and each.ndim == 1]
        if len({name for name in names if isinstance(name, str)}) == len(data):
            return [{"file": each, "name": each.name} for each in data]
    elif (
        isinstance(data, Mapping)
        and "file" not in data
        and any(hasattr(each, "iloc") for each in data.values())
    ):
        return [{"file": each, "name": str(name)} for name, each in data.items()]
    return data


def prepare(study: Study, keys: Mapping[str, Any], folder: Path) -> tuple[dict[str, Any], bytes | None]:
    """The spec, with its DataFrames written into `folder`, and the bundle of a study that is a function."""

    def write(entry: Entry, field: str) -> list[Entry]:
        table = entry.get("file")
        if table is None or isinstance(table, (str, os.PathLike)):
            return [entry]
        if not hasattr(table, "iloc"):
            raise InputError(
                f"{field}: must be a DataFrame, a Series or a path, not {type(table).__name__}", field
            )
        frame = table if table.ndim == 2 else table.to_frame("close" if table.name is None else table.name)
        # Parquet would keep a period as a bare number.
        if hasattr(frame.index, "to_timestamp"):
            frame = frame.to_timestamp()
        file = folder / f"{field.replace(os.sep, '-')}.parquet"
        frame.rename(columns=str).to_parquet(file)
        return [{**entry, "file": file}]

    keys = {**keys, "data": _with_names(keys.get("data"))}
    spec = map_entries({key: value for key, value in keys.items() if value is not None}, write)
    if isinstance(study, str):
        return {"study": study, **spec}, None
    declared = declaration_of(study)
    if declared is None:
        raise InputError(
            "study: give a name, or a function under @calfarm.study or @calfarm.strategy", "study"
        )
    try:
        code = bundle_function(study)
    except Exception as error:
        raise InputError(
            f"study: {study.__name__} uses something that cannot be sent: {error}", "study"
        ) from error
    return {"study": declared["heading"]["name"], **spec}, encode_bundle(study.__name__, code)


def encode_bundle(file: str, code: dict[str, Any]) -> bytes:
    return json.dumps({"file": file, "python": code}).encode()
