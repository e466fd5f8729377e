"""Has nbval run the chapters and solutions, which are kept as MyST text and not as .ipynb."""

import os

import pytest
from hypothesis import settings
from nbval.plugin import IPyNbFile

from bathtub.output.files import write_whole
from bathtub.output.language import LANGUAGES, speaking
from bathtub.publishing.notebooks import as_json, student_notebook

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=30)
settings.load_profile("seeded")


class MystFile(pytest.File):
    def collect(self):
        worker = os.environ.get("PYTEST_XDIST_WORKER", "main")
        for code in LANGUAGES:
            folder = self.config.rootpath / "build" / worker / code / self.path.parent.name
            notebook = folder / f"{self.path.stem}.ipynb"
            with speaking(code):
                write_whole(notebook, as_json(student_notebook(self.path)))
            name = f"notebook_{code}"
            file = IPyNbFile.from_parent(self, path=notebook, nodeid=f"{self.nodeid}::{name}")
            file.extra_keyword_matches.add(name)
            yield file


def pytest_collect_file(file_path, parent):
    if file_path.suffix == ".md" and file_path.parent.name in ("book", "solutions"):
        return MystFile.from_parent(parent, path=file_path)
    return None
