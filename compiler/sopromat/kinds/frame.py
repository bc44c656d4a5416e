"""A clamped chain or tree of bars along the axes: the MGSU spatial bar and the two-bar coursework."""

import math
from dataclasses import dataclass

from sopromat.errors import Refusal
from sopromat.kinds.kind import Kind, Mark
from sopromat.mechanics.frame import Skeleton
from sopromat.mechanics.frame_forces import SYMBOLS, cut_bar
from sopromat.mechanics.frame_reactions import Check, Reaction, check_reactions, find_reactions
from sopromat.source.data import Data
from sopromat.source.frame_tables import Frame
from sopromat.steps import sizing
from sopromat.steps.frame_danger import Danger, find_danger
from sopromat.steps.frame_displacements import Shift, UnitState, find_shift, unit_state
from sopromat.steps.frame_layout import lay_out_frame
from sopromat.steps.frame_sizing import Design, Designer
from sopromat.steps.strength import Allowable, allowable_normal
from sopromat.steps.theories import Theory, theory_of
from sopromat.worksheet.sheet import Answer, Remark
from sopromat.worksheet.terms import total
from sopromat.worksheet.units import CM3, KN, KNM, MM, MPA, ONE


@dataclass(slots=True)
class Alternative:
    """`volume` is that of the bars which have a section, or None where no size passes for one of them."""

    name: str | None
    designs: list[Design]
    shifts: list[Shift]
    volume: float | None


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


def solve(problem: Frame, data: Data) -> Working:
    sheet, frame = data.sheet, lay_out_frame(data, problem.scheme)
    allowable = allowable_normal(problem, data)
    factor = _axial_factor(problem, data)
    beyond = frame.gathered()
    reactions = find_reactions(sheet, frame.clamp, beyond[frame.clamp])
    check = check_reactions(frame, beyond[frame.clamp], reactions) if sheet.worked else None
    sheet.answers |= {reaction.name: reaction.found for reaction in reactions}

    theory = theory_of(problem, data, allowable)
    cuts = {bar.name: cut_bar(sheet, bar, beyond[bar.tip]) for bar in frame.bars}
    dangers = [find_danger(sheet, cut, theory) for cut in cuts.values()]
    for name, danger in zip(cuts, dangers, strict=True):
        sizing.record(data, f"{name}.", _force_answers(danger))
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


def _force_answers(danger: Danger) -> dict[str, Answer]:
    """`left` is the node that the bar's name begins with. Q and M without an axis are resultants."""
    cut, forces = danger.loading.cut, danger.place.forces
    answers: dict[str, Answer] = {"N": abs(forces.N), "T": forces.T, "M": forces.M, "M_eq": danger.moment}
    forward = cut.bar.first == cut.bar.tip
    answers["x_max"] = forces.s if forward else cut.bar.length - forces.s
    for end, at_tip in (("left", forward), ("right", not forward)):
        values = {name: cut.law(name).near if at_tip else cut.law(name).far for name in SYMBOLS}
        values["Q"], values["M"] = math.hypot(values["Qy"], values["Qz"]), math.hypot(values["Mz"], values["My"])
        answers |= {f"{name}_{end}": value for name, value in values.items()}
    return answers


def _alternative(designer: Designer, name: str | None, dangers: list[Danger], states: list[UnitState]) -> Alternative:
    problem, data, prefix = designer.problem, designer.data, f"{name}." if name else ""
    designs, pieces = {}, []
    for link, danger in zip(problem.scheme.links, dangers, strict=True):
        design = designs[link.name] = designer.design(problem.alternatives[name][link.place], danger)
        answers, final = sizing.size_answers(design.choice), design.final
        if design.first.adoption:
            # What the moments asked for, even where the axial force then raised the size.
            answers[f"{design.first.sought}_required"] = design.first.adoption.required
        answers["A"] = final.section.get("A") if final else None
        answers["sigma_eq"] = final.stress if final else None if design.choice.ran_out else 0.0
        sizing.record(data, f"{prefix}{link.name}.", answers)
        pieces += [final.section.get("A") * danger.loading.cut.bar.length] if final else []
    whole = not any(design.choice.ran_out for design in designs.values())
    volume = data.sheet.let("V", total(pieces), CM3) if whole else None
    shifts = [find_shift(problem, data, state, designs) for state in states]
    answers = {f"delta_{state.name}": shift.value for state, shift in zip(states, shifts, strict=True)}
    answers["V"] = volume
    if designer.allowable:
        answers["ok"] = all(design.ok for design in designs.values())
    sizing.record(data, prefix, answers)
    return Alternative(name, list(designs.values()), shifts, volume)


KIND = Kind(
    Frame,
    solve,
    (
        Mark("N", "|N|", KN),
        Mark("T", "|M_{@torque}|", KNM),
        Mark("M", "M_{@bending}", KNM),
        Mark("M_eq", "M_{@equivalent}", KNM),
        Mark("([dbh])", r"\1", MM),
        Mark("sigma_eq", "σ_{@equivalent}", MPA),
        Mark(r"delta_(\w+)", r"δ_{\1}", MM),
    ),
)
