"""A beam struck by a falling weight: the practicum's task 2.3."""

from sopromat.kinds import Kind
from sopromat.kinds.impact.answers import MARKS
from sopromat.kinds.impact.model import Impact
from sopromat.kinds.impact.solve import solve

KIND = Kind(Impact, solve, MARKS)
