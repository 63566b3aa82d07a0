"""Pickles, processes, threads, signals and the command."""

import multiprocessing
import pickle
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import hermitian


@pytest.mark.parametrize("method", [m for m in ("fork", "spawn") if m in multiprocessing.get_all_start_methods()])
def test_decoders_work_in_other_processes(method):
    code = hermitian.Code.reed_solomon(31, k=2, points=[5, 1, 9, 2, 7], multipliers=[1, 2, 3, 4, 5])
    decoder, words = code.decoder("unique"), code.encode([[1, 2], [3, 4]])
    assert decoder.decode(words, threads=2).ok.all()
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert [result.message.tolist() for result in pool.map(decoder.decode, words)] == [[1, 2], [3, 4]]
    assert pickle.loads(pickle.dumps(code)) == code
    assert repr(pickle.loads(pickle.dumps(decoder))) == repr(decoder)


# None of these ends by itself. The signal comes from a thread, which runs only if the call has released the lock.
@pytest.mark.parametrize(
    "call",
    [
        "code.decoder('gmd:trials=1000000000').decode_soft(numpy.random.default_rng(0).normal(size=256))",
        "code.decoder('power:s=6,l=12').decode(numpy.random.default_rng(0).integers(0, 16, (200000, 64)), threads=2)",
        "hermitian.simulate(code, errors=30, trials=10**15)",
        "hermitian.simulate(code, lambda word: None, errors=30, trials=10**15)",
    ],
)
def test_long_calls_answer_ctrl_c(call):
    script = f"""
import _thread, signal, threading, numpy, hermitian
signal.signal(signal.SIGINT, signal.default_int_handler)
code = hermitian.Code("hermitian:q=4,m=15")
try:
    threading.Timer(0.7, _thread.interrupt_main).start()
    {call}
except KeyboardInterrupt:
    print(code.decoder().decode([0] * 64).ok)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True, timeout=120) == "True\n"


def test_the_import_needs_only_numpy():
    script = "import sys, numpy; old = set(sys.modules); import hermitian; print(*set(sys.modules) - old)"
    packages = {
        name.partition(".")[0] for name in subprocess.check_output([sys.executable, "-c", script], text=True).split()
    }
    assert packages - sys.stdlib_module_names == {"hermitian"}


def test_the_command_is_installed():
    tool = [Path(sysconfig.get_path("scripts")) / "hermitian", "decode", "--code", "hermitian:q=2,m=4"]
    for word, status, printed in ("1 3 2 0 2 0 2 1", 0, "1 0 2 0\n"), ("? ? ? ? ? 0 2 1", 1, "FAIL\n"), ("1", 2, ""):
        done = subprocess.run(tool, input=word, text=True, capture_output=True)
        assert (done.returncode, done.stdout) == (status, printed)


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_the_command_dies_of_ctrl_c():
    line = [sys.executable, "-m", "hermitian", "encode", "--code", "hermitian:q=2,m=4"]
    with subprocess.Popen(
        line,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as tool:
        tool.stdin.write(b"1 0 2 0\n")
        tool.stdin.flush()
        assert tool.stdout.readline() == b"1 3 2 0 2 0 2 0\n"
        tool.send_signal(signal.SIGINT)
        assert tool.wait(60) == -signal.SIGINT
