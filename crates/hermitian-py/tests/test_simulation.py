"""Simulations, against the tool."""

import json
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import hermitian

CODE = hermitian.Code("hermitian:q=4,m=15")


def untimed(results):
    return [{key: value for key, value in result.items() if not key.startswith("seconds")} for result in results]


@pytest.mark.parametrize(
    ("command", "decoders", "options", "flags"),
    [
        ("simulate", ["unique", "auto"], {"errors": range(29, 31), "trials": 1e2}, "--errors 29..30 --trials 100"),
        ("simulate", ["unique", "soft"], {"ebn0": np.array([3.5]), "trials": 50}, "--ebn0 3.5 --trials 50"),
        ("waterfall", ["auto"], {"probability": [0.1, 0.2], "trials": 300}, "--probability 0.1,0.2 --trials 300"),
    ],
)
def test_the_counts_are_the_tools(command, decoders, options, flags):
    line = f"{command} --code {CODE.spec} --seed 7 --json {flags} " + " ".join(f"--decoder {d}" for d in decoders)
    printed = subprocess.check_output([sys.executable, "-m", "hermitian", *line.split()], text=True)
    results = getattr(hermitian, command)(CODE, decoders, seed=7, **options)
    assert untimed(results) == untimed(map(json.loads, printed.splitlines()))
    assert hermitian.plot(pd.DataFrame(results)).svg == hermitian.plot(results)._repr_svg_()


def test_a_function_is_a_decoder():
    unique, soft = CODE.decoder("unique"), CODE.decoder("gmd")
    functions = [unique.decode, lambda word, erasures: unique.decode(word, erasures).message, lambda word: None]
    results = hermitian.simulate(CODE, [*functions, unique], errors=[21, 22], erasures=6, trials=40, threads=2)
    assert [result["decoder"] for result in results[:4]] == ["decode()", "<lambda>()", "<lambda>()'", "unique"]
    assert [result["failures"] for result in results] == [0, 0, 40, 0, 40, 40, 40, 40]

    def gmd(word, soft, decoder=soft):
        return decoder.decode_soft(soft)

    for modulation in "bpsk", "fsk":
        ours, theirs = hermitian.simulate(CODE, [gmd, soft], ebn0=6, modulation=modulation, trials=40)
        assert ours["failed_trials"] == theirs["failed_trials"] != []


def test_an_exception_in_a_function_ends_the_run_and_stores_nothing(tmp_path):
    def broken(word):
        raise ValueError("--as it was")

    with pytest.raises(ValueError, match="--as it was"):
        hermitian.simulate(CODE, broken, errors=1, trials=10**9, out=tmp_path / "rates.jsonl")
    assert not any(path.read_text() for path in tmp_path.glob("*.jsonl"))


@pytest.mark.parametrize(
    ("options", "reason"),
    [({}, "burst_length"), ({"errors": 99}, "99"), ({"errors": 1, "trails": 5}, "trails"), ({"probability": 2}, "2")],
)
def test_bad_options_are_refused(options, reason):
    with pytest.raises(ValueError, match=reason):
        hermitian.simulate(CODE, **options)


def test_progress_shows_and_a_figure_is_saved(tmp_path, capsys):
    figure = hermitian.plot(hermitian.simulate(CODE, errors=30, trials=20, time=30.5, progress=True), title="Past")
    assert "100%" in capsys.readouterr().err
    figure.save(tmp_path / "rates.svg")
    assert "Past" in (tmp_path / "rates.svg").read_text(encoding="utf-8")
    with pytest.raises(ValueError, match="svg"):
        figure.save(tmp_path / "rates.png")
