import base64
import logging
import os
import socket
import sys
import threading
import time
import traceback
from pathlib import Path

import numpy as np
import pytest

from ecgsift.cli import main
from ecgsift.errors import InputError
from ecgsift.signals import download, transfer
from ecgsift.signals.download import BUCKET, CONNECTIONS, PHYSIONET, fetch_record, fetch_records
from ecgsift.signals.records import Source
from helpers import snakemake

QUICK = {"timeout_s": 0.3, "wait_s": 0.01}
RECORDS = [f"mitdb/{number}" for number in range(100, 112)]
with_and_without_range = pytest.mark.parametrize("resumes", [True, False])


@with_and_without_range
@pytest.mark.parametrize("faults", [[], [503], ["cut"], ["stall"], [503, "cut"]])
def test_passing_faults_are_retried(server, tmp_path, files_in, faults, resumes):
    server.faults, server.resumes = list(faults), resumes
    fetch_record("mitdb/100", tmp_path, server.url, **QUICK)
    assert files_in(tmp_path) == server.first
    assert len(server.requests) == 3 + len(faults)


def test_a_transfer_goes_on_while_it_gets_further_and_takes_no_byte_twice(
    server, tmp_path, files_in
):
    server.faults = ["cut", 503, "stall", 503, 503, "less", *["cut"] * 20]
    fetch_record("mitdb/100", tmp_path, server.url, **QUICK)
    assert files_in(tmp_path) == server.first
    assert server.sent == sum(map(len, server.first.values()))


@pytest.mark.parametrize(
    ("faults", "cause"),
    [
        ([404], "HTTP 404"),
        (["wrong"], "wrong hash for mitdb/100.dat"),
        ([503] * 3, "HTTP 503"),
        (["cut"] * 3, "was cut"),
        (["stall"] * 3, "no data for"),
    ],
)
def test_lasting_faults_are_named_and_leave_nothing(server, tmp_path, files_in, faults, cause):
    server.faults, server.resumes = list(faults), False
    with pytest.raises(InputError, match=f"{cause}.*ECGSIFT_MIRROR.*make demo"):
        fetch_record("mitdb/100", tmp_path, server.url, **QUICK)
    assert files_in(tmp_path) == {}


def test_waits_double(server, tmp_path, monkeypatch):
    waits = []
    monkeypatch.setattr(time, "sleep", waits.append)
    server.faults = [503] * 3
    fetch_record("mitdb/100", tmp_path, server.url, attempts=4)
    assert waits == [1, 2, 4]


def test_a_slow_transfer_outlasts_the_timeout_and_shows_progress(
    server, tmp_path, monkeypatch, caplog
):
    monkeypatch.setattr(transfer, "REPORT_EVERY_S", 0.1)
    server.faults = ["slow"]
    fetch_record("mitdb/100", tmp_path, server.url, attempts=1, timeout_s=0.4)
    lines = [line for line in caplog.messages if line.startswith("fetching mitdb/100.dat: ")]
    assert len(set(lines)) > 1 and all(" of 150 kB, at " in line for line in lines)


def test_a_batch_comes_over_a_few_connections_at_once(server, tmp_path, files_in):
    together = threading.Barrier(CONNECTIONS, timeout=10)
    server.before_answer = lambda name: name.endswith("dat") and together.wait()
    fetch_records(RECORDS, tmp_path, server.url)
    assert files_in(tmp_path) == server.files
    assert len(server.connections) == CONNECTIONS


def test_a_failure_ends_the_other_transfers(server, tmp_path, files_in):
    server.faults = ["slow"] * 12
    del server.files["mitdb/101.hea"]
    with pytest.raises(InputError, match=r"mitdb/101.*HTTP 404"):
        fetch_records(RECORDS, tmp_path, server.url)
    assert files_in(tmp_path) == {}


@with_and_without_range
@pytest.mark.parametrize(("form", "needed"), [("212", 3840), ("16", 5120)])
def test_of_a_day_long_record_only_the_pinned_samples_are_fetched(
    real, serve, tmp_path, resumes, form, needed
):
    import wfdb

    excerpt = real("nsrdb/16272")
    expected = excerpt.read("nsrdb/16272").adc
    samples = np.column_stack([expected, expected]).astype(int)
    scale = {"fmt": [form] * 2, "adc_gain": [200] * 2, "baseline": [0] * 2}
    wfdb.wrsamp("16272", 128, ["mV"] * 2, ["a", "b"], d_signal=samples, write_dir=tmp_path, **scale)
    header = f"16272 2 128 11730944\n16272.dat {form} 0 12 0\n16272.dat {form} 0 12 0\n"
    day = (tmp_path / "16272.dat").read_bytes().ljust(35_192_832, b"\0")
    server = serve({"nsrdb/16272.hea": header.encode(), "nsrdb/16272.dat": day})
    server.resumes, server.faults = resumes, ["cut", "slow"]
    fetch_record("nsrdb/16272", tmp_path, server.url, **QUICK)
    np.testing.assert_array_equal(Source(tmp_path).read("nsrdb/16272").adc, expected)
    assert (tmp_path / "nsrdb/16272.dat").stat().st_size == needed
    assert server.sent == len(header) + needed if resumes else server.sent < 1_000_000


def test_the_default_sources_are_physionets():
    assert PHYSIONET == "https://physionet.org/files"
    assert BUCKET == "https://physionet-open.s3.amazonaws.com"


@pytest.fixture
def bucket(server, serve, monkeypatch):
    """With this, `server` stands in for PhysioNet."""
    bucket = serve(server.files)
    monkeypatch.setattr(download, "PHYSIONET", server.url)
    monkeypatch.setattr(download, "BUCKET", bucket.url)
    return bucket


@pytest.mark.parametrize("faults", [[], [403], [503] * 3, ["wrong"], ["stall"] * 3])
def test_the_bucket_takes_over_when_physionet_fails(server, bucket, tmp_path, files_in, faults):
    server.faults, server.resumes = list(faults), False
    fetch_record("mitdb/100", tmp_path, **QUICK)
    assert files_in(tmp_path) == server.first
    assert ("mitdb/100.dat" in bucket.requests) == bool(faults)


def test_a_batch_stays_with_the_bucket(server, bucket, tmp_path, files_in):
    server.files = {}
    fetch_records(RECORDS, tmp_path)
    assert files_in(tmp_path) == bucket.files and len(server.requests) <= CONNECTIONS


def test_both_failures_are_named(server, bucket, tmp_path):
    server.faults, bucket.faults = [403], [404]
    with pytest.raises(InputError, match=f"{server.url}: HTTP 403.*{bucket.url}: HTTP 404"):
        fetch_record("mitdb/100", tmp_path)


def test_a_named_mirror_has_no_fallback(server, bucket, tmp_path):
    server.faults = [404]
    with pytest.raises(InputError, match="HTTP 404"):
        fetch_record("mitdb/100", tmp_path, server.url)
    assert bucket.requests == []


def test_an_unreachable_source_stops_the_run_with_advice_and_no_password(tmp_path, files_in):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{closed.getsockname()[1]}"
        # Without the default profile, Snakemake prints its command line.
        loud = ("--workflow-profile", "none", "--scheduler", "greedy", "-p")
        mirror = f"mirror=http://ada:hunter2@{host}"
        done = snakemake(tmp_path, *loud, "--skip-script-cleanup", "--config", mirror, check=False)
    assert done.returncode != 0
    assert [path.name for path in tmp_path.glob("results/paper/logs/*")] == ["data"]
    assert "ECGSIFT_MIRROR" in done.stdout and "make demo" in done.stdout
    assert f"from http://***@{host}" in done.stdout and "Command:" in done.stdout
    assert "Traceback" not in done.stdout and "hunter2" not in done.stdout
    assert [name for name, content in files_in(tmp_path).items() if b"hunter2" in content] == []


@pytest.mark.parametrize("words", ["--config mirror=", "--mirror=", "mirror="])
def test_a_password_in_the_wrong_place_is_not_repeated(monkeypatch, capsys, words):
    monkeypatch.setattr(os, "execv", lambda *_: pytest.fail("Snakemake would have quoted it"))
    with pytest.raises(SystemExit):
        sys.exit(main(f"reproduce {words}http://ada:hunter2@127.0.0.1".split()))
    printed = capsys.readouterr().err
    assert "hunter2" not in printed and "http://***@127.0.0.1" in printed


def test_a_password_reaches_the_server(server, tmp_path, files_in):
    fetch_record("mitdb/100", tmp_path, server.url.replace("//", "//ada:hunter%2F2@"))
    assert server.logins == {"Basic " + base64.b64encode(b"ada:hunter/2").decode()}
    assert files_in(tmp_path) == server.first


@pytest.mark.parametrize(
    ("start", "faults", "cause"),
    [
        ("http://ada:hunter2@", [401], "HTTP 401"),
        ("HTTP://ada:x@hunter2@", [503, "cut", "cut"], "was cut"),
        ("http://hunter2@", ["wrong"], "wrong hash"),
        ("http://127.0.0.1:hunter2/#?@", [], "%2F"),
        ("http://ada:hunter2\N{EURO SIGN}@", [], "not valid"),
        ("ftp://ada:hunter2@", [], "must start with"),
        ("ada:hunter2@", [], "must start with"),
        ("file://ada:hunter2@", [], "must start with"),
    ],
)
def test_a_password_is_in_no_error_or_log(server, tmp_path, caplog, start, faults, cause):
    server.faults, server.resumes = list(faults), False
    with caplog.at_level(logging.DEBUG), pytest.raises(InputError, match=cause) as raised:
        fetch_record("mitdb/100", tmp_path, server.url.replace("http://", start), **QUICK)
    told = "".join(traceback.format_exception(raised.value)) + caplog.text
    assert "hunter2" not in told and f"***@127.0.0.1:{server.server_port}" in told


@pytest.mark.parametrize("start", ["file://", "file://localhost", "file:", "FILE://"])
def test_a_file_url_is_a_folder(server, tmp_path, files_in, start):
    root = tmp_path / "a mirror@é"
    (root / "mitdb/1.0.0").mkdir(parents=True)
    for name, body in server.first.items():
        (root / "mitdb/1.0.0" / Path(name).name).write_bytes(body)
    fetch_record("mitdb/100", tmp_path / "data", root.as_uri().replace("file://", start))
    assert files_in(tmp_path / "data") == server.first


@pytest.mark.parametrize("record", ["mitdb/101", "nstdb/em", "nsrdb/16272", "qtdb/sel123"])
def test_a_corrupt_cached_record_is_caught(mirror, tmp_path, record):
    fetch_record(record, tmp_path, mirror)
    assert Source(tmp_path).read(record, length=1280).gain == 200
    with (tmp_path / f"{record}.dat").open("r+b") as file:
        file.write(b"\x55" * 30)
    with pytest.raises(InputError, match=r"corrupt.*Delete"):
        Source(tmp_path).read(record, length=1280)


def test_samples_beyond_the_pin_are_refused(real):
    with pytest.raises(InputError, match="offers 1280"):
        real("nsrdb/16272").read("nsrdb/16272", length=2000)


def test_a_batch_fetches_only_what_is_missing_or_damaged(server, tmp_path, files_in):
    for _ in range(2):
        fetch_records(["mitdb/100", "mitdb/100"], tmp_path, server.url)
    assert len(server.requests) == 3
    (tmp_path / "mitdb/100.atr").write_bytes(b"damaged")
    (tmp_path / "mitdb/100.hea").unlink()
    fetch_records(["mitdb/100"], tmp_path, server.url)
    assert server.requests[3:] == ["mitdb/100.hea", "mitdb/100.atr"]
    assert files_in(tmp_path) == server.first


def test_a_batch_names_the_record_that_it_cannot_get(tmp_path, files_in):
    with pytest.raises(InputError, match=r"ludb/34.*ludb/1\.0\.1/data/34\.hea.*ECGSIFT_MIRROR"):
        fetch_records(["ludb/34", "cudb/cu01"], tmp_path / "data", str(tmp_path))
    assert files_in(tmp_path) == {}


@pytest.mark.parametrize(("record", "gain"), [("qtdb/sel123", " 200 "), ("cudb/cu01", " 400 ")])
def test_a_header_without_a_pin_cannot_change_the_scale(mirror, tmp_path, record, gain):
    fetch_record(record, tmp_path, mirror)
    header = tmp_path / f"{record}.hea"
    header.write_text(header.read_text().replace(gain, " 100 "))
    with pytest.raises(InputError, match="corrupt"):
        Source(tmp_path).leads(record)
