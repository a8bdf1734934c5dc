"""Lines for the automatic block's tests."""

from blockpost.workbench import Bench

EXAMPLES = [f"auto-block{end}" for end in ("", "-3-aspect", "-chinese", "-boards", "-axles")]


def names(count):
    return [f"S{number}" for number in range(1, count + 1)]


def pair(sections, **options):
    return {
        "format": 1,
        "system": "auto-block",
        "stations": ["A", "B"],
        "sections": sections,
    } | options


def sending_from(origin, config):
    bench = Bench(config)
    bench.set({f"{origin}.departure_route": True})
    bench.wait("2s")
    bench.set({f"{origin}.departure_route": False})
    bench.wait("15s")
    assert bench[f"{origin}.direction"] == "send"
    return bench


def turn_by_hand(bench, sender, receiver):
    masters = [f"{sender}.aux_master", f"{receiver}.aux_master"]
    bench.set(dict.fromkeys(masters, True))
    bench.press(f"{sender}.aux_send", f"{receiver}.aux_receive", hold="1s")
    bench.wait("3s")
    bench.set(dict.fromkeys(masters, False))
    bench.scan()
