"""From a file's bytes to text, whichever way it was saved."""

import codecs
import re
import warnings
from pathlib import Path

from albpkit.model.errors import InputError, ReadingWarning

MOST_BYTES = 100_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ADVICE = "Save it as UTF-8, or name its encoding (--encoding, or encoding= in Python)."


def file_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = b"" if path.stat().st_size > MOST_BYTES else file.read(MOST_BYTES + 1)
            check_size(str(path), max(len(data), path.stat().st_size))
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check the name and folder.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None
    return data


def check_size(source: str, size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(f"{source}: too large; the limit is {MOST_BYTES // 10**6} MB.")


def decode(source: str, data: bytes, encoding: str | None = None) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or encoding or _guess(source, data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"{encoding!r} is not an encoding. Try utf-8 or cp1252.") from None
    except UnicodeError:
        raise InputError(f"{source}: cut off, or not {encoding} text. {_ADVICE}") from None
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{source}: not a text file. Save the table as .csv or .xlsx.")
    return text


def tidy_lines(text: str) -> str:
    """One kind of line ending, and no byte-order or DOS end-of-file mark."""
    return re.sub(r"\r\r?\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a\0"))


def _guess(source: str, data: bytes) -> str:
    head = data[:2000].rstrip(b"\0")
    if head.count(0) > len(head) / 12:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if _decoded(data, "utf-8") is not None:
        return "utf-8"
    # Most byte strings are valid in both code pages, so judge by what the words look like.
    western, chinese = _decoded(data, "cp1252"), _decoded(data, "gb18030")
    if western is not None and _looks_western(western[:200_000]):
        return "cp1252"
    if chinese is not None and _looks_chinese(chinese[:200_000]):
        if not re.search("工序|时间|工人|作业", chinese):  # Korean, for one, would pass as well
            advice = "If the names look wrong, name the file's encoding."
            warnings.warn(
                f"{source}: read as Chinese (GB18030). {advice}", ReadingWarning, stacklevel=2
            )
        return "gb18030"
    raise InputError(f"{source}: not UTF-8, UTF-16, Windows-1252 or GB18030 text. {_ADVICE}")


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def _looks_western(text: str) -> bool:
    """Accents come alone, or in short runs inside ordinary words."""
    for word in re.findall(r"[A-Za-z\x80-\uffff]+", text):
        word = re.sub(r"[\xa0‘’“”„«»–—…]", " ", word)
        for part in word.split():
            runs = re.findall(r"[^A-Za-z]{2,}", part)
            cased = part.islower() or part.istitle() or part.isupper()
            ordinary = part.isalpha() and cased and sum(map(str.isascii, part)) >= 2
            if runs and not (ordinary and max(map(len, runs)) <= 3):
                return False
    return True


def _looks_chinese(text: str) -> bool:
    """Most characters are everyday ones: those in the first level of GB2312."""
    foreign = re.sub(r"[\x00-\x7f]+", "", text)
    first_bytes = foreign.encode("gb2312", errors="ignore")[::2]
    return sum(byte <= 0xD7 for byte in first_bytes) >= 0.6 * len(foreign)
