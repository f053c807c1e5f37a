import base64
import hashlib
import logging
import os
import socket
import sys
import threading
import time
import traceback
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from ecgsift.cli import main
from ecgsift.errors import InputError
from ecgsift.signals import catalogue, download
from ecgsift.signals.download import fetch_record, fetch_records
from ecgsift.signals.records import Source
from helpers import snakemake

FILES = {f"100.{extension}": extension.encode() * 50_000 for extension in ("hea", "dat", "atr")}
QUICK = {"timeout_s": 0.3, "wait_s": 0.01}


class Handler(BaseHTTPRequestHandler):
    """Serves FILES. Each request for the .dat file meets the next of the server's faults."""

    def do_GET(self):
        self.server.requests.append(self.path)
        self.server.logins.append(self.headers.get("Authorization"))
        body = FILES[self.path.removeprefix("/mitdb/1.0.0/")]
        fault = (
            self.server.faults.pop(0) if self.server.faults and self.path.endswith("dat") else None
        )
        if isinstance(fault, int):
            return self.send_error(fault)
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(
            {"cut": body[:999], "stall": body[:999], "wrong": body[::-1]}.get(fault, body)
        )
        if fault == "stall":
            self.server.finished.wait(5)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    pins = [
        {"record": "mitdb/100", "part": name[-3:], "sha256": hashlib.sha256(body).hexdigest()}
        for name, body in FILES.items()
    ]
    monkeypatch.setattr(catalogue, "_pins", lambda: pins)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.faults, server.requests, server.finished = [], [], threading.Event()
        server.logins = []
        server.url = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.finished.set()
        server.shutdown()


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("faults", [[], [503], ["cut"], ["stall"], [503, "cut"]])
def test_passing_faults_are_retried(server, tmp_path, faults):
    server.faults = list(faults)
    fetch_record("mitdb/100", tmp_path, server.url, **QUICK)
    assert files_in(tmp_path) == FILES
    assert len(server.requests) == 3 + len(faults)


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
def test_lasting_faults_are_named_and_leave_nothing(server, tmp_path, faults, cause):
    server.faults = list(faults)
    with pytest.raises(InputError, match=f"{cause}.*ECGSIFT_MIRROR.*make demo"):
        fetch_record("mitdb/100", tmp_path, server.url, **QUICK)
    assert files_in(tmp_path) == {}


def test_waits_double(server, tmp_path, monkeypatch):
    waits = []
    monkeypatch.setattr(time, "sleep", waits.append)
    server.faults = [503] * 3
    fetch_record("mitdb/100", tmp_path, server.url, attempts=4)
    assert waits == [1, 2, 4]


def test_the_default_source_is_physionet(tmp_path, monkeypatch):
    def refuse(url, *_):
        raise InputError(url)

    monkeypatch.setattr(download, "_download", refuse)
    with pytest.raises(InputError, match=r"https://physionet\.org/files/mitdb/1\.0\.0/100\.hea"):
        fetch_record("mitdb/100", tmp_path)


def test_an_unreachable_source_stops_the_run_with_advice_and_no_password(tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{closed.getsockname()[1]}"
        # Without the default profile, Snakemake prints its command line.
        loud = ("--workflow-profile", "none", "--scheduler", "greedy", "-p")
        mirror = f"mirror=http://ada:hunter2@{host}"
        done = snakemake(tmp_path, *loud, "--skip-script-cleanup", "--config", mirror, check=False)
    assert done.returncode != 0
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


def test_a_password_reaches_the_server(server, tmp_path):
    fetch_record("mitdb/100", tmp_path, server.url.replace("//", "//ada:hunter%2F2@"))
    assert set(server.logins) == {"Basic " + base64.b64encode(b"ada:hunter/2").decode()}
    assert files_in(tmp_path) == FILES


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
    server.faults = list(faults)
    with caplog.at_level(logging.DEBUG), pytest.raises(InputError, match=cause) as raised:
        fetch_record("mitdb/100", tmp_path, server.url.replace("http://", start), **QUICK)
    told = "".join(traceback.format_exception(raised.value)) + caplog.text
    assert "hunter2" not in told and f"***@127.0.0.1:{server.server_port}" in told


@pytest.mark.parametrize("start", ["file://", "file://localhost", "file:", "FILE://"])
def test_a_file_url_is_a_folder(server, tmp_path, start):
    root = tmp_path / "a mirror@é"
    (root / "mitdb/1.0.0").mkdir(parents=True)
    for name, body in FILES.items():
        (root / "mitdb/1.0.0" / name).write_bytes(body)
    fetch_record("mitdb/100", tmp_path / "data", root.as_uri().replace("file://", start))
    assert files_in(tmp_path / "data") == FILES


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


def test_a_batch_fetches_only_what_is_missing_or_damaged(server, tmp_path):
    for _ in range(2):
        fetch_records(["mitdb/100", "mitdb/100"], tmp_path, server.url)
    assert len(server.requests) == 3
    (tmp_path / "mitdb/100.atr").write_bytes(b"damaged")
    (tmp_path / "mitdb/100.hea").unlink()
    fetch_records(["mitdb/100"], tmp_path, server.url)
    assert server.requests[3:] == ["/mitdb/1.0.0/100.hea", "/mitdb/1.0.0/100.atr"]
    assert files_in(tmp_path) == FILES


def test_a_batch_names_the_record_that_it_cannot_get(tmp_path):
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
