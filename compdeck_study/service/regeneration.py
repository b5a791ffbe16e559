"""Making a catalogue's next edition, if its study calls for one."""

import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from compdeck_study import jobs
from compdeck_study.errors import RunError
from compdeck_study.freshness.fingerprints import calculation_code, digest
from compdeck_study.reports.changes import diff
from compdeck_study.reports.writers.short_document import write_leaflet
from compdeck_study.results.manifest import MANIFEST_NAME, new_manifest, read_manifest
from compdeck_study.service import clock
from compdeck_study.service.catalogue import Catalogue, Edition, Event, Record, Source
from compdeck_study.service.disk import remove_folder, write_durably
from compdeck_study.study.definition.optional_keys.schedule import Schedule, schedule_of
from compdeck_study.study.model import Study

_CHANGES = ("changes.html", "changes.json", "changes.csv")


def regenerate(
    study: Study,
    catalogue: Catalogue,
    formats: Sequence[str],
    scheduler: str | None = None,
    progress: jobs.Progress | None = None,
    is_served: bool = False,
) -> Event:
    """If this raises, the caller notes the failure. If it `is_served`, its changes link to its sheets."""
    policy = schedule_of(study)
    study = replace(study, schedule=None)  # another hour of the night is no reason for an edition
    source = Source(inputs=_digest_of_inputs(study, formats), program=calculation_code())
    with catalogue.changing() as record:
        alike = _of_same_inputs(record, source)
        twin = next((edition for edition in alike if record.sources[edition.number] == source), None)
        if twin is None:
            _build(study, catalogue.draft, formats, scheduler, progress)
            # Other code makes an edition only if it gives other results.
            twin = next((edition for edition in alike if _agrees_with_draft(catalogue, edition)), None)
        if twin:
            record.sources[twin.number] = source
            event = _keep(twin, record)
        else:
            event = _add(study, source, catalogue, record, policy, is_served)
        if (catalogue.draft / MANIFEST_NAME).exists():  # finished, and not needed
            remove_folder(catalogue.draft)
        record.retain(policy.keep)
        return event


def _of_same_inputs(record: Record, source: Source) -> list[Edition]:
    """Only the latest and the newest can stand for the study: any other's comparison is out of date."""
    return [
        edition
        for edition in record.editions
        if edition.number in (record.latest, record.last_number)
        and edition.state != "superseded"
        and record.sources[edition.number].inputs == source.inputs
    ]


def _agrees_with_draft(catalogue: Catalogue, edition: Edition) -> bool:
    return not diff(catalogue.edition_folder(edition.number), catalogue.draft).anything_changed


def _build(
    study: Study, draft: Path, formats: Sequence[str], scheduler: str | None, progress: jobs.Progress | None
) -> None:
    """A draft that a crash left is taken up where it stopped."""
    for name in _CHANGES:
        (draft / name).unlink(missing_ok=True)
    outcome = jobs.run(study, draft, formats, progress=progress, scheduler=scheduler, is_final=True)
    if outcome.failures:
        raise RunError("\n".join(outcome.failures))


def _keep(edition: Edition, record: Record) -> Event:
    number = edition.number
    if edition.state == "held":
        return record.note("held", number, f"Edition {number} is still waiting for approval.", is_news=False)
    record.supersede_held()  # the change that it held has been taken back
    rejected = ", which was rejected" if edition.state == "rejected" else ""
    message = f"Nothing has changed since edition {number}{rejected}."
    return record.note("unchanged", number, message, is_news=False)


def _add(
    study: Study, source: Source, catalogue: Catalogue, record: Record, policy: Schedule, is_served: bool
) -> Event:
    number = record.last_number + 1
    files = [*read_manifest(catalogue.draft)["files"], MANIFEST_NAME]
    if record.latest is None:
        summary, may_lower = "The first edition.", False
    elif read_manifest(catalogue.edition_folder(record.latest))["study"]["kind"] != study.kind:
        summary, may_lower = "This is another kind of study, so no capacity could be compared.", True
    else:
        summary, may_lower = _write_changes(catalogue, record.latest, number, is_served)
        files += _CHANGES
    is_held = record.latest is not None if policy.hold == "all" else policy.hold and may_lower
    catalogue.adopt_draft(number)
    record.supersede_held()
    record.editions.append(
        Edition(
            number=number,
            state="held" if is_held else "published",
            created=clock.stamp(),
            title=study.title,
            compared_with=record.latest,
            changes=summary,
            may_lower_capacity=may_lower,
            files=files,
        )
    )
    record.last_number, record.sources[number] = number, source
    if is_held:
        return record.note("held", number, f"Edition {number} is held for approval. {summary}")
    record.latest = number
    return record.note("published", number, f"Edition {number} is published. {summary}")


def _write_changes(catalogue: Catalogue, latest: int, number: int, is_served: bool) -> tuple[str, bool]:
    """Their summary, and whether a capacity went down or could have done so unseen."""
    draft = catalogue.draft
    changes = diff(catalogue.edition_folder(latest), draft, names=(f"Edition {latest}", f"Edition {number}"))
    document, found = changes.document(_CHANGES[2], "explain" if is_served else ""), changes.comparison
    write_leaflet(document, draft / _CHANGES[0])
    write_durably(draft / _CHANGES[1], json.dumps(changes.to_json(), indent=1, allow_nan=False).encode())
    write_durably(draft / _CHANGES[2], changes.to_csv())
    is_unseen = found.variables_removed or not found.cases_in_common
    return document.notice, bool(changes.capacity_went_down or found.cases_that_now_fail or is_unseen)


def _digest_of_inputs(study: Study, formats: Sequence[str]) -> str:
    return digest(new_manifest(study, [])["study_hash"], sorted(formats))
