"""What a child process can be asked to do. Arguments and results are plain JSON.

Each task imports what it needs, so that a check doesn't wait for the engine and the reports.
"""

import json
import re
from base64 import b64encode
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from compdeck_study.errors import InputError, Problem
from compdeck_study.service.submitted import read_submitted
from compdeck_study.study.definition.optional_keys.schedule import read_schedule, schedule_of
from compdeck_study.study.loading import read_study
from compdeck_study.study.model import Study
from compdeck_study.study.quantities.values import shown

_Progress = Callable[[str, int, int], None]
_VALUES_LISTED = 8


def check(path: str, most_cases: int) -> dict[str, Any]:
    study = _read(path, True, most_cases)
    return {
        "title": study.title,
        "kind": study.kind,
        "units": study.units,
        "cases": study.asked_cases,
        "axes": [_axis(study, name) for name in study.axes],
        "schedule": schedule_of(study).model_dump(),
        "warnings": [asdict(warning) for warning in study.warnings],
    }


def schedule(path: str) -> dict[str, Any]:
    return read_schedule(Path(path)).model_dump()


def differences(saved: str, sent: str) -> list[dict[str, Any]]:
    from compdeck_study.service.differences import differences
    from compdeck_study.service.inputs import read_inputs

    sides = (read_inputs(path.parent, path.name) for path in map(Path, (saved, sent)))
    return [asdict(problem) for problem in differences(*sides)]


def run(
    path: str, out: str, formats: list[str], scheduler: str | None, progress: _Progress
) -> dict[str, Any]:
    from compdeck_study import jobs
    from compdeck_study.results.manifest import MANIFEST_NAME, read_manifest

    study = read_submitted(Path(path))
    outcome = jobs.run(study, Path(out), formats, progress=progress, scheduler=scheduler, is_final=True)
    return {
        "files": [*read_manifest(outcome.folder)["files"], MANIFEST_NAME],
        "notes": [*map(str, study.warnings), *outcome.notes],
        "failures": outcome.failures,
    }


def regenerate(
    path: str,
    confined: bool,
    out: str,
    formats: list[str],
    most_cases: int,
    scheduler: str | None,
    progress: _Progress,
) -> dict[str, Any]:
    from compdeck_study.service import regeneration
    from compdeck_study.service.catalogue import Catalogue

    study = _read(path, confined, most_cases)
    event = regeneration.regenerate(study, Catalogue(Path(out)), formats, scheduler, progress, is_served=True)
    return {
        "cases": study.cases,
        "outcome": event.outcome,
        "edition": event.edition,
        "notes": [event.message, *map(str, study.warnings)],
    }


def slice_of(folder: str, variables: list[str], wanted: list[list[str]], format: str) -> str:
    from compdeck_study.reports.source.editions import read_edition
    from compdeck_study.service.slices import as_csv, take_slice

    table = take_slice(read_edition(Path(folder)), variables, wanted)
    return _packed(as_csv(table) if format == "csv" else json.dumps(table, allow_nan=False))


def sheet(folder: str, choices: dict[str, str], format: str) -> str:
    from compdeck_study.reports.calculation import explain
    from compdeck_study.reports.writers.short_document import as_html, as_pdf

    return _packed((as_pdf if format == "pdf" else as_html)(explain(Path(folder), choices)))


def deck_columns(path: str, answers: dict[str, str] | None, is_final: bool) -> dict[str, Any]:
    from compdeck_study.service.forms.deck_columns import confirm_columns

    return confirm_columns(Path(path), answers, is_final)


def study_form(path: str) -> dict[str, Any]:
    from compdeck_study.service.forms.study_fields import form_of

    return form_of(Path(path))


def change_study(path: str, changes: list[dict[str, Any]]) -> dict[str, Any]:
    from compdeck_study.service.forms.study_changes import changed

    text, findings = changed(Path(path), changes)
    return {"text": text, "problems": [asdict(problem) for problem in findings.errors]}


def calculate(key: str | None, path: str | None, typed: dict[str, str], wanted: str) -> Any:
    """A study without a `key` is the operator's. None asks for the `path` of one that has a key."""
    from compdeck_study.service.forms import calculator

    study = calculator.submitted_study(key, path) if key else calculator.operators_study(str(path))
    if study is None:
        return None
    if wanted != "pdf":
        return (calculator.page if wanted == "page" else calculator.answer)(study, typed)
    from compdeck_study.reports.calculation import explain_case
    from compdeck_study.reports.writers.short_document import as_pdf

    return _packed(as_pdf(explain_case(calculator.case_of(study, typed))))


def changes(old: str, new: str, names: list[str], most: int, format: str, every_case: str) -> str:
    from compdeck_study.reports.changes import diff
    from compdeck_study.reports.writers.short_document import as_html, as_pdf

    def named(text: str) -> str:
        return re.sub(rf"({re.escape(old)}|{re.escape(new)})\b", lambda path: names[path[0] == new], text)

    try:
        found = diff(Path(old), Path(new), most, (names[0], names[1]))
    except InputError as error:
        problems = (replace(p, file=named(p.file), message=named(p.message)) for p in error.problems)
        raise InputError(*problems) from None
    if format == "json":
        return _packed(json.dumps(found.to_json(), allow_nan=False))
    if format == "csv":
        return _packed(found.to_csv())
    if format == "pdf":
        return _packed(as_pdf(found.document()))
    return _packed(as_html(found.document(every_case, "files/explain")))


def _packed(content: str | bytes) -> str:
    return b64encode(content.encode() if isinstance(content, str) else content).decode()


def _read(path: str, confined: bool, most_cases: int) -> Study:
    study = read_submitted(Path(path)) if confined else read_study(Path(path))
    if study.cases > most_cases:
        message = f"The study has {study.cases:,} cases, over this service's limit of {most_cases:,}."
        raise InputError(Problem(path, message, "Use larger steps, or split the study.", key="parameters"))
    return study


def _axis(study: Study, name: str) -> dict[str, Any]:
    labels, parameter = study.axes[name], None if study.is_set(name) else study.parameters[name]
    is_long = len(labels) > _VALUES_LISTED
    listed = [*labels[:3], "…", labels[-1]] if is_long else labels
    values = [shown(parameter, label, study.units) if parameter else str(label) for label in listed]
    return {"name": name, "length": len(labels), "values": values}
