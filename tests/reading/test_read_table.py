import zipfile

import openpyxl
import pytest

from bathtub.output.errors import UserError
from bathtub.reading import NeedsOption, grid, read_table
from bathtub.reading.headings import TIME

PATHS = {"unit": ["unit", "образец"], "time": TIME, "value": ["wear", "износ*"]}
ROSTER = {"id": ["id", "зачетка"], "name": ["name", "full name", "фио"]}


@pytest.fixture
def saved(tmp_path):
    def save(content, encoding="utf-8"):
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    return save


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_columns_are_found_below_a_title(saved, encoding, ending):
    lines = ["Износ втулок, опыт 3", "", "Образец;Наработка, ч;ИЗНОС, мм", "А;1 000;0,125", ";;"]
    table = read_table(saved(ending.join([*lines, "Б;2 000;0,25"]), encoding), PATHS)
    assert table.require("unit").texts.tolist() == ["А", "Б"]
    assert table.require("time").numbers().tolist() == [1000, 2000]
    assert table.require("value").numbers().tolist() == [0.125, 0.25]
    assert table.rows.tolist() == [4, 6]
    assert 'Row 1 is taken for a title: "Износ втулок, опыт 3".' in table.notes


@pytest.mark.parametrize(
    "text",
    [
        "id,name\n007,Student One\n012,Student Two\n",
        "Group 5\nФИО\tЗачётка\nStudent One\t007\nStudent Two\t012",
        'sep=;\n"Full name";ID\n"One, Student";007\n"Two;\nStudent";012\n',
    ],
)
def test_ids_keep_their_leading_zeros(saved, text):
    table = read_table(saved(text), ROSTER, guess_header=False)
    assert table.require("id").texts.tolist() == ["007", "012"]


def test_a_list_of_names_is_one_column_with_no_header(saved):
    table = read_table(saved("Student One\nStudent Two\n240117\n"), ROSTER, guess_header=False)
    assert table.header == []
    assert table.cells.tolist() == [["Student One"], ["Student Two"], ["240117"]]


def test_a_workbook_shows_ids_as_its_number_format_does(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["id", "name"])
    workbook.active.append([7, "Student One"])
    workbook.active["A2"].number_format = "0000"
    workbook.save(tmp_path / "roster.xlsx")
    assert read_table(tmp_path / "roster.xlsx", ROSTER).require("id").texts.tolist() == ["0007"]


def test_a_stray_quotation_mark_swallows_no_rows(saved):
    table = read_table(saved('time,note\n1,"6 inch\n2,\n3,\n'), PATHS)
    assert table.require("time").numbers().tolist() == [1, 2, 3]


def test_an_ambiguous_number_names_its_row_and_the_option(saved):
    path = saved('time\n900\n"1,234"\n')
    with pytest.raises(NeedsOption, match=r'Row 3 has "1,234".*decimal="point"') as caught:
        read_table(path, PATHS).require("time").numbers()
    assert "--decimal point or --decimal comma" in caught.value.for_command_line()
    assert read_table(path, PATHS, decimal="point").require("time").numbers()[1] == 1234
    assert read_table(path, PATHS, decimal="comma").require("time").numbers()[1] == 1.234


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "holds no data"),
        (b"time\n", "no rows below"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0", "neither text nor"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old xls"),
        (b"PK\x03\x04 cut short", "damaged workbook"),
        (b"time,wear\n1,2\n17,88,3\n", "Row 3 has more cells"),
        pytest.param(b"1\n" * (grid.MAX_ROWS + 1), "more than 2,000,000 rows", id="rows"),
        pytest.param(b"1;2\n" * 9000 + b"3;" * 9000, "more than 20,000,000 cells", id="cells"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_reason(saved, content, message):
    with pytest.raises(UserError, match=message):
        read_table(saved(content), PATHS)


def test_a_large_file_is_refused_by_its_size(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(grid.MAX_BYTES + 1)
    with pytest.raises(UserError, match="larger than 100 MB"):
        read_table(tmp_path / "large.csv", PATHS)


def test_a_workbook_is_refused_by_its_unpacked_size(tmp_path):
    with zipfile.ZipFile(tmp_path / "large.xlsx", "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "")
        archive.infolist()[0].file_size = grid.MAX_UNPACKED_BYTES + 1
    with pytest.raises(UserError, match="unpacks to more than 300 MB"):
        read_table(tmp_path / "large.xlsx", PATHS)
