"""Text that is not Unicode is taken as Windows-1252, unless it then reads as no language does."""

import codecs
import re
from contextlib import suppress

_LETTER = r"[^\W\d_ªº²³¹¼½¾]"
_GARBLED = re.compile(
    rf"[À-ÿ]{{4}}|(?<!{_LETTER})[À-ÿ]{{3}}(?!{_LETTER})|[ƒ†‡ˆ‰‹›¤¦¨¬¯¸˜]|[a-z][À-ÖØ-ÞŽŠŒŸ]|[À-ÿ][¡-©±´¶¹¿÷]"
    rf"|{_LETTER}[‚„¡¢£¥§³¹¿•]{_LETTER}|[a-z][‚¢¡]|([À-ÿ][¡-ÿ]){{2}}|([¡-ÿ][À-ÿ]){{2}}"
)
_OTHERS = ("cp1251", "cp850", "mac_roman", "cp1250", "cp1253", "cp932", "gbk", "big5", "cp949")
_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def code_page_doubt(data: bytes) -> str | None:
    """The first garbled line, and how other code pages would show it."""
    if data.startswith(_MARKS) or b"\0" in data[:200]:
        return None
    with suppress(UnicodeDecodeError):
        data.decode()
        return None
    if re.search(rb"\xc3[\xa0-\xbf]", data) and data.decode(errors="replace").count("\ufffd") <= data.count(b"\xc3"):
        number = data.decode(errors="replace").partition("\ufffd")[0].count("\n") + 1
        return f"line {number}: a letter is in another encoding than the rest, which is UTF-8. Type it again."
    for number, line in enumerate(data.splitlines(), 1):
        if not line.isascii() and _GARBLED.search(line.decode("cp1252", "replace").replace("\ufffd", "¤")):
            field = max(re.split(rb"[,;\t:]", line), key=lambda each: sum(byte > 127 for byte in each)).strip()
            readings = []
            for name in _OTHERS:
                with suppress(UnicodeDecodeError):
                    readings.append(f"{field.decode(name)[:20]!r} in {name}")
            return f"line {number}: the encoding is not UTF-8 or Windows-1252. The text reads {', '.join(readings)}."
    return None
