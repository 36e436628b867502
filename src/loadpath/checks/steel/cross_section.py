"""The checks of each cross-section along a member."""

from typing import NamedTuple

import numpy as np

from loadpath.checks.steel import resistance
from loadpath.checks.steel.batch import TRACE, Batch, combined_class, combined_resistances
from loadpath.checks.steel.profile import Profiles, is_shape, strength
from loadpath.structure.arrays import Array


class Left(NamedTuple):
    """The shares of the resistances that shear leaves."""

    n: Array
    m_y: Array
    m_z: Array


def check_cross_sections(batch: Batch) -> None:
    _check_axial(batch)
    left = _left_by_shear(batch.by_station, _check_shear(batch, "y"), _check_shear(batch, "z"))
    _check_bending(batch, left)
    _check_bending_axial(batch, left)


def _check_axial(batch: Batch) -> None:
    p, gamma = batch.by_station, batch.values.gamma_m0
    for check_id, clause, n_ed, area, f_y, more in (
        ("tension", "6.2.3", batch.tension, p.area, p.f_y, {}),
        (
            "compression",
            "6.2.4",
            batch.compression,
            p.a_eff,
            strength(p, p.class_n),
            {"section_class": p.class_n},
        ),
    ):
        n_rd, utilisation = resistance.axial(n_ed=n_ed, area=area, f_y=f_y, gamma_m0=gamma)
        batch.record(
            check_id,
            clause=f"EN 1993-1-1 {clause}",
            formula="N_Ed / N_Rd, where N_Rd = A f_y / gamma_M0",
            utilisation=utilisation,
            values={
                "N_Ed_kN": n_ed,
                "N_Rd_kN": n_rd,
                "A_mm2": area,
                "f_y_MPa": f_y,
                "gamma_M0": gamma,
                **more,
            },
        )


def _check_shear(batch: Batch, axis: str) -> Array:
    """Returns the greater utilisation, of yielding and of buckling."""
    p, annex = batch.by_station, batch.values
    if axis == "z":
        v_ed, a_v, h_w, t, has_web = batch.v_z, p.a_v_z, p.h - 2 * p.t_f, p.t_w, p.web_c > 0
    else:
        v_ed, a_v, h_w, t, has_web = batch.v_y, p.a_v_y, p.b - 2 * p.t_w, p.t_f, is_shape(p, "rhs")
    v_rd, yielding = resistance.shear(v_ed=v_ed, a_v=a_v, f_y=p.f_y, gamma_m0=annex.gamma_m0)
    common = {f"V_{axis}_Ed_kN": v_ed, "f_y_MPa": p.f_y}
    batch.record(
        "shear",
        clause="EN 1993-1-1 6.2.6",
        formula=f"V_{axis}_Ed / V_Rd, where V_Rd = A_v f_y / (√3 gamma_M0)",
        utilisation=yielding,
        values=common | {"V_Rd_kN": v_rd, "A_v_mm2": a_v, "gamma_M0": annex.gamma_m0},
    )
    eps = batch.eps_in_shear()
    slender = has_web & (h_w / t > 72 * eps / annex.eta)  # (6.22)
    if not slender.any():
        return yielding
    web = resistance.shear_buckling(
        h_w=np.maximum(h_w, t), t=t, f_y=p.f_y, eps=eps, eta=annex.eta, gamma_m1=annex.gamma_m1
    )
    v_b_rd = p.webs * web.resistance
    buckling = slender * v_ed / v_b_rd
    batch.record(
        "shear_buckling",
        clause="EN 1993-1-5 5.2",
        formula=f"V_{axis}_Ed / V_b_Rd, where V_b_Rd = webs chi_w f_y h_w t / (√3 gamma_M1)",
        utilisation=buckling,
        values=common | {
            "V_b_Rd_kN": v_b_rd, "webs": p.webs, "h_w_mm": h_w, "t_mm": t, "lambda_w": web.lambda_w,
            "chi_w": web.chi_w, "eta": annex.eta, "gamma_M1": annex.gamma_m1,
        },
    )  # fmt: skip
    return np.maximum(yielding, buckling)


def _left_by_shear(p: Profiles, along_y: Array, along_z: Array) -> Left:
    """6.2.8 and 6.2.10: shear along z weakens the webs, as in (6.30), and shear along y the flanges."""
    rho_y = resistance.shear_reduction(shear_utilisation=along_y)
    rho_z = resistance.shear_reduction(shear_utilisation=along_z)
    h_w = p.h - 2 * p.t_f
    a_w = p.webs * h_w * p.t_w
    arm_z = np.where(is_shape(p, "I"), p.t_w / 4, (p.b - p.t_w) / 2)
    shares = (a_w / p.area, a_w * h_w / 4 / p.w_pl_y, np.minimum(a_w * arm_z / p.w_pl_z, 1.0))
    whole = np.maximum(1 - np.maximum(rho_y, rho_z), resistance.LEAST_LEFT)
    return Left(
        *(
            np.where(p.web_c > 0, np.maximum(1 - rho_z * web - rho_y * (1 - web), whole), whole)
            for web in shares
        )
    )


def _check_bending(batch: Batch, left: Left) -> None:
    p, gamma = batch.by_station, batch.values.gamma_m0
    for axis, m_ed, w, share, section_class, kappa in (
        ("y", batch.m_y, p.w_y, left.m_y, p.class_y, p.kappa),
        ("z", batch.m_z, p.w_z, left.m_z, p.class_z, 1.0),
    ):
        f_y, uneven = strength(p, section_class), np.any(kappa != 1)
        m_rd, utilisation = resistance.bending(m_ed=m_ed, w=share * w / kappa, f_y=f_y, gamma_m0=gamma)
        batch.record(
            "bending",
            clause="EN 1993-1-1 6.2.5, 6.2.8",
            formula=f"M_{axis}_Ed / M_Rd, where M_Rd = left_by_shear W f_y / gamma_M0"
            + (" / kappa" if uneven else ""),
            utilisation=utilisation,
            values={
                f"M_{axis}_Ed_kNm": m_ed, "M_Rd_kNm": m_rd, "section_class": section_class, "W_mm3": w,
                "left_by_shear": share, "f_y_MPa": f_y, "gamma_M0": gamma,
                **({"kappa": kappa} if uneven else {}),
            },
        )  # fmt: skip


def _check_bending_axial(batch: Batch, left: Left) -> None:
    """6.2.9.1 where it applies and gives less than the plain sum of 6.2.1(7), (6.42) and (6.44)."""
    p, gamma = batch.by_station, batch.values.gamma_m0
    m_y_ed, m_z_ed = batch.m_y + p.e_n_y * batch.compression, batch.m_z + p.e_n_z * batch.compression
    n_ed = np.maximum(batch.tension, batch.compression)
    acting = [
        effect > TRACE * p.f_y * size for effect, size in ((n_ed, p.area), (m_y_ed, p.w_y), (m_z_ed, p.w_z))
    ]
    combined = np.sum(acting, axis=0) > 1
    if not combined.any():
        return
    section_class = combined_class(p, compression=batch.compression, m_y=batch.m_y)
    plastic = section_class < 3
    n_c_rk, m_y_rk, m_z_rk = combined_resistances(p, section_class)
    pushed = batch.compression / n_c_rk >= batch.tension / (p.area * p.f_y)
    n_ed = np.where(pushed, batch.compression, batch.tension)
    n_rd = left.n * np.where(pushed, n_c_rk, p.area * p.f_y) / gamma
    m_y_rd, m_z_rd = left.m_y * m_y_rk / gamma, left.m_z * m_z_rk / gamma
    n, m_y, m_z = n_ed / n_rd, m_y_ed / m_y_rd, m_z_ed / m_z_rd
    values = {
        "N_Ed_kN": n_ed, "M_y_Ed_kNm": m_y_ed, "M_z_Ed_kNm": m_z_ed, "section_class": section_class,
        "N_Rd_kN": n_rd, "M_y_Rd_kNm": m_y_rd, "M_z_Rd_kNm": m_z_rd, "f_y_MPa": strength(p, section_class),
    }  # fmt: skip
    left_y, left_z, alpha, beta = _plastic_interaction(p, n)
    y, z = m_y / left_y, m_z / left_z
    curved = resistance.biaxial(m_y=y, m_z=z, alpha=alpha, beta=beta)
    use_curved = plastic & ~is_shape(p, "channel") & (n < 1) & (curved < n + m_y + m_z)
    batch.record(
        "bending_axial",
        clause="EN 1993-1-1 6.2.9.1, 6.2.10",
        formula="max(y, z, y^alpha + z^beta), where y = M_y_Ed / M_N_y_Rd and z = M_z_Ed / M_N_z_Rd",
        utilisation=np.where(combined & use_curved, curved, 0.0),
        values=values
        | {"M_N_y_Rd_kNm": left_y * m_y_rd, "M_N_z_Rd_kNm": left_z * m_z_rd, "alpha": alpha, "beta": beta}
        | {"y": y, "z": z},
    )
    batch.record(
        "bending_axial",
        clause="EN 1993-1-1 6.2.1(7), 6.2.9, 6.2.10",
        formula="N_Ed / N_Rd + M_y_Ed / M_y_Rd + M_z_Ed / M_z_Rd",
        utilisation=np.where(combined & ~use_curved, n + m_y + m_z, 0.0),
        values=values,
    )


def _plastic_interaction(p: Profiles, n: Array) -> tuple[Array, Array, Array, Array]:
    """M_N,Rd / M_pl,Rd about y and z, and the exponents of (6.41).

    The exponents are those for n = 0: they grow with n, so that more load could lower the utilisation.
    """
    i_section, box, is_round = is_shape(p, "I"), is_shape(p, "rhs"), is_shape(p, "chs", "circle")
    a_w = np.clip(1 - 2 * p.b * p.t_f / p.area, 0.0, 0.5)
    a_f = np.clip(1 - 2 * p.h * p.t_w / p.area, 0.0, 0.5)
    compact = resistance.compact_moment_left(n=n, exponent=np.where(is_shape(p, "chs"), 1.7, 2.0))
    left_y = np.where(i_section | box, resistance.flanged_moment_left(n=n, a=a_w), compact)
    left_z = np.where(box, resistance.flanged_moment_left(n=n, a=a_f), compact)
    left_z = np.where(i_section, resistance.minor_moment_left(n=n, a=a_w), left_z)
    alpha = np.select([i_section | is_round, box], [2.0, 1.66], 1.0)
    beta = np.where(i_section, 1.0, alpha)
    # Where it is plastic about y only, the moment about z adds in a straight line.
    elastic_z = p.class_z > 2
    alpha, beta = np.where(elastic_z, 1.0, alpha), np.where(elastic_z, 1.0, beta)
    left_z = np.where(elastic_z, 1 - n, left_z)
    return np.maximum(left_y, 1e-9), np.maximum(left_z, 1e-9), alpha, beta
