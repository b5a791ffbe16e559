"""The PDF as a bound book, from both engines: its front matter, its pieces, and a study's own templates."""

import re
import shutil
import subprocess
import sys
import tarfile
from base64 import b64encode
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

import pytest
from PIL import Image
from pypdf import PdfReader
from report_reading import in_memory, write, write_study

from compdeck_study.cli import main
from compdeck_study.pdf_choice import ENGINE_VARIABLE, ENGINES, STANDARD_VARIABLE
from compdeck_study.reports.document import (
    Cell,
    Chapter,
    Column,
    Document,
    Heading,
    Paragraph,
    Row,
    Section,
    Table,
)
from compdeck_study.reports.writers import pdf
from compdeck_study.reports.writers.pdf import pieces
from compdeck_study.reports.writers.pdf.engines import load_error
from compdeck_study.results.manifest import study_of

DECKS = ["Alpha", "Beta", "Gamma"]
REPORT = {"sections": ["profile", "load_tables"], "revision": "Rev. C", "paper": "a4"}
needs_pango = pytest.mark.skipif(bool(load_error("weasyprint")), reason="Pango is not installed")


@pytest.fixture(params=ENGINES)
def engine(request, monkeypatch):
    if error := load_error(request.param):
        pytest.skip(error)
    monkeypatch.setenv(ENGINE_VARIABLE, request.param)
    return request.param


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return in_memory(write_study(tmp_path_factory.mktemp("book"), DECKS, {"report": REPORT}))


def test_a_book_is_whole_and_the_same_each_time(results, engine, tmp_path):
    written = write(results, tmp_path, ["pdf"])
    assert written.failures == written.notes == ()
    reader, first = check_book(results, tmp_path), (tmp_path / "report.pdf").read_bytes()
    assert engine[:5] in f"{reader.metadata.producer} {reader.metadata.creator}".lower()
    assert reader.metadata.creation_date is None
    fonts = [font.get_object() for font in reader.pages[-1]["/Resources"]["/Font"].values()]
    assert all(re.match(r"/[A-Z]{6}\+Source", font["/BaseFont"]) for font in fonts)  # embedded subsets
    write(results, tmp_path, ["pdf"])
    assert (tmp_path / "report.pdf").read_bytes() == first


@needs_pango
@pytest.mark.parametrize(("standard", "claim"), [("pdf-a", b"pdfaid"), ("pdf-ua", b"pdfuaid")])
def test_an_archival_book_is_tagged(results, tmp_path, monkeypatch, standard, claim):
    monkeypatch.setenv(STANDARD_VARIABLE, standard)
    assert write(results, tmp_path, ["pdf"]).failures == ()
    reader = check_book(results, tmp_path)
    assert claim in reader.root_object["/Metadata"].get_data()
    assert reader.root_object["/MarkInfo"]["/Marked"]
    assert {"/H2", "/Table", "/TH", "/TD", "Profile of the deck"} <= set(
        tags_of(reader.root_object["/StructTreeRoot"])
    )


def tags_of(element):
    element = element.get_object()
    if isinstance(element, list):
        for child in element:
            yield from tags_of(child)
    elif isinstance(element, dict) and "/K" in element:
        yield element.get("/Alt", element.get("/S"))
        yield from tags_of(element["/K"])


def check_book(results, folder):
    """Contents, links, bookmarks and running heads agree with the pages."""
    reader = PdfReader(folder / "report.pdf")
    texts = [page.extract_text() for page in reader.pages]
    assert round(reader.pages[0].mediabox.width) == 595
    for number, text in enumerate(texts, 1):
        assert f"Page {number} of {len(texts)}" in text
        assert re.search(f"Rev. C · .* · study {results.manifest['study_hash'][:12]}", text)
    found = dict(zip(DECKS, (i for i, text in enumerate(texts) if "in pitch" in text), strict=True))
    marks = {item.title: item for item in reader.outline if not isinstance(item, list)}
    assert {deck: reader.get_destination_page_number(marks[deck]) for deck in DECKS} == found
    assert {deck: int(re.search(rf"{deck}[ .\n]+(\d+)", texts[1])[1]) - 1 for deck in DECKS} == found
    links = [reader.named_destinations[link.get_object()["/Dest"]] for link in reader.pages[1]["/Annots"]]
    assert sorted({reader.get_destination_page_number(link) for link in links}) == list(found.values())
    assert all(re.search(rf"Test\s*{deck}", texts[page]) for deck, page in found.items())
    assert "\ufffd" not in "".join(texts)
    return reader


def pages_of(tmp_path, sections, title="Title"):
    document = Document(title, "", [], "", "", "letter", [Chapter("Chapter", [], sections)])
    notes = pdf.write_document(document, tmp_path / "own.pdf")
    return [page.extract_text() for page in PdfReader(tmp_path / "own.pdf").pages], notes


def test_no_page_parts_a_heading_from_its_table_or_a_row_from_its_second_line(engine, tmp_path):
    def section(n):
        lines = range(3 + 7 * n % 40)
        rows = [Row([Cell(f"r{n}.{i // 3}.")], continues=n % 2 and i % 3 > 0) for i in lines]
        return Section(f"S{n}.", [Paragraph("Words"), Heading(f"H{n}."), Table([Column("A")], rows)])

    pages, _ = pages_of(tmp_path, [section(n) for n in range(24)])

    def places(text):
        return [number for number, page in enumerate(pages) if text in page]

    assert len(pages) > 8
    assert all(places(f"S{n}.") == places(f"r{n}.0.")[:1] for n in range(24))
    assert all(places(f"H{n}.") == places(f"r{n}.") for n in range(24))  # on each page of its table
    assert all(len(places(f"r{n}.{i}.")) <= 1 for n in range(1, 24, 2) for i in range(15))


@pytest.mark.skipif(bool(load_error("plutoprint")), reason="PlutoPrint has no wheel for this machine")
def test_python_ends_cleanly_while_plutoprint_still_holds_a_font():
    script = (
        "from compdeck_study.reports.writers.pdf.with_plutoprint import typeset\n"
        "face = '<style>@font-face { font-family: S; src: url(font:400) }</style>'\n"
        "for family in ['serif', *'S' * 30]:\n"  # enough sizes to fill its cache of fonts
        "    typeset(face + ''.join(f'<p style=\"font: {n}px {family}\">a' for n in range(5, 45)))"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[2]).returncode == 0


def test_a_title_is_only_text_in_the_running_heads(engine, tmp_path):
    title = 'A"; } </style><b> \\41 & co'
    pages, notes = pages_of(tmp_path, [Section("S", [Paragraph("Words")])], title)
    assert title in pages[-1]
    assert notes == []


def test_a_character_in_no_font_is_reported(engine, tmp_path):
    _, notes = pages_of(tmp_path, [Section("S", [Paragraph("\U0010fffd")])])
    assert "print as boxes" in notes[0]


def test_a_long_table_is_cut_into_pieces_of_bounded_size_with_no_cell_lost():
    columns = [Column("Row", stub=True), *(Column(str(i)) for i in range(40))]
    rows = [Row([Cell(str(row)), *(Cell(f"{row}.{i}") for i in range(40))]) for row in range(700)]
    cut = pieces.pieces_of([Chapter("Long", [], [Section("Table", [Table(columns, rows)])])], 540)
    assert max(map(pieces.size_of, cut)) < 31_000
    assert [chapter.title for piece in cut for chapter in piece] == ["Long", *[""] * (len(cut) - 1)]
    tables = [table for piece in cut for chapter in piece for table in chapter.blocks()]
    cells = [cell.text for table in tables for row in table.rows for cell in row.cells[1:]]
    assert sorted(cells) == sorted(cell.text for row in rows for cell in row.cells[1:])


def with_templates(folder, templates):
    (folder / "own").mkdir()
    for name, text in templates.items():
        (folder / "own" / name).write_text(text)
    Image.new("RGB", (8, 4), "red").save(folder / "logo.png")
    report = {"sections": ["notes"], "templates": "own", "logo": "logo.png"}
    results = in_memory(write_study(folder, top={"report": report}, gauge=20, topping="3 in", span="9 ft"))
    shutil.rmtree(folder / "own")
    (folder / "logo.png").unlink()
    return replace(results, study=study_of(results.manifest))


def test_templates_and_logo_travel_with_the_results_and_read_no_file(engine, tmp_path):
    Image.new("RGB", (5, 5)).save(tmp_path / "private.png")
    private = (tmp_path / "private.png").as_uri()
    cover = (
        '{% extends "shipped/frame.html" %}{% block cover %}{{ super() }}<p>Printed in house</p>'
        f'<img src="{private}"><a rel="attachment" href="{private}">a</a>{{% endblock %}}'
    )
    write(with_templates(tmp_path, {"frame.html": cover}), tmp_path, ["pdf"])
    first = PdfReader(tmp_path / "report.pdf").pages[0]
    assert "Printed in house" in first.extract_text()
    assert [picture.image.size for picture in first.images] == [(8, 4)]
    assert b"EmbeddedFile" not in (tmp_path / "report.pdf").read_bytes()


def test_no_address_is_fetched(engine, tmp_path):
    asked = []

    class Noting(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Noting) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}"
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg"><image href="{url}/nested" width="5" height="5"/></svg>'
        )
        cover = (
            '{% extends "shipped/frame.html" %}{% block cover %}'
            f'<link rel="stylesheet" href="{url}/style"><img src="{url}/picture">{svg}'
            f'<img width="9" height="9" src="data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}">'
            "{% endblock %}"
        )
        written = write(with_templates(tmp_path, {"frame.html": cover}), tmp_path, ["pdf"])
        server.shutdown()
    assert (written.failures, asked) == ((), [])


@needs_pango
def test_copies_of_the_first_release_s_templates_still_work(tmp_path):
    with tarfile.open(Path(__file__).with_name("templates-0.1.tar.xz")) as copies:
        copies.extractall(tmp_path / "own", filter="data")
    (tmp_path / "own/custom.css").write_text(
        '@page { @bottom-center { content: "Draft of " string(title); } }'
    )
    report = REPORT | {"templates": "own", "sections": [*REPORT["sections"], "load_curves"]}
    results = in_memory(write_study(tmp_path, DECKS, {"report": report}))
    assert write(results, tmp_path, ["pdf"]).failures == ()
    assert "Draft of Test" in check_book(results, tmp_path).pages[-1].extract_text()


@pytest.mark.parametrize(
    "text", ["{{ document.__class__.__init__.__globals__ }}", '{% include "../pyproject.toml" %}']
)
def test_a_template_that_leaves_the_sandbox_is_a_failure_at_its_line(engine, tmp_path, text):
    written = write(with_templates(tmp_path, {"custom.css": f"\n{text}"}), tmp_path, ["html", "pdf", "csv"])
    assert [failure.partition(": ")[0] for failure in written.failures] == [
        f"report.{ending} was not written" for ending in ("html", "pdf")
    ]
    assert all("custom.css, line 2" in failure for failure in written.failures)
    assert (tmp_path / "tables/load-span.csv").exists()


def command(*words):
    with pytest.raises(SystemExit) as stop:
        main([str(word) for word in words])
    return stop.value.code


@pytest.mark.parametrize("name", ["run", "report", "explain", "diff", "fit", "regenerate", "serve"])
def test_every_command_that_writes_a_pdf_offers_the_engines(name, capsys):
    assert command(name, "--help") == 0
    assert "--pdf-engine" in capsys.readouterr().out


@needs_pango
def test_another_engine_is_a_change_and_the_choice_does_not_outlast_its_command(tmp_path, capsys):
    study = write_study(
        tmp_path, top={"report": {"sections": ["notes"]}}, gauge=20, topping="3 in", span="9 ft"
    )
    run = ("run", study, "--out", tmp_path / "out", "--formats", "pdf")
    producers = []
    for options in (("--pdf-engine", "weasyprint"), ()):
        assert command(*run, *options) == 0
        producers.append(PdfReader(tmp_path / "out/report.pdf").metadata.producer)
    assert ["WeasyPrint" in producer for producer in producers] == [True, bool(load_error("plutoprint"))]
    assert command(*run, "--pdf-engine", "plutoprint", "--pdf-standard", "pdf-a") == 2
    assert "Use --pdf-engine weasyprint" in " ".join(capsys.readouterr().err.split())
