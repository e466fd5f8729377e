import zipfile
from datetime import date, datetime, time, timedelta
from pathlib import Path

import openpyxl
import pytest

import bathtub as bt
from bathtub.output.errors import UserError

FILES = Path(__file__).parent / "files"


def xlsx(folder, rows, **cells):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    for name, value in cells.items():
        workbook.active[name] = value
    workbook.save(folder / "book.xlsx")
    return folder / "book.xlsx"


def ods_with(folder, row):
    with zipfile.ZipFile(FILES / "dates.ods") as old, zipfile.ZipFile(folder / "b.ods", "w") as new:
        for name in old.namelist():
            content, tail = old.read(name), b"<table:table-row table:number-rows-repeated"
            new.writestr(name, content.replace(tail, row.encode() + tail))
    return folder / "b.ods"


@pytest.mark.parametrize("name", ["dates.xls", "dates.ods"])
def test_xls_and_ods(name):
    data = bt.read_life_data(FILES / name)
    assert (data.times.tolist(), data.failures) == ([203, 398, 400, 265], 3)


def test_true_dates_and_durations(tmp_path):
    rows = [["installed", "removed"], [date(2024, 2, 1), datetime(2024, 3, 1, 6)]]
    assert bt.read_life_data(xlsx(tmp_path, rows)).times.tolist() == [29.25]
    rows = [["time"], [time(12, 30)], [timedelta(hours=100, minutes=15)]]
    assert bt.read_life_data(xlsx(tmp_path, rows)).times.tolist() == [12.5, 100.25]


def test_an_error_in_a_cell_is_not_a_blank(tmp_path):
    with pytest.raises(UserError, match='Row 4 has "#DIV/0!"'):
        bt.read_life_data(xlsx(tmp_path, [["time"], [5], [8], ["#DIV/0!"]]))
    with pytest.raises(UserError, match='Row 3 has "#N/A"'):
        bt.read_life_data(FILES / "dates.xls", sheet="error")


def test_an_unsaved_formula_in_ods_stops_the_reading(tmp_path):
    row = '<table:table-row><table:table-cell table:formula="of:=1"/></table:table-row>'
    with pytest.raises(UserError, match="Row 6 holds only formulas"):
        bt.read_life_data(ods_with(tmp_path, row))


def test_a_far_cell_is_refused_before_memory_is_set_aside_for_the_gap(tmp_path):
    with pytest.raises(UserError, match="more than 20,000,000 cells"):
        bt.read_life_data(xlsx(tmp_path, [["time"], [5]], XFD1048576=1))
    row = (
        '<table:table-row table:number-rows-repeated="900000"><table:table-cell office:value="1" '
        'office:value-type="float" table:number-columns-repeated="900"/></table:table-row>'
    )
    with pytest.raises(UserError, match="more than 20,000,000 cells"):
        bt.read_life_data(ods_with(tmp_path, row))
