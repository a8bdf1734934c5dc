"""What the tests of 64D and the automatic station block share."""

from functools import cache

from blockpost.runtime.config.loader import load_config
from blockpost.workbench import Bench

DETECTIONS = ("axle-counter", "track-circuit")


@cache
def _program(system, delay, options):
    pair = {"format": 1, "system": system, "stations": ["A", "B"], "link": {"delay": delay}}
    return load_config(pair | dict(options)).program


def pair(system, delay="20ms", **options):
    return Bench(_program(system, delay, tuple(options.items())))


def both(name):
    return [f"A.{name}", f"B.{name}"]


def shown(bench, name):
    return [bench[point] for point in both(name)]


def is_free(bench):
    return shown(bench, "FBD") + shown(bench, "JBD") == ["dark"] * 4


def soon(bench, condition, seconds):
    return bench.run(bench.scans_in(seconds * 1000), until=condition)
