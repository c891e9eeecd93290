"""The benchmark's own parts: its caps, its baseline and its verdicts."""

import pytest

import ivfexplore as ivf
from benchmarks import cases, inputs, methods, report
from benchmarks.running import Case, Result, run


@pytest.mark.parametrize("measure", [cases.MODIFIED, cases.BLAME])
def test_the_papers_recursion_gives_the_blame(backend, measure):
    f = inputs.make("cnf 7 2 3 0")
    wanted = ivf.importance(f, measure)[measure]["x1"]
    assert methods.gamma(f, measure)() == [pytest.approx(wanted)]


def test_a_case_is_measured_or_stopped():
    done = run(Case("majority 3", "ours table influence"), 60, 2000)
    assert (done.status, done.values) == ("done", [0.5])
    slow = Case("council 51", "ours bdd blame_frac all")
    assert report.cell(run(slow, 0.1, 2000)) == "> 100 ms"
    assert run(slow, 60, 1).status == "memory"


def test_a_missed_target_is_marked():
    target = cases.Target("work", Case("f", "ours"), Case("f", "peer"), faster=100)
    ours = Result("done", 1)
    assert report.is_met(target, ours, Result("done", 100))
    assert report.is_met(target, ours, Result("done", 99)) is False
    assert report.is_met(target, ours, Result("timeout", 20)) is None
    assert report.is_met(target, Result("refused"), Result("done", 100)) is False
    estimated = Result("done", 0.1, notes={"sampled": "blame_frac"})
    assert report.is_met(target, estimated, Result("done", 100)) is False
