"""Setting HTML with PlutoPrint, which is quick and needs no system library.

It makes no bookmarks and no links within a document, but it does make links to addresses. So each heading and
target is given a link to an address of our own, which shows where it fell, and pypdf does the rest.
"""

import io
import re
from collections.abc import Iterator
from functools import cache
from html import unescape
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, Destination, DictionaryObject, Fit, NameObject, TextStringObject

from compdeck_study.pdf_choice import PLUTOPRINT
from compdeck_study.reports.writers.fonts import PAPER_FONT_URLS, embedded_fonts
from compdeck_study.reports.writers.pdf.typesetting import Bookmark, Typeset

NAME = PLUTOPRINT

_PIXEL = 0.75  # points
_BOOKMARK, _TARGET, _LINK = "bookmark:", "target:", "link:"
_MARKER = '<a href="{}" style="display: block; width: 1px; height: 1px; margin: 0 0 -1px; border: 0"></a>'
_HEADING = re.compile(r"<h(?P<level>[234])(?![^<>]*bookmark-level: none)[^<>]*>(?=(?P<label>.*?)</h)", re.S)
_LABELLED = re.compile(r'<div [^<>]*data-label="(?P<label>[^"]*)"[^<>]*bookmark-level: (?P<level>\d)[^<>]*>')
_INNER_LINK = re.compile(r'(<a [^<>]*?href=")#([^"]+)')
_WITH_ID = re.compile(r'<\w+ (?:[^<>]* )?id="([^"]+)"[^<>]*>')


def typeset(html: str) -> Typeset:
    return read(printed(html))


def printed(html: str) -> bytes:
    """This part leaves Python's lock free."""
    # A stream would take Python's lock for every few bytes, and hold up the other formats.
    with TemporaryDirectory() as folder:
        _book(html).write_to_pdf(Path(folder, "set.pdf"))
        return Path(folder, "set.pdf").read_bytes()


def read(pdf: bytes) -> Typeset:
    reader = PdfReader(io.BytesIO(pdf))
    return Typeset(
        pdf, reader, [list(_bookmarks(page)) for page in reader.pages], _lacks_glyphs(reader.pages)
    )


def pages_in(html: str) -> int:
    """In a tenth of the time of `typeset`."""
    return _book(html).get_page_count()


def opened(done: Typeset) -> PdfWriter:
    """With real links and bookmarks in place of the markers, and no date."""
    reader, writer = done.reader, PdfWriter()
    writer.pdf_header = done.pdf[:8]
    writer.add_metadata({key: text for key, text in (reader.metadata or {}).items() if "Date" not in key})
    writer.root_object[NameObject("/Lang")] = TextStringObject("en")
    for page in reader.pages:
        targets, links = _addresses(page, _TARGET), list(_real_links(page))
        added: Any = writer.add_page(page, excluded_keys=("/Annots", "/StructParents"))
        if links:
            added[NameObject("/Annots")] = ArrayObject(writer._add_object(link) for link in links)
        for name, top in targets.items():
            writer.add_named_destination_object(Destination(name, added.indirect_reference, Fit.xyz(0, top)))
    _add_outline(writer, done)
    return writer


def picture(svg: str, description: str) -> str:
    """In an `img`, its text would not have our font."""
    return svg


def _book(html: str) -> Any:
    import plutoprint

    book = plutoprint.Book()
    book.custom_resource_fetcher = _fetcher()
    book.load_html(_with_markers(html))
    return book


def _with_markers(html: str) -> str:
    def bookmarked(tag: re.Match[str], levels_above: int = 0) -> str:
        label = " ".join(unescape(re.sub("<[^<>]*>", "", tag["label"])).split())
        address = _address(_BOOKMARK, f"{tag.start()} {int(tag['level']) - levels_above} {label}")
        return tag[0] + _MARKER.format(address)

    def targeted(tag: re.Match[str]) -> str:
        return tag[0] + (_MARKER.format(_address(_TARGET, tag[1])) if tag[1] in wanted else "")

    html = _LABELLED.sub(bookmarked, _HEADING.sub(lambda tag: bookmarked(tag, 1), html))
    if wanted := {link[2] for link in _INNER_LINK.finditer(html)}:
        html = _INNER_LINK.sub(lambda link: link[1] + _address(_LINK, link[2]), _WITH_ID.sub(targeted, html))
    return html


def _address(scheme: str, text: str) -> str:
    return scheme + text.encode().hex()


def _text(address: str) -> str:
    return bytes.fromhex(address.partition(":")[2]).decode()


def _links(page: Any) -> list[tuple[str, Any]]:
    links = [link.get_object() for link in page.get("/Annots", ())]
    return [(str(link["/A"].get("/URI", "")), link) for link in links if "/A" in link]


def _addresses(page: Any, scheme: str) -> dict[str, float]:
    """What each marker says, and its height in points above the foot of the page."""
    return {_text(to): float(link["/Rect"][3]) for to, link in _links(page) if to.startswith(scheme)}


def _bookmarks(page: Any) -> Iterator[Bookmark]:
    for text, height in sorted(_addresses(page, _BOOKMARK).items(), key=lambda marker: -marker[1]):
        _, level, label = text.split(" ", 2)
        yield Bookmark(int(level), label, round((float(page.mediabox.top) - height) / _PIXEL, 1))


def _real_links(page: Any) -> Iterator[DictionaryObject]:
    for to, link in _links(page):
        real = DictionaryObject({key: link[key] for key in link if key != "/StructParent"})
        if to.startswith(_LINK):
            del real["/A"]
            real[NameObject("/Dest")] = TextStringObject(_text(to))
        if not to.startswith((_BOOKMARK, _TARGET)):
            yield real


def _add_outline(writer: PdfWriter, done: Typeset) -> None:
    parents: list[tuple[int, Any]] = [(0, None)]
    for page, bookmarks in zip(writer.pages, done.bookmarks, strict=True):
        for level, label, top in bookmarks:
            parents = [parent for parent in parents if parent[0] < level]
            place = Fit.xyz(0, float(page.mediabox.top) - top * _PIXEL)
            item = writer.add_outline_item(
                title=label,
                page_number=page.indirect_reference,
                parent=parents[-1][1],
                fit=place,
                is_open=False,
            )
            parents.append((level, item))


def _lacks_glyphs(pages: Any) -> bool:
    """A character that no font has is recorded as the replacement character."""
    fonts = {font.idnum: font for page in pages for font in page["/Resources"].get("/Font", {}).values()}
    maps = [font["/ToUnicode"].get_data() for font in fonts.values() if "/ToUnicode" in font.get_object()]
    return any(b"<fffd>" in characters for characters in maps)


@cache
def _fetcher() -> Any:
    """It gives our fonts. It opens no other file, and no address. `data:` never comes to it."""
    import plutoprint

    # PlutoPrint must own these bytes. It may free a font after Python has ended, and Python's would crash it.
    decode = plutoprint.default_resource_fetcher.fetch_url
    fonts = {PAPER_FONT_URLS[weight]: decode(data) for weight, data in embedded_fonts().items()}

    class FontsOnly(plutoprint.ResourceFetcher):
        def fetch_url(self, url: str) -> Any:
            return fonts.get(url)

    return FontsOnly()
