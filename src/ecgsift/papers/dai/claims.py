"""The paper's orderings, including the two that contradict each other."""

from functools import partial

from ecgsift.papers.dai.plan import ALGORITHMS, RIVALS, SCHEMES
from ecgsift.papers.dai.signals import FOUR
from ecgsift.papers.dai.summaries import divergences, paired_gains, span_name, span_search
from ecgsift.study.claims import Claim, Finding, tally
from ecgsift.study.results import Study
from ecgsift.study.significance import paired_lead

GIVEN = "The adaptive filters are given a noise reference."
TIE_DB = 0.5  # the band within which two gains match


def _lms(study: Study) -> Finding:
    rows = study.rows("two_noises")
    gains = paired_gains(rows, "record", "snr_in").reindex(columns=list(ALGORITHMS))
    means, spreads = gains.mean(), gains.std()
    others = list(ALGORITHMS)[1:]
    checks = [*(means["two_noise"] > means[others]), *(spreads["two_noise"] < spreads[others])]
    found = ", ".join(
        f"{title} {means[name]:.2f} ± {spreads[name]:.2f}" for name, title in ALGORITHMS.items()
    )
    return (
        tally(checks),
        f"Gain in dB, mean ± deviation over records and input SNRs: {found}. {divergences(rows)} {GIVEN}",
    )


def _rivals(study: Study) -> Finding:
    rows = study.rows("rivals")
    gains = paired_gains(rows, "record")
    if gains.empty:
        return "fails", divergences(rows)
    leads = {name: paired_lead(gains["two_noise"], gains[name]) for name in RIVALS}
    found = "; ".join(f"{study.title(name)} {lead}" for name, lead in leads.items())
    return tally(
        lead.significant for lead in leads.values()
    ), f"Its lead over: {found}. {divergences(rows)} {GIVEN} The stand-ins are blind."


def _ranges(study: Study) -> Finding:
    checks, found = [], []
    for noise in FOUR:
        rows, printed, best = span_search(study, noise)
        checks.append(rows[best].mean() - rows[printed].mean(skipna=False) <= TIE_DB)
        found.append(
            f"{noise.upper()} {rows[printed].mean():.1f} on {span_name(printed)} and "
            f"{rows[best].mean():.1f} on {span_name(best)}"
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
        return "fails", divergences(rows)
    wins = gains.idxmax(axis=1) == name
    means = ", ".join(f"{study.title(scheme)} {gains[scheme].mean():.2f}" for scheme in SCHEMES)
    return (
        tally(wins),
        f"Best at {wins.sum()} of {len(wins)} input SNRs. Mean gain in dB: {means}. "
        f"{divergences(rows)} {GIVEN}",
    )


def _steps(study: Study) -> Finding:
    rows = study.rows("steps")
    gains = paired_gains(rows, "step")
    if gains.empty:
        return "fails", divergences(rows)
    lead = gains["pdaf"] - gains["peaf"]
    found = ", ".join(f"{gap:+.2f} at {step:g}" for step, gap in lead.items())
    return tally(
        lead > 0
    ), f"PDAF's lead over PEAF in dB, by step: {found}. {divergences(rows)} {GIVEN}"


CLAIMS = [
    Claim("LMS is better and steadier than NLMS and RLS", ("two_noises",), _lms),
    Claim("The two-noise scheme beats three rivals (stand-ins)", ("rivals",), _rivals),
    Claim("The chosen IMF ranges are the best", ("one_noise",), _ranges),
    Claim("PEAF is the best scheme (abstract)", ("four_noises",), partial(_best_scheme, "peaf")),
    Claim("PDAF is the best scheme (conclusion)", ("four_noises",), partial(_best_scheme, "pdaf")),
    Claim("Control: PDAF beats PEAF at every step size", ("steps",), _steps),
]
