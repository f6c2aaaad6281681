"""Threads, signals, forks and memory. What could take the interpreter down runs in one of its own."""

import subprocess
import sys
import textwrap
import threading

import networkx as nx
import pytest

import predom

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, /proc and limits on memory")

JOBS = {
    "hierarchy": "predom.hierarchy(graph, {})",
    "cut_clustering": "predom.cut_clustering(graph, 0.01, {})",
    "cut_tree": "predom.cut_tree(graph, {})",
    "index": "predom.index(graph, {})",
    "find": "predom.find(graph, {})",
    "audit": "predom.audit(graph, [0] * len(graph), {})",
    "repair": "predom.repair(graph, [0] * len(graph), 'source', {})",
    "extreme_sets": "predom.extreme_sets(graph, {})",
    "global_min_cut": "predom.global_min_cut(graph, {})",
    "report": "predom.report(graph, {})",
}
TORUS = """
import numpy as np, predom
def torus(side):
    nodes = np.arange(side * side).reshape(side, side)
    heads = np.append(np.roll(nodes, 1, 0), np.roll(nodes, 1, 1))
    return predom.Graph.from_edges(np.tile(nodes.ravel(), 2), heads)
"""


def run(script):
    """What `script` prints. The limit on time only keeps a deadlock from hanging the tests."""
    done = subprocess.run(
        [sys.executable, "-c", TORUS + textwrap.dedent(script)], capture_output=True, text=True, timeout=300
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


@pytest.mark.parametrize("job", JOBS)
def test_progress_is_reported_on_the_calling_thread(lesmis, job):
    calls = []
    names = {
        "predom": predom,
        "graph": lesmis,
        "note": lambda *steps: calls.append((threading.get_ident(), *steps)),
    }
    eval(JOBS[job].format("progress=note, threads=2"), names)
    assert calls and all(thread == threading.get_ident() and done <= total for thread, done, total in calls)


def test_progress_can_be_shown(lesmis, capsys):
    predom.hierarchy(lesmis, progress=True)
    assert "100%" in capsys.readouterr().err
    predom.hierarchy(lesmis)
    assert capsys.readouterr() == ("", "")


def test_an_error_in_the_progress_function_ends_the_call(lesmis):
    with pytest.raises(ZeroDivisionError):
        predom.hierarchy(lesmis, progress=lambda done, total: 1 / 0)


@on_linux
@pytest.mark.parametrize("job", JOBS)
def test_another_thread_runs_during_a_job_and_can_interrupt_it(job):
    # The watcher signals only once it has seen the job's threads, which it cannot if the job holds the GIL.
    script = f"""
        import os, signal, threading, time
        graph = torus(400)
        def threads():
            return len(os.listdir("/proc/self/task"))
        def interrupt():
            while threads() < idle + 5:
                time.sleep(0.001)
            os.kill(os.getpid(), signal.SIGINT)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        idle = threads()
        threading.Thread(target=interrupt, daemon=True).start()
        try:
            {JOBS[job].format("threads=8")}
        except KeyboardInterrupt:
            print("interrupted")
        while threads() > idle:
            time.sleep(0.01)
        print(len(predom.hierarchy(torus(3)).levels))
    """
    assert run(script) == ["interrupted", "2"]


@on_linux
def test_a_forked_child_works_after_the_parent():
    script = f"""
        import multiprocessing, pickle, warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        def work(side):
            graph = torus(side)
            results = [{", ".join(call.format("") for call in JOBS.values())}]
            return [str(pickle.loads(pickle.dumps(result))) for result in results]
        expected = work(12)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(work, [12, 12]) == [expected, expected])
    """
    assert run(script) == ["True"]


@on_linux
@pytest.mark.parametrize(
    "call",
    [
        "predom.Graph.from_edges([0], [1], nodes=500_000_000, threads=1)",
        "predom.read(text, threads=1)",
        *(JOBS[job].format("threads=1") for job in ("hierarchy", "find", "index")),
    ],
)
def test_a_lack_of_memory_raises_memory_error(call):
    script = f"""
        import io, os, resource
        graph = predom.Graph.from_edges([0], [1], nodes=2_000_000, threads=1)
        text = io.BytesIO(b"1 2\\n" * 16_000_000)
        used = int(open("/proc/self/statm").read().split()[0]) * os.sysconf("SC_PAGE_SIZE")
        resource.setrlimit(resource.RLIMIT_AS, (used + 112 * 2**20,) * 2)
        try:
            {call}
        except MemoryError:
            print("refused")
        print(predom.min_cut(predom.Graph.from_edges([0], [1], threads=1), 0, 1, threads=1).value)
    """
    assert run(script) == ["refused", "1"]


def test_only_numpy_is_imported():
    script = """
        import sys
        predom.find(torus(3), cohesion="auto").communities
        print(*{"igraph", "networkx", "pandas", "scipy", "sklearn"} & set(sys.modules))
    """
    assert run(script) == []


def test_threads_share_a_graph():
    graph, results = predom.Graph(nx.powerlaw_cluster_graph(300, 3, 0.5, seed=1)), []
    threads = [
        threading.Thread(target=lambda: results.append(predom.hierarchy(graph).best)) for _ in range(4)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert results == [predom.hierarchy(graph).best] * 4
