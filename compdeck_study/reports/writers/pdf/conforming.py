"""What PDF/A and PDF/UA ask for and WeasyPrint leaves to its caller. It holds for any template."""

import io
from typing import Any

_HEADINGS = {f"/H{level}": level for level in range(1, 7)}


def in_rgb(picture: bytes) -> bytes:
    """The file's output intent is sRGB, which rules out a printer's CMYK logo. Anything else is unchanged."""
    from PIL import Image

    if not picture.startswith(b"\xff\xd8"):
        return picture
    with Image.open(io.BytesIO(picture), formats=("JPEG",)) as image:
        if image.mode != "CMYK":
            return picture
        image.convert("RGB").save(file := io.BytesIO(), "JPEG", quality=95, exif=image.getexif())
    return file.getvalue()


def keep_outer_links(document: Any) -> None:
    """Each element inside a link would be a link again, and not tagged as one."""
    for page in document.pages:
        page.links = [link for link in page.links if link[-1].element_tag.partition(":")[0] == "a"]


def finish(document: Any, pdf: Any) -> None:
    """Headings start at the first level and skip none, and no picture asks to be smoothed."""
    above: list[int] = []
    for item in pdf.objects:  # tags come in the order of reading
        if isinstance(item, dict) and item.get("Type") == "/StructElem" and item["S"] in _HEADINGS:
            level = _HEADINGS[item["S"]]
            above = [*(other for other in above if other < level), level]
            item["S"] = f"/H{len(above)}"
        elif "Interpolate" in getattr(item, "extra", ()):
            item.extra["Interpolate"] = "false"
