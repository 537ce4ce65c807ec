"""From a file's bytes to its content, within limits that keep time and memory bounded."""

import codecs
import gzip
import io
import re
import zipfile
import zlib

from carena.errors import InputError, TooLargeError

HULL_MB, TABLE_MB, DOCUMENT_MB = 1024, 64, 32  # unpacked
MOST_TRIANGLES = 5_000_000
MOST_CELLS = 2_000_000
MOST_VALUES, DEEPEST_NESTING = 2_000_000, 50

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def unpacked(data: bytes, filename: str, limit_mb: int) -> bytes:
    """The content of a file that may be gzipped. A zip, such as a workbook, is only measured."""
    too_large = TooLargeError(f"{filename} unpacks to more than the limit of {limit_mb} MB.")
    try:
        if data[:2] == b"\x1f\x8b":
            size = 0
            with gzip.open(io.BytesIO(data)) as stream:  # measured first, so that a bomb never takes memory
                while chunk := stream.read(1 << 22):
                    if (size := size + len(chunk)) > limit_mb * 1e6:
                        raise too_large
            data = gzip.decompress(data)
        if (
            data[:4] == b"PK\x03\x04"
            and sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limit_mb * 1e6
        ):
            raise too_large
    except (OSError, EOFError, zlib.error, zipfile.BadZipFile):
        raise InputError(f"{filename} is a damaged or truncated archive.") from None
    if len(data) > limit_mb * 1e6:
        raise too_large
    if not data or data.isspace():
        raise InputError(f"{filename} is empty.")
    return data


def decoded(data: bytes, filename: str, encoding: str | None = None) -> str:
    """Text with plain line ends. A byte-order mark decides; else UTF-16 by its zeros, UTF-8, then Windows-1252."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    head = data[:200]
    wide = head.count(0) > len(head) / 4 and ("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be")
    for name in [stated] if (stated := marked or encoding or wide) else ["utf-8", "cp1252"]:
        try:
            text = data.decode(name)
        except (LookupError, ValueError):
            if name == "utf-8" and not stated and re.search(rb"\xc3[\x80-\xbf]", data):
                break  # UTF-8 with a stray byte, which Windows-1252 would garble
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise InputError(f"{filename} is not text in a known encoding. Save it as UTF-8, or give the option `encoding`.")
