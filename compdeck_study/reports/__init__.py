"""Reports of stored results.

`chapters/` read a `source/` and describe a `document/`, which `writers/` turn into files.
`calculation/`, `changes/` and `fit/` are the other documents.
"""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from compdeck_study.reports.writers.written import Written

if TYPE_CHECKING:
    from compdeck_study.results.reading import AnyResults
    from compdeck_study.results.report_cache import ReportCache

# What each format writes, relative to the results folder.
FORMAT_FILES = {
    "html": "report.html",
    "pdf": "report.pdf",
    "csv": "tables/*.csv",
    "xlsx": "tables.xlsx",
    "netcdf": "results.nc",
}
_WRITERS = {"csv": "spreadsheets.csv_folder", "xlsx": "spreadsheets.xlsx"}  # others go by the format


def write_reports(
    results: "AnyResults",
    folder: Path,
    formats: Sequence[str],
    progress: Callable[[str, int, int], None],
    cache: "ReportCache | None" = None,
) -> Written:
    """An earlier `cache` is known by the study, so it is only for results that were just calculated."""
    from compdeck_study.reports.source import Source

    source = Source(results, cache)
    names = list(dict.fromkeys(formats))
    written: dict[str, Written] = {}
    with ExitStack() as stack:
        if "pdf" in names:  # its pages are set while the other formats are written
            progress("Writing PDF", 0, 1)
            finish = stack.enter_context(_writer("pdf").started(source, folder / FORMAT_FILES["pdf"]))
        for name in sorted(names, key="pdf".__eq__):
            stage = partial(progress, f"Writing {name.upper()}")
            stage(0, 1)
            path = folder / FORMAT_FILES[name]
            written[name] = finish(stage) if name == "pdf" else _writer(name).write(source, path)
            stage(1, 1)
    return Written(
        tuple(failure for name in names for failure in written[name].failures),
        tuple(note for name in names for note in written[name].notes),
    )


def _writer(name: str) -> ModuleType:
    return import_module(f"{__name__}.writers.{_WRITERS.get(name, name)}")
