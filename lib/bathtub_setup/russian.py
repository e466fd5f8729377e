"""Set-up's messages in Russian. Babel is not installed yet, so the PO file is read here."""

import ast
import locale
import os
import re
import sys
from pathlib import Path

_CATALOGUE = Path(__file__).resolve().parents[1] / "bathtub" / "locale" / "ru" / "setup.po"
_ENTRY = re.compile(r'(?m)(^#, fuzzy\n(?:#.*\n)*)?^msgid ((?:".*"\n)+)msgstr ((?:".*"\n)+)')
_WINDOWS_RUSSIAN = 0x0419
_translations: dict[str, str] = {}


def system_is_russian() -> bool:
    if sys.platform == "win32":
        import ctypes

        return ctypes.windll.kernel32.GetUserDefaultUILanguage() == _WINDOWS_RUSSIAN
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    return (next(filter(None, names), None) or locale.getlocale()[0] or "").startswith("ru")


def speak_russian(wanted: bool) -> None:
    _translations.clear()
    if wanted and _CATALOGUE.exists():
        for fuzzy, *texts in _ENTRY.findall(_CATALOGUE.read_text(encoding="utf-8")):
            english, russian = (ast.literal_eval(f"({text})") for text in texts)
            if russian and not fuzzy:
                _translations[english] = russian


def phrase(message: str) -> str:
    """Mark a text that is translated where it is shown."""
    return message


def translated(message: str, **values: object) -> str:
    text = _translations.get(message, message)
    return text.format(**values) if values else text
