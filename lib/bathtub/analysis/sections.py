"""The findings as headed sentences and tables, for the terminal and the report alike."""

import math
import textwrap

from bathtub.analysis.estimates import Estimate, figure, probability, span
from bathtub.analysis.findings import Findings
from bathtub.analysis.study import Section as Section
from bathtub.analysis.study import table_of
from bathtub.analysis.verdict import verdict
from bathtub.fitting.estimation import Fit
from bathtub.fitting.moments import sample_moments
from bathtub.fitting.nonparametric import rows_shown
from bathtub.fitting.ranks import median_ranks
from bathtub.output.tables import Table

_LINE_LENGTH = 92


def _reliability(findings: Findings) -> Section:
    data, rows = findings.data, findings.indicators
    sentences = [f"Times are in the file's own unit. They add up to {figure(data.total_time)}."]
    if not data.suspensions and data.n > 1 and not data.is_delayed:
        mean, std = sample_moments(data)
        sentences.append(
            f"The sample has the mean {figure(mean)} and the standard deviation {figure(std)}."
        )
    sentences.append("The observed reliability is the Kaplan-Meier estimate, which assumes no law.")
    columns: dict[str, list] = {"time": [figure(row.time, 6) for row in rows]}
    observed = [probability(row.observed) for row in rows]
    columns["observed P"] = [value for value, _ in observed]
    columns[findings.sureness.label] = [bounds for _, bounds in observed]
    if start := findings.kaplan_meier.start:
        sentences.append(f"It is for items that have reached the age {start:g}.")
    if start and findings.best:
        law = findings.best.law
        sentences.append("Compare it with the law for the same items, and not with the fitted P.")
        columns["same items"] = [
            figure(law.conditional_reliability(row.time, start), 3) if row.time >= start else "-"
            for row in rows
        ]
    if findings.best:
        sentences.append(f"The last three columns follow the {findings.best.name} law.")
        fitted = [probability(row.fitted) for row in rows if row.fitted]
        columns["fitted P"] = [value for value, _ in fitted]
        columns["its bounds"] = [bounds for _, bounds in fitted]
        columns["failure rate"] = [row.hazard for row in rows]
    return Section("Reliability", sentences, Table(columns, digits=3))


def _laws(findings: Findings, best: Fit) -> Section:
    rows = []
    for fit in findings.ranking:
        lead = [fit.name, f"{fit.log_likelihood:.2f}", f"{abs(fit.aic - best.aic):.2f}"]
        for name, estimate in findings.parameters[fit.name].items():
            rows.append([*lead, name, figure(estimate.value, 5), span(estimate)])
            lead = [""] * len(lead)
    headings = ["law", "log-likelihood", "AIC gap", "parameter", "estimate"]
    columns = zip([*headings, findings.sureness.label], zip(*rows, strict=True), strict=True)
    method = {
        "likelihood": "The laws are fitted by maximum likelihood.",
        "ranks": "The laws are fitted by least squares of the times on the median ranks.",
        "ranks on time": "The laws are fitted by least squares of the median ranks on the times.",
    }[findings.method]
    sentences = [
        f"{method} They are ranked by Akaike's criterion (AIC). "
        "A gap below 2 gives no reason to prefer one law to another.",
        *(f"The {name} law is left out. {why}" for name, why in findings.ranking.skipped.items()),
    ]
    return Section("Laws, best first", sentences, Table(dict(columns)))


def _lives(findings: Findings, best: Fit) -> Section:
    lives = {
        "mean life": findings.mean(best),
        "standard deviation": Estimate(best.law.std()),
        "median life": findings.life(best, 0.5),
        "90% life": findings.life(best, 0.9),
        "99% life": findings.life(best, 0.99),
    }
    columns: dict[str, list] = {
        "indicator": list(lives),
        "estimate": [figure(life.value) for life in lives.values()],
        findings.sureness.label: [span(life) for life in lives.values()],
    }
    sentence = "The 90% life is the age that 90% of the items reach."
    if any(life.value > findings.last_time for life in lives.values()):
        sentence += f" The data end at {figure(findings.last_time)}: later ages are extrapolations."
    return Section(f"Lives by the {best.name} law", [sentence], Table(columns))


def _observed_lives(findings: Findings) -> list[Section]:
    lives = {"median life": findings.observed_life(0.5), "90% life": findings.observed_life(0.9)}
    if not (lives := {name: life for name, life in lives.items() if not math.isnan(life.value)}):
        return []
    sentence = (
        "These are the ages at which the observed reliability and its bounds reach each level."
    )
    return [
        Section("Lives with no law", [sentence], table_of("indicator", lives, findings.sureness))
    ]


def _ranks(findings: Findings) -> list[Section]:
    if findings.method == "likelihood" or not findings.best:
        return []
    times, ranks = median_ranks(findings.data)
    shown = rows_shown(len(times))
    columns: dict = {
        "failure": shown + 1,
        "time": [figure(t, 6) for t in times[shown]],
        "Q": ranks[shown],
    }
    sentence = "Q is the exact median rank of each failure, with allowance for the suspensions."
    return [Section("Median ranks", [sentence], Table(columns))]


def sections(findings: Findings) -> list[Section]:
    """What was read comes first, and the verdict last."""
    best = findings.best
    return [
        Section("What was read", list(findings.data.notes)),
        *([_reliability(findings)] if findings.plain else []),
        *_observed_lives(findings),
        *_ranks(findings),
        *([_laws(findings, best), _lives(findings, best)] if best else []),
        *(section for study in findings.studies for section in study.sections()),
        Section("Verdict", verdict(findings)),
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
