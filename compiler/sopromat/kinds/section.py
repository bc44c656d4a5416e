"""The geometry of a cross-section: the practicum's task 1.4, and beyond it to unsymmetric figures."""

from sopromat.errors import Refusal
from sopromat.kinds.kind import Kind, Mark
from sopromat.source.data import Data
from sopromat.source.sections import FIGURES
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.choosing import sought_in
from sopromat.steps.composites import Assembly
from sopromat.steps.geometry import Geometry, geometry_answers, measure
from sopromat.worksheet.units import CM, CM2, CM4, DEGREE


class Section(Problem):
    shapes = FIGURES


def solve(problem: Section, data: Data) -> list[Geometry]:
    measured = []
    for table in problem.section:
        if sought := sought_in(data, table):
            what = "the profile's number" if sought == "profile" else f'the size "{sought}"'
            raise Refusal(f"{what} is missing, and there is no load to find it from", "give it a value", table)
        measured.append(measure(data, table, Assembly(data, table).build()))
        sizing.record(data, table.prefix, geometry_answers(measured[-1]))
    return measured


KIND = Kind(
    Section,
    solve,
    (
        Mark("A", "A", CM2),
        Mark("([zy])_C", r"\1_{C}", CM),
        Mark("I_(z|y|zy|max|min)", r"I_{\1}", CM4),
        Mark("alpha", "α", DEGREE),
        Mark("i_([zy])", r"i_{\1}", CM),
    ),
)
