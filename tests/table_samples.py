"""Two simulated leads, and tables made from them."""

import io

import numpy as np
import openpyxl

from ecgsift.recordings.formats import read_recording
from ecgsift.recordings.model import Hints
from helpers import noisy_ecg

LEADS = np.round([noisy_ecg(2, seed=seed)[1] for seed in (0, 1)], 3)
RAW = np.round(200 * LEADS + 1024).astype(int)
ROWS = np.arange(720)
TIME = ROWS / 360
FLAGS = {"fs": 360, "units": "mV"}
ONE, TWO = ([f"{value:.3f}" for value in lead] for lead in LEADS)
SECONDS = [f"{t:.6f}" for t in TIME]
CLOCK = [f"12:00:{t:06.3f}" for t in TIME]


def text(head, *columns, mark=",", end="\n"):
    return head + "".join(mark.join(map(str, row)) + end for row in zip(*columns, strict=True))


def read(tmp_path, content, **hints):
    path = tmp_path / "in.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_recording(path, Hints(**hints))


def ignored(recording):
    return [name for name, _ in recording.ignored]


def workbook(sheets):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()
