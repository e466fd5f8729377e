"""`python -m bathtub.translation` updates the PO files, and lists what is left to translate."""

from bathtub.output.language import LOCALE
from bathtub.publishing.course_text import course_root
from bathtub.translation.catalogues import faults, update
from bathtub.translation.sources import english_texts


def main() -> int:
    texts = english_texts(course_root())
    update(LOCALE / "ru", texts)
    found = list(faults(LOCALE / "ru", texts))
    print("\n".join(found) or "The Russian edition is up to date.")
    return 1 if found else 0


if __name__ == "__main__":
    raise SystemExit(main())
