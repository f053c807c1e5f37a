import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from ecgsift.errors import InputError
from ecgsift.signals.cache import UNFINISHED, cached, copy_records, default_cache

RECORD = ["mitdb/100"]
pytestmark = pytest.mark.usefixtures("no_waits")


def test_the_cache_lies_where_the_user_says(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("ECGSIFT_CACHE", str(tmp_path / "records"))
    assert default_cache() == tmp_path / "records"
    monkeypatch.delenv("ECGSIFT_CACHE")
    assert default_cache() == tmp_path / "ecgsift"


def test_runs_and_commands_fetch_a_record_once(server, tmp_path, files_in, monkeypatch):
    monkeypatch.setenv("ECGSIFT_MIRROR", server.url)
    copy_records(RECORD, tmp_path / "first")
    (tmp_path / "first/mitdb/100.dat").write_bytes(b"which must not reach the cache")
    copy_records(RECORD, tmp_path / "second")
    assert cached(RECORD).folder == default_cache()
    assert files_in(tmp_path / "second") == server.first and len(server.requests) == 3


def test_a_damaged_file_is_fetched_again(server, tmp_path, files_in):
    cached(RECORD, mirror=server.url)
    (default_cache() / "mitdb/100.dat").write_bytes(b"damaged")
    copy_records(RECORD, tmp_path, server.url)
    assert files_in(tmp_path) == server.first and server.requests[3:] == ["mitdb/100.dat"]


@pytest.mark.parametrize("resumes", [True, False])
def test_the_next_run_resumes_a_cut_transfer(server, tmp_path, files_in, resumes):
    server.faults, server.resumes = ["cut", 503, 503], resumes
    with pytest.raises(InputError, match="HTTP 503"):
        copy_records(RECORD, tmp_path, server.url)
    assert files_in(tmp_path) == {}
    copy_records(RECORD, tmp_path, server.url)
    assert server.ranges[4:] == ["bytes=999-", None] and files_in(tmp_path) == server.first


@pytest.mark.parametrize("size", [999, 150_000, 200_000])
def test_a_damaged_part_is_dropped(server, tmp_path, files_in, size):
    part = default_cache() / UNFINISHED / "mitdb/100.dat"
    part.parent.mkdir(parents=True)
    part.write_bytes(bytes(size))
    copy_records(RECORD, tmp_path, server.url)
    assert files_in(tmp_path) == server.first and not part.exists()


def test_of_two_runs_at_once_one_fetches_and_the_other_waits(server, tmp_path, files_in, caplog):
    def hold_until_the_other_waits(name):
        for _ in range(200):
            if "waiting for another" in caplog.text or server.finished.wait(0.05):
                return

    server.before_answer = hold_until_the_other_waits
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda run: copy_records(RECORD, tmp_path / run, server.url), "ab"))
    assert files_in(tmp_path / "a") == files_in(tmp_path / "b") == server.first
    assert len(server.requests) == 3 and "waiting for another" in caplog.text


def test_an_unwritable_cache_is_read_and_stops_nothing(server, tmp_path, files_in, caplog):
    cached(["mitdb/101"], mirror=server.url)
    # Permissions do not bind root, so a file stands where the cache needs a folder.
    (default_cache() / UNFINISHED).rename(default_cache() / "elsewhere")
    (default_cache() / UNFINISHED).touch()
    del server.files["mitdb/101.dat"]
    records = ["mitdb/100", "mitdb/101"]
    copy_records(records, tmp_path, server.url)
    source = cached(records, mirror=server.url)
    assert len(files_in(tmp_path)) == 6 and files_in(source.folder) == files_in(tmp_path)
    assert caplog.text.count("ECGSIFT_CACHE") == 1


def test_fetching_a_whole_record_imports_nothing_slow(mirror, tmp_path):
    code = (
        "import pathlib, sys; from ecgsift.signals.cache import copy_records;"
        "copy_records(['mitdb/100'], pathlib.Path(sys.argv[1]));"
        "assert not {'numpy', 'wfdb'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code, tmp_path], check=True)
    assert (tmp_path / "mitdb/100.dat").is_file()
