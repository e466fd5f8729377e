"""Published measurements of life. Each is a CSV file in this folder, and `path` finds it.

They serve chapters 5, 7 and 20–22. Read this file first: it says where each comes from.
"""

from pathlib import Path
from typing import Any

import numpy as np

from bathtub.fitting.data import LifeData
from bathtub.fitting.fleets import Fleet

_FOLDER = Path(__file__).parent


def path(name: str) -> Path:
    """The file of a data set, by the name of its function.

    >>> path("ball_bearings").name
    'ball_bearings.csv'
    """
    files = {file.stem: file for file in sorted(_FOLDER.glob("*.csv"))}
    if name not in files:
        raise ValueError(f"name must be one of {', '.join(files)}, but it is {name!r}.")
    return files[name]


def _table(name: str) -> Any:
    rows = np.genfromtxt(path(name), delimiter=",", names=True, dtype=None, encoding="utf-8")
    return {heading: rows[heading] for heading in rows.dtype.names or ()}


def _load(name: str) -> LifeData:
    return LifeData(_table(name))


def aluminium_strips() -> LifeData:
    """Thousands of cycles to rupture of 101 strips of 6061-T6 aluminium, at 21,000 psi.

    Z. W. Birnbaum and S. C. Saunders, "A statistical model for life-length of materials",
    Journal of the American Statistical Association 53 (1958), 151–160, as listed in the
    NIST/SEMATECH e-Handbook of Statistical Methods, section 1.4.2.9.
    """
    return _load("aluminium_strips")


def ball_bearings() -> LifeData:
    """Millions of revolutions to failure of 23 ball bearings.

    J. Lieblein and M. Zelen, "Statistical investigation of the fatigue life of deep-groove ball
    bearings", Journal of Research of the National Bureau of Standards 57 (1956), 273–315, as
    listed by the surpyval package.
    """
    return _load("ball_bearings")


def integrated_circuits() -> LifeData:
    """Hours to failure of 4,156 integrated circuits, 28 of which failed in a test of 1,370 h.

    W. Q. Meeker, "Limited failure population life tests: application to integrated circuit
    reliability", Technometrics 29 (1987), 51–65, as listed by the surpyval package.
    """
    return _load("integrated_circuits")


def automotive() -> LifeData:
    """31 automotive field records, of which 10 are failures.

    V. V. Krivtsov and J. W. Case, "Peculiarities of censored data analysis in automotive industry
    applications", SAE Technical Paper 1999-01-3220, as listed by the reliability package.
    """
    return _load("automotive")


def shock_absorbers() -> LifeData:
    """Kilometres run by 38 vehicle shock absorbers, of which 11 failed.

    W. Q. Meeker and L. A. Escobar, Statistical Methods for Reliability Data, Wiley, 1998, p. 630.
    The book's two failure modes are counted together.
    """
    return _load("shock_absorbers")


def shock_absorber_modes() -> LifeData:
    """The same shock absorbers with the mode of each failure: 7 of "M1" and 4 of "M2".

    The modes are as listed in the documentation of the SMRD package for R.
    """
    return _load("shock_absorber_modes")


def device_a() -> LifeData:
    """Hours run by 165 units of "Device A" at 10, 40, 60 and 80 °C, of which 33 failed by 5,000 h.

    Hooper and Amster (1990), from a public reprint of table C.10 of Meeker and Escobar's book.
    """
    return _load("device_a")


def valve_seats() -> Fleet:
    """Ages in days of 41 diesel engines at 48 replacements of a valve seat, and when last seen.

    W. Nelson's data, as listed by the survival package for R.
    """
    return Fleet.from_records(_table("valve_seats"))
