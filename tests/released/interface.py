"""Describes a release's modules, names, arguments and flags. Run it on that release's library:

PYTHONPATH=RELEASE/lib python tests/released/interface.py > tests/released/COMMIT.json
"""

import importlib
import inspect
import json
import pkgutil
import re

import bathtub


def arguments(member):
    """Each parameter's name, with `=` if it is optional and `*` if it is given by name only."""
    try:
        parameters = inspect.signature(member).parameters.values()
    except (TypeError, ValueError):
        return []
    marks = {"VAR_POSITIONAL": "...", "VAR_KEYWORD": "**", "KEYWORD_ONLY": "*"}
    return [
        marks.get(p.kind.name, "") + p.name + "=" * (p.default is not p.empty) for p in parameters
    ]


def is_ours(value):
    return str(getattr(value, "__module__", "")).startswith("bathtub")


def names_in(module):
    source = inspect.getsource(module)
    found = {}
    for name, value in vars(module).items():
        defined = re.search(
            rf"^(def |class ){name}\b|^{name}\b.* = |{name} as {name}$", source, re.M
        )
        if defined and not name.startswith("_"):
            is_code = is_ours(value) and (inspect.isclass(value) or inspect.isroutine(value))
            found[name] = arguments(value) if is_code else []
            if is_code and inspect.isclass(value) and value.__module__ == module.__name__:
                for member in vars(value):
                    if not member.startswith("_") and member not in getattr(value, "_fields", ()):
                        method = getattr(value, member)
                        found[f"{name}.{member}"] = arguments(method) * inspect.isroutine(method)
    return found


def flags():
    from bathtub.cli import _parser

    def of(parser, command):
        for action in parser._actions:
            yield from (f"{command} {flag}" for flag in action.option_strings)
            if isinstance(action.choices, dict):
                for name, inner in action.choices.items():
                    yield from of(inner, f"{command} {name}")

    return sorted(of(_parser(), "bathtub"))


if __name__ == "__main__":
    inner = (entry.name for entry in pkgutil.walk_packages(bathtub.__path__, "bathtub."))
    public = ["bathtub", *(name for name in inner if "._" not in name)]
    described = {name: names_in(importlib.import_module(name)) for name in public}
    described = {
        module: {name: " ".join(listed) for name, listed in names.items()}
        for module, names in described.items()
    }
    lines = ",\n".join(f" {json.dumps(name)}: {json.dumps(of)}" for name, of in described.items())
    print(f'{{"flags": {json.dumps(flags())},\n"modules": {{\n{lines}\n}}}}')
