"""From the options of `bathtub fit` to the laws and the models that they ask for."""

import math
from argparse import Namespace

from bathtub.analysis.estimates import Confidence, law_key
from bathtub.analysis.findings import Findings
from bathtub.analysis.forced_test import forced_test
from bathtub.analysis.larger_laws import larger_law
from bathtub.analysis.modes import modes
from bathtub.analysis.repairs import Repairs
from bathtub.analysis.study import Study
from bathtub.fitting.families import FAMILIES, law_title
from bathtub.laws.law import Law
from bathtub.laws.life_laws import Weibull
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading.life_file import LifeFile
from bathtub.reading.messages import listed, quoted
from bathtub.reading.numerals import parse_number


def _fixed(setting: str | None) -> dict[str, float]:
    if setting is None:
        return {}
    name, _, text = setting.partition("=")
    if not math.isfinite(value := parse_number(text.strip().replace(",", "."), ".")):
        raise UserError(
            say("--fix looks like shape=3, but it is {setting}.", setting=quoted(setting))
        )
    return {name.strip(): value}


def _laws(names: list[str] | None, fixed: dict[str, float], method: str) -> list[type[Law]]:
    known = {law_key(family.name): law for law, family in FAMILIES.items()}
    # A shape or a line on paper is Weibull's, unless another law is named.
    usual = ["weibull"] if fixed or method != "likelihood" else list(known)
    keys = dict.fromkeys(map(law_key, names or usual))
    if unknown := [key for key in keys if key not in known]:
        raise UserError(
            say(
                "There is no law {unknown}. Choose {known}.",
                unknown=quoted(unknown[0]),
                known=listed(known, "or"),
            )
        )
    laws = [known[key] for key in keys]
    for family in (FAMILIES[law] for law in laws):
        law, own = law_title(family.name), family.parameter_names
        for name, value in fixed.items():
            if len(own) == 1:
                raise UserError(
                    say("The {law} law has one parameter, so --fix leaves none to fit.", law=law)
                )
            if name not in own:
                raise UserError(
                    say(
                        "The {law} law has {own}, but no {name}. Name the law with --law.",
                        law=law,
                        own=listed(own),
                        name=quoted(name),
                    )
                )
            if value <= 0 and name != "mu":
                raise UserError(
                    say(
                        "{name} must be a finite number greater than 0, but it is {value:g}.",
                        name=name,
                        value=value,
                    )
                )
            try:
                family.holding(name, value)
            except ValueError as fault:
                raise UserError(str(fault)) from None
    return laws


class Request:
    """The options are checked at once, so that a slip is reported before a large file is read."""

    def __init__(self, options: Namespace) -> None:
        self.options, self.ages = options, options.at or ()
        self.fixed, self.method = _fixed(options.fix), options.method.replace("-", " ")
        self.laws = _laws(options.law, self.fixed, self.method)
        self.confidence = Confidence(options.confidence, options.one_sided)

    def _studies(self, data: LifeFile) -> list[Study]:
        options, confidence, ages = self.options, self.confidence, self.ages
        further = options.model or self.method != "likelihood"
        if data.fleet:
            if further or (options.law and self.laws != [Weibull]):
                raise UserError(
                    say(
                        "These machines were repaired, so a flow of failures is fitted, to "
                        "which --law, --method and --model do not apply. If each row is a "
                        "separate life, add --unit none."
                    )
                )
            return [Repairs(data.fleet, self.fixed, confidence, ages)]
        if data.stress is not None:
            if further or self.fixed:
                raise UserError(say("--fix, --method and --model cannot be used with --stress."))
            settings = options.relation, options.degrees, options.use
            return [forced_test(data, self.laws, *settings, confidence, ages)]
        law = self.laws[0] if len(self.laws) == 1 else Weibull
        keys = dict.fromkeys(options.model or ())
        larger = [larger_law(key, law, data, confidence, ages) for key in keys]
        return [*larger, *modes(law, data, confidence)]

    def findings(self, data: LifeFile) -> Findings:
        return Findings(
            data,
            self.laws,
            self.confidence.level,
            self.ages,
            one_sided=self.confidence.one_sided,
            fixed=self.fixed,
            method=self.method,
            studies=self._studies(data),
        )
