from __future__ import annotations

import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import IO, Any, Literal, cast

from ._errors import FarmError, InputError, SweepError
from ._farm import Farm
from ._progress import Progress
from ._spec import Study, prepare, to_json
from ._sweep import Sweep

BAD_INPUT = 2
NO_COMMAND = (
    "A run on this machine needs the calfarm command, which is not on PATH. Install Node 20.19 or later, and then "
    'run "npm install -g git+URL" with the URL of calfarm\'s repository. Or give farm=URL, which needs neither.'
)


def run(
    study: Study,
    *,
    farm: str | Farm | Literal[False] | None = None,
    study_file: str | os.PathLike[str] | None = None,
    fresh: bool = False,
    progress: bool = True,
    out: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    **keys: Any,
) -> Sweep:
    """Runs a sweep to its end. Ctrl-C stops it.

    `study` is a decorated function, or the name of a built-in study or of one in `study_file`. `keys` are those
    of a spec, such as `data` and `params`. `farm` is CALFARM_FARM_URL by default, and False means this machine.
    There `out` is a folder for the files, from which a run that was stopped goes on.
    """
    farm = os.environ.get("CALFARM_FARM_URL") if farm is None else farm
    if not farm:
        flags = {"--study": study_file, "--threads": threads}
        args = [f"{flag}={value}" for flag, value in flags.items() if value is not None]
        return _run_here(study, keys, args + ["--fresh"] * fresh, out, Progress(progress))
    if out is not None or threads is not None:
        raise InputError("out and threads are for a run on this machine. Add farm=False, or leave them out.")
    client = Farm(farm) if isinstance(farm, str) else farm
    id = client.submit(study, study_file=study_file, fresh=fresh, **keys)
    try:
        return client.wait(id, progress=progress)
    except KeyboardInterrupt:
        # It may have ended meanwhile.
        with contextlib.suppress(FarmError):
            client.cancel(id)
        raise


def _run_here(
    study: Study, keys: dict[str, Any], args: list[str], out: str | os.PathLike[str] | None, display: Progress
) -> Sweep:
    command = shutil.which("calfarm")
    if command is None:
        raise SweepError(NO_COMMAND)
    with tempfile.TemporaryDirectory(prefix="calfarm-") as name:
        scratch = Path(name)
        folder = Path(out or scratch / "out")
        spec, bundle = prepare(study, keys, scratch)
        (scratch / "spec").write_bytes(to_json(spec))
        if bundle:
            (scratch / "study.pybundle").write_bytes(bundle)
            args = [*args, f"--study={scratch / 'study.pybundle'}"]
        args = [command, "run", "-", "--no-farm", "--json", "--format=parquet", f"--out={folder}", *args]
        # From standard input, so that its paths are relative to the working folder.
        with open(scratch / "spec") as stdin, open(scratch / "summary", "w") as stdout:
            code, complaint = _follow(args, stdin, stdout, display)
        # A sweep with failed cells has its files, and yet ends with code 1.
        if (scratch / "summary").stat().st_size > 0:
            return Sweep(lambda file: (folder / file).read_bytes())
    if code == BAD_INPUT:
        field = re.match(r"[a-z][\w.]*(?=: )", complaint)
        raise InputError(complaint, field[0] if field else None)
    raise SweepError(complaint or f"calfarm ended with code {code}.")


def _follow(args: list[str], stdin: IO[str], stdout: IO[str], display: Progress) -> tuple[int, str]:
    """Runs the command. Returns its exit code, and its last words if it failed."""
    env = {"CALFARM_PYTHON": sys.executable, **os.environ, "CALFARM_PROGRESS_SECONDS": "0.25"}
    complaint: list[str] = []
    with subprocess.Popen(
        args, stdin=stdin, stdout=stdout, stderr=subprocess.PIPE, env=env, encoding="utf-8", errors="replace"
    ) as child:
        try:
            for line in cast(IO[str], child.stderr):
                line = line.rstrip("\n")
                if line.startswith("calfarm: ") or complaint:
                    complaint.append(line.removeprefix("calfarm: "))
                elif re.match(r"\d+%  ", line):
                    display.update(line)
                else:
                    display.say(line)
        except BaseException:
            child.send_signal(signal.SIGTERM)
            child.wait()
            raise
        finally:
            display.end()
    return child.returncode, "\n".join(complaint)
