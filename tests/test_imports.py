"""Imports run one way, from the last of these layers to the first."""

import ast
import subprocess
import sys
from pathlib import Path

import bathtub
from bathtub.moved import MOVED

PACKAGE = Path(bathtub.__file__).parent
MATHEMATICS = (
    "numerics laws foundations structures wear fitting reserve markov simulation conditions"
)
LAYERS = [
    "output moved",
    *MATHEMATICS.split(),
    "reading datasets",
    "__init__",
    "figures demos",
    "problems analysis sources",
    "practice grading publishing handouts",
    "cli translation __main__",
]


def layer_of(name):
    # `from bathtub import Normal` takes a name from the package's own file.
    found = (n for n, layer in enumerate(LAYERS) if name in layer.split())
    return next(found, LAYERS.index("__init__"))


def modules():
    for path in PACKAGE.rglob("*.py"):
        name = path.relative_to(PACKAGE).with_suffix("").parts[0]
        yield path.relative_to(PACKAGE).as_posix(), name, ast.parse(path.read_bytes())


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_no_module_imports_from_a_layer_above_it():
    upwards = [
        (path, ".".join(name))
        for path, folder, tree in modules()
        for name in imported(tree)
        if name[0] == "bathtub" and layer_of([*name, "__init__"][1]) > layer_of(folder)
    ]
    assert upwards == []


def test_the_mathematics_uses_only_numpy_and_scipy_and_never_prints():
    allowed = {*sys.stdlib_module_names, "numpy", "scipy", "bathtub"}
    for path, folder, tree in modules():
        if folder in MATHEMATICS.split():
            assert {name[0] for name in imported(tree)} <= allowed, path
            assert "print" not in {getattr(node, "id", "") for node in ast.walk(tree)}, path
            assert "bathtub.figures" not in ast.unparse(tree), path


def test_every_folder_has_a_layer_and_says_what_to_read_first():
    assert {folder for _, folder, _ in modules()} <= set(" ".join(LAYERS).split())
    for path in PACKAGE.glob("*/__init__.py"):
        assert "first" in ast.get_docstring(ast.parse(path.read_bytes())), path


def test_the_library_does_not_use_its_own_earlier_names():
    used = {
        ".".join(name[1:n])
        for *_, tree in modules()
        for name in imported(tree)
        for n in range(2, len(name) + 1)
        if name[0] == "bathtub"
    }
    assert used.isdisjoint(MOVED)


def test_importing_the_library_loads_nothing_heavy():
    parts = ("special", "stats", "optimize", "sparse")
    heavy = {"matplotlib", "IPython", "openpyxl", *(f"scipy.{part}" for part in parts)}
    code = f"import sys, bathtub; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
