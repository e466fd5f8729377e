"""Compares the PO files with the English, and brings their entries up to date."""

import io
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from bathtub.output.files import write_whole
from bathtub.translation.checks import faults_of

# Babel would add dates and a translator's name, and then every update would change every file.
_HEADER = r"""msgid ""
msgstr ""
"Language: ru\n"
"Content-Type: text/plain; charset=utf-8\n"

"""


def read_catalogue(path: Path) -> Catalog:
    return read_po(io.BytesIO(path.read_bytes() if path.exists() else b""))


def write_catalogue(path: Path, catalogue: Catalog) -> None:
    for message in catalogue:
        # Babel takes "90% of" and "\frac{a}{b}" for format strings, which editors would then check.
        message.flags &= {"fuzzy"}
    content = io.BytesIO()
    write_po(content, catalogue, 100, omit_header=True, ignore_obsolete=True)
    write_whole(path, _HEADER + content.getvalue().decode().rstrip() + "\n")


def _domains(folder: Path) -> set[str]:
    return {path.relative_to(folder).with_suffix("").as_posix() for path in folder.rglob("*.po")}


def update(folder: Path, texts: Mapping[str, Sequence[str]]) -> None:
    """Add new entries and drop unused ones. A changed one keeps its old Russian, marked fuzzy."""
    for domain in _domains(folder) - texts.keys():
        (folder / f"{domain}.po").unlink()
    for domain, english in texts.items():
        catalogue, template = read_catalogue(folder / f"{domain}.po"), Catalog()
        for text in english:
            template.add(text)
        catalogue.update(template)
        write_catalogue(folder / f"{domain}.po", catalogue)


def faults(folder: Path, texts: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """A paragraph for each entry that is missing, stale or at odds with its English."""
    for domain in sorted(_domains(folder) | texts.keys()):
        entries = {str(m.id): m for m in read_catalogue(folder / f"{domain}.po") if m.id}
        wanted = dict.fromkeys(texts.get(domain, ()))
        for text in {**wanted, **entries}:
            entry = entries.get(text)
            if text not in wanted:
                found = ["The English no longer has this text."]
            elif entry is None or not entry.string:
                found = ["This text has no translation."]
            elif entry.fuzzy:
                found = ["The English has changed. Mend the Russian, and remove the mark fuzzy."]
            else:
                found = faults_of(text, str(entry.string))
            if found:
                yield f"{domain}.po: {' '.join(found)}\n    {' '.join(text.split())[:90]}"
