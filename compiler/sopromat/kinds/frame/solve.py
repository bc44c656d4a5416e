"""A frame's solution, step by step."""

from dataclasses import dataclass

from sopromat.errors import Refusal
from sopromat.kinds.frame.answers import DISPLACEMENT, VOLUME, design_answers, force_answers
from sopromat.kinds.frame.comparison import Share, shares
from sopromat.kinds.frame.danger import Danger, exemplary, find_danger, unshown_formulas
from sopromat.kinds.frame.displacements import Shift, UnitState, find_shift, unit_state
from sopromat.kinds.frame.forces import cut_bar
from sopromat.kinds.frame.groups import Group, grouped
from sopromat.kinds.frame.joints import Joint, busiest_joint
from sopromat.kinds.frame.layout import lay_out_frame
from sopromat.kinds.frame.model import Frame, FrameSection
from sopromat.kinds.frame.reactions import Check, Reaction, check_reactions, find_reactions
from sopromat.kinds.frame.sizing import Design, Designer
from sopromat.kinds.frame.skeleton import Skeleton
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.steps.strength import Allowable, Verdict, allowable_normal, governing
from sopromat.steps.theories import Theory, theory_of
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.sheet import Remark, Sheet
from sopromat.worksheet.terms import total
from sopromat.worksheet.units import MPA, ONE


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

    @property
    def weakest(self) -> Design | None:
        """The bar whose verdict is the frame's."""
        worst = governing(self.verdicts) if self.verdicts else None
        return next((one for one in self.designs if worst and one.final and one.final.verdict is worst), None)

    @property
    def other_failures(self) -> list[Design]:
        """The bars that fail besides the weakest."""
        return [one for one in self.designs if one.final and not one.ok and one is not self.weakest]

    @property
    def fails_in_shear(self) -> bool:
        """Whether the worst failure is that of a shear stress."""
        worst = governing(self.verdicts) if self.verdicts else None
        return bool(worst and not worst.ok) and any(one.final and one.final.shear is worst for one in self.designs)

    @property
    def groups(self) -> list[Group]:
        return grouped(self.designs)


@dataclass(slots=True)
class Working:
    """`shear_limit` is [τ], where it is given and a bar is twisted."""

    frame: Skeleton
    reactions: list[Reaction]
    check: Check | None
    dangers: list[Danger]
    allowable: Allowable | None
    theory: Theory
    states: list[UnitState]
    alternatives: list[Alternative]
    shear_limit: float | None

    @property
    def joint(self) -> Joint | None:
        return busiest_joint(self.frame, [danger.loading.cut for danger in self.dangers])

    @property
    def bent(self) -> list[Danger]:
        """Of the bars that carry some moment."""
        return [danger for danger in self.dangers if danger.moment]

    @property
    def written_dangers(self) -> list[Danger]:
        return exemplary(self.bent)

    @property
    def tabled_dangers(self) -> list[Danger]:
        written = self.written_dangers
        return [danger for danger in self.bent if not any(danger is one for one in written)]

    @property
    def table_formulas(self) -> list[float]:
        return unshown_formulas(self.bent)

    @property
    def needs_theory(self) -> bool:
        """Whether some result depends on the theory of strength."""
        differs = bool(self.alternatives and self.allowable and self.allowable.differs)
        return differs or any(danger.place.forces.T for danger in self.dangers)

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

    @property
    def has_plain_stress(self) -> bool:
        """Whether at some point that is checked the equivalent stress is the normal one."""
        points = [point for design in self.designs for check in design.checks for point in check.points]
        return not self.theory.is_uneven and not all(point.is_combined for point in points)

    @property
    def has_several_ratios(self) -> bool:
        return len({float(design.blank.ratio) for design in self.designs if design.blank.ratio}) > 1

    def leads_others(self, design: Design) -> bool:
        return any(group.lead is design and group.others for one in self.alternatives for group in one.groups)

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
    sheet.did("frame.task_reactions")

    cuts = {bar.name: cut_bar(sheet, bar, beyond[bar.tip]) for bar in frame.bars}
    is_twisted = any(cut.carries("T") for cut in cuts.values())
    theory = theory_of(problem, data, allowable, is_twisted)
    dangers = [find_danger(sheet, cut, theory) for cut in cuts.values()]
    for name, danger in zip(cuts, dangers, strict=True):
        sheet.answer(force_answers(danger), name)
    if any(danger.moment or danger.place.forces.N for danger in dangers):
        sheet.did("frame.task_diagrams")
    if not problem.section and any(danger.moment for danger in dangers):
        sheet.did("frame.task_danger")
    if not any(danger.moment for danger in dangers):
        sheet.remarks.append(Remark.UNBENT if any(danger.place.forces.N for danger in dangers) else Remark.UNLOADED)
    elif not all(danger.moment or danger.place.forces.N for danger in dangers):
        sheet.remarks.append(Remark.IDLE_BAR)

    states = [unit_state(sheet, frame, cuts, asked, index) for index, asked in enumerate(problem.scheme.displacements)]
    shear_limit = _shear_limit(problem, data) if is_twisted and problem.section else None
    designer = Designer(problem, data, allowable, theory, factor, shear_limit)
    alternatives = [_alternative(designer, name, dangers, states) for name in problem.alternatives]
    working = Working(frame, reactions, check, dangers, allowable, theory, states, alternatives, shear_limit)
    if sheet.worked:
        _note_tasks(sheet, problem, working)
    return working


def _note_tasks(sheet: Sheet, problem: Frame, working: Working) -> None:
    """What the alternatives have done, table by table."""
    for table in problem.section:
        designs = working.designs_by(table)
        is_judged = working.allowable or any(design.final and design.final.verdict for design in designs)
        task = "size" if designs[0].first.sought else "check" if is_judged else "stress"
        bars = [] if working.covers_all(table) else [design.danger.loading.cut.bar for design in designs]
        sheet.did(f"frame.task_{task}", shape=table.shape, bars=bars, several=len(designs) > 1)
    for state in working.states:
        sheet.did("frame.task_shift", node=state.node, force=state.force)
    if len(working.whole) > 1:
        sheet.did("sizing.task_compare")


def _shear_limit(problem: Frame, data: Data) -> float | None:
    value = problem.material.allowable_shear
    return data.constant(value, "[τ]", MPA) if value else None


def _axial_factor(problem: Frame, data: Data) -> float | None:
    value = problem.method.axial_factor
    if value is None or data.number(value) == 1:
        return None
    if data.number(value) < 1:
        raise Refusal(
            msg("axial_factor cannot be less than 1"), msg("use a value from 1.1 to 1.4, or leave it out"), value
        )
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
    if designer.allowable or designer.shear_limit:
        answers[OK] = all(design.ok for design in designs.values())
    sheet.answer(answers, name)
    return Alternative(name, list(designs.values()), shifts, volume)
