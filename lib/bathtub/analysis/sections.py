"""The findings as headed sentences and tables, for the terminal and the report alike."""

import math
import textwrap

from bathtub.analysis.estimates import Estimate, figure, probability, span
from bathtub.analysis.findings import Findings
from bathtub.analysis.study import Section as Section
from bathtub.analysis.study import table_of, table_of_laws
from bathtub.analysis.verdict import verdict
from bathtub.fitting.estimation import Fit
from bathtub.fitting.families import law_title
from bathtub.fitting.moments import sample_moments
from bathtub.fitting.nonparametric import rows_shown
from bathtub.fitting.ranks import median_ranks
from bathtub.output.language import say
from bathtub.output.tables import Table

_LINE_LENGTH = 92


def _reliability(findings: Findings) -> Section:
    data, rows = findings.data, findings.indicators
    sentences = [
        say(
            "Times are in the file's own unit. They add up to {total_time}.",
            total_time=figure(data.total_time),
        )
    ]
    if not data.suspensions and data.n > 1 and not data.is_delayed:
        mean, std = sample_moments(data)
        sentences.append(
            say(
                "The sample has the mean {mean} and the standard deviation {std}.",
                mean=figure(mean),
                std=figure(std),
            )
        )
    sentences.append(
        say("The observed reliability is the Kaplan-Meier estimate, which assumes no law.")
    )
    columns: dict[str, list] = {say("time"): [figure(row.time, 6) for row in rows]}
    observed = [probability(row.observed) for row in rows]
    columns[say("observed P")] = [value for value, _ in observed]
    columns[findings.sureness.label] = [bounds for _, bounds in observed]
    if start := findings.kaplan_meier.start:
        sentences.append(say("It is for items that have reached the age {start:g}.", start=start))
    if start and findings.best:
        law = findings.best.law
        sentences.append(
            say("Compare it with the law for the same items, and not with the fitted P.")
        )
        columns[say("same items")] = [
            figure(law.conditional_reliability(row.time, start), 3) if row.time >= start else "-"
            for row in rows
        ]
    if findings.best:
        sentences.append(
            say("The last three columns follow the {law} law.", law=law_title(findings.best.name))
        )
        fitted = [probability(row.fitted) for row in rows if row.fitted]
        columns[say("fitted P")] = [value for value, _ in fitted]
        columns[say("its bounds")] = [bounds for _, bounds in fitted]
        columns[say("failure rate")] = [
            figure(row.hazard, 3) for row in rows if row.hazard is not None
        ]
    return Section(say("Reliability"), sentences, Table(columns))


def _laws(findings: Findings) -> Section:
    method = {
        "likelihood": say("The laws are fitted by maximum likelihood."),
        "ranks": say("The laws are fitted by least squares of the times on the median ranks."),
        "ranks on time": say(
            "The laws are fitted by least squares of the median ranks on the times."
        ),
    }[findings.method]
    sentences = [
        method
        + " "
        + say(
            "They are ranked by Akaike's criterion (AIC). A gap below 2 gives no reason to "
            "prefer one law to another."
        ),
        *(
            say("The {law} law is left out.", law=law_title(name)) + f" {why}"
            for name, why in findings.ranking.skipped.items()
        ),
    ]
    table = table_of_laws(findings.ranking.fits, findings.parameters, findings.sureness)
    return Section(say("Laws, best first"), sentences, table)


def _lives(findings: Findings, best: Fit) -> Section:
    lives = {
        say("mean life"): findings.mean(best),
        say("standard deviation"): Estimate(best.law.std()),
        say("median life"): findings.life(best, 0.5),
        say("90% life"): findings.life(best, 0.9),
        say("99% life"): findings.life(best, 0.99),
    }
    columns: dict[str, list] = {
        say("indicator"): list(lives),
        say("estimate"): [figure(life.value) for life in lives.values()],
        findings.sureness.label: [span(life) for life in lives.values()],
    }
    sentence = say("The 90% life is the age that 90% of the items reach.")
    if any(life.value > findings.last_time for life in lives.values()):
        sentence += " " + say(
            "The data end at {last_time}: later ages are extrapolations.",
            last_time=figure(findings.last_time),
        )
    return Section(
        say("Lives by the {law} law", law=law_title(best.name)), [sentence], Table(columns)
    )


def _observed_lives(findings: Findings) -> list[Section]:
    lives = {
        say("median life"): findings.observed_life(0.5),
        say("90% life"): findings.observed_life(0.9),
    }
    if not (lives := {name: life for name, life in lives.items() if not math.isnan(life.value)}):
        return []
    sentence = say(
        "These are the ages at which the observed reliability and its bounds reach each level."
    )
    return [
        Section(
            say("Lives with no law"),
            [sentence],
            table_of(say("indicator"), lives, findings.sureness),
        )
    ]


def _ranks(findings: Findings) -> list[Section]:
    if findings.method == "likelihood" or not findings.best:
        return []
    times, ranks = median_ranks(findings.data)
    shown = rows_shown(len(times))
    columns: dict = {
        say("failure"): shown + 1,
        say("time"): [figure(t, 6) for t in times[shown]],
        "Q": [figure(rank) for rank in ranks[shown]],
    }
    sentence = say(
        "Q is the exact median rank of each failure, with allowance for the suspensions."
    )
    return [Section(say("Median ranks"), [sentence], Table(columns))]


def sections(findings: Findings) -> list[Section]:
    """What was read comes first, and the verdict last."""
    best = findings.best
    return [
        Section(say("What was read"), list(findings.data.notes)),
        *([_reliability(findings)] if findings.plain else []),
        *_observed_lives(findings),
        *_ranks(findings),
        *([_laws(findings), _lives(findings, best)] if best else []),
        *(section for study in findings.studies for section in study.sections()),
        Section(say("Verdict"), verdict(findings)),
    ]


def as_text(findings: Findings) -> str:
    parts = []
    for section in sections(findings):
        lines = [
            textwrap.fill(sentence, _LINE_LENGTH, break_on_hyphens=False)
            for sentence in section.sentences
        ]
        parts.append("\n".join([section.heading, "-" * len(section.heading), *lines]))
        if section.table:
            parts.append(repr(section.table))
    return "\n\n".join(parts)
