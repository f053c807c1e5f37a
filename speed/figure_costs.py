"""What each figure costs by itself, from an empty folder: python speed/figure_costs.py [PAPER ...]

The CPU time covers Snakemake and all its jobs. Build one figure of each paper first, so that the
kernels are compiled.
"""

import re
import resource
import subprocess
import sys
import tempfile
from statistics import median

from ecgsift.reproduction.config.load import read_catalogue
from ecgsift.utils.project import workflow_folder


def _children_cpu_s() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cost_of(target: str) -> tuple[float, int]:
    """CPU seconds, and the number of jobs."""
    snakefile = str(workflow_folder() / "Snakefile")
    command = [sys.executable, "-m", "snakemake", target, "-s", snakefile, "--cores", "1"]
    with tempfile.TemporaryDirectory() as folder:
        before = _children_cpu_s()
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr)
        return _children_cpu_s() - before, len(re.findall(r"^Finished job", done.stderr, re.M))


def main(papers: list[str]) -> None:
    costs = []
    for row in read_catalogue(workflow_folder() / "config"):
        if row["kind"] == "figure" and (not papers or row["paper"] in papers):
            cpu_s, jobs = cost_of(f"results/paper/{row['paper']}/{row['artefact']}.png")
            costs.append(cpu_s)
            print(f"{row['paper']:6} {row['artefact']:12} {cpu_s:6.1f} s {jobs:3} jobs", flush=True)
    quick = sum(cpu_s < 60 for cpu_s in costs)
    print(f"median {median(costs):.1f} s; {quick} of {len(costs)} under a minute")


if __name__ == "__main__":
    main(sys.argv[1:])
