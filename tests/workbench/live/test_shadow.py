"""`shadow`, against a libmodbus server."""

from support.benches import background
from support.faulty import Proxy
from support.lamp_bench import wire, writes


def test_shadow_writes_nothing_and_reports_what_outlasts_the_tolerance(cli, bench, tmp_path):
    bench["hr 1"] = 7
    with Proxy(bench.port) as proxy:
        wire(proxy.port)
        with background(tmp_path, "shadow", "lamp.yaml", ready="Comparing") as shadow:
            bench["coil 0"] = 1
            bench["coil 10"] = 1
            bench["hr 0"] = 9
            shadow.prints("DISAGREE signal: the PLC shows no single value (b hr 0 = 9)")
            bench["hr 0"] = 2
            shadow.prints("signal agrees again")
            assert shadow.end() == 1
    assert "our logic gives green" in shadow.printed
    assert "clear is true: an input" in shadow.printed
    assert "stops" not in shadow.printed
    assert (writes(proxy), len(proxy.requests) > 10) == ([], True)


def test_shadow_passes_over_a_brief_disagreement(cli, bench):
    bench["coil 10"] = 1
    assert cli("shadow", "lamp.yaml", "--for", "200ms", "--tolerance", "20s").status == 0
    assert cli("shadow", "lamp.yaml", "--for", "1.5s", "--tolerance", "400ms").status == 1


def test_a_shadow_that_cannot_keep_up_is_undecided(cli, bench, monkeypatch):
    monkeypatch.setattr("blockpost.workbench.live.shadow.next_tick", lambda pace: 5000)
    done = cli("shadow", "lamp.yaml", "--for", "1s")
    assert (done.status, "For 1s nothing was compared" in done.out) == (3, True)


def test_shadow_speaks_chinese(cli, bench):
    bench["coil 10"] = 1
    done = cli("shadow", "lamp.yaml", "--for", "1.5s", "--tolerance", "400ms", "--lang", "zh")
    assert (done.status, done.out.splitlines()[-1]) == (1, "1 处不一致：run")
