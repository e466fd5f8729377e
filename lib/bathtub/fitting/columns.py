"""Columns of records as Python holds them: lists, masked arrays and the columns of a DataFrame."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bathtub.numerics import validation
from bathtub.numerics.validation import Array

_LARGEST_TIME = 1e100
_HEADINGS = {
    "times": "time times t age ages life lives lifetime duration hours days cycles km",
    "failed": "failed failure event observed status",
    "suspended": "suspended censored",
    "counts": "count counts quantity",
    "starts": "starts",
    "entry": "entry",
    "modes": "mode modes",
    "stress": "stress celsius",
    "units": "unit units id name serial",
    "remarks": "remark remarks note notes comment",
}


def is_table(values: object) -> bool:
    """Whether this is a DataFrame, of any library, or a dictionary of columns."""
    return isinstance(values, dict) or not callable(getattr(values, "columns", list))


def table_columns(table: Any) -> dict[str, Any]:
    """A table's columns by what they mean. One of unknown meaning is never passed over."""
    headings = list(table if isinstance(table, dict) else table.columns)
    found = {}
    for heading in headings:
        word = str(heading).strip().lower()
        role = next((role for role, words in _HEADINGS.items() if word in words.split()), None)
        role = role or ("times" if len(headings) == 1 else None)
        if role is None or role in found:
            raise ValueError(
                f"It is not clear what the column {heading!r} holds. Keep only columns named time, "
                "failed, count, entry, mode, stress or unit, or pass each column by itself, as in "
                'bt.fit(bt.Weibull, table["age"], table["broken"]).'
            )
        found[role] = table[heading]
    if "times" not in found:
        raise ValueError('The table needs a column of ages. Name it "time".')
    if "suspended" in found:
        if "failed" in found:
            raise ValueError("The table must mark either its failures or its suspensions.")
        found["failed"] = ~flags("suspended", found.pop("suspended"), len(found["times"]))
    found.pop("remarks", None)
    return found


def unmasked(**columns: Any) -> list[Any]:
    """The columns without the records that are masked in any one of them."""
    masks = [np.ma.getmaskarray(each) for each in columns.values() if np.ma.is_masked(each)]
    if not masks:
        return list(columns.values())
    for name, each in columns.items():
        if each is not None:
            _require_length(name, np.asarray(each), len(masks[0]))
    kept = ~np.any(masks, axis=0)
    return [None if each is None else np.asarray(each)[kept] for each in columns.values()]


def column(name: str, values: ArrayLike, size: int | None = None, low: float = 0) -> Array:
    numbers = validation.numbers(name, values, low, _LARGEST_TIME).copy()
    _require_length(name, numbers, size)
    return numbers


def flags(name: str, values: ArrayLike, size: int) -> NDArray[np.bool_]:
    marks = np.asarray(values)
    try:
        are_flags = bool(marks.dtype == bool or np.isin(marks.astype(object), (0, 1)).all())
    except TypeError:  # A missing value of pandas refuses to be compared.
        are_flags = False
    if not are_flags and name == "failed":
        raise ValueError("failed must hold True or 1 for a failure, False or 0 for a suspension.")
    if not are_flags:
        raise ValueError(f"{name} must hold only True and False, or 1 and 0.")
    _require_length(name, marks, size)
    return marks.astype(bool)


def labels(name: str, values: ArrayLike, size: int) -> NDArray[np.str_]:
    """Names as text. A missing one is empty."""
    given = np.asarray(values, dtype=object)
    _require_length(name, given, size)
    # A column of codes with gaps in it arrives as floats.
    texts = [f"{each:.15g}" if isinstance(each, float) else str(each).strip() for each in given]
    return np.array(["" if text in ("None", "nan", "<NA>") else text for text in texts], dtype=str)


def _require_length(name: str, values: NDArray, size: int | None) -> None:
    if values.ndim != 1:
        raise ValueError(f"{name} must be a flat list, but its shape is {values.shape}.")
    if size is not None and len(values) != size:
        raise ValueError(f"{name} must have {size} entries, but it has {len(values)}.")
