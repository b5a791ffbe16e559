"""Binding the pieces into one PDF.

The frame is a document of its own: the cover and contents, then an empty leaf for each page of the pieces,
with its running heads, number and bookmarks. Each page is laid over its leaf. So the contents get their page
numbers with nothing set twice, and no link has to be mended.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject

from compdeck_study.reports.writers.pdf.typesetting import Bookmark, Typeset

_TOP_OF_A_PAGE = 70  # CSS pixels: a heading above this opens its page


@dataclass(frozen=True)
class Mark:
    id: str
    bookmark: Bookmark
    in_contents: bool


@dataclass(frozen=True)
class Leaf:
    head: str
    marks: Sequence[Mark]


def leaves_of(pieces: Sequence[Typeset], listing_sections: Sequence[bool]) -> list[Leaf]:
    leaves: list[Leaf] = []
    chapter = ""
    for piece, lists_sections in zip(pieces, listing_sections, strict=True):
        for bookmarks in piece.bookmarks:
            starting = [bookmark for bookmark in bookmarks if bookmark.level == 1]
            head = starting[0].label if starting and starting[0].top < _TOP_OF_A_PAGE else chapter
            marks = [
                Mark(f"mark-{len(leaves)}-{index}", bookmark, bookmark.level <= 1 + lists_sections)
                for index, bookmark in enumerate(bookmarks)
            ]
            leaves.append(Leaf(head, marks))
            chapter = starting[-1].label if starting else chapter
    return leaves


def bind(writer: PdfWriter, pieces: Sequence[Typeset], path: Path) -> None:
    """`writer` holds the frame, which must end with a leaf for each page of the pieces."""
    first = len(writer.pages) - sum(len(piece.bookmarks) for piece in pieces)
    leaves = list(writer.pages)[first:]
    for number, (leaf, page) in enumerate(zip(leaves, _pages(pieces), strict=True)):
        _lay_over(writer, leaf, page, f"/Leaf{number}")
    writer.write(path)


def _pages(pieces: Sequence[Typeset]) -> Iterator[Any]:
    for piece in pieces:
        yield from piece.reader.pages


def _lay_over(writer: PdfWriter, leaf: Any, page: Any, name: str) -> None:
    """The leaf's content becomes a form that is drawn first. `merge_page` would parse every page."""
    form = leaf["/Contents"]
    form[NameObject("/Type")] = NameObject("/XObject")
    form[NameObject("/Subtype")] = NameObject("/Form")
    form[NameObject("/BBox")] = leaf["/MediaBox"]
    form[NameObject("/Resources")] = leaf.raw_get("/Resources")
    resources = page["/Resources"].clone(writer)
    forms = resources.setdefault(NameObject("/XObject"), DictionaryObject()).get_object()
    forms[NameObject(name)] = leaf.raw_get("/Contents")
    opening = DecodedStreamObject()
    opening.set_data(f"{name} Do\n".encode())
    content = page["/Contents"].clone(writer).indirect_reference
    leaf[NameObject("/Contents")] = ArrayObject([writer._add_object(opening), content])
    leaf[NameObject("/Resources")] = resources.indirect_reference or resources
