import hashlib
import re
import threading
from contextlib import ExitStack, suppress
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest

from ecgsift.signals import catalogue, download, transfer


class Handler(BaseHTTPRequestHandler):
    """Serves the server's files. Each request for a .dat file meets the next of its faults."""

    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        server, name = self.server, self.path.replace("/1.0.0", "")[1:]
        server.requests.append(name)
        server.ranges.append(self.headers.get("Range"))
        server.logins.add(self.headers.get("Authorization"))
        server.connections.add(self.client_address)
        server.before_answer(name)
        fault = server.faults.pop(0) if server.faults and name.endswith("dat") else None
        if isinstance(fault, int) or name not in server.files:
            return self.send_error(fault or 404)
        whole = body = server.files[name][:: -1 if fault == "wrong" else 1]
        asked = re.fullmatch(r"bytes=(\d+)-(\d*)", self.headers.get("Range", ""))
        if asked and server.resumes:
            start = int(asked[1])
            if start >= len(whole):
                return self.send_error(416)
            body = whole[start : int(asked[2] or len(whole)) + 1][
                : 999 if fault == "less" else None
            ]
            self.send_response(206)
            self.send_header("Content-Range", f"bytes {start}-{start + len(body) - 1}/{len(whole)}")
        else:
            self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.close_connection = fault in ("cut", "stall")
        with suppress(ConnectionError):
            self.send_body(body[: 999 if self.close_connection else None], slowly=fault == "slow")
        if fault == "stall":
            server.finished.wait(5)

    def send_body(self, body, slowly):
        for start in range(0, len(body), 10_000):
            self.wfile.write(body[start : start + 10_000])
            self.server.sent += len(body[start : start + 10_000])
            self.server.finished.wait(0.04 * slowly)

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def no_outside_source(monkeypatch, tmp_path_factory):
    """The default sources are folders that do not exist, and the cache is empty."""
    monkeypatch.setattr(download, "PHYSIONET", "no-physionet-here")
    monkeypatch.setattr(download, "BUCKET", "no-bucket-here")
    monkeypatch.setenv("ECGSIFT_CACHE", str(tmp_path_factory.mktemp("cache")))
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def serve():
    """serve({"mitdb/100.dat": b"..."}) starts a server on loopback."""

    def started(files):
        server = stack.enter_context(ThreadingHTTPServer(("127.0.0.1", 0), Handler))
        server.files, server.faults, server.resumes = dict(files), [], True
        server.before_answer, server.finished = lambda name: None, threading.Event()
        server.requests, server.ranges, server.sent = [], [], 0
        server.logins, server.connections = set(), set()
        server.url = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        stack.callback(server.shutdown)
        stack.callback(server.finished.set)
        return server

    with ExitStack() as stack:
        yield started


@pytest.fixture
def server(serve, monkeypatch):
    """Serves made-up records mitdb/100 to 111, which are then the only ones pinned."""
    random = np.random.default_rng(0)
    files = {
        f"mitdb/{number}.{extension}": random.bytes(size)
        for number in range(100, 112)
        for extension, size in (("hea", 100), ("dat", 150_000), ("atr", 2000))
    }
    pins = [
        {"record": name[:-4], "part": name[-3:], "sha256": hashlib.sha256(body).hexdigest()}
        for name, body in files.items()
    ]
    monkeypatch.setattr(catalogue, "_pins", lambda: pins)
    monkeypatch.delenv("ECGSIFT_MIRROR", raising=False)
    server = serve(files)
    server.first = {name: body for name, body in files.items() if "/100." in name}
    return server


@pytest.fixture
def no_waits(monkeypatch):
    monkeypatch.setattr(download, "Client", partial(transfer.Client, wait_s=0))


@pytest.fixture
def files_in():
    """files_in(folder) gives each file's bytes, by a name such as "mitdb/100.dat"."""
    return lambda folder: {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }
