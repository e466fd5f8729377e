"""The findings as headed sentences and tables, for the terminal and the report alike."""

import textwrap
from dataclasses import dataclass

from bathtub.analysis.findings import Estimate, Findings
from bathtub.analysis.verdict import figure, percent, span, verdict
from bathtub.fitting.estimation import Fit
from bathtub.fitting.moments import sample_moments
from bathtub.output.tables import Table

_LINE_LENGTH = 92


@dataclass(frozen=True)
class Section:
    heading: str
    sentences: list[str]
    table: Table | None = None


def _bounds_heading(findings: Findings) -> str:
    return f"{percent(findings.confidence)} bounds"


def _probability(estimate: Estimate) -> tuple[str, str]:
    # Three digits would show a reliability of 0.9996 as 1.
    digits = next((n for n in range(3, 9) if not 0 < 1 - estimate.value < 10.0 ** (2 - n)), 9)
    return figure(estimate.value, digits), span(estimate, digits)


def _reliability(findings: Findings) -> Section:
    data, rows = findings.data, findings.indicators
    sentences = [f"Times are in the file's own unit. They add up to {figure(data.total_time)}."]
    if not data.suspensions and data.n > 1:
        mean, std = sample_moments(data)
        sentences.append(
            f"The sample has the mean {figure(mean)} and the standard deviation {figure(std)}."
        )
    sentences.append("The observed reliability is the Kaplan-Meier estimate, which assumes no law.")
    columns: dict[str, list] = {"time": [figure(row.time, 6) for row in rows]}
    observed = [_probability(row.observed) for row in rows]
    columns["observed P"] = [value for value, _ in observed]
    columns[_bounds_heading(findings)] = [bounds for _, bounds in observed]
    if findings.best:
        sentences.append(f"The last three columns follow the {findings.best.name} law.")
        fitted = [_probability(row.fitted) for row in rows if row.fitted]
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
    columns = zip([*headings, _bounds_heading(findings)], zip(*rows, strict=True), strict=True)
    sentences = [
        "The laws are fitted by maximum likelihood and ranked by Akaike's criterion (AIC). "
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
        _bounds_heading(findings): [span(life) for life in lives.values()],
    }
    sentence = "The 90% life is the age that 90% of the items reach."
    if any(life.value > findings.last_time for life in lives.values()):
        sentence += f" The data end at {figure(findings.last_time)}: later ages are extrapolations."
    return Section(f"Lives by the {best.name} law", [sentence], Table(columns))


def sections(findings: Findings) -> list[Section]:
    """What was read comes first, and the verdict last."""
    best = findings.best
    return [
        Section("What was read", list(findings.data.notes)),
        _reliability(findings),
        *([_laws(findings, best), _lives(findings, best)] if best else []),
        Section("Verdict", verdict(findings)),
    ]


def as_text(findings: Findings) -> str:
    parts = []
    for section in sections(findings):
        lines = [textwrap.fill(sentence, _LINE_LENGTH) for sentence in section.sentences]
        parts.append("\n".join([section.heading, "-" * len(section.heading), *lines]))
        if section.table:
            parts.append(repr(section.table))
    return "\n\n".join(parts)
