"""The paper's orderings, including the two that contradict each other."""

from functools import partial

from ecgsift.papers.dai.plan import ALGORITHMS, RIVALS, SCHEMES
from ecgsift.papers.dai.signals import FOUR
from ecgsift.papers.dai.summaries import (
    lost_cases,
    paired_gains,
    span_name,
    span_search,
    stable_cases,
)
from ecgsift.study.claims import Claim, Finding, tally
from ecgsift.study.results import Study
from ecgsift.study.significance import paired_lead

GIVEN = "The adaptive filters are given a noise reference."
TIE_DB = 0.5  # the band within which two gains match


def _lms(study: Study) -> Finding:
    rows = study.rows("two_noises")
    snrs = (
        stable_cases(rows).groupby("contender")["snr_db"].agg(["mean", "std"]).reindex(ALGORITHMS)
    )
    lost = rows["gain_db"].isna().groupby(rows["contender"]).sum()
    checks = []
    for other in list(ALGORITHMS)[1:]:
        checks.append(snrs["mean"]["two_noise"] > snrs["mean"][other])
        checks.append(
            snrs["std"]["two_noise"] < snrs["std"][other] and lost["two_noise"] <= lost[other]
        )
    found = ", ".join(
        f"{title} {snrs['mean'][name]:.2f} ± {snrs['std'][name]:.2f}"
        for name, title in ALGORITHMS.items()
    )
    return tally(checks), (
        f"Output SNR in dB, mean ± deviation over records and input SNRs: {found}. Steadier means a "
        f"smaller deviation and no more divergence. {lost_cases(study, rows)} {GIVEN}"
    )


def _rivals(study: Study) -> Finding:
    rows = study.rows("rivals")
    gains = paired_gains(rows, "record")
    if gains.empty:
        return "fails", lost_cases(study, rows)
    leads = {name: paired_lead(gains["two_noise"], gains[name]) for name in RIVALS}
    found = "; ".join(f"{study.title(name)} {lead}" for name, lead in leads.items())
    return tally(
        lead.significant for lead in leads.values()
    ), f"Its lead over: {found}. {lost_cases(study, rows)} {GIVEN} The stand-ins are blind."


def _ranges(study: Study) -> Finding:
    checks, found = [], []
    for noise in FOUR:
        rows, printed, best = span_search(study, noise)
        checks.append(rows[best].mean() - rows[printed].mean() <= TIE_DB)
        found.append(
            f"{noise.upper()} {rows[printed].mean():.1f} on {span_name(printed)} and "
            f"{rows[best].mean():.1f} on {span_name(best)} "
            f"({len(rows)} records on which no range diverged)"
        )
    return (
        tally(checks),
        f"Mean gain in dB on the paper's range and on the best (within {TIE_DB} dB is a tie): "
        f"{'; '.join(found)}. {GIVEN}",
    )


def _best_scheme(name: str, study: Study) -> Finding:
    rows = study.rows("four_noises")
    gains = paired_gains(rows, "snr_in")
    if gains.empty:
        return "fails", lost_cases(study, rows)
    wins = gains.idxmax(axis=1) == name
    means = ", ".join(f"{study.title(scheme)} {gains[scheme].mean():.2f}" for scheme in SCHEMES)
    return (
        tally(wins),
        f"Best at {wins.sum()} of {len(wins)} input SNRs. Mean gain in dB: {means}. "
        f"{lost_cases(study, rows)} {GIVEN}",
    )


def _steps(study: Study) -> Finding:
    rows = study.rows("steps")
    gains = paired_gains(rows, "step")
    if gains.empty:
        return "fails", lost_cases(study, rows)
    lead = gains["pdaf"] - gains["peaf"]
    found = ", ".join(f"{gap:+.2f} at {step:g}" for step, gap in lead.items())
    return tally(
        lead > 0
    ), f"PDAF's lead over PEAF in dB, by step: {found}. {lost_cases(study, rows)} {GIVEN}"


CLAIMS = [
    Claim("LMS is better and steadier than NLMS and RLS", ("two_noises",), _lms),
    Claim("The two-noise scheme beats three rivals (stand-ins)", ("rivals",), _rivals),
    Claim("The chosen IMF ranges are the best", ("one_noise",), _ranges),
    Claim("PEAF is the best scheme (abstract)", ("four_noises",), partial(_best_scheme, "peaf")),
    Claim("PDAF is the best scheme (conclusion)", ("four_noises",), partial(_best_scheme, "pdaf")),
    Claim("Control: PDAF beats PEAF at every step size", ("steps",), _steps),
]
