"""The words that files of test results use, in English and Russian."""

import re

from bathtub.reading.headings import TIME

_MACHINES = (
    *("item", "unit", "system", "machine", "engine", "motor", "pump", "lamp", "bearing", "valve"),
    *("vehicle", "car", "truck", "bus", "plane", "aircraft", "locomotive", "device", "part"),
    *("component", "asset", "equipment", "station", "subject", "patient", "tag", "vin", "sn"),
    *("изделие", "объект", "машина", "двигатель", "насос", "лампа", "подшипник", "агрегат"),
    *("станок", "автомобиль", "прибор", "деталь", "узел", "система", "оборудование"),
)

# The order matters: "number of cycles" is a time, but "number of failures" is not.
HEADINGS = {
    "calendar": (
        *("date", "date *", "* date", "timestamp", "time stamp", "дата", "дата *"),
        *("repair *", "downtime", "* восстановления", "* ремонта", "* простоя"),
    ),
    "entry": (
        *("entry", "entered", "enter", "entry *", "* entry", "ageentry", "age in", "tl"),
        *("trun*", "left trun*", "initial age", "age at start*", "start* age", "age first*"),
        *("* начал* наблюден*", "начало наблюден*", "начальная наработка", "начальный возраст"),
    ),
    "start": (
        *("from", "start", "lower", "left", "begin", "от", "начало", "t1", "last inspected"),
        *("interval start", "start of interval", "start time", "time from", "from *", "lower *"),
        *("начало интервала", "нижняя граница*", "левая граница*", "наработка от"),
        *("l", "xl", "lo", "low", "tstart", "t start", "time start", "time left", "left time"),
        *("last inspection*", "last seen working", "last good", "time lower", "hours l"),
        *("* at install*", "install*", "year install*", "* при установке", "год ввода*"),
    ),
    "end": (
        *("to", "end", "upper", "right", "до", "конец", "t2"),
        *("interval end", "end of interval", "end time", "time to", "to h", "to hours", "upper *"),
        *("конец интервала", "верхняя граница*", "правая граница*", "наработка до"),
        *("u", "r", "xr", "hi", "high", "time end", "time right", "right time", "time upper"),
        *("stop", "tstop", "t stop", "stop time", "exit", "exit *", "* exit", "ageexit"),
        *("hours u", "* at removal", "year remov*", "* при снятии", "год списания"),
    ),
    "interval": ("interval", "intervals", "range", "bin", "class", "time interval*", "интервал*"),
    "time": (
        *TIME,
        *("day", "week", "month", "futime", "survival", "tbf", "kilometers", "kilometres"),
        *("kilocycles", "megacycles", "kcycles", "kilohours", "khours"),
    ),
    "failures": (
        *("failures", "* of failures", "* failures", "* failed items", "failure count", "отказы"),
        *("number failed", "n failed", "no failed", "отказов", "отказало", "* отказов"),
        *("* отказавших*", "δn", "δn *", "n event", "deaths", "failed by*", "отказало *"),
        *("cum* fail*", "total fail*", "failed so far", "failed to date", "failures *"),
    ),
    "suspensions": (
        *("suspensions", "* suspensions", "number suspended", "number censored", "n censored"),
        *("приостановки", "приостановок", "* приостановок", "* снятых*", "n censor"),
        *("number of *censored", "withdrawals"),
    ),
    "survivors": (
        *("survivors", "surviving", "* survivors", "at risk", "* at risk", "n t", "remaining"),
        *("осталось", "*исправных*", "*работоспособных*", "n risk", "* surviving"),
    ),
    "inspected": ("inspected", "number inspected", "n inspected", "examined", "осмотрено"),
    "count": (
        *("count", "counts", "quantity", "qty", "frequency", "freq", "number in state", "ni", "mi"),
        *("number of items", "number of units", "n i", "m i", "количество", "кол во", "частота"),
        *("число", "количество *", "кол во *", "число изделий", "число объектов"),
        "number of events",
    ),
    "mode": (
        *("mode", "modes", "cause", "failure mode*", "mode of failure", "fail* cause", "cause of*"),
        *("failure type", "type of failure", "failure code", "mechanism", "reason*", "причина*"),
        *("вид отказа", "тип отказа", "характер отказа", "механизм отказа"),
    ),
    "event": (
        *("event", "status", "state", "failed", "failure", "fail", "outcome", "result", "observed"),
        *("is failed", "is event", "is failure", "f s", "f or s", "state f or s", "delta", "dead"),
        *("event observed", "event flag", "event indicator", "failure flag", "failure indicator"),
        *("* status", "status *", "отказ", "отказал", "событие", "статус", "состояние", "исход"),
        *("результат", "признак отказа", "статус *", "состояние *", "broken", "death", "died"),
        *("fustat", "event type"),
    ),
    # Programs disagree on what a 1 means under "censor", and "not" turns a heading round.
    "either": ("censor", "cens", "censor *", "censoring *", "not *", "non *", "не *"),
    "censored": (
        *("censored", "* censored", "censored *", "censoring", "suspended", "is suspended"),
        *("suspension", "survived", "running", "still *", "цензур*", "* цензур*", "приостанов*"),
        *("снят", "снято", "работает", "исправен", "runout", "run out"),
    ),
    "stress": (
        *("temp", "temp *", "*temperature*", "celsius", "kelvin", "fahrenheit", "deg*", "*stress*"),
        *("volt*", "kv*", "load", "load *", "pressure*", "humidity*", "rh", "current", "strain*"),
        *("температур*", "напряжени*", "нагрузк*", "давлени*", "влажност*", "ток", "амплитуд*"),
    ),
    "group": (
        *("group", "grp", "batch", "lot", "supplier", "vendor", "site", "sex", "gender", "subset*"),
        *("treatment", "trt", "группа", "партия", "поставщик", "цех", "* партии"),
    ),
    "label": (
        *("id", "* id", "no", "nr", "index", "serial*", "specimen", "sample", "name", "* name"),
        *("i", "* no", "no [!a-z]*", "номер*", "* номер", "образец", "наименование"),
        *(
            "rownames",
            "test number",
            "run number",
            "s n",
            "id *",
            *_MACHINES,
            *(f"{name} number" for name in _MACHINES),
        ),
    ),
    "remark": (
        *("note", "notes", "remark*", "comment*", "description", "operator", "rank", "* rank"),
        *("midpoint", "примечани*", "комментари*", "описание", "середина*"),
    ),
    # Either a count or the number of an item.
    "number": ("n", "m", "number", "num"),
}

# These are sought anywhere in a heading, as `headings.plain` spells it.
COUNTING = re.compile(
    r"^num|^no of|\b(?:n|count|counts|cnt|qty|freq|weights?|wts|units|items|events|pcs|total)\b"
    r"|\b(?:шт|штук|числ|кол\b|колич|вес\b)"
)
RUNNING = re.compile(r"\bcum|by then|failed by|so far|to date|total|накоп|нараста|\bк\b|\bn t\b")
INSTALLED = re.compile(
    r"start|entry|instal|commission|in service|begin|from|built|\b(?:on|in)\b"
    r"|ввод|установ|начал|пуск|\bмонтаж"
)
REMOVED = re.compile(
    r"\bend|exit|remov|fail|stop|\b(?:off|out|to)\b|last|death|replac|retir|censor|return"
    r"|снят|отказ|оконч|конец|демонтаж|замен|списан|вы[вх]од|последн"
)

YEAR = re.compile(r"\b(?:year|yr|год)\b")
# This one is sought in the heading as it is written.
SHARE = re.compile(
    r"(?i)^[pqrfs]\W{0,2}\(t|probabil|^reliability|вероятност"
    r"|^(?=.*(?:%|percent|fraction|share|процент|доля))(?=.*(?:fail|surviv|отказ|исправ|работосп))"
)

FAILURE = {
    *("f", "fail", "failed", "failure", "event", "dead", "broken", "exact", "uncensored"),
    *("о", "отказ", "отказал", "отказала", "отказало", "died", "death", "not censored"),
}
ENDS = {"end", "end of observation", "end of test", "конец", "конец наблюдения"}
SUSPENSION = {
    *("s", "c", "с", "susp", "suspended", "suspension", "censored", "right censored", "survived"),
    *("pass", "passed", "running", "working", "ok", "alive", "п", "ц", "приостановка", "снят"),
    *("приостановлено", "снято", "цензура", "цензурировано", "цензурирование", "работает"),
    *("исправен", "исправно", "работоспособен", "нет отказа", "без отказа", "no failure"),
    *("приостановлен", "censor", "cens", "unfailed", "not failed", "runout", "run out", "survivor"),
    *("in service", "still running", "still working", "operating", "withdrawn", "не отказал"),
    *("в работе", "в эксплуатации", "справа", "intact", "unbroken", *ENDS),
}
LEFT = {"left", "left censored", "слева"}
WITHIN = {"interval", "interval censored", "интервал"}
REPAIRS = {"repair", "repaired", "replacement", "replaced", "maintenance", "ремонт", "замена"}
# An item may leave a test in these ways whether it has failed or not.
UNCLEAR = re.compile(
    r"remov|replac|lost|retir|unknown|other|prevent|plan|schedul|scrap|sold|transplant|start|stop"
    r"|mainten|activ|good|test|servic|\b(?:pm|no|not|none|still|right|не|нет|без|то)\b"
    r"|замен|списан|план|неизв|проч|снят|работ|годен"
)
# A remark with one of these may say that the item did not fail.
SPARED = re.compile(
    r"\b(?:still|not|no fail|without|stopped|ended|remov|withdr|suspen|censor|surviv|intact|ok\b)"
    r"|\b(?:не|нет|без)\b|\b(?:снят|исправ|работает|(?:при)?останов|прекращ|ценз)"
)
YES = {"1", "1 0", "1 00", "yes", "y", "true", "t", "да", "д", "истина"}
NO = {"0", "0 0", "0 00", "no", "n", "false", "нет", "н", "ложь"}
MISSING = ("", "*", ".", "-", "–", "—", "na", "n/a", "nan", "null", "none", "н/д")
ENDLESS = ("inf", "infinity", "∞", "+inf", "+∞", "-inf")

SUMMARIES = {"total", "totals", "sum", "mean", "average", "итого", "всего", "сумма", "среднее"}
