"""A concrete wall in fire, by EN 1992-1-2 Table 5.4, and the concrete over its openings by Table 5.5."""

from dataclasses import replace
from math import inf

from loadpath.checks.concrete import wall_clauses
from loadpath.checks.concrete.member_fire_tables import beam_minutes, beam_needs
from loadpath.checks.concrete.wall_clauses import FIRE_TABLE, least_in_fire
from loadpath.checks.part_verdict import PartVerdict
from loadpath.checks.records import Check
from loadpath.checks.results import FireResult, Need
from loadpath.checks.verdict import rounded_up
from loadpath.checks.wall_forces import LoadedWall


def check_in_fire(
    loaded: LoadedWall, minutes: int, *, mu_fi: float, combination: str, a: float | None, needs_bars: bool
) -> PartVerdict:
    """`a` is the axis distance of bars whose cover is given."""
    t, (sides, assumptions) = loaded.wall.thickness, loaded.sides_in_fire()
    row = next((row for row in FIRE_TABLE if row >= minutes), None)
    beyond = _beyond_the_table(row, mu_fi, max(pier.height for pier in loaded.wall.piers) / t)
    if beyond or row is None:
        gap = f"In fire it is outside EN 1992-1-2 Table 5.4: {beyond}."
        return PartVerdict(gaps=(gap,), fire=FireResult(required_min=minutes, resistance_min=None))

    def share(row: int) -> float:
        t_min, a_min = least_in_fire(minutes=row, mu_fi=mu_fi, sides=sides)
        return rounded_up(max(t_min / t, a_min / a if a and needs_bars else 0.0))

    t_min, a_min = (round(1e3 * size, 1) for size in least_in_fire(minutes=row, mu_fi=mu_fi, sides=sides))
    values: dict[str, float | str] = {"t_mm": round(1e3 * t, 1), "t_min_mm": t_min, "mu_fi": round(mu_fi, 3)}
    is_covered = bool(a and needs_bars)
    if a and is_covered:
        values |= {"a_mm": round(1e3 * a, 1), "a_min_mm": a_min}
    check = Check(
        id="fire_thickness",
        situation="fire",
        clause="EN 1992-1-2 5.4.2, Table 5.4",
        combination=combination,
        utilisation=share(row),
        formula="max(t_min / t, a_min / a)" if is_covered else "t_min / t",
        values=values | {"exposed_sides": sides},
    )
    need = Need(
        what="reinforcement",
        text=f"For R{row} the axes of its bars must lie at least {a_min:.0f} mm from the face.",
        values={"axis_distance_mm": a_min},
    )
    result = FireResult(
        required_min=minutes,
        resistance_min=max((row for row in FIRE_TABLE if share(row) <= 1), default=0),
        exposed=["left", "right"][:sides],
    )
    return PartVerdict((check,), (), assumptions, (need,) if needs_bars and not a else (), fire=result)


def with_lintels(wall: PartVerdict, *, t: float, a: float | None, at: float) -> PartVerdict:
    """Fire passes through an opening, so a beam over it has three hot sides. `a` is None unless given."""
    if not wall.checks or not wall.fire:
        return wall
    b_min, a_min = beam_needs(wall.fire.required_min, t)
    values = {"b_mm": t, "b_min_mm": b_min} | ({"a_mm": a, "a_min_mm": a_min} if a else {})
    check = Check(
        id="lintel_fire",
        situation="fire",
        clause="EN 1992-1-2 5.6, Table 5.5",
        combination=wall.checks[0].combination,
        utilisation=rounded_up(max(b_min / t, a_min / a if a else 0.0)),
        at_m=round(at, 3),
        formula="max(b_min / b, a_min / a)" if a else "b_min / b",
        values={name: round(1e3 * size, 1) for name, size in values.items()},
    )
    need = Need(
        what="reinforcement",
        text=f"Over its openings, the bars' axes must lie at least {a_min * 1e3:.0f} mm from the faces.",
        values={"lintel_axis_distance_mm": round(a_min * 1e3, 1)},
    )
    lasts = min(wall.fire.resistance_min or 0, beam_minutes(t, a or inf, inf))
    return replace(
        wall,
        checks=(*wall.checks, check),
        needs=(*wall.needs, *[need] * (not a)),
        fire=wall.fire.model_copy(update={"resistance_min": lasts}),
    )


def _beyond_the_table(row: int | None, mu_fi: float, slenderness: float) -> str:
    if row is None:
        return f"it ends at {max(FIRE_TABLE)} minutes"
    if slenderness > wall_clauses.MOST_SLENDER_IN_FIRE:
        return f"the wall is {slenderness:.0f} times as high as it is thick, and the limit is 40"
    if mu_fi > wall_clauses.MOST_LOADED_IN_FIRE:
        return f"the load is {mu_fi:.2f} of the wall's resistance, and the limit is 0.7"
    return ""
