from support.benches import cli  # noqa: F401
