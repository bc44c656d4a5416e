"""A frame's answers. Those of a bar stand under its name."""

import math

from sopromat.kinds.frame.danger import Danger
from sopromat.kinds.frame.forces import SYMBOLS
from sopromat.kinds.frame.sizing import Design
from sopromat.steps.headings import AREA, EQUIVALENT_MOMENT, EQUIVALENT_STRESS, SIZE, size_headings
from sopromat.steps.sizing import size_answers
from sopromat.worksheet.answers import Answers, Heading
from sopromat.worksheet.units import CM3, KN, KNM, MM, MPA, M

AXIAL_FORCE = Heading("N", "|N|", KN, "bar_axial")
TORQUE = Heading("T", "|M_{@torque}|", KNM, "bar_torque")
BENDING_MOMENT = Heading("M", "M_{@bending}", KNM, "bar_bending")
PLACE = Heading("x_max", "x", M, "bar_place")
DISPLACEMENT = Heading("delta_#", "δ_{#}", MM, "node_displacement")
SHEAR_STRESS = Heading("tau_max", "τ_{max}", MPA, "bar_shear_stress")
VOLUME = Heading("V", "V", CM3, "volume")

# Q and M without an axis are resultants.
_AT_AN_END = {
    "N": ("N", KN), "Qy": ("Q_{y}", KN), "Qz": ("Q_{z}", KN), "T": ("M_{@torque}", KNM),
    "Mz": ("M_{z}", KNM), "My": ("M_{y}", KNM), "Q": ("Q", KN), "M": ("M_{@bending}", KNM),
}  # fmt: skip
_ENDS = {
    end: {
        name: Heading(f"{name}_{end}", f"{symbol}^{{@{end}}}", unit, f"bar_{end}", about=symbol)
        for name, (symbol, unit) in _AT_AN_END.items()
    }
    for end in ("left", "right")
}

MARKS = (AXIAL_FORCE, TORQUE, BENDING_MOMENT, EQUIVALENT_MOMENT, SIZE, EQUIVALENT_STRESS, DISPLACEMENT)


def force_answers(danger: Danger) -> Answers:
    """`left` is the node that the bar's name begins with."""
    cut, forces = danger.loading.cut, danger.place.forces
    answers: Answers = {AXIAL_FORCE: abs(forces.N), TORQUE: forces.T, BENDING_MOMENT: forces.M}
    forward = cut.bar.first == cut.bar.tip
    answers |= {EQUIVALENT_MOMENT: danger.moment, PLACE: forces.s if forward else cut.bar.length - forces.s}
    for end, at_tip in (("left", forward), ("right", not forward)):
        values = {name: cut.law(name).near if at_tip else cut.law(name).far for name in SYMBOLS}
        values["Q"], values["M"] = math.hypot(values["Qy"], values["Qz"]), math.hypot(values["Mz"], values["My"])
        answers |= zip(_ENDS[end].values(), values.values(), strict=True)
    return answers


def design_answers(design: Design) -> Answers:
    answers, final, first = size_answers(design.choice), design.final, design.first
    if first.sought and first.adoption:
        # What the moments asked for, even where the axial force then raised the size.
        answers[size_headings(first.sought, False)[0]] = first.adoption.required
    answers[AREA] = final.section.get("A") if final else None
    answers[EQUIVALENT_STRESS] = final.stress if final else None if design.choice.ran_out else 0.0
    if final and final.shear:
        answers[SHEAR_STRESS] = final.shear.stress
    return answers
