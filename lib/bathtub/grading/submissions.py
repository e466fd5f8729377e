"""Finds the handed-in files in a folder or a zip, and who a learning platform says sent them."""

import contextlib
import io
import lzma
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from bathtub.output.errors import UserError
from bathtub.output.language import say

MOST_FILES = 10_000
MOST_UNPACKED_BYTES = 2 * 10**9
MOST_NOTEBOOK_BYTES = 100 * 10**6
MOST_IN_STUDENTS_ZIP = 30

_MOODLE = re.compile(r"(?:^|/)([^/]*?)_(\d+)_assignsubmission_")
_CANVAS = re.compile(r"(?:^|/)([^\W\d_][^_/]*)(?:_late)?_(\d+)_(\d+)_[^/]+$", re.IGNORECASE)
_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.(?!\.?/)|~\$|Thumbs\.db$|desktop\.ini$)")
_GRADABLE = re.compile(r"\.ipynb$|\.answers.{0,10}\.json$", re.IGNORECASE)
_DAMAGE = (
    OSError,
    EOFError,
    RuntimeError,
    ValueError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
)


class Ungradable(Exception):
    """One submission cannot be marked. The message becomes its status."""


@dataclass(frozen=True)
class Submission:
    """`sender` and `platform_id` are empty unless Moodle or Canvas named the file."""

    file: str
    size: int
    _read: Callable[[], bytes]
    sender: str = ""
    platform_id: str = ""
    late: bool = False

    def content(self) -> bytes:
        if self.size > MOST_NOTEBOOK_BYTES:
            raise Ungradable(
                say(
                    "The file is over the limit of {most} MB. If it is a "
                    "notebook, ask for it again with its outputs cleared.",
                    most=MOST_NOTEBOOK_BYTES // 10**6,
                )
            )
        try:
            return self._read()
        except _DAMAGE:
            raise Ungradable(say("The file is damaged or locked, and could not be read.")) from None


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & 0x800:
        # No encoding is declared. macOS means UTF-8, and a Russian Windows means code page 866.
        # A name that will not encode came from the zip's extra field, and is right as it is.
        with contextlib.suppress(UnicodeEncodeError):
            raw = name.encode("cp437")
            try:
                name = raw.decode()
            except UnicodeDecodeError:
                name = raw.decode("cp866")
    return unicodedata.normalize("NFC", name.replace("\\", "/"))


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as file:
        # Asking for the declared size keeps a member that lies about it from filling the memory.
        return file.read(member.file_size)


def _in_zip(path: Path) -> list[tuple[str, int, Callable[[], bytes]]]:
    """Members are read into memory and never unpacked, so their paths cannot lead anywhere."""
    try:
        archive = zipfile.ZipFile(path)
    except (zipfile.BadZipFile, UnicodeDecodeError):
        raise UserError(
            say("{path} is damaged, or is not a zip. Download it again.", path=path)
        ) from None
    members = [member for member in archive.infolist() if not member.is_dir()]
    if sum(member.file_size for member in members) > MOST_UNPACKED_BYTES:
        raise UserError(
            say(
                "{path} unpacks to more than the limit of {most} GB.",
                path=path,
                most=MOST_UNPACKED_BYTES // 10**9,
            )
        )
    return [(_member_name(m), m.file_size, partial(_read_member, archive, m)) for m in members]


def _with_senders(submissions: list[Submission]) -> list[Submission]:
    canvas = [match for one in submissions if (match := _CANVAS.search(one.file))]
    # A student's own lab_6_1_Lee.ipynb looks like Canvas's work, but Canvas names every file so,
    # and gives each a number of its own.
    from_canvas = 2 * len({match[3] for match in canvas}) > len(submissions)
    named = []
    for one in submissions:
        match = _MOODLE.search(one.file) or (_CANVAS.search(one.file) if from_canvas else None)
        if match:
            late = one.file[match.end(1) : match.start(2)].casefold() == "_late_"
            one = replace(one, sender=match[1], platform_id=match[2], late=late)
        named.append(one)
    return named


def _read_inner(outer: Submission, member: zipfile.ZipInfo) -> bytes:
    return _read_member(zipfile.ZipFile(io.BytesIO(outer.content())), member)


def _notebooks_within(outer: Submission) -> list[Submission]:
    """The work in a student's own zip. Any other file, or a zip past the limits, has none."""
    if not outer.file.lower().endswith(".zip"):
        return []
    try:
        members = zipfile.ZipFile(io.BytesIO(outer.content())).infolist()
    except (Ungradable, *_DAMAGE):
        return []
    inner = [
        replace(
            outer,
            file=f"{outer.file}/{name}",
            size=m.file_size,
            _read=partial(_read_inner, outer, m),
        )
        for m, name in zip(members, map(_member_name, members), strict=True)
        if _GRADABLE.search(name) and not _CLUTTER.search(name)
    ]
    too_big = sum(one.size for one in inner) > MOST_NOTEBOOK_BYTES
    return [] if too_big or len(inner) > MOST_IN_STUDENTS_ZIP else inner


def find_submissions(path: Path, ignored: Collection[Path] = ()) -> list[Submission]:
    """Every file in `path`, but for the system's clutter and whatever is within `ignored`."""
    if path.is_dir():
        skipped = [
            other.resolve()
            for other in ignored
            if not path.resolve().is_relative_to(other.resolve())
        ]
        found: list[tuple[str, int, Callable[[], bytes]]] = [
            (file.relative_to(path).as_posix(), file.stat().st_size, file.read_bytes)
            for file in path.rglob("*")
            if file.is_file() and not any(map(file.resolve().is_relative_to, skipped))
        ]
    elif not path.exists():
        raise UserError(say("There is no file or folder at {path}.", path=path))
    elif path.suffix.lower() == ".zip":
        found = _in_zip(path)
    else:
        return _with_senders([Submission(path.name, path.stat().st_size, path.read_bytes)])
    submissions = [
        Submission(unicodedata.normalize("NFC", name), size, read)
        for name, size, read in found
        if not _CLUTTER.search(name)
    ]
    if not submissions:
        raise UserError(say("There are no files to grade in {path}.", path=path))
    if len(submissions) > MOST_FILES:
        raise UserError(
            say(
                "{path} holds more than the limit of {most:,} files.",
                path=path,
                most=MOST_FILES,
            )
        )
    opened = [
        one for sent in _with_senders(submissions) for one in _notebooks_within(sent) or [sent]
    ]
    return sorted(opened, key=lambda submission: submission.file)
