"""The workflow's fetch jobs, against a server on loopback."""

import threading

from ecgsift.signals.catalogue import files_of, known_records
from ecgsift.signals.download import CONNECTIONS
from helpers import copy_project, snakemake

RECORDS = known_records("mitdb")[: 3 * CONNECTIONS]
# A job that holds the only core until the test lets it go.
BUSY = """
rule busy:
    output: touch("done")
    shell: "touch started; for _ in $(seq 600); do test -e go && exit; sleep 0.1; done; false"
"""


def test_fetches_go_on_while_every_core_is_busy_and_a_second_run_needs_none(real, serve, tmp_path):
    folder = real(*RECORDS).folder
    names = [name for record in RECORDS for name in files_of(record)]
    server = serve({name: (folder / name).read_bytes() for name in names})
    together = threading.Barrier(CONNECTIONS, timeout=30)

    def before_answer(name):
        if name.endswith("dat"):
            together.wait()
        if len(server.requests) == len(names) and (tmp_path / "project/started").exists():
            (tmp_path / "project/go").touch()

    server.before_answer = before_answer
    project = copy_project(tmp_path / "project")
    with (project / "Snakefile").open("a") as file:
        file.write(BUSY)
    for run in ("first", "second"):
        targets = [f"results/{run}/data/{record}.dat" for record in RECORDS]
        words = ("busy", *targets, "--config", f"run={run}")
        snakemake(project, *words, mirror=server.url, root=project, cores=1)
        for name in names:
            assert (project / "results" / run / "data" / name).read_bytes() == server.files[name]
        assert sorted(server.requests) == sorted(names)
        assert len(server.connections) == len(RECORDS)
