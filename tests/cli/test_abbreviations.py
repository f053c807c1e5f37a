import pytest

from ecgsift.cli import denoise, main
from ecgsift.cli.abbreviations import spell_out
from ecgsift.utils.files import read_json
from helpers import ROOT


@pytest.mark.parametrize("release", ["78b9d08", "b9980b3"])
def test_every_abbreviation_of_a_release_means_what_it_meant(release, capsys):
    def answer(command, flag):
        # A flag is refused by its full name: for this value if it takes none, else for lack of one.
        with pytest.raises(SystemExit):
            main([*command.split(), flag, f"{flag}=1"])
        return capsys.readouterr()

    for command, flags in read_json(ROOT / "tests/released" / release / "flags.json").items():
        for flag in flags.split():
            expected = answer(command, flag)
            assert f"{flag}: " in expected.err or flag in ("--help", "--version")
            for start in (flag[:end] for end in range(3, len(flag))):
                if sum(other.startswith(start) for other in flags.split()) == 1:
                    assert answer(command, start) == expected, (command, start)


def test_values_arrive(monkeypatch):
    monkeypatch.setattr(denoise, "run", lambda options: (options.fs, options.plot.name))
    assert main(["denoise", "in", "-o", "out", "--f", "128", "--p=x.png"]) == (128, "x.png")


def test_what_was_ambiguous_or_is_for_snakemake_is_left_alone():
    words = ["reproduce", "--co", "--", "--d"]
    assert spell_out(words) == words
