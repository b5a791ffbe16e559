"""Tagged PDFs, as a validator sees them."""

import json
import shutil
import subprocess

import pytest
from PIL import Image
from report_reading import in_memory, write, write_study

from compdeck_study.pdf_choice import STANDARD_VARIABLE
from compdeck_study.reports.document import Chapter, Document, Paragraph
from compdeck_study.reports.writers.pdf.engines import load_error
from compdeck_study.reports.writers.short_document import Check, write_leaflet

pytestmark = [
    pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF is not on the path"),
    pytest.mark.skipif(bool(load_error("weasyprint")), reason="Pango is not installed"),
]


def test_verapdf_passes_a_report_a_data_sheet_and_a_calculation_sheet(tmp_path, monkeypatch):
    Image.new("RGBA", (8, 4), (200, 0, 0, 128)).save(tmp_path / "logo.png")
    Image.new("CMYK", (8, 4), (0, 200, 200, 0)).save(tmp_path / "logo.jpg")
    blocks = {
        "report": {"sections": ["profile", "ponding", "load_curves"], "logo": "logo.png"},
        "sheets": {"layout": "data-sheets", "logo": "logo.jpg"},
    }
    studies = {
        name: in_memory(write_study(tmp_path, top={"report": block})) for name, block in blocks.items()
    }
    checks = [Chapter("Service", [], [Check("Flexure", [Paragraph("Words")], verdict="passes")])]
    files = {}
    for standard, profile in (("pdf-a", "PDF/A-2A"), ("pdf-ua", "PDF/UA-1")):
        monkeypatch.setenv(STANDARD_VARIABLE, standard)
        for name, results in studies.items():
            assert write(results, tmp_path, ["pdf"]).failures == ()
            files[(tmp_path / "report.pdf").rename(tmp_path / f"{name}-{standard}.pdf")] = profile
        files[leaflet := tmp_path / f"calculation-{standard}.pdf"] = profile
        write_leaflet(Document("Title", "Sheet", [("Case", "One")], "Passes", "", "a4", checks), leaflet)

    done = subprocess.run([shutil.which("verapdf"), "--format", "json", *files], capture_output=True)
    jobs = json.loads(done.stdout)["report"]["jobs"]
    for job, (file, profile) in zip(jobs, files.items(), strict=True):
        [result] = job["validationResult"]
        assert result["profileName"].upper().startswith(profile)
        assert [rule["description"] for rule in result["details"]["ruleSummaries"]] == [], file.name
        assert result["compliant"]
