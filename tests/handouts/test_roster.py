import openpyxl
import pytest

from bathtub.handouts.roster import read_roster
from bathtub.output.errors import UserError
from bathtub.problems.assignment import Student

CLASS = (Student("0042", "Петрова Анна"), Student("ИС-7", "Lee Sam"))
NAMES = ["Иванова Анна Сергеевна", "Петров Борис"]


def read(tmp_path, text):
    (tmp_path / "r.csv").write_text(text.format(*NAMES), encoding="utf-8")
    return read_roster(tmp_path / "r.csv")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (
            "Группа 21\n\n№;Ф.И.О.;Номер зачётной книжки\n1;Петрова Анна;0042\n2;Lee Sam;ИС-7",
            "cp1251",
        ),
        ("First name\tLast name\tID number\nАнна\tПетрова\t0042\nSam\tLee\tИС-7\n\n", "utf-16"),
        ("Surname,Name,ID\r\nПетрова,Анна, 0042 \r\nLee,Sam,ИС-7\r\n", "utf-8-sig"),
        ("Петрова Анна,0042\nLee Sam,ИС-7", "utf-8"),
    ],
)
def test_rosters_as_people_save_them(tmp_path, text, encoding):
    (tmp_path / "r.csv").write_bytes(text.encode(encoding))
    assert read_roster(tmp_path / "r.csv").students == CLASS


def test_a_workbook_whose_ids_are_numbers(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["ФИО", "Шифр"], ["Lee Sam", 240117], ["Петрова Анна", 240118.0]):
        workbook.active.append(row)
    workbook.save(tmp_path / "r.xlsx")
    assert [s.id for s in read_roster(tmp_path / "r.xlsx").students] == ["240117", "240118"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\nA 1,x\na1,y", "Row 2 .* different id.* row 3"),
        ("id,name\n1,x\n,y", "Row 3 has nothing"),
        ("id,name\n1,x\n—,y", "Every student needs an id"),
        ("name,Matrikel\nx,2401\ny,2417", "Settle it with id="),
        ("id;name\n2,40117E+11;x\n2,40228E+11;y", "A spreadsheet has rounded this id"),
        ("№;ФИО\n1;Иванов Иван\n2;Иванов Иван", "The names serve as ids, so they must differ"),
        ("№;ФИО;Шифр\n1;Иванов;2401\n2;Староста Иван;", "Row 3 has nothing"),
        ("Matrikel\n1\n2", "Settle it with id="),
        ("id\n" + "\n".join(map(str, range(5001))), "the limit is 5,000"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_roster_is_refused(tmp_path, text, message):
    (tmp_path / "r.csv").write_text(text)
    with pytest.raises(UserError, match=message):
        read_roster(tmp_path / "r.csv")


def test_ids_that_were_exported_as_decimals(tmp_path):
    (tmp_path / "r.csv").write_text("id,name\n240117.0,x\n21.10,y\n")
    assert [s.id for s in read_roster(tmp_path / "r.csv").students] == ["240117", "21.10"]


@pytest.mark.parametrize(
    "text",
    [
        "№;ФИО\n1;{}\n2;{}",
        "№ п/п;ФИО;Группа\n1;{};ТН-31\n2;{};ТН-32",
        "№;ФИО\nГруппа ТН-31;\n1;{}\nГруппа ТН-32;\n1;{}\n2;\nСтароста;Петров Б.",
        "1. {}\n2. {}",
        "№;ФИО\n2;{}\n5;{}",
        "1.\xa0{}\n2. {}",
        "1) {}\n2) {}\n",
        "{}\n{}",
        "ФИО\n{}\n{}",
        "ФИО;Номер зачётки\n{};\n{};",
    ],
)
def test_names_serve_where_there_are_no_ids(tmp_path, text):
    assert read(tmp_path, text).students == tuple(Student(name, name) for name in NAMES)


@pytest.mark.parametrize(
    ("text", "skipped"),
    [
        ("№;ФИО;№ зачетки\nГруппа ТН-31;;\n1;{};2401\nТН-32;;\n1;{};2402", [2, 4]),
        ("№;ФИО;№ зачетки\n1;{};2401\n2;{};2402\n;;\nСтароста;Иванова А.С.;", [5]),
        ("Шифр;ФИО\n2401;{}\nШифр;ФИО\n2402;{}\nИтого: 2;", [3, 5]),
        (
            'Student,ID,SIS User ID,SIS Login ID\n"  Points Possible",,,\n'
            '{},501,2401,a\n{},502,2402,b\n"Student, Test",503,,c',
            [2, 5],
        ),
        ("2401;Иванова;Анна;Сергеевна;очная\n2402;Петров;Борис;;очная", []),
        ("Список на осень\n\n2401;{}\n2402;{}", [1]),
        ("1;{};2401\n2;{};2402", []),
    ],
)
def test_lists_from_a_deans_office_or_a_platform(tmp_path, text, skipped):
    roster = read(tmp_path, text)
    assert roster.students == tuple(map(Student, ["2401", "2402"], NAMES))
    assert [int(note.split()[1]) for note in roster.notes if "not a student" in note] == skipped


def test_moodles_participants_go_by_their_addresses(tmp_path):
    text = (
        "First name,Last name,ID number,Email address\nA,Lee,,a@example.org\nA,Lee,,b@example.org"
    )
    assert [s.id for s in read(tmp_path, text).students] == ["a@example.org", "b@example.org"]
