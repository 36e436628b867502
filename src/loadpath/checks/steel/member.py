"""All ultimate checks of steel members."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from loadpath.checks.records import Check
from loadpath.checks.stations import Stations
from loadpath.checks.steel.batch import TRACE, Batch
from loadpath.checks.steel.beam import check_lateral_torsional
from loadpath.checks.steel.beam_column import check_beam_columns
from loadpath.checks.steel.column import check_buckling, modes_of
from loadpath.checks.steel.critical_moment import critical_moment
from loadpath.checks.steel.critical_segments import elastic_of
from loadpath.checks.steel.cross_section import check_cross_sections
from loadpath.checks.steel.cuts import check_copes, kind_of
from loadpath.checks.steel.lateral_torsional import tension_relief
from loadpath.checks.steel.profile import profiles_of
from loadpath.checks.steel.resistance import governing_thickness
from loadpath.checks.steel.segments import CANTILEVER_LENGTH, segments_of
from loadpath.checks.steel.webs import check_bedded_webs, needs_stiffeners
from loadpath.checks.verdict import Verdict
from loadpath.structure.analysis.effects import Effect, MemberEffects
from loadpath.structure.annexes.annex import Annex
from loadpath.structure.arrays import Array, Mask
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.combinations import ultimate

_THINNEST = 0.003  # EN 1993-1-1 1.1.2(1)
_NAME_IT = 'a rule with `section = "..."` would name a standard one'
NO_GRADE = Verdict(
    gaps=('its steel has no known yield strength; a rule with `material = "S355"` would give one',)
)
_HOT_FINISHED = Assumption(
    "section",
    "Hollow sections are hot-finished, unless their corners or names show that they are cold-formed.",
    'section = "CFSHS 120x5"',
)
_NO_TORSION = Assumption("method", "Channels and angles are loaded so that they do not twist.")
_END_POSTS = Assumption("method", "Webs that can buckle in shear have stiffeners at the supports.")
_STIFFENED = Assumption(
    "framing",
    "Stiffeners are assumed at its bearings and under its posts: the bare web fails EN 1993-1-5 6.2.",
)
_STIFFENED_FOR_FIRE = Assumption(
    "framing",
    "Stiffeners are assumed at its bearings and under its posts: in fire the bare web fails EN 1993-1-5 6.2.",
)


def check_steel(stations: Stations, annex: Annex, reliability_class: int) -> list[Verdict]:
    """One verdict for each member."""
    graded = [member for member in stations.members if member.material.f_y]
    if len(graded) < len(stations.members):
        verdicts = iter(check_steel(Stations(graded), annex, reliability_class) if graded else ())
        return [next(verdicts) if member.material.f_y else NO_GRADE for member in stations.members]

    combinations = ultimate(stations.actions, annex, reliability_class)
    batch = Batch(stations, combinations, annex.steel, profiles_of(stations.members, annex.steel))
    check_cross_sections(batch)
    check_copes(batch)
    check_bedded_webs(batch)
    segments = segments_of(stations)
    bent = check_lateral_torsional(batch, segments, elastic_of(batch, segments))
    if batch.can_buckle:
        modes = modes_of(batch, segments)
        check_buckling(batch, modes)
        check_beam_columns(batch, modes, segments, bent)
    return verdicts_of(batch, slender=batch.by_member.class_n == 4)


def verdicts_of(batch: Batch, slender: Mask) -> list[Verdict]:
    """From the checks that were recorded. `slender` members are class 4 in compression when cold."""
    slender_plates = slender & _is_compressed(batch)
    each = zip(batch.stations.members, batch.checks, slender_plates, _may_tip_about_z(batch), strict=True)
    stiffened = _STIFFENED_FOR_FIRE if batch.situation == "fire" else _STIFFENED
    return [
        replace(one, assumptions=(*one.assumptions, stiffened)) if needs else one
        for one, needs in zip((_verdict(*row) for row in each), needs_stiffeners(batch), strict=True)
    ]


def _is_compressed(batch: Batch) -> Mask:
    """Whether any fibre is: a tie that bends a little has none."""
    p = batch.by_station
    stress = batch.m_y / p.w_el_y + batch.m_z / p.w_el_z - batch.envelope.low[:, Effect.N] / p.area
    compressed: Mask = np.maximum.reduceat((stress / p.f_y).max(axis=0), batch.stations.first) > TRACE
    return compressed


def _may_tip_about_z(batch: Batch) -> Mask:
    """Whether a section that is stiffer about z is bent about z beyond the limit of 6.3.2.2(4)."""
    p, stations = batch.by_member, batch.stations
    length = [
        max((s.end - s.start) * (CANTILEVER_LENGTH if s.cantilever else 1) for s in m.spans)
        if m.spans
        else m.length
        for m in stations.members
    ]
    m_cr = critical_moment(length=np.array(length), ei_z=p.e * p.i_y, gi_t=p.g * p.i_t, ei_w=0 * p.i_w)
    tension = np.minimum.reduceat(batch.envelope.low[:, Effect.N], stations.first, axis=1)
    m_z = np.maximum.reduceat(batch.m_z, stations.first, axis=1)
    left: Array = (m_z - tension_relief(tension=tension, w_el=p.w_el_z, area=p.area)).max(axis=0)
    return (p.i_z > 1.05 * p.i_y) & (left > batch.values.lambda_lt_0**2 * m_cr)


def _verdict(member: MemberEffects, checks: dict[str, Check], slender: bool, tips: bool) -> Verdict:
    gaps = list(_gaps(member, checks, slender, tips))
    if member.section.shape == "outline":
        # These rest on safe bounds, so passing them is proof, and failing them is not.
        exact = ("tension",) if slender or member.section.i_yz else ("tension", "compression", "bending")
        doubtful = [name for name, check in checks.items() if check.utilisation > 1 and name not in exact]
        if doubtful:
            gaps.append(f"its section is of no standard shape, and safe bounds do not prove it; {_NAME_IT}")
            checks = {name: check for name, check in checks.items() if name not in doubtful}
    return Verdict(tuple(checks.values()), tuple(gaps), tuple(_assumptions(member, checks)))


def _gaps(member: MemberEffects, checks: dict[str, Check], slender: bool, tips: bool) -> Iterator[str]:
    section = member.section
    if governing_thickness(section) > member.material.f_y[-1][0] + 1e-6:
        yield "it is thicker than EN 1993-1-1 Table 3.1 gives a yield strength for"
    if slender:
        if section.shape == "chs":
            yield "it is a class 4 tube, which buckles as a shell (EN 1993-1-6)"
        elif section.shape != "rhs" and section.t_w < _THINNEST - 1e-5:
            yield "it is a thin-walled open section (EN 1993-1-3)"
    if tips:
        yield "it is bent about its stiffer axis z, and lateral-torsional buckling is checked about y only"
    if any(kind_of(cut, member) == "opening" for cut in member.cuts):
        yield "it has a large hole, or a notch away from its ends"


def _assumptions(member: MemberEffects, checks: dict[str, Check]) -> Iterator[Assumption]:
    section = member.section
    if (
        section.shape in ("rhs", "chs")
        and section.rolled
        and "buckling" in checks
        and not member.inputs.section
    ):
        yield _HOT_FINISHED
    if section.shape in ("channel", "angle") and "bending" in checks:
        yield _NO_TORSION
    if "shear_buckling" in checks:
        yield _END_POSTS
