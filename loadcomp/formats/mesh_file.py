"""Reads the triangles of an STL or OBJ file."""

import io
import logging

import numpy as np
from numpy.typing import NDArray

from loadcomp.errors import InputError
from loadcomp.formats.text import decode

MAX_TRIANGLES = 500_000
_HEADER_BYTES, _FACE_BYTES = 84, 50

logging.getLogger("trimesh").addHandler(logging.NullHandler())


def read_triangles(data: bytes, name: str) -> NDArray[np.float64]:
    """Three points for each face, as the file has them."""
    from trimesh import load_mesh

    kind = name.rsplit(".", 1)[-1].lower()
    stated = int.from_bytes(data[_HEADER_BYTES - 4 : _HEADER_BYTES], "little")
    is_binary = kind == "stl" and len(data) == _HEADER_BYTES + _FACE_BYTES * stated
    if kind == "stl" and not is_binary and b"vertex" not in data[:4000].replace(b"\0", b"").lower():
        raise InputError("is neither a text STL nor a whole binary one; it may have been cut short")
    try:
        source = io.BytesIO(data if is_binary else decode(data).encode("utf-8"))
        triangles = np.array(load_mesh(source, file_type=kind, process=False, skip_materials=True).triangles)
    except InputError:
        raise
    except Exception as error:  # the readers fail in many ways, and each means the same
        raise InputError(f"cannot be read as {kind.upper()} ({error})") from error
    if not 0 < len(triangles) <= MAX_TRIANGLES:
        raise InputError(f"has {len(triangles)} triangles; it needs some, and the limit is {MAX_TRIANGLES}")
    if not (np.abs(triangles) < 1e9).all():
        raise InputError("has a point that is not a finite number of any likely size")
    return triangles.astype(np.float64)
