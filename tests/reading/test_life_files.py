"""Each way of saving the same results must read as the clean file does."""

import re
import zipfile

import openpyxl
import pytest

import bathtub as bt
from bathtub.output.errors import UserError
from bathtub.reading import NeedsOption

pytestmark = pytest.mark.filterwarnings("ignore::bathtub.reading.life_file.DoubtfulReading")

TIMES = [17.5, 290.25, 1050.5, 2400.0, 2400.0, 12345.75]
FAILED = [True, True, False, True, True, False]
CENSORED = sorted(zip(TIMES, TIMES, FAILED, strict=True))
COMPLETE = [(time, time, True) for time in TIMES]
GROUPED = [(0, 100, True)] * 2 + [(100, 250.5, True)] * 5 + [(250.5, 1000, True)] * 3
WITH_SURVIVORS = GROUPED + [(1000, 1000, False)] * 4


def items(data):
    records = zip(data.starts, data.times, data.failed, data.counts, strict=True)
    return sorted(record[:3] for record in records for _ in range(int(record[3])))


@pytest.fixture
def read(tmp_path):
    def save_and_read(text, saved_as="utf-8", **options):
        (tmp_path / "results.csv").write_bytes(text.encode(saved_as))
        return bt.read_life_data(tmp_path / "results.csv", **options)

    return save_and_read


def plain(time):
    return f"{time:.10g}"


def russian(time, gap=" "):
    return f"{time:,.10g}".replace(",", gap).replace(".", ",")


def rows(pattern, number=plain, words=("1", "0")):
    return "".join(
        pattern.format(i=place, t=number(time), s=words[not failed]) + "\n"
        for place, (time, failed) in enumerate(zip(TIMES, FAILED, strict=True), 1)
    )


RUSSIAN = "Наработка до отказа, ч;Отказ\n" + rows("{t};{s}", russian, ("да", "нет"))

CENSORED_FORMS = {
    "clean": "time,event\n" + rows("{t},{s}"),
    "semicolons": "time;event\n" + rows("{t};{s}"),
    "tabs": "time\tevent\n" + rows("{t}\t{s}"),
    "spaces": "Time (h) Status\n" + rows("  {t}   {s}"),
    "aligned": "Time to failure   Status\n" + rows("{t:>15}   {s}"),
    "comma and space": "time, event\n" + rows("{t}, {s}"),
    "Windows line ends": ("time,event\n" + rows("{t},{s}")).replace("\n", "\r\n"),
    "Russian": RUSSIAN,
    "upper case": RUSSIAN.upper(),
    "no-break spaces": "t;status\n" + rows("{t};{s}", lambda t: russian(t, "\u00a0")),
    "quoted decimal commas": "time,event\n" + rows('"{t}",{s}', russian),
    "quoted thousands": "time,event\n" + rows('"{t}",{s}', lambda t: f"{t:,.2f}"),
    "exponents": "time;event\n" + rows("{t};{s}", lambda t: f"{t:.7E}".replace(".", ",")),
    "units in the cells": "time,event\n" + rows("{t} h,{s}"),
    "title": "Time to failure of pumps, 2024\n\ntime,event\n" + rows("{t},{s}"),
    "preamble": "Pumps;\nTested:;6\n;\nhours;status\n" + rows("{t};{s}"),
    "comments": "# rig 2, bay 4\n# hours\ntime,event\n" + rows("{t},{s}"),
    "empty rows": "\n\ntime,event\n,\n" + rows("{t},{s}\n \n,"),
    "row of units": "Life,Status\nh,-\n" + rows("{t},{s}"),
    "empty first column": ",time,event,\n" + rows(",{t},{s},"),
    "extra columns": "No,Date,Hours,Load,Status,Note\n" + rows("{i},2024-01-05,{t},7.5,{s},a b"),
    "unnamed index": ",time,event\n" + rows("{i},{t},{s}"),
    "status first": "State,Time\n" + rows("{s},{t}", words="FS"),
    "yes and no": "TimeToFailure,failed\n" + rows("{t},{s}", words=("Yes", "NO")),
    "plural heading": "time,failures\n" + rows("{t},{s}", words=("yes", "no")),
    "true and false": "time,event\n" + rows("{t},{s}", words="TF"),
    "words": "time,what\n" + rows("{t},{s}", words=("Failed", "right-censored")),
    "censored": "time,censored\n" + rows("{t},{s}", words="01"),
    "censored in Russian": "Время;Цензурировано\n" + rows("{t};{s}", words=("нет", "да")),
    "censored with letters": "time,censored\n" + rows("{t},{s}", words="FS"),
    "unknown heading of times": "id,x,status\n" + rows("P-{i},{t},{s}"),
    "no header": rows("{t},{s}"),
    "no header, letters": rows("{t} {s}", words="FS"),
    "no header, numbered": rows("{i};{t};{s}", russian),
    "plus signs": rows("{t}{s}", words=("", "+")),
    "two lists": "Failures,Suspensions\n17.5,1050.5\n290.25,12345.75\n2400,\n2400,\n",
    "sideways": "Pumps\nt, h;17,5;290,25;1050,5;2400;2400;12345,75\nStatus;F;F;S;F;F;S\n",
    "total row": "id;time;event\n" + rows("{i};{t};{s}") + "Итого;18504;4\n",
    "counts": "time,status,qty\n17.5,F,1\n290.25,F,1\n1050.5,S,1\n2400,F,2\n12345.75,S,1\n9,F,0",
    "two counts": "t,failures,suspensions\n17.5,1,\n290.25,1,0\n1050.5,,1\n2400,2,\n12345.75,0,1",
}

COMPLETE_FORMS = {
    "one column": "time\n" + rows("{t}"),
    "no header": rows("{t}"),
    "unknown header": "Bearings\n" + rows("{t}"),
    "decimal commas": "Наработка, ч\n" + rows("{t}", russian),
    "decimal commas, no header": rows("{t}", russian),
    "numbered": "№;t, ч\n" + rows("{i};{t}", russian),
    "numbered, no header": rows("{i} {t}"),
    "one line": "17.5,290.25,1050.5,2400,2400,12345.75",
    "block": "17.5 290.25 1050.5 2400\n2400 12345.75\n",
    "block below its size": "N = 6\n17.5 290.25 1050.5 2400\n2400 12345.75\n",
    "full block": "17.5\t2400\t1050.5\n2400\t290.25\t12345.75\n",
    "block with a title": "Times to failure of 6 pumps:\n17,5 290,25 1050,5 2400\n2400 12345,75",
    "block below a heading": "Time, h\n17.5, 290.25, 1050.5, 2400,\n2400, 12345.75.\n",
    "list with decimal commas": "17,5, 290,25, 1050,5, 2400,\n2400, 12345,75.\n",
    "list with semicolons": "17,5; 290,25; 1 050,5; 2 400;\n2 400; 12 345,75.\n",
    "count column": "Время;Количество\n17,5;1\n290,25;1\n1050,5;1\n2400;2\n12345,75;1\n",
}

GROUPED_FORMS = {
    "two ends": "from,to,count\n0,100,2\n100,250.5,5\n250.5,1000,3\n",
    "Russian": "От, ч;До, ч;Число отказов\n0;100;2\n100;250,5;5\n250,5;1 000;3\n",
    "with midpoints": "start,end,time,n\n0,100,50,2\n100,250.5,175,5\n250.5,1000,625,3\n",
    "dashes": "Интервал, ч;Δn\n0–100;2\n100 - 250,5;5\n250,5…1000;3\n",
    "brackets": "interval\tfailed\n[0; 100)\t2\n[100; 250.5)\t5\n[250.5; 1000]\t3\n",
    "no header": "0 100 2\n100 250.5 5\n250.5 1000 3\n",
    "sideways": "Интервал, ч;0-100;100-250,5;250,5-1000\nЧисло отказов;2;5;3\n",
    "no header, dashes": "0-100,2\n100-250.5,5\n250.5-1000,3\n",
}


@pytest.mark.parametrize("form", CENSORED_FORMS)
def test_failures_and_suspensions(read, form):
    assert items(read(CENSORED_FORMS[form])) == CENSORED


@pytest.mark.parametrize("form", COMPLETE_FORMS)
def test_failures_alone(read, form):
    assert items(read(COMPLETE_FORMS[form])) == COMPLETE


@pytest.mark.parametrize("form", GROUPED_FORMS)
def test_grouped_failures(read, form):
    assert items(read(GROUPED_FORMS[form])) == GROUPED


@pytest.mark.parametrize("saved_as", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
def test_encodings(read, saved_as):
    assert items(read(RUSSIAN, saved_as)) == CENSORED


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (GROUPED_FORMS["two ends"] + "1000,,4\n", {}),
        (GROUPED_FORMS["two ends"] + "1000,inf,4\n", {}),
        (GROUPED_FORMS["dashes"] + "свыше 1000;4\n", {}),
        (GROUPED_FORMS["two ends"], {"items": 14}),
        ("from,to,failed,censored\n0,100,2,0\n100,250.5,5,0\n250.5,1000,3,4\n", {}),
        ("time,failures\n100,2\n250.5,5\n1000,3\n", {"end": "time", "items": 14}),
    ],
)
def test_survivors_of_a_grouped_test(read, text, options):
    assert items(read(text, **options)) == WITH_SURVIVORS


def test_a_workbook_with_a_title_and_a_sheet_of_notes(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["The results are on the next sheet."])
    sheet = workbook.create_sheet("Насосы")
    for row in [[None, "Испытания"], [], [None, "Наработка, ч", "Отказ"]]:
        sheet.append(row)
    for time, failed in zip(TIMES, FAILED, strict=True):
        sheet.append([None, time, failed])
    workbook.save(tmp_path / "results.xlsx")
    assert items(bt.read_life_data(tmp_path / "results.xlsx")) == CENSORED

    workbook.create_sheet("Valves").append([5, 7, 9])
    workbook.save(tmp_path / "results.xlsx")
    with pytest.raises(NeedsOption, match='sheet="Насосы" or sheet="Valves"'):
        bt.read_life_data(tmp_path / "results.xlsx")
    assert bt.read_life_data(tmp_path / "results.xlsx", sheet="valves").n == 3


@pytest.mark.parametrize(
    ("text", "cause", "options", "times", "failures"),
    [
        ("hours,cycles\n5,70\n8,90\n", '"hours" and "cycles"', {"time": "cycles"}, [70, 90], 2),
        ("a,b\n5,70\n8,90\n", "which column holds the times", {"time": "b"}, [70, 90], 2),
        ("5 70\n8 90\n", "every cell is a time", {"time": "all"}, [5, 70, 8, 90], 4),
        ("time\n1,234\n2,500\n", 'Row 2 has "1,234"', {"decimal": "point"}, [1234, 2500], 2),
        ("t;id\n1.234;a\n980;b\n", 'Row 2 has "1.234"', {"decimal": "comma"}, [1234, 980], 2),
        ("1 234\n2 500\n", "may be one number", {"delimiter": "none"}, [1234, 2500], 2),
        ("time,cens\n5,1\n8,0\n9,0\n", "looks like a status", {"censored": "cens"}, [5, 8, 9], 2),
        ("time,batch\n5,1\n8,0\n", "looks like a status", {"event": "none"}, [5, 8], 2),
        ("time,failures\n5,1\n8,0\n", "a status or a number", {"event": "failures"}, [5, 8], 1),
        ("t\n12,5\n1.234\n", 'Row 3 has "1.234"', {"decimal": "comma"}, [12.5, 1234], 2),
        ("No, hours\n4,70\n9,12\n", "or two cells", {"delimiter": "comma"}, [70, 12], 2),
        ("t,status (1=censored)\n5,1\n8,0\n9,0", "a status", {"censored": 2}, [5, 8, 9], 2),
        ("t,not censored\n5,1\n8,0\n9,0", "a status", {"event": "not censored"}, [5, 8, 9], 1),
        ("time,n\n5,4\n8,2\n", "counts the items", {"count": "n"}, [5, 8], 6),
        ("t,failures,N(t)\n5,2,18\n8,3,15\n", "outlived the test", {"items": 20}, [5, 8, 8], 5),
    ],
)
def test_an_ambiguity_names_the_option_that_settles_it(read, text, cause, options, times, failures):
    with pytest.raises(NeedsOption, match=cause) as caught:
        read(text)
    assert set(options.items()) <= set(caught.value.settings)
    data = read(text, **options)
    assert (data.times.tolist(), data.failures) == (times, failures)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,event\n5,1\n\n-8,0\n", 'Row 4 has "-8" in column "time". A time cannot be negative'),
        ("time,event\n5,1\n,0\n", 'Row 3 has nothing in column "time"'),
        ("time,event\nn/a,failed\n5,failed\n", 'Row 2 has "n/a"'),
        ("time\n5\nnan\n7\ninf\n1e999\n9\n", 'Row 3 has "nan".* rows 5 and 6'),
        ("12o\n15\n19\n", 'Row 1 has "12o"'),
        ("n/a\n15\n19\n", 'Row 1 has "n/a"'),
        ("15 19 22 27\n31 3x 40 44\n50\n", 'Row 2 has "3x"'),
        ("15,19,22,27\n31,,40,44\n50\n", "Row 2 has nothing"),
        ("time\n5 h\n7 min\n", 'Row 3 has "7 min"'),
        ("time;event\n1,5;1\n2.25;1\n", 'Row 3 has "2.25".*decimal comma'),
        ("time,event\n5,1\n8,2\n", 'Row 3 has "2" in column "event". A status must be'),
        ("time,event\n5,1\n8,\n", 'Row 3 has nothing in column "event"'),
        ("time,event,censored\n5,1,0\n8,1,1\n", "Row 3 .* contradicts"),
        ("time;5;8;9\ncount;1;x;2\n", 'Row 2 has "x"'),
        ("time,count\n5,1.5\n", "Row 2 .* whole number"),
        ("time,count\n5,0\n", "describes no items"),
        ("time\n1e200\n", "Row 2 .* between"),
        ("from,to,count\n0,10,1\n20,10,1\n", "Row 3 .* cannot end before"),
    ],
)
def test_a_bad_cell_is_reported_with_its_row(read, text, message):
    with pytest.raises(UserError, match=message):
        read(text)


@pytest.mark.parametrize("codes", ["21", "AB"])
@pytest.mark.parametrize(
    "heading", ["status", "State", "статус", "item state", "код статуса", "техническое состояние"]
)
def test_unknown_status_codes_stop_the_reading_until_one_is_named(read, heading, codes):
    text = f"time;{heading}\n" + rows("{t};{s}", words=codes)
    with pytest.raises(NeedsOption, match=f'column "{heading}". A status must be') as caught:
        read(text)
    assert f"--failure-code {codes[0]}" in caught.value.for_command_line()
    assert ("event", "none") in caught.value.settings
    assert items(read(text, failure_code=codes[0].lower())) == CENSORED
    assert items(read(text, event="none")) == COMPLETE


@pytest.mark.parametrize("heading", ["status", "item state"])
def test_status_codes_beside_intervals_are_not_taken_for_counts(read, heading):
    text = f"from,to,{heading},count\n0,5,1,4\n5,8,2,7\n8,9,2,3\n"
    with pytest.raises(NeedsOption, match="codes of its own"):
        read(text)
    data = read(text, failure_code=2)
    assert (data.failures, data.suspensions) == (10, 4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,status\n5,B\n8,C\n", 'has no code "A"'),
        ("time,status\n5,A\n8,\n", "Row 3 has nothing"),
        ("time,group\n5,A\n8,B\n", 'which column is the status.*event="group"'),
    ],
)
def test_a_failure_code_that_cannot_be_applied_is_refused(read, text, message):
    with pytest.raises(UserError, match=message):
        read(text, failure_code="A")


def saved_workbook(folder, table):
    """openpyxl calculates nothing, so the formulas of this workbook have no saved values."""
    workbook = openpyxl.Workbook()
    for row in table:
        workbook.active.append(row)
    workbook.active["A9"].number_format = "0.0"  # A formatted blank is no formula.
    workbook.save(folder / "results.xlsx")
    return folder / "results.xlsx"


@pytest.mark.parametrize("place", [1, 2, 3])
def test_a_row_of_formulas_with_no_saved_values_stops_the_reading(tmp_path, place):
    table = [["time", "event"], [5, 1], [8, 0]]
    table.insert(place, ["=2*6", "=1"])
    with pytest.raises(UserError, match=f"Row {place + 1} holds only formulas with no saved value"):
        bt.read_life_data(saved_workbook(tmp_path, table))


def test_an_unsaved_formula_beside_values_is_mentioned(tmp_path):
    table = [["time", "note"], [5, "=A2/24"], [], [8], [9, "=A5/24"]]
    data = bt.read_life_data(saved_workbook(tmp_path, table))
    assert data.n == 3
    assert "read as an empty cell. Rows that have one: 2 and 5." in repr(data)


def test_formulas_with_saved_values_are_read(tmp_path):
    path = saved_workbook(tmp_path, [["time"], [5], ["=6*2"], ["=T(0)"]])
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in members.items():
            text = re.sub(r"6\*2</f><v\s*(/>|></v>)", "6*2</f><v>12</v>", text)
            archive.writestr(name, text.replace('r="A4"', 'r="A4" t="str"'))
    assert bt.read_life_data(path).times.tolist() == [5, 12]


def test_the_result_says_what_was_read(read):
    data = read("Pumps\n<b>id</b>;Hours;Censored\n" + rows("{i};{t};{s}", russian, "01"), "utf-16")
    assert repr(data).splitlines() == [
        "The file is text in UTF-16, with semicolons between its cells.",
        'Row 1 is taken for a title: "Pumps".',
        "Row 2 is the header.",
        'Column "Hours" gives the times.',
        'Column "Censored" gives the status.',
        'Column "<b>id</b>" is not used.',
        "A comma in a number is read as a decimal comma.",
        'In column "Censored", "0" marks a failure.',
        'In column "Censored", "1" marks a suspension.',
        "Items: 6; failures: 4; suspensions: 2.",
    ]
    assert "<b>" not in data._repr_html_()


def test_the_result_feeds_the_fit(read):
    assert bt.fit(bt.Exponential, read(RUSSIAN)).law.mean() == pytest.approx(sum(TIMES) / 4)


@pytest.mark.parametrize("code_page", ["cp866", "koi8-r"])
def test_another_russian_code_page_is_asked_about(read, code_page):
    with pytest.raises(NeedsOption, match=f'Settle it with encoding="{code_page}"'):
        read(RUSSIAN, code_page)
    assert items(read(RUSSIAN, code_page, encoding=code_page)) == CENSORED


def test_one_stray_byte_does_not_turn_utf8_into_a_code_page(tmp_path):
    (tmp_path / "results.csv").write_bytes(RUSSIAN.encode() + b"5;\xe4\n")
    with pytest.raises(UserError, match="Row 8 is not text in UTF-8"):
        bt.read_life_data(tmp_path / "results.csv")


def test_an_empty_row_is_mentioned_since_it_may_be_a_missing_time(read):
    assert "Row 3 is empty and is skipped." in read("time\n5\n\n8\n\n").notes


def test_a_decimal_comma_leaves_the_true_numbers_of_a_workbook_alone(tmp_path):
    workbook = openpyxl.Workbook()
    for cell in ["time", "12,5", 1.234]:
        workbook.active.append([cell])
    workbook.save(tmp_path / "results.xlsx")
    for decimal in None, "comma":
        data = bt.read_life_data(tmp_path / "results.xlsx", decimal=decimal)
        assert data.times.tolist() == [12.5, 1.234]


def test_gibberish_in_every_russian_code_page_is_asked_about(read):
    with pytest.raises(NeedsOption, match="does not name its encoding"):
        read(RUSSIAN, "gbk")
