"""Several families fitted to the same data, best first."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from numpy.typing import ArrayLike

from bathtub.fitting.data import LifeData, NoEstimate, as_life_data
from bathtub.fitting.estimation import Fit, fit
from bathtub.fitting.families import FAMILIES, family_of, law_title
from bathtub.laws.law import Law
from bathtub.output.display import Tabular
from bathtub.output.language import language, phrase, say

# The customary gap in AIC within which the data give no real reason to prefer one law.
CLOSE_AIC = 2.0


@dataclass(frozen=True, repr=False)
class Ranking(Tabular):
    """`fits` in order of Akaike's criterion, and the reason for each family that was `skipped`."""

    fits: tuple[Fit, ...]
    skipped: dict[str, str]

    @property
    def best(self) -> Fit:
        return self.fits[0]

    @property
    def rivals(self) -> tuple[Fit, ...]:
        """The other fits that the data cannot tell from the best."""
        return tuple(other for other in self.fits[1:] if other.aic - self.best.aic < CLOSE_AIC)

    def __iter__(self) -> Iterator[Fit]:
        return iter(self.fits)

    def __len__(self) -> int:
        return len(self.fits)

    def __getitem__(self, index: int) -> Fit:
        return self.fits[index]

    def summary(self) -> str:
        sentences = [say("The {law} law ranks first.", law=law_title(self.best.name))]
        if self.rivals:
            names = ", ".join(law_title(rival.name) for rival in self.rivals)
            sentences.append(say("These fit about as well: {names}.", names=names))
        sentences += [
            say("The {law} law is left out.", law=law_title(name)) + f" {why}"
            for name, why in self.skipped.items()
        ]
        return " ".join(sentences)

    def columns(self) -> dict[str, list]:
        separator = ", " if language() == "en" else "; "  # Beside decimal commas.
        return {
            phrase("law"): [law_title(each.name) for each in self],
            phrase("parameters"): [
                separator.join(f"{name} = {value:.5g}" for name, value in each.parameters.items())
                for each in self
            ],
            phrase("log-likelihood"): [f"{each.log_likelihood:.2f}" for each in self],
            phrase("AIC above the best"): [f"{each.aic - self.best.aic:.2f}" for each in self],
        }


def rank_laws(
    times: ArrayLike | LifeData,
    failed: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    starts: ArrayLike | None = None,
    entry: ArrayLike | None = None,
    laws: Iterable[type[Law]] = tuple(FAMILIES),
    fixed: Mapping[str, float] | None = None,
    method: str = "likelihood",
) -> Ranking:
    """Fit each of `laws`, and sort them. The other arguments are as for `fit`.

    >>> rank_laws([2, 30, 45, 110, 160, 420]).best.name
    'exponential'
    """
    data = as_life_data(times, failed, counts, starts, entry=entry)
    fits, skipped = [], {}
    for law_class in laws:
        try:
            fits.append(fit(law_class, data, fixed=fixed, method=method))
        except NoEstimate as reason:
            skipped[family_of(law_class).name] = str(reason)
    if not fits and not skipped:
        raise ValueError("laws must name at least one family, but it is empty.")
    if not fits:
        raise NoEstimate(next(iter(skipped.values())))
    # Far from zero the truncated normal law is the normal one, and rounding must not order them.
    return Ranking(tuple(sorted(fits, key=lambda each: round(each.aic, 6))), skipped)
