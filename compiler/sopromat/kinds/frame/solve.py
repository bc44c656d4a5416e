"""A frame's solution, step by step."""

from dataclasses import dataclass

from sopromat.errors import Refusal
from sopromat.kinds.frame.answers import DISPLACEMENT, VOLUME, design_answers, force_answers
from sopromat.kinds.frame.comparison import Share, shares
from sopromat.kinds.frame.danger import Danger, find_danger
from sopromat.kinds.frame.displacements import Shift, UnitState, find_shift, unit_state
from sopromat.kinds.frame.forces import cut_bar
from sopromat.kinds.frame.layout import lay_out_frame
from sopromat.kinds.frame.model import Frame, FrameSection
from sopromat.kinds.frame.reactions import Check, Reaction, check_reactions, find_reactions
from sopromat.kinds.frame.sizing import Design, Designer
from sopromat.kinds.frame.skeleton import Skeleton
from sopromat.source.data import Data
from sopromat.steps.strength import Allowable, Verdict, allowable_normal
from sopromat.steps.theories import Theory, theory_of
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.terms import total
from sopromat.worksheet.units import ONE


@dataclass(slots=True)
class Alternative:
    """`volume` is that of the bars which have a section, or None where no size passes for one of them."""

    name: str | None
    designs: list[Design]
    shifts: list[Shift]
    volume: float | None

    @property
    def verdicts(self) -> list[Verdict]:
        return [design.final.verdict for design in self.designs if design.final and design.final.verdict]


@dataclass(slots=True)
class Working:
    frame: Skeleton
    reactions: list[Reaction]
    check: Check | None
    dangers: list[Danger]
    allowable: Allowable | None
    theory: Theory
    states: list[UnitState]
    alternatives: list[Alternative]

    @property
    def designs(self) -> list[Design]:
        return [design for alternative in self.alternatives for design in alternative.designs]

    @property
    def loaded_reactions(self) -> list[Reaction]:
        """Those whose equations some load enters."""
        return [reaction for reaction in self.reactions if reaction.balance is not None]

    @property
    def has_idle_reactions(self) -> bool:
        return len(self.loaded_reactions) < (3 if self.frame.is_plane else 6)

    @property
    def whole(self) -> list[Alternative]:
        """Those in which every bar has a size that passes."""
        return [alternative for alternative in self.alternatives if alternative.volume]

    @property
    def shares(self) -> list[Share]:
        return shares({alternative.name: alternative.designs for alternative in self.whole})

    @property
    def lightest(self) -> Alternative:
        return min(self.whole, key=lambda alternative: alternative.volume or 0.0)

    def designs_by(self, table: FrameSection) -> list[Design]:
        return [design for design in self.designs if design.first.table is table]

    def covers_all(self, table: FrameSection) -> bool:
        return len(self.designs_by(table)) == len(self.frame.bars)


def solve(problem: Frame, data: Data) -> Working:
    sheet, frame = data.sheet, lay_out_frame(data, problem.scheme)
    allowable = allowable_normal(problem, data)
    factor = _axial_factor(problem, data)
    beyond = frame.gathered()
    reactions = find_reactions(sheet, frame.clamp, beyond[frame.clamp])
    check = check_reactions(frame, beyond[frame.clamp], reactions) if sheet.worked else None
    sheet.answer({reaction.heading: reaction.found for reaction in reactions})

    theory = theory_of(problem, data, allowable)
    cuts = {bar.name: cut_bar(sheet, bar, beyond[bar.tip]) for bar in frame.bars}
    dangers = [find_danger(sheet, cut, theory) for cut in cuts.values()]
    for name, danger in zip(cuts, dangers, strict=True):
        sheet.answer(force_answers(danger), name)
    if not any(danger.moment for danger in dangers):
        sheet.remarks.append(Remark.UNBENT if any(danger.place.forces.N for danger in dangers) else Remark.UNLOADED)
    elif not all(danger.moment or danger.place.forces.N for danger in dangers):
        sheet.remarks.append(Remark.IDLE_BAR)

    states = [unit_state(sheet, frame, cuts, asked) for asked in problem.scheme.displacements]
    designer = Designer(problem, data, allowable, theory, factor)
    alternatives = [_alternative(designer, name, dangers, states) for name in problem.alternatives]
    return Working(frame, reactions, check, dangers, allowable, theory, states, alternatives)


def _axial_factor(problem: Frame, data: Data) -> float | None:
    value = problem.method.axial_factor
    if value is None or data.number(value) == 1:
        return None
    if data.number(value) < 1:
        raise Refusal("axial_factor cannot be less than 1", "use a value from 1.1 to 1.4, or leave it out", value)
    factor = data.named(value, "k_{N}", ONE)
    data.explain(factor, "axial_factor")
    return factor


def _alternative(designer: Designer, name: str | None, dangers: list[Danger], states: list[UnitState]) -> Alternative:
    problem, data, sheet = designer.problem, designer.data, designer.data.sheet
    designs, pieces = {}, []
    for link, danger in zip(problem.scheme.links, dangers, strict=True):
        design = designs[link.name] = designer.design(problem.alternatives[name][link.place], danger)
        sheet.answer(design_answers(design), f"{name}.{link.name}" if name else link.name)
        pieces += [design.final.section.get("A") * danger.loading.cut.bar.length] if design.final else []
    whole = not any(design.choice.ran_out for design in designs.values())
    volume = sheet.find(VOLUME, total(pieces)) if whole else None
    shifts = [find_shift(problem, data, state, designs) for state in states]
    answers: Answers = {DISPLACEMENT.of(state.name): shift.value for state, shift in zip(states, shifts, strict=True)}
    answers[VOLUME] = volume
    if designer.allowable:
        answers[OK] = all(design.ok for design in designs.values())
    sheet.answer(answers, name)
    return Alternative(name, list(designs.values()), shifts, volume)
