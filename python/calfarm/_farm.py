from __future__ import annotations

import builtins
import glob
import http.client
import json
import os
import tempfile
import time
import urllib.error
import urllib.request
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import quote, urlencode

from ._bundle import bundle_file
from ._errors import FarmError, InputError, SweepError
from ._progress import Progress
from ._spec import Entry, Study, encode_bundle, map_entries, prepare, to_json
from ._sweep import Sweep

Result = TypeVar("Result")
Status = dict[str, Any]

OUTAGE_SECONDS = 120
SILENCE_SECONDS = 600
ROUTES = {
    "summary.json": "summary",
    "results.parquet": "results?format=parquet",
    "groups.parquet": "groups?format=parquet",
    "report.html": "report",
}


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """Following one would turn a POST into a GET, and hand the token to another host."""

    def redirect_request(self, *args: Any) -> None:
        return None


def _refusal(error: urllib.error.HTTPError) -> Exception:
    if error.headers.get_content_type() != "application/problem+json":
        moved = f" It points to {error.headers['Location']}." if "Location" in error.headers else ""
        return FarmError(f"{error.url} answered {error.code} {error.reason}.{moved}", error.code)
    problem = json.load(error)
    if error.code in (400, 413, 422):
        return InputError(problem["detail"], problem.get("field"))
    return FarmError(problem["detail"], error.code)


class Farm:
    """A farm's API. The URL and the token are CALFARM_FARM_URL and CALFARM_TOKEN by default."""

    def __init__(self, url: str | None = None, token: str | None = None) -> None:
        self.url = (url or os.environ.get("CALFARM_FARM_URL", "")).rstrip("/")
        if not self.url.startswith(("http://", "https://")):
            raise InputError("Give the farm's URL, such as http://localhost:8080, or set CALFARM_FARM_URL.")
        self._token = (token or os.environ.get("CALFARM_TOKEN", "")).strip()
        self._opener = urllib.request.build_opener(_NoRedirects)
        self._has_answered = False

    def __repr__(self) -> str:
        return f"Farm({self.url!r})"

    def submit(
        self,
        study: Study,
        *,
        study_file: str | os.PathLike[str] | None = None,
        fresh: bool = False,
        **keys: Any,
    ) -> str:
        """Starts a sweep and returns its id. It takes the study and the keys of a spec as `calfarm.run` does."""
        with tempfile.TemporaryDirectory(prefix="calfarm-") as folder:
            spec, bundle = prepare(study, keys, Path(folder))
            body = to_json(map_entries(spec, self._upload))
        query = {"fresh": "true"} if fresh else {}
        if bundle or study_file:
            query["code"] = self._send_code(bundle, Path(study_file or ""))
        # With the key, a request that is repeated makes no second sweep.
        headers = {"Idempotency-Key": str(uuid.uuid4()), "Content-Type": "application/json"}
        return str(self._json(f"/v1/sweeps?{urlencode(query)}", body, headers)["id"])

    def status(self, id: str) -> Status:
        return self._json(f"/v1/sweeps/{quote(id, '')}")

    def list(self, limit: int = 50) -> builtins.list[Status]:
        """The statuses of the latest sweeps, newest first."""
        return [*self._json(f"/v1/sweeps?limit={limit}")["sweeps"]]

    def cancel(self, id: str) -> Status:
        """Stops a sweep. The farm keeps what it has computed."""
        return self._json(f"/v1/sweeps/{quote(id, '')}/cancel", b"")

    def wait(self, id: str, *, progress: bool = True) -> Sweep:
        """Waits until a sweep has ended, and fetches it. Ctrl-C ends the wait and leaves the sweep running."""
        display = Progress(progress)
        try:
            status = self._patiently(lambda: self._follow(id, display))
        finally:
            display.end()
        if status["state"] != "completed":
            raise SweepError(status["error"] or f"The sweep {id} was cancelled.")
        return self.fetch(id)

    def fetch(self, id: str) -> Sweep:
        """The results of a sweep that has completed."""
        return Sweep(lambda name: self._read(f"/v1/sweeps/{quote(id, '')}/{ROUTES[name]}"), id)

    def _follow(self, id: str, display: Progress) -> Status:
        waiting = None
        for line in self._lines(f"/v1/sweeps/{quote(id, '')}/events"):
            if not (line.startswith(b"data:") and line.endswith(b"\n")):
                continue
            status: Status = json.loads(line[5:])
            if status["waitingFor"] not in (None, waiting):
                display.say(waiting := status["waitingFor"])
            display.update(
                "{shareDone:.0%}  {cellsDone:,} of {cellsTotal:,} cells".format(**status["progress"])
            )
            if status["finishedAt"]:
                return status
        # The API has stopped, or the sweep is deleted, which the next request shows.
        raise FarmError(f"The farm at {self.url} ended the connection.")

    def _send_code(self, bundle: bytes | None, file: Path) -> str:
        if bundle is None and file.suffix == ".py":
            bundle = encode_bundle(file.name, bundle_file(file))
        route = "/v1/code" if bundle else f"/v1/code?{urlencode({'name': file.name})}"
        return str(self._json(route, bundle or file.read_bytes())["fingerprint"])

    def _upload(self, entry: Entry, field: str) -> builtins.list[Entry]:
        if "file" not in entry:
            return [entry]
        given = Path(entry.pop("file")).absolute()
        pattern = os.path.join(glob.escape(str(given)), "[!_~]*") if given.is_dir() else str(given)
        files = (
            [given]
            if given.is_file()
            else sorted(filter(Path.is_file, map(Path, glob.glob(pattern, recursive=True))))
        )
        if not files:
            raise InputError(f"{field}.file: no file matches {given}", f"{field}.file")
        root = Path(os.path.commonpath([file.parent for file in files]))
        folder = {"folder": given.name if given.is_dir() else "/".join(given.parts[-2:])} if files[1:] else {}
        entries = []
        for file in files:
            name = file.relative_to(root).as_posix()
            stored = self._json(
                f"/v1/datasets?{urlencode({'name': name, 'describe': 'false'})}", file.read_bytes()
            )
            entries.append({"name": name, **folder, **entry, "dataset": stored["id"]})
        return entries

    def _json(self, route: str, body: bytes | None = None, headers: dict[str, str] | None = None) -> Status:
        return dict(json.loads(self._read(route, body, headers)))

    def _read(self, route: str, body: bytes | None = None, headers: dict[str, str] | None = None) -> bytes:
        return self._patiently(lambda: b"".join(self._lines(route, body, headers, whole=True)))

    def _lines(
        self,
        route: str,
        body: bytes | None = None,
        headers: dict[str, str] | None = None,
        whole: bool = False,
    ) -> Iterator[bytes]:
        sent = {"Content-Type": "application/octet-stream"} if body is not None else {}
        if self._token:
            sent["Authorization"] = f"Bearer {self._token}"
        request = urllib.request.Request(self.url + route, body, {**sent, **(headers or {})})
        try:
            with self._opener.open(request, timeout=SILENCE_SECONDS) as response:
                self._has_answered = True
                yield from [response.read()] if whole else response
        except urllib.error.HTTPError as error:
            raise _refusal(error) from None
        except (OSError, http.client.HTTPException) as error:
            raise FarmError(
                f"Cannot reach the farm at {self.url}: {getattr(error, 'reason', error)}"
            ) from None

    def _patiently(self, request: Callable[[], Result]) -> Result:
        """Rides out a restart of a farm that has answered before."""
        for _ in range(OUTAGE_SECONDS):
            try:
                return request()
            except FarmError as error:
                if not self._has_answered or error.status not in (0, 502, 503, 504):
                    raise
            time.sleep(1)
        return request()
