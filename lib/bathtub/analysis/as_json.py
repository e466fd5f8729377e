"""The findings for other programs."""

import json
import math
from dataclasses import asdict
from typing import Any

from bathtub.analysis.estimates import law_key as law_key
from bathtub.analysis.findings import Findings
from bathtub.analysis.study import fit_document
from bathtub.analysis.verdict import verdict
from bathtub.fitting.estimation import Fit


def _strict(value: Any) -> Any:
    """JSON has no infinity and no NaN, so they become null."""
    if isinstance(value, dict):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _fit(findings: Findings, fit: Fit) -> dict[str, Any]:
    return {
        "law": law_key(fit.name),
        **fit_document(fit, findings.parameters[fit.name]),
        "mean": asdict(findings.mean(fit)),
        "life_90": asdict(findings.life(fit, 0.9)),
    }


def as_json(findings: Findings) -> str:
    data = findings.data
    document = {
        "format": 1,
        **findings.tally,
        "total_time": findings.total_time,
        "confidence": findings.confidence,
        "one_sided": findings.sureness.one_sided,
        "method": findings.method,
        "fixed": dict(findings.fixed),
        "fits": [_fit(findings, fit) for fit in findings.ranking],
        "skipped": {law_key(name): why for name, why in findings.ranking.skipped.items()},
        "reliability": [asdict(row) for row in findings.indicators],
        "tests": {
            name.lower(): {"statistic": test.statistic, "p_value": test.p_value}
            for name, test in findings.tests.items()
        },
        "zero_failure_rate_bound": findings.highest_rate,
        "mean_life_bound": findings.least_mean,
        "observed_from": findings.kaplan_meier.start if findings.plain else None,
        "observed_life_50": asdict(findings.observed_life(0.5)),
        "observed_life_90": asdict(findings.observed_life(0.9)),
        **{study.key: study.document() for study in findings.studies},
        "doubts": [doubt.for_command_line() for doubt in data.doubts],
        "verdict": verdict(findings),
        "read": data.notes,
    }
    return json.dumps(_strict(document), indent=2, allow_nan=False)
