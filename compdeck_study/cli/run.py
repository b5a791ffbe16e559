from typing import Annotated

import typer

from compdeck_study.cli.options import Formats, StudyFile, chosen_formats, named_formats
from compdeck_study.cli.summary import conclude
from compdeck_study.cli.terminal import progress_bars, say


def command(
    study_file: StudyFile,
    out: Annotated[
        str | None,
        typer.Option(metavar="DIR", help="A folder or an fsspec URL. Default: outputs/<study file's name>."),
    ] = None,
    formats: Formats = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Evaluate on the Dask cluster with this scheduler.")
    ] = None,
    workers: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="Blocks worked on at once. Default: up to one a core."),
    ] = None,
) -> None:
    """Evaluate a study, store its results and write its reports. A stopped run resumes."""
    from compdeck_study.freshness.stamp import stamp_if_unchanged
    from compdeck_study.outcome import default_folder
    from compdeck_study.storage import files_at, location_of

    files = files_at(default_folder(study_file) if out is None else location_of(out))
    if stamp := stamp_if_unchanged(study_file, files, named_formats(formats)):
        say(stamp.title, "bold")
        conclude(stamp.outcome(files, stamp.blocks, is_unchanged=True), stamp.warnings)
        return

    from compdeck_study.study.named_files import load_with_inputs

    study, inputs = load_with_inputs(study_file)

    from compdeck_study import jobs  # slow to import, so bad input is refused first

    chosen = chosen_formats(formats)
    say(study.title, "bold")
    try:
        with progress_bars() as progress:
            outcome = jobs.run(study, files.location, chosen, workers, progress, scheduler, inputs)
    except KeyboardInterrupt:
        say("Finished blocks are kept: run the same command again to resume.")
        raise
    conclude(outcome, study.warnings)
