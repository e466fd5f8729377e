"""Layouts of published data sets and of other programs, with invented numbers.

Each is read rightly or asked about, and what a message offers leads on to the right reading.
"""

import json
import re
import shlex
from pathlib import Path

import pytest

import bathtub as bt
from bathtub.cli import _parser, main
from bathtub.output.errors import UserError
from bathtub.reading import NeedsOption
from bathtub.reading.life_file import DoubtfulReading

pytestmark = pytest.mark.filterwarnings("ignore::bathtub.reading.life_file.DoubtfulReading")

FILES = Path(__file__).parent / "files"
# The options, and the Weibull shape and scale by maximum likelihood from separate code.
FITS = {
    "aligned-tabs.txt": ("", 6.23726, 967.475),
    "constant-columns.csv": ("", 1.85254, 512.204),
    "dates.csv": ("", 3.43267, 371.315),
    "durations.csv": ("", 1.76392, 65.6441),
    "entry-age.csv": ("", 2.00488, 41.6738),
    "event-codes.csv": ("", 2.3246, 512.374),
    "left-interval-right.csv": ("", 0.776612, 58.5306),
    "open-intervals.csv": ("", 0.88597, 1074.92),
    "running-totals.csv": ("--items 80", 1.92343, 1741.03),
    "running-totals-sideways.csv": ("--items 80", 1.92343, 1741.03),
    "spaced-header.txt": ("", 2.96322, 47.3001),
    "status-in-mode-column.csv": ("", 1.12221, 302.453),
    "total-in-title.csv": ("", 0.796182, 4023.47),
    "two-failure-modes.csv": ("--failure-code Defect --failure-code Wear", 1.007, 342.561),
    "unknown-count-heading.csv": ("--count n_events", 1.64067, 901.246),
}


@pytest.mark.parametrize("name", FITS)
def test_the_command_fits_each_file(name, capsys):
    options, shape, scale = FITS[name]
    assert main(["fit", str(FILES / name), "--json", "--law", "weibull", *options.split()]) == 0
    found = json.loads(capsys.readouterr().out)["fits"][0]["parameters"]
    assert found == pytest.approx({"shape": shape, "scale": scale}, rel=2e-5)


def told(data):
    """The records in short: 5 failed at 5, 5+ outlived it, 2-5 failed between, 1:5 entered at 1."""
    if fleet := data.fleet:
        units = zip(fleet.histories, fleet.ends, strict=True)
        ages = [[f"{t:g}" for t in failures] + [f"{end:g}+"] for failures, end in units]
        return " | ".join(map(" ".join, ages))
    tally = {}
    for start, time, working, count, entry in sorted(
        zip(data.starts, data.times, ~data.failed, data.counts, data.entry, strict=True)
    ):
        word = f"{entry:g}:" * bool(entry) + f"{start:g}-" * bool(start < time) + f"{time:g}"
        word += "+" * bool(working)
        tally[word] = tally.get(word, 0) + int(count)
    return " ".join(word + f"*{count}" * (count > 1) for word, count in tally.items())


@pytest.fixture
def saved(tmp_path):
    def save(rows):
        (tmp_path / "data.csv").write_text(rows.replace(" / ", "\n"), encoding="utf-8")
        return tmp_path / "data.csv"

    return save


PLAIN = "5 8+ 12"
MIXED = "0-5*2 5-9*3 7 9+*4"
READ_AT_ONCE = {
    "Number in State,Last Inspected,State F or S,State End Time,Subset ID"
    " / 2,0,F,5,a / 3,5,F,9,a / 1,7,F,7,a / 4,9,S,9,a": MIXED,
    "Start,End,Frequency / *,5,2 / 5,9,3 / 7,7,1 / 9,*,4": MIXED,
    "Time Start,Time End,Freq / .,5,2 / 5,9,3 / 7,7,1 / 9,.,4": MIXED,
    "xl,xr,n / -inf,5,2 / 5,9,3 / 7,7,1 / 9,inf,4": MIXED,
    "lower,upper,event,count / 5,NA,2,2 / 5,9,3,3 / 7,NA,1,1 / 9,NA,0,4": MIXED,
    "lower,upper,event,count / 5,5,3,2 / 5,9,4,3 / 7,7,1,1 / 9,9,2,4": MIXED,
    "HoursL,HoursU,Event,Count / 5,5,Left,2 / 5,9,Interval,3 / 7,7,Failed,1 / 9,9,Right,4": MIXED,
    "От;До;Статус;Кол-во / 5;5;слева;2 / 5;9;интервал;3 / 7;7;отказ;1 / 9;9;справа;4": MIXED,
    "a,b,count / 0,5,2 / 5,9,3 / 7,7,1 / 9,Inf,4": MIXED,
    "hours,event,count / 5,Left,2 / 5,Right,7 / 9,Left,3": "0-5*2 0-9*3 5+*7",
    "hours,inspected,failed / 5,9,2 / 9,3,3": "0-5*2 0-9*3 5+*7",
    "time,status / 5,-1 / 8,1 / 12,0": "0-5 8+ 12",
    "time,n.risk,n.event / 5,10,1 / 8,7,1": "5 5+*2 8 8+*6",
    "time,status / 5,Failed (wear) / 8,Censored / 12,Failed": PLAIN,
    "```csv / time,status / -,- / 5,1 / 8,0 / 12,1 / ```": PLAIN,
    "Test number,time,status / 72,5,1 / 81,8,0 / 64,12,1": PLAIN,
    "No,Bearing / 1,5.5 / 2,8 / 3,12": "5.5 8 12",
    "time / <5 / >8 / 12": "0-5 8+ 12",
    "failures,number of failures,right censored,number of right censored / 5,2,8,4 / 12,3,,": (
        "5*2 8+*4 12*3"
    ),
    '"time" "status" / "1" 5 1 / "2" 8 0 / "3" 12 1': PLAIN,
    "time\tstatus / 1\t5\t1 / 2\t8\t0 / 3\t12\t1": PLAIN,
    "Entry,Hours,Status / 1,5,F / 2,8,S / 3,12,F": PLAIN,
    "Насос;Наработка;Причина / 71;5;износ / 74;8;работает / 79;12;течь": PLAIN,
    "pump,x,status / 71,5,F / 74,8,S / 79,12,F": PLAIN,
    "№;Дата ввода;Дата снятия;Статус / 7;01.02.2024;06.02.2024;отказ"
    " / 9;01.02.2024;09.02.2024;исправен / 15;28.02.2024;11.03.2024;отказ": PLAIN,
    "tag,Installed,Failed on,Last seen / 7,1/30/24,2/4/24, / 9,1/1/24,,1/9/24"
    " / 15,1/1/24,1/13/24,": PLAIN,
    "in service;removed / 1 Jan 2024;Jan 6, 2024 / 1 мая 2024 г.;2024-05-13 12:00": "5 12.5",
    "unit,run (mm:ss) / 4,5:30 / 9,12:00": "5.5 12",
    "time,event / 1 days 02:30:00,1 / 0 days 05:00:00,0": "5+ 26.5",
    "t, ч;N(t) / 0;20 / 5;18 / 9;15": "0-5*2 5-9*3 9+*15",
    "На испытании N = 20 изделий / t, ч;Число отказов n(t) / 5;2 / 9;5": "0-5*2 5-9*3 9+*15",
    "entry,exit,time,death / 2,5,3,1 / 6,8,2,0 / 0,12,12,1": "2:5 6:8+ 12",
    "id,start,stop,event / a,0,3,0 / a,3,5,1 / b,6,8,0 / c,0,12,1": "5 6:8+ 12",
    "ID,InstallYear,FailYear / 1,1980,1985 / 2,1975,1987": "5 12",
    "Year built,Year failed / 1980,1985 / 1975,1987": "5 12",
    "№ насоса;Год ввода;Год отказа / 71;1980;1985 / 74;1975;1987": "5 12",
    "Year,Hours,Unit,Note / 1999,5,h,leak / 2004,12,h,shaft broke": "5 12",
    "id,time,status / 1,9,0 / 1,5,1 / 2,7,0 / 1,5,1": "5 5 9+ | 7+",
    "id,tstart,tstop,status / 1,0,5,1 / 1,5,9,1 / 2,0,7,0": "5 9 9+ | 7+",
    "Станок;Наработка;Событие / А;5;ремонт / А;9;конец / Б;7;конец": "5 9+ | 7+",
}
# What only the user knows, and the right reading.
ASKED = {
    "x,c,n / 5,0,1 / 8,1,1 / 12,0,1": ({}, PLAIN),
    "Time,Censor,Weight / 5,0,2 / 8,1,4": ({}, "5*2 8+*4"),
    "time,status / 5,2 / 8,0 / 12,1": ({}, PLAIN),
    "time,status / 5,Failed / 8,Removed / 12,Failed / 14,Censored": ({}, "5 8+ 12 14+"),
    "time,status / 5,Wear / 8,Censord / 12,Leak / 14,Censored": ({}, "5 8+ 12 14+"),
    "time,status / 5,Wear / 8,S / 12,Leak": ({}, PLAIN),
    "time,status / 5,A / 8,B / 12,C": ({}, PLAIN),
    "time,status / 5, / 8,S / 12,": ({}, PLAIN),
    "time,cause / 5,wear / 8, / 12,leak": ({}, PLAIN),
    "time,cause / 5,1 / 8,0 / 12,2": ({}, PLAIN),
    "time,note / 5,leak / 8,still running / 12,": ({}, PLAIN),
    "time,flag / 5,2 / 8,1 / 12,2": ({}, PLAIN),
    "Time,Tested,Failed / 5,9,2 / 9,9,6": ({}, "0-5*2 0-9*6 5+*7 9+*3"),
    "time,event,k / 5,1,2 / 8,0,4": ({}, "5*2 8+*4"),
    "time,event,w0 / 5,1,2 / 8,0,6 / 12,1,0": ({}, "2:5 6:8+ 12"),
    "day1,day2,status / 2,5,1 / 6,8,0 / 0,12,1": ({}, "2:5 6:8+ 12"),
    "start,end,status / 2,5,1 / 6,8,0 / 0,12,1": ({}, "2:5 6:8+ 12"),
    "start,end,status / 2001,2006,1 / 2010,2018,0 / 2000,2012,1": ({}, PLAIN),
    "days,fail / 5,2 / 9,7 / 20,3": ({"items": 20}, "0-5*2 5-9*7 9-20*3 20+*8"),
    "t,failures / 2,1 / 4,3 / 6,4 / 8,7": ({"items": 19}, "0-2 2-4*2 4-6 6-8*3 8+*12"),
    "t,z / 2,1 / 4,3 / 6,4 / 8,7": ({"items": 19}, "0-2 2-4*2 4-6 6-8*3 8+*12"),
    "20 pumps were tested / time / 5 / 12": ({}, "5 12 12+*18"),
    "t,failures,N(t) / 5,2,18 / 8,3,15": ({}, "5*2 8*3 8+*15"),
    "installed,removed / 01/02/2024,06/02/2024 / 01/03/2024,": ({"until": "2024-03-09"}, "5 8+"),
    "made,fitted,gone / 2020-01-01,2024-01-01,2024-01-06": ({}, "5"),
    "T80,Cens80,T100,Cens100 / 5,F,2,F / 8,C,3,F / 12,F,4,F / ,,7,C": ({}, PLAIN),
    "hours,event / 5,repair / 7,repair / 9,end": ({}, "5 7 9+"),
    "machine,hours / A,5 / A,9 / B,7": ({}, "5 9 9+ | 7 7+"),
    "Part,Hours / belt,5 / belt,12 / gear,400 / gear,900": ({}, "5 12"),
    "Hours,Notes / 5,shaft broke / 8,did not fail / 12,seal leak": ({}, PLAIN),
    "Hours,Findings / 5,shaft broke / 8,still going / 12,seal leak": ({}, PLAIN),
    "Hours,Comment / 5, / 8,test stopped / 12,": ({}, PLAIN),
    "Наработка;Примечание / 5;излом / 8;снят с испытаний / 12;излом": ({}, PLAIN),
    "Hours,No. of pumps / 5,2 / 8,4": ({}, "5*2 8*4"),
    "Hours,No failure / 5,0 / 8,1 / 12,0": ({}, PLAIN),
    "Odometer in,Odometer out / 2,7 / 0,8 / 3,15": ({}, "5 8 12"),
    "ID,InstallYear,FailYear / 1,1980,1985 / 2,2012, / 3,1975,1987": ({"until": "2020"}, PLAIN),
    "t,F(t) / 5,0.2 / 8,0.5 / 12,0.8": ({}, "5 8 12"),
    "hours,status,lot / 5,1,A / 8,0,A / 12,1,A / 90,1,B": ({}, PLAIN),
}


@pytest.mark.parametrize("rows", READ_AT_ONCE)
def test_a_layout_that_explains_itself(saved, rows):
    data = bt.read_life_data(saved(rows))
    assert told(data) == READ_AT_ONCE[rows]
    assert [doubt.option for doubt in data.doubts] in ([], ["suspension_code"])


def readings(path, known, options):
    """Every reading that the messages lead to. An offer that ends in a refusal fails the test."""
    try:
        data = bt.read_life_data(path, **options)
        questions = data.doubts
        yield told(data), bool(questions or options)
    except NeedsOption as question:
        questions = [question]
        assert question.settings or question.blank, question
    for question in questions:
        offers = list(question.settings)
        if question.blank and question.option in known:
            offers.append((question.option, known[question.option]))
        for option, value in offers:
            assert options.get(option) != value, f"{question} comes back"
            if option not in options:
                yield from readings(path, known, options | {option: value})


@pytest.mark.parametrize("rows", ASKED)
def test_every_offer_leads_to_a_reading_and_none_is_wrong_in_silence(saved, rows):
    known, right = ASKED[rows]
    found = set(readings(saved(rows), known, {}))
    assert right in {reading for reading, _ in found}
    assert all(warned for reading, warned in found if reading != right)


@pytest.mark.parametrize(
    ("rows", "right"),
    [
        ("time,status / 5,Removed / 8,Censored / 12,Removed", PLAIN),
        ("time,status / 5, / 8,S / 12,", PLAIN),
        ("time,status / 5,Wear / 8,Intact / 12,Leak", PLAIN),
        ("interval,failures,at risk / 0-5,2,20 / 5-8,3,18", "0-5*2 5-8*3 8+*15"),
        ("interval,failures,N(t) / 0-5,2,18 / 5-8,3,15", "0-5*2 5-8*3 8+*15"),
        ("N = 20 / time / 5 / 12", "5 12 12+*18"),
    ],
)
def test_no_offer_contradicts_what_the_file_says(saved, rows, right):
    found = {reading for reading, _ in readings(saved(rows), {}, {})} - {"5 12"}
    assert found == {right}


@pytest.mark.parametrize("rows", ASKED)
def test_the_command_takes_each_option_as_its_message_spells_it(saved, rows):
    try:
        questions = bt.read_life_data(saved(rows)).doubts
    except NeedsOption as question:
        questions = [question]
    assert questions
    for question in questions:
        advice = question.for_command_line().partition("Settle it with ")[2]
        spelt = re.findall(r'--[\w-]+ (?:"[^"]*"|\w+)', advice)
        for (option, value), words in zip(question.settings, spelt, strict=False):
            parsed = getattr(_parser().parse_args(["fit", "file", *shlex.split(words)]), option)
            assert parsed in (value, str(value), [str(value)])


@pytest.mark.parametrize(
    "rows",
    [
        "unit,hours,wear / 1,0,0.1 / 1,50,0.4 / 2,0,0.2 / 2,50,0.5",
        "in,x,megacycles / 0.9,1,0 / 0.95,1,0.01 / 1.1,1,0.03 / 0.9,2,0 / 0.94,2,0.01 / 1,2,0.03",
        "hours,A,B / 0,1.5,1.6 / 10,1.7,1.9 / 20,1.8,2.1 / 30,2.2,2.4",
        "unit,0,100,200 / A,1.5,1.7,1.9 / B,1.4,1.8,2.2",
        "Наработка;Износ / 100;0,1 / 200;0,25 / 300;0,3 / 400;0,5",
    ],
)
def test_measured_paths_are_sent_to_their_own_reader(saved, rows):
    with pytest.raises(UserError, match="read_paths"):
        bt.read_life_data(saved(rows))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("pump,failure date / 101,2024-01-05 / 117,2024-03-01", "a date is not an age"),
        ("ID,Year of failure / 1,2001 / 2,1990 / 3,2010", "a date is not an age"),
        ("Failed at,Restored at / 2023-01-10 08:00,2023-01-10 12:30", "a date is not an age"),
        ("t,R(t) / 10,0.95 / 20,0.88 / 30,0.74 / 40,0.55", "numbers of items"),
        ("hours,% failed / 10,5 / 20,12 / 30,26 / 40,45", "numbers of items"),
        ("hours / 5 / 8* / 12", r"Row 3 .* write \+"),
        ("time / 2024-01-05 / 2024-03-01", "a date is not an age"),
        ("start date,end date / 2024-01-05,2024-02-30", 'Row 2 has "2024-02-30"'),
        ("start date,end date / 2024-01-05,2023-02-03", "cannot end before"),
        ("lamp,time / 4,12:30 / 9,45:10 / 11,7.5", 'Row 4 has "7.5"'),
        ("time,cumulative failures / 5,2 / 9,7", "items=N"),
        ("hours,event / 5,Interval / 9,Right", "needs both ends"),
        ("hours,truntime,truntype / 5,9,Right / 7,9,Right", "truncated on the right"),
        ("id,time,status,entry / a,5,1,7 / b,9,1,2", "Row 2 .* Watching must begin"),
    ],
)
def test_what_cannot_be_fitted_is_refused_with_its_cause(saved, rows, message):
    with pytest.raises(UserError, match=message):
        bt.read_life_data(saved(rows))


def test_pooled_stresses_give_a_warning_and_lead_the_verdict(capsys):
    path = FILES / "temperatures.csv"
    with pytest.warns(DoubtfulReading, match='pooled.*stress="Celsius"'):
        bt.read_life_data(path)
    main(["fit", str(path), "--json"])
    assert re.search("pooled.*--stress Celsius", json.loads(capsys.readouterr().out)["verdict"][0])
    assert bt.read_life_data(path, stress="Celsius").stress.tolist() == [40, 40, 60, 60, 80, 80]
    assert told(bt.read_life_data(path, where="Celsius=80")) == "300 520"


def test_names_serial_numbers_and_remarks_raise_no_doubt(saved):
    rows = "Serial,Who,Date,Hours,Status,Load,Note / 907,ab,2024-01-05,5,F,7,leak"
    rows += " / 412,cd,2024-01-05,8,S,7, / 655,ef,2024-02-05,12,F,7,leak"
    assert bt.read_life_data(saved(rows)).doubts == ()


@pytest.mark.parametrize(
    "rows", ["Life,Unit / 120,h / 5,days / 86,h", "Наработка;Ед. изм. / 120;ч / 5;сут / 86;ч"]
)
def test_times_in_different_units_lead_the_verdict(saved, rows):
    assert "different units" in str(bt.read_life_data(saved(rows)).doubts[0])


def test_modes_and_repairs_are_kept():
    data = bt.read_life_data(FILES / "two-failure-modes.csv")
    assert data.modes.tolist() == ["Defect", "Wear", "Wear", "", ""]
    fleet = bt.read_life_data(FILES / "recurrent.csv")
    assert told(fleet) == "100 250 400+ | 180 400+"
    assert fleet.times.tolist() == [100, 180]
