"""A stored variable as Zarr files. We write its chunks ourselves, to know each one's bytes and checksum.

Floats are not compressed: that took longer than computing them, and saved a third at best.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import prod
from operator import mul
from typing import Any

import numpy as np
from numcodecs import VLenUTF8, Zstd

from compdeck_study.kinds.declarations import flags_type
from compdeck_study.storage import Bytes, checksum

_ZSTD_LEVEL = 1
_FEW, _LARGE = 9, 10_000
_BYTES = {"name": "bytes", "configuration": {"endian": "little"}}


@dataclass(frozen=True)
class StoredVariable:
    """Plain data, to be sent to workers. `unit` is the stored unit in newtons and metres.

    `categories` names the codes of an integer result, and `flags` its bits.
    """

    name: str
    sizes: dict[str, int]
    chunks: dict[str, int]
    unit: float
    categories: tuple[str, ...]
    flags: tuple[str, ...]

    @property
    def dtype(self) -> np.dtype:
        return np.dtype("i1" if self.categories else flags_type(self.flags) if self.flags else "<f8")

    @property
    def is_float(self) -> bool:
        return not (self.categories or self.flags)

    @property
    def absent(self) -> float:
        """Its value under a method that has no such step."""
        return np.nan if self.is_float else 0

    @property
    def chunk_bytes(self) -> int:
        """Before compression."""
        return prod(self.chunks.values()) * self.dtype.itemsize

    @property
    def chunk_count(self) -> int:
        return prod(-(-size // self.chunks[axis]) for axis, size in self.sizes.items())

    def chunk_name(self, region: Mapping[str, slice]) -> str:
        indices = [str(region[axis].start // size) for axis, size in self.chunks.items()]
        return f"{self.name}/{'.'.join(['c', *indices])}"

    def encode(self, values: np.ndarray) -> tuple[Bytes, bytes]:
        """A chunk's body, and the checksum that ends it."""
        shape = tuple(self.chunks.values())
        if values.shape != shape or not values.flags.c_contiguous:
            chunk = np.empty(shape, self.dtype)
            if values.shape != shape:
                chunk.fill(np.nan if self.is_float else -1)
            _copy(values, chunk[tuple(map(slice, values.shape))])
            values = chunk
        body: Bytes = values.reshape(-1).view(np.uint8)
        if not self.is_float:
            body = Zstd(_ZSTD_LEVEL).encode(body)
        return body, checksum(body)

    def decode(self, content: bytes) -> np.ndarray:
        """A whole chunk, with its padding."""
        body = np.frombuffer(content, np.uint8)[:-4]
        if checksum(body) != content[-4:]:
            raise ValueError(f"The bytes of {self.name} and their checksum do not match.")
        values = np.frombuffer(body if self.is_float else Zstd().decode(body), self.dtype)
        return values.reshape(tuple(self.chunks.values()))

    @classmethod
    def described_by(cls, name: str, metadata: Mapping[str, Any]) -> "StoredVariable":
        """Undoes `metadata`, but for the unit. Raises `ValueError` if some other program wrote that."""
        axes, attributes = metadata.get("dimension_names", ()), metadata["attributes"]
        sizes = dict(zip(axes, metadata["shape"], strict=True))
        chunks = dict(zip(axes, metadata["chunk_grid"]["configuration"]["chunk_shape"], strict=True))
        words = tuple(attributes.get("flag_meanings", "").split())
        variable = cls(name, sizes, chunks, 1, *(((), words) if "flag_masks" in attributes else (words, ())))
        if variable.metadata(attributes) != metadata:
            raise ValueError(f"{name} is stored in another way")
        return variable

    def metadata(self, attributes: Mapping[str, Any]) -> dict[str, Any]:
        """Its `zarr.json`, which says how to undo `encode`."""
        zstd = {"name": "zstd", "configuration": {"level": _ZSTD_LEVEL, "checksum": False}}
        # A lost chunk must not read as 0, which is `ok`.
        fill, codecs = ("NaN", [_BYTES]) if self.is_float else (-1, [_BYTES, zstd])
        return _metadata(self.sizes, self.chunks, self.dtype.name, fill, codecs, attributes)


def _copy(source: np.ndarray, target: np.ndarray) -> None:
    """NumPy starts a loop for each row of the last axis, so a few short ones are gone through here."""
    short = sum(count <= _FEW for count in accumulate(reversed(source.shape), mul)) * (source.size > _LARGE)
    for index in np.ndindex(source.shape[source.ndim - short :]):
        target[(..., *index)] = source[(..., *index)]


def encode_coordinate(
    axes: Sequence[str], values: np.ndarray, attributes: Mapping[str, Any]
) -> tuple[str, bytes, dict[str, Any]]:
    """The name and content of its one chunk, and its `zarr.json`."""
    sizes = dict(zip(axes, values.shape, strict=True))
    if values.dtype == object:
        body = bytes(VLenUTF8().encode(values.reshape(-1)))
        metadata = _metadata(
            sizes, sizes, "string", "", [{"name": "vlen-utf8", "configuration": {}}], attributes
        )
    else:
        body = values.astype(values.dtype.newbyteorder("<")).tobytes()
        fill = "NaN" if values.dtype.kind == "f" else -1
        metadata = _metadata(sizes, sizes, values.dtype.name, fill, [_BYTES], attributes)
    return "c" + ".0" * len(axes), body + checksum(body), metadata


def _metadata(
    sizes: Mapping[str, int],
    chunks: Mapping[str, int],
    data_type: str,
    fill: str | int,
    codecs: Sequence[Mapping[str, Any]],
    attributes: Mapping[str, Any],
) -> dict[str, Any]:
    return {
        "zarr_format": 3,
        "node_type": "array",
        "shape": list(sizes.values()),
        "data_type": data_type,
        "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": list(chunks.values())}},
        # Dots keep the chunks in one folder, and paths short enough for Windows.
        "chunk_key_encoding": {"name": "default", "configuration": {"separator": "."}},
        "fill_value": fill,
        "codecs": [*codecs, {"name": "crc32c"}],
        "dimension_names": list(sizes),
        "attributes": attributes,
    }
