"""Earlier names of modules. Programs and notebooks that use them get the same objects."""

import importlib
import pkgutil
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

# `markov` and `numerics` are folders of the same names, which pass on what the modules held.
MOVED = {
    "flows": "conditions.flows",
    "model_checks": "conditions.model_checks",
    "modes": "conditions.modes",
    "multimode": "conditions.multimode",
    "phases": "conditions.phases",
    "random_splices": "conditions.random_splices",
    "sensitivity": "conditions.sensitivity",
    "shared_load": "conditions.shared_load",
    "splicing": "conditions.splicing",
    "concepts": "foundations.concepts",
    "counts": "foundations.counts",
    "events": "foundations.events",
    "indicators": "foundations.indicators",
    "probability": "foundations.probability",
    "law": "laws.law",
    "life_laws": "laws.life_laws",
    "linking": "laws.linking",
    "mixtures": "laws.mixtures",
    "normal": "laws.normal",
    "rescaling": "laws.rescaling",
    "scipy_law": "laws.scipy_law",
    "markov_equations": "markov.equations",
    "markov_failure": "markov.failure",
    "repair": "markov.repair",
    "markov_sojourn": "markov.sojourn",
    "markov_transient": "markov.transient",
    "markov_varying": "markov.varying",
    "log_integrals": "numerics.log_integrals",
    "time_functions": "numerics.time_functions",
    "validation": "numerics.validation",
    "errors": "output.errors",
    "files": "output.files",
    "markup": "output.markup",
    "allocation": "structures.allocation",
    "redundancy": "structures.redundancy",
    "alpha": "wear.alpha",
    "degradation": "wear.degradation",
    "load_strength": "wear.load_strength",
    "measured_paths": "wear.measured_paths",
    "operability": "wear.operability",
    "replacement": "wear.replacement",
    "problems.chapters.c01_concepts": "problems.chapters.c01.concepts",
    "problems.chapters.c02_events": "problems.chapters.c02.events",
    "problems.chapters.c02_hypotheses": "problems.chapters.c02.hypotheses",
    "problems.chapters.c03_indicators": "problems.chapters.c03.indicators",
    "problems.chapters.c04_linking": "problems.chapters.c04.linking",
    "figures.tables": "output.tables",
    "fitting.display": "output.display",
    "problems.chapters._series": "problems.chapters.c05._series",
    "problems.chapters.c05_test_results": "problems.chapters.c05.series",
    "problems.chapters.c05_verdicts": "problems.chapters.c05.verdicts",
    "problems.chapters.c06_normal_warranty": "problems.chapters.c06.inspections",
    "problems.chapters.c06_normal": "problems.chapters.c06.normal",
    "problems.chapters.c06_normal_truncated": "problems.chapters.c06.truncation",
    "problems.chapters.c07_life_laws": "problems.chapters.c07.life_laws",
    "problems.chapters.c08_structure": "problems.chapters.c08.diagrams",
    "problems.chapters.c08_structure_function": "problems.chapters.c08.structure_function",
    "problems.chapters.c09_series_allocation": "problems.chapters.c09.allocation",
    "problems.chapters.c09_series": "problems.chapters.c09.series",
    "problems.chapters.c10_hot_redundancy": "problems.chapters.c10.hot_groups",
    "problems.chapters.c11_cold_groups": "problems.chapters.c11.cold_groups",
    "problems.chapters.c11_stores_and_pitfalls": "problems.chapters.c11.spares",
    "problems.chapters.c12_trade_offs": "problems.chapters.c12.design",
    "problems.chapters.c12_ladders": "problems.chapters.c12.perfect_switch",
    "problems.chapters.c13_unnoticed": "problems.chapters.c13.hidden_failures",
    "problems.chapters.c13_repair": "problems.chapters.c13.repair",
    "problems.chapters.c14_degradation": "problems.chapters.c14.degradation",
    "problems.chapters.c15_operability": "problems.chapters.c15.operability",
    "problems.chapters.c15_periods": "problems.chapters.c15.periods",
    "problems.chapters.c16_models": "problems.chapters.c16.models",
    "problems.chapters.c16_populations": "problems.chapters.c16.populations",
    "problems.chapters.c17_shared_load": "problems.chapters.c17.shared_load",
    "problems.chapters.c17_changing_load": "problems.chapters.c17.splices",
    "problems.chapters.c18_flows": "problems.chapters.c18.flows",
    "problems.chapters.c19_multimode": "problems.chapters.c19.modes",
    "problems.chapters.c19_requirements": "problems.chapters.c19.requirements",
    "problems.chapters.c20_field_data": "problems.chapters.c20.field_data",
    "problems.chapters.ca_events": "problems.chapters.ca.events",
    "problems.chapters.ca_trials": "problems.chapters.ca.trials",
    "problems.comparison": "sources.comparison",
    "problems.printed_answers": "sources.printed_answers",
}


class MovedModules:
    """The finder that Python asks last, when it has no file for a module of this package."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        package, inside = name.partition(".")[::2]
        return ModuleSpec(name, self) if package == "bathtub" and inside in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        # An import hands over whatever stands in `sys.modules` when this returns.
        sys.modules[module.__name__] = moved_module(module.__name__.partition(".")[2])


def moved_module(name: str) -> ModuleType:
    """The module that was `bathtub.name`."""
    if name not in MOVED:
        raise AttributeError(f"module 'bathtub' has no attribute {name!r}")
    module = importlib.import_module(f"bathtub.{MOVED[name]}")
    if name.startswith("problems.chapters."):
        # A problem is free to move to another file of its chapter.
        folder = importlib.import_module(str(module.__package__))
        for entry in pkgutil.iter_modules(folder.__path__):
            sibling = importlib.import_module(f"{folder.__name__}.{entry.name}")
            vars(module).update({k: v for k, v in vars(sibling).items() if k not in vars(module)})
    return module


sys.meta_path.append(MovedModules())
