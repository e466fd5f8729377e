"""The findings as one web page that needs no other file and no network."""

import base64
import io
from importlib.resources import files

import jinja2
from matplotlib.figure import Figure

from bathtub.analysis.findings import Findings
from bathtub.analysis.plots import plots
from bathtub.analysis.sections import sections
from bathtub.output.markup import TEMPLATE_NAMES
from bathtub.reading.messages import printable


def _embedded(figure: Figure) -> str:
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=180, metadata={"Software": None})
    return "data:image/png;base64," + base64.b64encode(image.getvalue()).decode()


def as_html(findings: Findings, file_name: str) -> str:
    source = files(__package__).joinpath("report.html").read_text(encoding="utf-8")
    template = jinja2.Template(source, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    read, *results, verdict = sections(findings)
    return template.render(
        TEMPLATE_NAMES,
        file_name=printable(file_name, longest=200),
        data=findings.tally,
        doubts=len(findings.data.doubts),
        verdict=verdict,
        plots=[(_embedded(figure), caption) for figure, caption in plots(findings)],
        results=results,
        read=read,
    )
