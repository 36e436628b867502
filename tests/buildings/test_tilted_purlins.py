"""Rafter pairs on purlins that lie square to the slope."""

from itertools import pairwise
from math import cos, radians, sin, tan

import pytest
from Pynite import FEModel3D

from samples.builder import Model, Rect
from tests.buildings.makers import C24, INDOORS, JOIST, beam_y, check, line, near, post, rule, wall

PITCH = radians(30)
RAFTER, PURLIN = Rect(0.048, 0.148), Rect(0.075, 0.3)
PAIRS = [0.6 * step for step in range(1, 8)]
LENGTH, HALF, AT = 4.8, 3.0, 2.2  # between the gables; from the eaves to the ridge, and to a purlin
E = 11e6  # kN/m², of C24


def height(run):
    """Of a rafter's axis."""
    return 3.05 + run * tan(PITCH)


def roof(*, under="gables", sides="SN"):
    m = Model()
    level = height(AT) - (RAFTER.h + PURLIN.h) / 2 * cos(PITCH)
    for side, way in zip(sides, (1, -1), strict=False):
        y = [HALF - way * (HALF - run) for run in (0, AT + (RAFTER.h + PURLIN.h) / 2 * sin(PITCH))]
        wall(m, side, (0.3, y[0]), (LENGTH - 0.3, y[0]), thickness=0.1)
        ends = [(x, y[1], level) for x in (-0.1, LENGTH + 0.1)]
        m.beam(f"P{side}", *ends, PURLIN, "C24", roll_deg=30 * way)
        for number, x in enumerate(PAIRS):
            foot = (x, y[0] - 0.05 * way, height(-0.05))
            m.beam(f"R{side}{number}", foot, (x, HALF, height(HALF)), RAFTER, "C24")
    for x in (0, LENGTH):
        if under == "gables":
            wall(m, f"Gable{x}", (x, 1.5), (x, 4.5), height=level - 0.12)
        elif under == "halves":
            for y in (1.5, 3.0):
                wall(m, f"Gable{x}{y}", (x, y), (x, y + 1.5), height=level - 0.12)
        elif under == "piers":
            for y in (2.0, 3.3):
                wall(m, f"Pier{x}{y}", (x, y), (x, y + 0.7), height=level - 0.12)
        else:
            beam_y(m, f"Tie{x}", 1.4, 4.6, x, level - 0.14 - JOIST.h)
            for y in (1.5, 4.5):
                post(m, f"Post{x}{y}", x, y, level - 0.14 - JOIST.h)
    return m


def purlin_moments(south, north):
    """By PyNite, about the strong and the weak axis of the south purlin. The loads are per m of rafter.

    Y is up. Purlins and rafters share their nodes, but neither has any torsion stiffness to speak of.
    """
    model = FEModel3D()
    model.add_material("C24", E, 0.69e6, 0.3, 0)
    for name, (b, h) in (("rafter", (RAFTER.b, RAFTER.h)), ("purlin", (PURLIN.b, PURLIN.h))):
        model.add_section(name, b * h, h * b**3 / 12, b * h**3 / 12, 1e-9)
    for number, x in enumerate(PAIRS):
        model.add_node(f"top{number}", x, height(HALF), HALF)
        model.def_support(f"top{number}", support_DX=True)
    for side, way, load in (("S", 1, south), ("N", -1, north)):
        nodes = [f"{side}{number}" for number in range(-1, len(PAIRS) + 1)]
        for node, x in zip(nodes, (0, *PAIRS, LENGTH), strict=True):
            model.add_node(node, x, height(AT), HALF - way * (HALF - AT))
        for end in (nodes[0], nodes[-1]):
            model.def_support(end, True, True, True, True)
        for first, second in pairwise(nodes):
            model.add_member(f"P{first}", first, second, "C24", "purlin", rotation=-30 * way)
            model.add_member_dist_load(f"P{first}", "FY", *[-PURLIN.b * PURLIN.h * C24] * 2)
        for number, x in enumerate(PAIRS):
            foot, name = f"foot{side}{number}", f"R{side}{number}"
            model.add_node(foot, x, height(0), HALF - way * HALF)
            model.def_support(foot, support_DX=True, support_DY=True)
            model.add_member(name, foot, f"top{number}", "C24", "rafter")
            model.add_member_dist_load(name, "FY", *[-load - RAFTER.b * RAFTER.h * C24] * 2)
            if side == "N":
                model.def_releases(name, Rzj=True)
    model.analyze_linear(check_stability=False)
    return [1.35 * abs(model.members["PS3"].moment(axis, 0)) for axis in ("Mz", "My")]


def moments(r, name):
    values = r.check(name, "bending").values
    return values["M_y_d_kNm"], values["M_z_d_kNm"]


@pytest.mark.parametrize(("south", "north"), [(1.5, 1.5), (1.5, 0.5), (0.5, 1.5)])
def test_rafter_pairs_tie_the_purlins_of_two_slopes_together(south, north):
    r = check(roof(), INDOORS, line("RS.", g=south), line("RN.", g=north))
    strong, weak = purlin_moments(south, north)
    assert moments(r, "PS") == near((strong, weak), rel=0.06, abs=0.1)
    assert r.supports("RS3", "PS")[0].design_kN.horizontal > 1
    assert r.supports("RS3", "S")[0].design_kN.horizontal == near(0)


def test_gable_drawn_in_two_halves_holds_the_purlins_as_a_whole_one_does():
    r = check(roof(under="halves"), INDOORS, line("R..", g=1.5))
    assert moments(r, "PS") == near(tuple(purlin_moments(1.5, 1.5)), rel=0.06, abs=0.1)


@pytest.mark.parametrize("options", [{"sides": "S"}, {"under": "beams"}, {"under": "piers"}], ids=str)
def test_purlin_takes_the_load_down_the_slope_where_nothing_else_can(options):
    r = check(roof(**options), INDOORS, line("R..", g=1.5))
    strong, weak = moments(r, "PS")
    assert weak / strong == near(tan(PITCH))


def test_rafters_and_their_purlins_share_one_assumed_deck():
    m = roof(sides="S")
    level = height(1.7) - (RAFTER.h + PURLIN.h) / 2 / cos(PITCH)
    m.beam("Lower", (-0.1, 1.7, level), (LENGTH + 0.1, 1.7, level), PURLIN, "C24", roll_deg=30)
    bare, decked = (check(m, rule("R..", finishes=0.5), assume_decks=given) for given in (False, True))
    slope = (3.6 + RAFTER.b) * (HALF + 0.05) / cos(PITCH)
    assert decked.applied("G") - bare.applied("G") == near(0.5 * slope, rel=0.05)
