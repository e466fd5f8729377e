import openpyxl
import pytest

import bathtub as bt
from bathtub.output.errors import UserError

READINGS = [("A", 0, 50.5), ("A", 500, 61), ("B", 0, 48), ("B", 500, 55.25)]
ROWS = "A,0,50.5\nA,500,61\nB,0,48\nB,500,55.25\n"
PLAIN = "unit,time,value\n" + ROWS


@pytest.fixture
def read(tmp_path):
    def read(text, saved_as="utf-8", **options):
        (tmp_path / "paths.csv").write_bytes(text.encode(saved_as))
        return bt.read_paths(tmp_path / "paths.csv", **options)

    return read


def readings(paths):
    return sorted(zip(paths.units, paths.times, paths.values, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        ROWS,
        "j,t,x\n" + ROWS,
        "Bearing,Hours,Clearance (µm)\n" + ROWS,
        "Specimen,Time,Backlash\n" + ROWS,
        "Bearing wear\n\n" + PLAIN.replace("\n", "\r\n") + ",,\r\n",
        PLAIN + "Mean,,53.7\n",
        PLAIN.replace("B,0", "unit,time,value\nB,0"),
        PLAIN.replace("A,500", ",500").replace("B,500", " b ,500"),
        PLAIN + "A,1000,\nB,1000,n/a\nC,,\n",
        "value\tunit\ttime\n55.25\tB\t500\n50.5\tA\t0\n48\tB\t0\n61\tA\t500\n",
        "No,ID,time,value,unit\n1,A,0,50.5,mm\n2,A,500,61,mm\n3,B,0,48,mm\n4,B,500,55.25,mm\n",
        "unit,time,play,remark\nA,0,50.5,new\nA,500,61,\nB,0,48,new\nB,500,55.25,\n",
        "unit,0,500\nA,50.5,61\nB,48,55.25\n",
        "unit,0,500,1000,remark\nA,50.5,61,,ok\nB,48,55.25,-,\nmean,49.25,58.1,,\n",
        "Bearing,0,500\nA,50.5,61\nB,48,55.25\n",
        ",0,500\nA,50.5,61\nB,48,55.25\n",
        "unit,time,value\n,h,µm\n" + ROWS,
        "time,A,B\n0,50.5,48\n500,61,55.25\n",
    ],
)
def test_every_form_gives_the_same_readings(read, text):
    assert readings(read(text)) == READINGS


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8-sig", "utf-16"])
def test_a_russian_spreadsheet(read, encoding):
    text = "Образец;Наработка, ч;Зазор, мкм\n" + ROWS.replace(",", ";").replace(".", ",")
    assert readings(read(text, encoding)) == READINGS


def test_a_workbook_with_merged_cells_goes_through_to_a_model(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Unit", "Time, h", "Wear"), *READINGS]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.save(tmp_path / "paths.xlsx")
    paths = bt.read_paths(tmp_path / "paths.xlsx")
    assert bt.fit_degradation(paths, "pole").speeds == pytest.approx([10.5 / 500, 7.25 / 500])


def test_what_was_assumed_is_shown(read):
    shown = repr(read(PLAIN + "A,1000,\nB,500,56\n"))
    assert shown.startswith("5 readings of 2 units, at times from 0 to 500.")
    assert 'Column "value" has no reading in these rows: 6.' in shown
    assert "repeat a unit and a time is 1" in shown


def test_a_numbered_unit_keeps_one_name_and_a_stray_name_is_pointed_out(read):
    paths = read("unit,time,value\n1,0,5\n1.0,9,6\nl,20,7\n")
    assert paths.units == ("1", "1", "l")
    assert 'one reading only: "l"' in repr(paths)


def test_whole_numbers_before_an_empty_last_column(read):
    paths = read("unit,time,value,remark\nA,0,50,\nA,500,61,\nB,0,48,\n")
    assert readings(paths) == [("A", 0, 50), ("A", 500, 61), ("B", 0, 48)]


def test_a_choice_between_columns_is_asked_for_and_obeyed(read):
    text = "unit,time,left,right\n" + ROWS.replace("\n", ",7\n")
    with pytest.raises(UserError, match='value="left" or value="right"'):
        read(text)
    assert readings(read(text, value="left")) == READINGS
    assert set(read(text, value=4).values) == {7}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,value\n0,1\n5,2\n", "needs three columns"),
        ("foo,bar,value\n" + ROWS, "which column is the unit"),
        ("No,bearing,time,value\n1,A,0,5\n2,A,9,6\n3,B,0,4\n4,B,9,7\n", "which column is the unit"),
        (PLAIN.replace("61", "6l"), 'Row 3 has "6l" in column "value"'),
        (PLAIN.replace("A,500", "A,-500"), "Row 3 .* must not be negative"),
        (PLAIN.replace("A,500", "A,"), "Row 3 has nothing .* The time of the reading"),
        (PLAIN.replace("A,500", "A,2024-03-01"), "Row 3 .* A number is needed"),
        (PLAIN.replace("A,0", ",0"), "Row 2 .* The name of a unit"),
        (PLAIN.replace("B,0", "#REF!,0"), "Row 4 .* The name of a unit"),
        ("unit;time;value\nA;500;6,5\nA;1,500;7,5\n", "Row 3 .* a number of thousands"),
        ("Bearing,100,200,300\nA,1,2,3\nB,2,3,4\n", 'write "unit" in its first cell'),
        ("unit,about 0,5,9\nA,1,2,3\nB,1,3,5\n", '"about 0" must be a time'),
        ("unit,time,value\nA,0,\n", "no readings"),
        ("unit,0,500,1000h\nA,1,2,3\nB,1,3,5\n", '"1000h" must be a time'),
        ("time,A,A\n0,1,2\n5,2,3\n", 'Two columns are headed "A"'),
    ],
)
def test_a_fault_is_named(read, text, message):
    with pytest.raises(UserError, match=message):
        read(text)
