"""Whole jobs, from a study to a folder of results. The command line and the Python API both call these."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from compdeck_study.engine.evaluate import evaluate, evaluate_in_memory
from compdeck_study.engine.plan import plan_variables, planned_bytes
from compdeck_study.errors import NoRoom
from compdeck_study.freshness import fingerprints
from compdeck_study.freshness.stamp import Stamp, read_stamp
from compdeck_study.layout import MANIFEST_NAME, STAMP, STORE_NAME
from compdeck_study.outcome import DEFAULT_FORMATS, Outcome, default_folder
from compdeck_study.reports import FORMAT_FILES, Written, write_reports
from compdeck_study.results import open_results
from compdeck_study.results.folder import Draft, drafting
from compdeck_study.results.manifest import Manifest, new_manifest
from compdeck_study.results.reading import finished_manifest, plain_results, read_plainly
from compdeck_study.results.report_cache import read_report_cache
from compdeck_study.storage import Location, is_no_room, location_of
from compdeck_study.study import load_study
from compdeck_study.study.grid import Grid
from compdeck_study.study.model import Study
from compdeck_study.study.named_files import Inputs

if TYPE_CHECKING:
    import xarray as xr

__all__ = ["DEFAULT_FORMATS", "FORMATS", "Outcome", "Progress", "expected_size", "render", "run", "run_study"]

FORMATS = tuple(FORMAT_FILES)

Progress = Callable[[str, int, int], None]  # stage, done, total

_SUMMARISED = ("status", "cautions", "governing", "service_governing")

fingerprints.whole_product()  # now, while the source on disk is still what was loaded


def run_study(study: Study | str | PathLike[str], out: str | PathLike[str] | None = None) -> xr.Dataset:
    """Evaluate a study. Results are stored in `out`, without reports, or else stay in memory."""
    if not isinstance(study, Study):
        study = load_study(study)
    if out is None:
        return evaluate_in_memory(study)
    run(study, location_of(out), formats=())
    return open_results(out)


def run(
    study: Study,
    out: Location | None,
    formats: Sequence[str],
    workers: int | None = None,
    progress: Progress | None = None,
    scheduler: str | None = None,
    inputs: Inputs | None = None,
    is_final: bool = False,
) -> Outcome:
    """Evaluate, store and report. Earlier results stay whole until all of the new ones are ready.

    Work that is already in `out` is not done again. `inputs`, from `load_with_inputs`, let the command
    line see next time that nothing has changed, without reading the study. If the edition `is_final`, the
    parts of its reports are not kept for another.
    """
    progress = progress or _silent
    location = default_folder(study.path) if out is None else location_of(out)
    study_file = study.path.name if study.path else None
    identity = fingerprints.digest(repr(replace(study, path=None, warnings=())), study_file)
    with _minding_the_disk(location), drafting(location) as draft:
        files, product = draft.files, fingerprints.whole_product()
        stamp = read_stamp(files)
        if stamp and stamp.study == identity and stamp.still_holds(files, formats):
            draft.drop_other_drafts()
            if inputs and inputs != stamp.inputs:
                files.write(STAMP, replace(stamp, inputs=inputs).encoded())
            return stamp.outcome(files, stamp.blocks, is_unchanged=True)

        single_files = [FORMAT_FILES[name] for name in formats if "*" not in FORMAT_FILES[name]]
        draft.refuse_to_overwrite([STORE_NAME, MANIFEST_NAME, *single_files])
        evaluated = evaluate(study, draft, workers, scheduler, partial(progress, "Evaluating"))
        manifest = new_manifest(study, evaluated.variables, evaluated.counts)
        written = Written()
        if formats:
            results = plain_results(files, f"{draft.home}/{STORE_NAME}", study, manifest)
            cache = read_report_cache(files)
            written = write_reports(results, draft.path, formats, progress, cache)
            if not is_final:
                cache.write(files, draft.home)
        listed = draft.finish(manifest)
        stamp = Stamp(
            study=identity,
            study_file=study_file,
            inputs=inputs,
            product=product,
            formats=list(formats),
            outputs=_signatures(draft, listed, evaluated.signatures),
            listed=listed,
            title=study.title,
            cases=study.cases,
            blocks=evaluated.blocks,
            counts=_summary(manifest),
            failures=list(written.failures),
            notes=list(written.notes),
            warnings=list(map(str, study.warnings)),
        )
        files.write(f"{draft.home}/{STAMP}", stamp.encoded())
        draft.publish()
        return stamp.outcome(files, evaluated.reused_blocks, is_unchanged=False)


def render(folder: Path, formats: Sequence[str], progress: Progress | None = None) -> Outcome:
    """Write reports again from stored results. Files of other formats, and of any that fails, are kept."""
    from compdeck_study.reports.source.editions import installed

    finished_manifest(folder)  # refuse a wrong folder before anything is made in it
    with _minding_the_disk(folder), drafting(folder) as draft:
        results = installed(read_plainly(folder), folder)
        written = write_reports(results, draft.path, formats, progress or _silent)
        renewed = [FORMAT_FILES[name] for name in formats if any(draft.path.glob(FORMAT_FILES[name]))]
        keep = [name for name in draft.earlier_files if not any(map(Path(name).match, renewed))]
        paths = tuple(folder / name for name in draft.finish(results.manifest, keep))
        draft.publish()
        return Outcome(
            folder, results.study.cases, _summary(results.manifest), paths, written.failures, written.notes
        )


def expected_size(study: Study) -> int:
    """Bytes of results, before compression."""
    return planned_bytes(plan_variables(Grid(study)))


def _signatures(draft: Draft, listed: list[str], of_chunks: dict[str, str]) -> dict[str, str | None]:
    in_store = [f"{STORE_NAME}/{name}" for name in sorted(draft.files.sizes(f"{draft.home}/{STORE_NAME}"))]
    names = [name for name in (*listed, *in_store) if name != STORE_NAME]
    return {name: of_chunks.get(name) or draft.files.signature(f"{draft.home}/{name}") for name in names}


def _summary(manifest: Manifest) -> dict[str, dict[str, int]]:
    counts = manifest.get("counts", {})
    return {name: counts[name] for name in _SUMMARISED if name in counts}


@contextmanager
def _minding_the_disk(location: Location) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if not is_no_room(error):
            raise
        raise NoRoom(
            f"There is no room left for {location} ({error.strerror}). Any earlier results are unchanged, "
            "and finished blocks are kept. Free some space, and run the same command again to resume."
        ) from error


def _silent(stage: str, done: int, total: int) -> None:
    pass
