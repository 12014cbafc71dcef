"""Threads, Ctrl-C, executors and the command."""

import math
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

import barnes

COMMAND = str(Path(sys.executable).with_name("barnes"))


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_python_runs_on_during_long_work_and_can_cancel_it(endless, triangle):
    control = barnes.Control()
    with ThreadPoolExecutor(1) as thread:
        future = thread.submit(endless.count, method="search", control=control)
        until(lambda: control.progress()[0] == "search")
        control.cancel()
        assert isinstance(future.exception(), barnes.Cancelled)
    assert triangle.count(4) == 89


@pytest.mark.parametrize("executor", [None, ThreadPoolExecutor(2)])
def test_ctrl_c_stops_the_work(endless, triangle, executor):
    handler = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.5)
    with pytest.raises(KeyboardInterrupt):
        endless.count(method="search", executor=executor)
    signal.signal(signal.SIGALRM, handler)

    def is_idle():
        used = time.process_time()
        time.sleep(0.3)
        return time.process_time() - used < 0.01

    until(is_idle)
    assert triangle.count(4) == 89


def test_a_trial_that_is_cut_short_leaves_the_polytope_sound():
    # These take from much less than a trial to much more, so they are cut at every kind of step.
    for d in range(1, 7):
        for k in range(1, 25):
            rows = [[0, *(int(i == j) for j in range(d))] for i in range(d)] + [[k, *[-2] * d]]
            simplex = barnes.Polytope(ieqs=rows)
            assert simplex.quasi_polynomial()(3) == simplex.count(3) == math.comb(3 * k // 2 + d, d)
            assert simplex.volume() == Fraction(k, 2) ** d / math.factorial(d)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_a_thread_leaves_no_memory_behind():
    segment = barnes.Polytope([[0], [3]])

    def resident_after(threads):
        for _ in range(threads):
            thread = threading.Thread(target=segment.count)
            thread.start()
            thread.join()
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")

    before = resident_after(500)
    assert resident_after(4000) - before < 4000 * 1000


def test_the_number_of_threads_changes_no_answer():
    for count in [1, 3, None]:
        barnes.set_threads(count)
        assert barnes.sample("birkhoff-3").h_star() == [1, 1, 1]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_a_process_pool(triangle, start):
    region = barnes.Polytope("0 < x, y <= n; x != y", parameters={"n": "7/2"})
    # The parent's threads are running by now, and a fork has none of them.
    expected = triangle.quasi_polynomial(weight="x*y")
    with ProcessPoolExecutor(2, multiprocessing.get_context(start)) as pool:
        shared = triangle.quasi_polynomial(weight="x*y", executor=pool, shards=3)
        assert (shared, str(shared)) == (expected, str(expected))
        assert triangle.series(interior=True, executor=pool) == triangle.series(interior=True)
        assert triangle.classes([3], executor=pool) == triangle.classes([3])
        assert region.count(2, executor=pool, shards=5, parameters={"n": 5}) == 90
        assert pool.submit(triangle.quasi_polynomial, weight="x*y").result() == expected
        with pytest.raises(barnes.LimitError):
            triangle.quasi_polynomial(executor=pool, limit=2)
        with pytest.raises(barnes.InputError, match="executor runs only"):
            triangle.pieces(executor=pool)


class Sabotaged:
    """An executor whose third job kills the worker that has it, the first time."""

    def __init__(self, executor, marker):
        self.executor, self.marker, self.count = executor, marker, 0

    def submit(self, function, *arguments):
        self.count += 1
        marker = self.marker if self.count == 3 else None

        def job():
            result = function(*arguments)
            if marker and not marker.exists():
                marker.touch()
                os.kill(os.getpid(), signal.SIGKILL)
            return result

        return self.executor.submit(job)


def test_a_dask_cluster_that_loses_a_worker(tmp_path, monkeypatch):
    squares, marker = barnes.sample("birkhoff-4"), tmp_path / "killed"
    expected = squares.count(10**6, method="dual")
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
            local_directory=tmp_path,
        ) as cluster,
        Client(cluster) as client,
    ):
        before = set(client.run(os.getpid).values())
        executor = Sabotaged(client.get_executor(), marker)
        assert squares.count(10**6, method="dual", executor=executor, shards=8) == expected
        assert marker.exists() and not before <= set(client.run(os.getpid, on_error="ignore").values())
        assert squares.count(10, executor=client, shards=2) == 5045326

        client.wait_for_workers(2)
        monkeypatch.setattr(os, "cpu_count", lambda: 7)
        executor, jobs = client.get_executor(), []
        monkeypatch.setattr(executor, "submit", lambda *job: jobs.append(job) or type(executor).submit(executor, *job))
        assert (squares.count(10, executor=executor), len(jobs)) == (5045326, 2)


def run(*arguments, text=""):
    return subprocess.run([COMMAND, *arguments], input=text, capture_output=True, text=True, check=False)


def test_shards_merge_with_those_of_the_command(triangle):
    ours = pickle.loads(pickle.dumps(triangle.ask().shard("counts", 1, 2, at=[4])))
    theirs = run("count", "-", "-t", "4", "--shard", "2/2", text=run("samples", "rational-triangle").stdout).stdout
    assert barnes.merge([theirs, ours]).values == [(4, 89)]
    with pytest.raises(barnes.InputError, match="2/2 is missing"):
        barnes.merge([ours])


def test_the_command():
    assert run("count", "-", "-t", "3", "--threads", "1", text="0 <= x, y <= 1").stdout == "16\n"
    assert run("--version").stdout.split() == ["barnes", barnes.__version__]
    assert "did you mean `count`" in run("cuont").stderr
    refused = [run("count", "-", text="x >= 0"), run("--nonsense"), run("points", "-", text="0 <= x <= 10^9")]
    assert [own.returncode for own in refused] == [1, 2, 3]


NEST = "parameters: [n]\nconstraints: [1 <= i <= n, 1 <= j <= n - 2i]"
TWO = "parameters: [n, m]\nconstraints: [0 <= x, 0 <= y, 3x + 5y <= n, x - 2y < m, x + y = n (mod 2)]"
COINS = "parameters: [n]\nconstraints: [0 <= a, 0 <= b, 0 <= c, 0 <= d, 101a + 103b + 107c + 109d <= n]"


@pytest.mark.parametrize(
    ("text", "weight", "arguments"),
    [
        (NEST, "1", [{"n": n} for n in [-3, 2, 3, 10, 1001]]),
        (NEST, "i*j+n", [{"n": 4}, {"n": 77}]),
        (NEST, "j/3", [{"n": 4}]),
        (TWO, "1", [{"n": n, "m": m} for n, m in [(40, 3), (17, -2), (-1, 4), (300, 500)]]),
        (COINS, "1", [{"n": n} for n in [0, 1000, 54321]]),
        (
            "vertices: [[-1/2, -1/4], [7/2, 3/4], [3/2, 11/4]]",
            "x^2",
            [{"t": Fraction(t)} for t in ["7/3", 4, "1001/8"]],
        ),
    ],
)
def test_the_python_function_of_a_formula_gives_the_counts(text, weight, arguments):
    program = {}
    exec(run("formula", "-", "--weight", weight, "--format", "python", text=text).stdout, program)  # noqa: S102
    for values in arguments:
        asked = values if "t" in values else {"parameters": values}
        assert program["count"](**values) == barnes.Polytope(text).count(weight=weight, **asked)
