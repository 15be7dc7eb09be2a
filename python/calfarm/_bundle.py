"""Gathers what travels with a study: its file or its pickled function, and the user's modules that it imports.

Installed packages are only named. calfarm ties a sweep to their versions.
"""

from __future__ import annotations

import ast
import base64
import dis
import importlib.util
import io
import sys
import types
from collections.abc import Callable, Iterator
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import Any

PYTHON = f"{sys.version_info.major}.{sys.version_info.minor}"
NOTEBOOK = "<notebook>"


def is_installed(file: str) -> bool:
    path = Path(file)
    homes = (Path(ast.__file__).parent, Path(__file__).parent)
    return bool({"site-packages", "dist-packages"} & set(path.parts)) or any(map(path.is_relative_to, homes))


def environment(packages: list[str]) -> dict[str, str | None]:
    """The versions here of Python and of these top-level modules. None for one that is not installed."""

    def version(name: str) -> str | None:
        from importlib import metadata

        if not importlib.util.find_spec(name):
            return None
        try:
            return metadata.version(name)
        except metadata.PackageNotFoundError:
            # Its distribution has another name, as with sklearn, or none.
            owners = sorted(set(metadata.packages_distributions().get(name, [])))
            return " ".join(map(metadata.version, owners)) or "of no stated version"

    return {"Python": PYTHON, **{name: version(name) for name in packages}}


def _imports_in(source: str, file: str, package: str) -> Iterator[str]:
    """Also those inside functions. A name after `from … import` may be a module too."""
    for node in ast.walk(ast.parse(source, file)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and (package or not node.level):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


class _Gatherer:
    def __init__(self, path: list[str]) -> None:
        self.path = path
        self.modules: dict[str, dict[str, str]] = {}
        self.packages: set[str] = set()

    def add_file(self, name: str, file: Path, shown: str, package: str = "") -> None:
        source = importlib.util.decode_source(file.read_bytes())
        self.modules[name] = {"file": shown, "source": source}
        for imported in _imports_in(source, shown, package):
            self.add_module(imported)

    def add_module(self, name: str) -> None:
        parts = name.split(".")
        if parts[0] in ("calfarm", "__main__"):
            return
        path = self.path
        for depth, part in enumerate(parts, 1):
            spec = PathFinder.find_spec(part, path)
            if depth == 1 and not self._is_own(part, spec):
                if part not in sys.stdlib_module_names:
                    self.packages.add(part)
                return
            if spec is None:
                return
            path = list(spec.submodule_search_locations or [])
            self._add_own(parts[:depth], spec, is_package=bool(path))

    def _add_own(self, parts: list[str], spec: ModuleSpec, is_package: bool) -> None:
        name = ".".join(parts)
        shown = "/".join(parts) + ("/__init__.py" if is_package else ".py")
        if name in self.modules:
            return
        if spec.origin is None:
            self.modules[name] = {"file": shown, "source": ""}
        elif spec.origin.endswith(".py"):
            self.add_file(name, Path(spec.origin), shown, name if is_package else ".".join(parts[:-1]))

    def _is_own(self, name: str, spec: ModuleSpec | None) -> bool:
        if spec is None or name in sys.builtin_module_names:
            return False
        places = [spec.origin] if spec.origin else list(spec.submodule_search_locations or [])
        return not any(map(is_installed, places)) and (spec.origin or ".py").endswith(".py")

    def code(self, **start: str) -> dict[str, Any]:
        # A study's data comes in NumPy's arrays, and most packages compute with it.
        packages = sorted(self.packages | {"numpy"})
        return {**start, "modules": dict(sorted(self.modules.items())), "packages": packages}


def bundle_file(file: Path) -> dict[str, Any]:
    gatherer = _Gatherer([str(file.resolve().parent), *sys.path])
    # Under another name where its own would hide a package that it imports, as calfarm.py would.
    is_free = file.stem.isidentifier() and file.stem not in {"calfarm", *sys.stdlib_module_names}
    main = file.stem if is_free else "calfarm_study"
    gatherer.add_file(main, file, file.name)
    return gatherer.code(main=main)


def bundle_function(function: Callable[..., Any]) -> dict[str, Any]:
    import cloudpickle

    names: set[str] = {"cloudpickle"}

    class Pickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, value: object) -> Any:
            if isinstance(value, types.ModuleType):
                names.add(value.__name__)
            elif isinstance(value, types.CodeType):
                names.update(
                    each.argval for each in dis.get_instructions(value) if each.opname == "IMPORT_NAME"
                )
                # Its file is named after the kernel's process, so a sweep could not resume after a restart.
                if "ipykernel_" in value.co_filename or value.co_filename.startswith("<ipython-input-"):
                    return self.dispatch_table[types.CodeType](value.replace(co_filename=NOTEBOOK))
            elif callable(value):
                names.add(getattr(value, "__module__", None) or "builtins")
            return super().reducer_override(value)

    pickled = io.BytesIO()
    Pickler(pickled).dump(function)
    gatherer = _Gatherer(sys.path)
    for name in filter(None, names):
        gatherer.add_module(name)
    return gatherer.code(pickle=base64.b64encode(pickled.getvalue()).decode(), pickledBy=PYTHON)
