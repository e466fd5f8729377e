"""The library reference, as Markdown made from the docstrings."""

import inspect
import re
import sys
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

import bathtub
from bathtub.output.language import say


def _signature(name: str, member: Any) -> str:
    """The call as a student would write it, without the type annotations."""
    signature = inspect.signature(member)
    parameters = [
        parameter.replace(annotation=parameter.empty)
        for parameter in signature.parameters.values()
        if parameter.name != "self" and not parameter.name.startswith("_")
    ]
    return f"{name}{signature.replace(parameters=parameters, return_annotation=signature.empty)}"


def _prose(text: str) -> str:
    """Plain text as Markdown. What is in backquotes is code already."""
    pieces = re.split(r"(`[^`]*`)", " ".join(text.split()))
    return "".join(
        piece if piece.startswith("`") else re.sub(r"[*_<\[]", r"\\\g<0>", piece)
        for piece in pieces
    )


def _docstring(member: Any) -> str:
    blocks = (inspect.getdoc(member) or "").split("\n\n")
    return "\n\n".join(
        f"```pycon\n{block}\n```" if block.startswith(">>>") else _prose(block) for block in blocks
    )


def _members(owner: type) -> Iterator[str]:
    """A line for each public method and property. Those of every law are listed once, at Law."""
    for name, raw in inspect.getmembers_static(owner):
        of_every_law = owner is not bathtub.Law and issubclass(owner, bathtub.Law)
        if name.startswith("_") or (of_every_law and hasattr(bathtub.Law, name)):
            continue
        if isinstance(raw, property | cached_property):
            shown, member = name, raw
        elif inspect.isfunction(raw) or isinstance(raw, classmethod | staticmethod):
            member = getattr(owner, name)
            shown = _signature(name, member)
        else:
            continue
        summary = (inspect.getdoc(member) or "").split(">>>")[0]
        yield f"- `{shown}`" + (f": {_prose(summary)}" if summary else "")


def _is_ours(value: object) -> bool:
    return inspect.isclass(value) and value.__module__.startswith("bathtub")


def _returned_classes(member: Any) -> list[type]:
    """Classes that a student meets as results, though they have no name in `bt`."""
    returned = getattr(member, "__annotations__", {}).get("return")
    if isinstance(returned, str):
        returned = vars(sys.modules[member.__module__]).get(returned)
    kinds: list[Any] = [returned, *getattr(returned, "__args__", ())]
    return list(filter(_is_ours, kinds))


def _entry(title: str, member: Any, call: bool = True) -> str:
    blocks = [f"### `{title}`"]
    if (
        call
        and not inspect.isabstract(member)
        and not (_is_ours(member) and issubclass(member, Exception))
    ):
        blocks.append(f"`{_signature(title, member)}`")
    blocks.append(_docstring(member))
    if inspect.isclass(member):
        if not call:
            fields = (
                f"`{name}`" for name in inspect.signature(member).parameters if name[0] != "_"
            )
            blocks.append(say("Its attributes are {fields}.", fields=", ".join(fields)))
        blocks.append("\n".join(_members(member)))
    return "\n\n".join(filter(None, blocks))


def library_reference(chapters: Mapping[str, str] | None = None) -> str:
    """Every name in `bt`. `chapters` gives each module's heading, in the order of the book."""
    named = {
        prefix + name: value
        for prefix, module in (("", bathtub), ("datasets.", bathtub.datasets))
        for name, value in inspect.getmembers(module, callable)
        if not name.startswith("_") and value.__module__.startswith(module.__name__)
    }
    headings = {**(chapters or {}), "bathtub.output.language": say("The language of the course")}
    groups: dict[str, list[str]] = {heading: [] for heading in headings.values()}
    described = set(named.values())
    for name, value in named.items():
        entries = groups.setdefault(headings.get(value.__module__, value.__module__), [])
        entries.append(_entry(f"bt.{name}", value))
        for kind in _returned_classes(value):
            if kind not in described:
                described.add(kind)
                entries.append(_entry(kind.__name__, kind, call=False))
    return "\n\n".join(
        "\n\n".join([f"## {heading}", *entries]) for heading, entries in groups.items() if entries
    )
