"""What went into the last edition's reports, so that a deck that has not changed is not set again."""

import json
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from typing import Any, TypeVar

from compdeck_study.layout import REPORT_CACHE
from compdeck_study.storage import Files

_FORMAT = b"1"
_Json = TypeVar("_Json")


class ReportCache:
    """Plain JSON values, each under a hash of all that it was made from. It keeps those that were used."""

    def __init__(self, earlier: dict[str, Any] | None = None) -> None:
        self._earlier, self._used = earlier or {}, dict[str, Any]()
        self._makers: dict[str, Callable[[], Any]] = {}

    def __contains__(self, key: str) -> bool:
        return key in self._used or key in self._earlier

    def __getitem__(self, key: str) -> Any:
        if key not in self._used:
            self._used[key] = self._earlier[key]
        return self._used[key]

    def __setitem__(self, key: str, value: Any) -> None:
        self._used[key] = value

    def value(self, key: str, make: Callable[[], _Json]) -> _Json:
        if key not in self:
            self[key] = make()
        return self[key]

    def once(self, key: str, make: Callable[[], Any]) -> Callable[[], Any]:
        """For what can't be kept, but need be made only once in a run."""
        return self._makers.setdefault(key, cache(make))

    def write(self, files: Files, home: str) -> None:
        if self._used:
            content = json.dumps(dict(sorted(self._used.items())), check_circular=False).encode()
            files.write(f"{home}/{REPORT_CACHE}", _first_line(content), b"\n", content)


def read_report_cache(files: Files) -> ReportCache:
    """Empty if it is missing or damaged."""
    with suppress(OSError):
        first_line, _, content = files.read(REPORT_CACHE).partition(b"\n")
        if first_line == _first_line(content):
            return ReportCache(json.loads(content))
    return ReportCache()


def _first_line(content: bytes) -> bytes:
    return b"format %s, sha256 %s" % (_FORMAT, sha256(content).hexdigest().encode())
