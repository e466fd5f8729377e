"""The findings in words: which law to use, and how far to trust it."""

import math

from bathtub.analysis.estimates import Estimate, parameter_title
from bathtub.analysis.estimates import figure as figure
from bathtub.analysis.estimates import percent as percent
from bathtub.analysis.estimates import span as span
from bathtub.analysis.findings import Findings
from bathtub.fitting.estimation import Fit
from bathtub.fitting.families import law_title
from bathtub.fitting.goodness import SIGNIFICANCE
from bathtub.laws.life_laws import Weibull
from bathtub.laws.normal import Normal
from bathtub.output.language import phrase, say
from bathtub.reading.messages import listed

_DECISIVE_AIC = 10
_FEW_FAILURES = 10
_MANY_FAILURES = 5000
_RESULTS = {
    "Pearson": phrase("p = {p:.2g} by Pearson's test"),
    "Kolmogorov": phrase("p = {p:.2g} by Kolmogorov's test"),
}


def _without_a_law(findings: Findings) -> list[str]:
    if findings.data.failures:
        return [say("No law can be fitted. {obstacle}", obstacle=findings.obstacle)]
    sentences = [
        say("No item failed, so no law can be fitted: the longer its lives, the better it fits.")
    ]
    if rate := findings.highest_rate:
        sentences.append(
            say(
                "If the failure rate is constant, then with {confidence} confidence it is at "
                "most {rate}, and the mean life is at least {mean}.",
                confidence=percent(findings.confidence),
                rate=figure(rate),
                mean=figure(1 / rate),
            )
        )
    if scale := findings.least_scale:
        level, shape, least = percent(findings.confidence), findings.fixed["shape"], figure(scale)
        sentences.append(
            say(
                "If the law is Weibull's with the shape {shape:g}, then with {level} "
                "confidence its scale is at least {least}.",
                shape=shape,
                level=level,
                least=least,
            )
        )
    return sentences


def _choice(findings: Findings, best: Fit) -> str:
    ranking, law = findings.ranking, law_title(best.name)
    if len(ranking) == 1:
        return say("Only the {law} law is fitted.", law=law)
    if not ranking.rivals:
        second = law_title(ranking[1].name)
        if ranking[1].aic - best.aic > _DECISIVE_AIC:
            return say(
                "The {law} law fits best, clearly ahead of the {second} law.",
                law=law,
                second=second,
            )
        return say(
            "The {law} law fits best, somewhat ahead of the {second} law.", law=law, second=second
        )
    rivals = listed((law_title(rival.name) for rival in ranking.rivals), "or")
    return say(
        "The {law} law fits best, but these data cannot tell it from the {rivals} law.",
        law=law,
        rivals=rivals,
    )


def _agreement(findings: Findings) -> str:
    tests = findings.tests
    if not tests:
        return say(
            "These data are too few or too incomplete for Pearson's or Kolmogorov's test, "
            "so compare the fitted reliability with the observed one before you trust the "
            "law."
        )
    results = listed(say(_RESULTS[name], p=test.p_value) for name, test in tests.items())
    rejections = [test.rejected for test in tests.values()]
    if not any(rejections):
        return say("The data do not contradict this law: {results}.", results=results)
    level = percent(SIGNIFICANCE)
    if all(rejections):
        sentence = say(
            "The data speak against this law at the {level} level: {results}.",
            level=level,
            results=results,
        )
    else:
        sentence = say(
            "At the {level} level, the tests disagree about this law: {results}.",
            level=level,
            results=results,
        )
    if findings.data.failures > _MANY_FAILURES:
        return (
            sentence + " " + say("With so many failures, even a slight misfit is enough for that.")
        )
    return (
        sentence + " " + say("Look for mixed batches, several causes of failure, or rounded times.")
    )


def _trend(findings: Findings) -> list[str]:
    fits = [fit for fit in findings.ranking if isinstance(fit.law, Weibull)]
    shape = findings.parameters[fits[0].name]["shape"] if fits else Estimate(math.nan)
    if math.isnan(shape.lower) or "shape" in findings.fixed:
        return []
    bounds = span(shape, 3)
    if shape.lower > 1:
        return [
            say(
                "The bounds on the Weibull shape, {bounds}, lie above 1: on the whole, the "
                "failure rate rises with age.",
                bounds=bounds,
            )
        ]
    if shape.upper < 1:
        return [
            say(
                "The bounds on the Weibull shape, {bounds}, lie below 1: on the whole, the "
                "failure rate falls with age.",
                bounds=bounds,
            )
        ]
    return [
        say(
            "The bounds on the Weibull shape, {bounds}, include 1: the data show no steady "
            "rise or fall in the failure rate.",
            bounds=bounds,
        )
    ]


def _proven_mean(findings: Findings) -> list[str]:
    if findings.fixed or not (
        findings.sureness.one_sided and findings.data.failures and findings.least_mean
    ):
        return []
    level, mean = percent(findings.confidence), figure(findings.least_mean)
    return [
        say(
            "If the failure rate is constant and the test ended at a set time, then with "
            "{level} confidence the mean life is at least {mean}.",
            level=level,
            mean=mean,
        )
    ]


def _cautions(findings: Findings, best: Fit) -> list[str]:
    cautions = [
        say(
            "The {name} is fixed at {value:g}, and the bounds take that on trust.",
            name=parameter_title(name),
            value=value,
        )
        for name, value in findings.fixed.items()
    ]
    if start := findings.kaplan_meier.start:
        cautions.append(
            say(
                "No item was watched before the age {start:g}. What the law says of earlier "
                "failures is an extrapolation, and every life and reliability above rests on "
                "it.",
                start=start,
            )
        )
    if findings.data.failures < _FEW_FAILURES:
        cautions.append(
            say("With so few failures, the choice of a law and its bounds are both rough.")
        )
    if (working := best.law.reliability(findings.last_time)) > 0.5:
        cautions.append(
            say(
                "The data end at {last_time}, when the law has {failed}% of the items failed. "
                "The mean, and any life beyond that age, are extrapolations: do not rely on "
                "them.",
                last_time=figure(findings.last_time),
                failed=figure(100 * (1 - working), 2),
            )
        )
    if type(best.law) is Normal and (negative := best.law.unreliability(0)) > 0.01:
        cautions.append(
            say(
                "This normal law gives {negative}% of the items a negative life, so do not use "
                "it for early failures.",
                negative=figure(100 * negative, 2),
            )
        )
    return cautions


def _about_laws(findings: Findings) -> list[str]:
    best = findings.best
    if best is None:
        return [*_without_a_law(findings), *_proven_mean(findings)]
    life = findings.life(best, 0.9)
    promise = say(
        "By this law, 90% of the items reach the age {life}.", life=findings.sureness.words(life)
    )
    return [
        _choice(findings, best),
        _agreement(findings),
        *([promise] if 0 < life.value <= findings.last_time else []),
        *_trend(findings),
        *_proven_mean(findings),
        *_cautions(findings, best),
    ]


def verdict(findings: Findings) -> list[str]:
    """Any doubt about how the file was read comes first."""
    return [
        *(doubt.for_command_line() for doubt in findings.data.doubts),
        *(_about_laws(findings) if findings.plain else []),
        *(sentence for study in findings.studies for sentence in study.verdict()),
    ]
