"""The names of a class, and what comes of each: a file name and a secret seed."""

import re
import unicodedata
from hashlib import pbkdf2_hmac

from albpkit.files.locations import input_content
from albpkit.files.reading.text import decode
from albpkit.model.errors import InputError

SHORTEST_SECRET = 8
HASH_ROUNDS = 100_000  # makes it slow to try out secrets against one's own sheet
MOST_LETTERS = 50  # of four bytes each, which still fits a file name


def read_names(location: str, encoding: str | None = None) -> list[str]:
    """Each line of the file is one student, with whatever tells them apart."""
    content = input_content(location)
    path = content.name
    if path.lower().endswith((".xlsx", ".xls", ".ods")):
        raise InputError(f"{path}: save the names as text, one on each line.")
    text = unicodedata.normalize("NFC", decode(path, content.data, encoding))
    names: dict[str, str] = {}
    for number, line in enumerate(text.splitlines(), 1):
        name = " ".join(line.replace('"', " ").split()).strip(",; ")
        if not name:
            continue
        label = file_name(name).casefold()  # as some disks do
        if not label:
            raise InputError(f"{path}, line {number}: {name!r} has no letter or digit.")
        if label in names:
            raise InputError(
                f"{path}, line {number}: {name!r} and {names[label]!r} would share their files. "
                "Put a student number before each."
            )
        names[label] = name
    if not names:
        raise InputError(f"{path}: there is no name. Write one on each line.")
    return list(names.values())


def file_name(name: str) -> str:
    """Letters, their marks and digits in any script, with hyphens for all else."""
    kept = [letter if unicodedata.category(letter)[0] in "LMN" else "-" for letter in name]
    return re.sub("-+", "-", "".join(kept)).strip("-")[:MOST_LETTERS]


def seed_of(name: str, secret: str) -> int:
    if len(secret) < SHORTEST_SECRET:
        raise InputError(f"The secret needs {SHORTEST_SECRET} characters or more.")
    password = secret.encode(errors="surrogatepass")
    return int.from_bytes(pbkdf2_hmac("sha256", password, name.encode(), HASH_ROUNDS))
