"""Text that laboratory programs and loggers write among or above their samples."""

import numpy as np
import pytest

from ecgsift.errors import InputError
from table_samples import LEADS, ONE, RAW, SECONDS, TWO, read, text


def labchart(count, comments=()):
    about = {"ChannelTitle": ["ECG", "BP"], "Range": ["2 mV", "10 V"], "UnitName": ["*", "mmHg"]}
    head = "Interval=\t0.002778 s\nExcelDateTime=\t4.37e+04\t10/11/19 11:08:37.4\n"
    head += "".join("\t".join([f"{key}=", *row[:count]]) + "\n" for key, row in about.items())
    rows = text("", SECONDS, *(ONE, TWO)[:count], mark="\t").splitlines()
    return head + "".join(
        row + "\t#* dose 5 " * (at in comments) + "\n" for at, row in enumerate(rows)
    )


@pytest.mark.parametrize("count", [1, 2])
@pytest.mark.parametrize("comments", [(50, 300, 600), (0, 1, 2, 719), range(0, 720, 3)])
def test_labchart_comments_are_no_column(tmp_path, count, comments):
    recording = read(tmp_path, labchart(count, comments))
    assert (recording.names, recording.units) == (["ECG", "BP"][:count], ["mV", "mmHg"][:count])
    np.testing.assert_array_equal(recording.signals, LEADS[:count])


@pytest.mark.parametrize(
    "block", [labchart(1), labchart(2), text("t,II (mV)\n", SECONDS, ONE)], ids=range(3)
)
def test_a_second_block_is_named(tmp_path, block):
    with pytest.raises(InputError, match=f"several blocks: line {len(block.splitlines()) + 1} "):
        read(tmp_path, 2 * block)


@pytest.mark.parametrize("names", [["II"], ["II", "V1"]])
@pytest.mark.parametrize("mark", [":=", " :=", ":", "="])
def test_keys_and_values_above_the_samples(tmp_path, names, mark):
    about = {
        "Sampling Rate (Hz)": "360.00",
        "Resolution": 12,
        "Units": "mV",
        "Labels": "\t".join(names),
    }
    head = "# Simple Text Format\n" + "".join(f"# {k}{mark} {v}\n" for k, v in about.items())
    recording = read(tmp_path, text(head, *(ONE, TWO)[: len(names)], mark="\t"))
    assert (recording.names, set(recording.units), recording.fs) == (names, {"mV"}, 360)
    np.testing.assert_array_equal(recording.signals, LEADS[: len(names)])


@pytest.mark.parametrize("off", [range(100, 200), range(50), range(700, 720)])
def test_an_arduino_lead_off_mark_is_a_gap(tmp_path, off):
    column = ["!" if at in off else value for at, value in enumerate(RAW[0])]
    (lead,) = read(tmp_path, text("", column, end="\r\n"), fs=250, units="counts").signals
    np.testing.assert_array_equal(lead, [np.nan if cell == "!" else cell for cell in column])


def test_a_time_column_of_text_is_named(tmp_path):
    content = text("time (s),II (mV)\n", [f"{t} s" for t in SECONDS], ONE)
    with pytest.raises(InputError, match="the column 'time' holds text"):
        read(tmp_path, content)
    assert read(tmp_path, content, fs=360).names == ["II"]
