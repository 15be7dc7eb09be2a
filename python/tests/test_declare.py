from typing import Annotated, Literal

import calfarm
import pytest
from calfarm._bundle import bundle_file
from calfarm._declare import declaration_of


def test_annotations_and_defaults_are_the_schema():
    @calfarm.study(metrics={"loss": "lowest", "size": None})
    def my_fit(a: Annotated[int, "Rows."], data, b: "Literal['x', 'y']" = "x", c=0.5, d: float | None = None):
        return a

    declared = declaration_of(my_fit)
    assert my_fit(3, None) == 3
    assert {key: declared["heading"][key] for key in ("name", "data", "objective")} == {
        "name": "my-fit",
        "data": "series",
        "objective": "loss",
    }
    assert declared["params"] == [
        {"name": "a", "required": True, "description": "Rows.", "type": "int"},
        {"name": "b", "required": False, "default": "x", "type": "choice", "choices": ("x", "y")},
        {"name": "c", "required": False, "default": 0.5, "type": "float"},
        {"name": "d", "required": False, "default": None, "type": "float"},
    ]


@pytest.mark.parametrize(
    ("function", "words"), [(lambda x: x, "Annotate the parameter x"), (lambda *x: x, "by name")]
)
def test_a_parameter_that_cannot_be_swept_is_refused(function, words):
    with pytest.raises(TypeError, match=words):
        calfarm.strategy(function)


def test_only_the_modules_that_are_imported_travel(tmp_path):
    files = {
        "main.py": "import json, scipy.special\nfrom parts import one\ndef f():\n    import loose.leaf",
        "parts/__init__.py": "",
        "parts/one.py": "from .two import x",
        "parts/two.py": "import pandas\nx = 1",
        "parts/unused.py": "import pyarrow",
        "loose/leaf.py": "",
        "secrets_of_mine.py": "",
    }
    for name, source in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(source)
    code = bundle_file(tmp_path / "main.py")
    assert list(code["modules"]) == ["loose", "loose.leaf", "main", "parts", "parts.one", "parts.two"]
    assert code["packages"] == ["numpy", "pandas", "scipy"]
