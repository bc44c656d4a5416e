"""A beam's dangerous sections, its size and its shear stress, against closed forms."""

import math

import pytest

from helpers import FAULTS, body_of
from sections import assert_is_true, plain, point, rectangle

TEE = (
    '{ shape = "rectangle", b = "6t", h = "t", corner = ["-3t", 0] }, '
    '{ shape = "rectangle", b = "t", h = "6t", corner = ["-t/2", "t"] }'
)
LIMITS = 'allowable = "160 MPa"\nallowable_shear = "90 MPa"'
CAST_IRON = 'allowable_tension = "30 MPa"\nallowable_compression = "120 MPa"'


def cantilever(parts, find="", material=LIMITS, load='{ force = "10 kN", at = "1 m", dir = "down" }'):
    """Q = 10 kN and M = −10 kN·m at the clamp."""
    scheme = f'[scheme]\nlength = "1 m"\nsupports = [{{ type = "fixed", at = 0 }}]\nloads = [{load}]'
    sought = f'find = "{find}"' if find else ""
    return (
        f'kind = "beam"\n{scheme}\n[material]\n{material}\n[section]\nshape = "composite"\n{sought}\nparts = [{parts}]'
    )


def polygon(*points):
    shape = "triangle" if len(points) == 3 else "polygon"
    return f'{{ shape = "{shape}", points = [{", ".join(point(*one) for one in points)}] }}'


def circle(d, rest=""):
    return f'{{ shape = "circle", d = "{d} mm", center = [0, 0]{rest} }}'


def test_both_dangerous_sections_are_named_and_the_one_that_governs():
    text = plain(body_of(FAULTS / "beam-cast-iron-tee.toml").text)
    assert "опасных сечений два" in text
    assert "M^{+} = 5,5 кН·м, действует в сечении D" in text and "M^{-} = 5 кН·м, — в сечении B" in text
    assert "Наибольшего размера требует растяжение верхних волокон в сечении B" in text
    assert "растяжение верхних волокон в сечении B" in text.partition("Ответ")[2]


def test_a_couple_has_a_dangerous_section_on_each_side(write):
    text = cantilever(TEE, "t", CAST_IRON, '{ moment = "10 kN*m", at = "0.4 m", dir = "cw" }')
    text = text.replace('{ type = "fixed", at = 0 }', '{ type = "pin", at = 0 }, { type = "roller", at = "1 m" }')
    text = plain(body_of(write(text)).text)
    assert "6 кН·м, действует справа от сечения" in text and "4 кН·м, — слева от сечения" in text


def test_a_section_is_worked_in_its_size():
    """y_C = (6·0.5 + 6·4)t/12, I = (0.5 + 18 + 12·1.75²)t⁴, and the top fibre is at 4.75t."""
    body = body_of(FAULTS / "beam-cast-iron-tee.toml").text
    assert_is_true(body)
    text = plain(body)
    assert all(result in text for result in ("= 12 t^{2}", "= 2,25 t", "= 55,25 t^{4}", "= 11,63 t^{3}"))
    assert "пробн" not in text and "см" not in text.partition("Все размеры")[2].partition("Подбор сечения")[0]
    assert "в миллиметрах" not in text


@pytest.mark.parametrize(
    ("parts", "stress", "level"),
    [
        # A triangle: 3Q/2A at half its height, whichever way up it stands.
        (polygon((0, 0), (240, 0), (120, 240)), 1.5e4 / 0.0288, "= 4 см"),
        (polygon((0, 240), (240, 240), (120, 0)), 1.5e4 / 0.0288, "ниже нейтральной оси"),
        # A rhombus: 9Q/8A, an eighth of its height from the axis.
        (polygon((0, -80), (50, 0), (0, 80), (-50, 0)), 9e4 / 8 / 0.008, r"y_{\tau} = 2 см"),
        (circle(100), 4e4 / 3 / (math.pi * 0.0025), "на нейтральной оси"),
        # A tube: (4Q/3A)·(1 + α + α²)/(1 + α²).
        (f"{circle(100)}, {circle(50, ', hole = true')}", 4e4 / 3 / (math.pi * 0.001875) * 1.4, "на нейтральной оси"),
        # A tee whose axis is in its flange, at y_C = 22.5 mm: the peak is at the foot of the web.
        (
            f"{rectangle(100, 30, -50, 0)}, {rectangle(10, 60, -5, 30)}",
            1e4 * 6e-4 * 0.0375 / ((22.5 + 30 * 0.75**2 + 18 + 6 * 3.75**2) * 1e-8 * 0.01),
            "там, где меняется форма",
        ),
        # Two channels No. 20 back to back, by GOST 8240-97: S = 87.8 cm³, I = 1520 cm⁴, s = 5.2 mm.
        (
            '{ shape = "channel", number = "20", mirror = true, corner = ["-76 mm", 0] }, '
            '{ shape = "channel", number = "20", corner = [0, 0] }',
            1e4 * 87.8e-6 / (2 * 1520e-8 * 0.0052),
            "на нейтральной оси",
        ),
    ],
)
def test_the_peak_of_the_shear_stress(parts, stress, level, answers, write):
    assert answers(cantilever(parts))["tau_max"] == pytest.approx(stress, rel=1e-8)
    body = body_of(write(cantilever(parts))).text
    assert_is_true(body)
    assert level in plain(body)


def test_shear_sets_the_size_of_a_tee(answers, write):
    """S = 4.75²t³/2 and I = 55.25t⁴, at the width t."""
    text = cantilever(TEE, "t", 'allowable = "160 MPa"\nallowable_shear = "1 MPa"')
    assert answers(text)["t_required"] == pytest.approx(math.sqrt(1e4 * 4.75**2 / 2 / 55.25 / 1e6))
    assert "= 11,28 t^{3}" in plain(body_of(write(text)).text)


def test_like_profiles_share_the_modulus():
    text = plain(body_of(FAULTS / "beam-two-channels.toml").text)
    assert r"W_{z1} \ge \frac{W_{z}}{2} = \frac{200,5}{2}" in text and "W_{z1} = 103 см" in text
    assert "Перебираем" not in text


def test_otherwise_the_lighter_profile_is_shown_failing(write):
    parts = '{ shape = "i-beam", center = [0, 0] }, '
    parts += '{ shape = "rectangle", b = "profile.b", h = "1 cm", corner = ["-profile.b/2", "profile.h/2"] }'
    body = body_of(write(cantilever(parts, "number"))).text
    assert_is_true(body)
    lighter = plain(body).partition("Проверка более лёгкого профиля")[2]
    assert "двутавр № 10" in lighter and r"> [\sigma ] = 160" in lighter and "не подходит" in lighter


def test_a_size_among_fixed_lengths_has_its_equation(answers, write):
    """W = 0.1·(t + 0.02)²/6 = 62.5·10⁻⁶ m³."""
    text = cantilever('{ shape = "rectangle", b = "10 cm", h = "t + 2 cm", center = [0, 0] }', "t")
    assert answers(text)["t_required"] == pytest.approx(math.sqrt(0.00375) - 0.02)
    printed = plain(body_of(write(text)).text)
    assert "t^{2} + 0,04 t - 0,00335 = 0" in printed and "корень t = 41,24 мм" in printed
