"""A figure's solution: each of its sections is measured."""

from sopromat.errors import Refusal
from sopromat.kinds.section.model import Section
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.steps.choosing import sought_in
from sopromat.steps.composites import Assembly
from sopromat.steps.geometry import Geometry, geometry_answers, measure


def solve(problem: Section, data: Data) -> list[Geometry]:
    measured = []
    for table in problem.section:
        if sought := sought_in(data, table):
            what = msg("the profile's number") if sought == "profile" else msg('the size "{sought}"', sought=sought)
            raise Refusal(
                msg("{what} is missing, and there is no load to find it from", what=what), msg("give it a value"), table
            )
        measured.append(measure(data, table, Assembly(data, table).build()))
        data.sheet.answer(geometry_answers(measured[-1]), table.name)
    for task in ("centroid", "principal", "radii"):
        data.sheet.did(f"section.task_{task}")
    return measured
