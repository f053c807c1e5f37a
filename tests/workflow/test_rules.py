"""What the workflow plans, from nothing. No job runs."""

import re

from helpers import ROOT, snakemake


def outputs(plan):
    """Each planned job's first output, from the run's folder down."""
    return set(re.findall(r"output: results/paper/([^,\s]+)", plan.stdout))


def test_the_docs_list_every_rule(tmp_path):
    listed = snakemake(tmp_path, "--list-rules").stdout
    rules = set(re.findall(r"^(\w+?)(?:_svg)?(?: \(|$)", listed, re.MULTILINE))
    assert set(re.findall(r"`(\w+)`", (ROOT / "docs/rules.md").read_text())) == rules


def test_a_figure_waits_only_for_what_it_shows(tmp_path):
    targets = ("results/paper/wang/figure_5.14.svg", "wang_figure_5_10", "chang_figure_7")
    assert outputs(snakemake(tmp_path, *targets, "-n")) == {
        "data/mitdb/203.hea",
        "wang/work/noisy/uncapped.npz",
        "wang/figure_5.14.svg",
        "data/mitdb/103.hea",
        "wang/work/noisy/white.mitdb_103.npz",
        "wang/work/denoised/afd/white.mitdb_103.npz",
        "wang/work/scores/afd/white.mitdb_103.json",
        "wang/figure_5.10.png",
        "chang/work/noisy/rhythms.simulated_frequent_pvc_0.npz",
        "chang/work/denoised/eemd/rhythms.simulated_frequent_pvc_0.npz",
        "chang/work/scores/eemd/rhythms.simulated_frequent_pvc_0.json",
        "chang/figure_7.png",
    }


def test_a_methods_rule_is_a_target(tmp_path):
    planned = outputs(snakemake(tmp_path, "huang_eemdcan", "-n"))
    assert {name for name in planned if "denoised" in name} == {
        "huang/work/denoised/eemdcan/added_wander.npz",
        "huang/work/denoised/eemdcan/real_wander.npz",
    }
