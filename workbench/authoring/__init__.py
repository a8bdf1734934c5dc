"""Help for people who write configs.

    starter          a first station-pair file, for `blockpost new`
    starter_wiring   a first wiring for it, for `blockpost new --io`
    diff             compares two configs by meaning, for `blockpost diff`
    json_schema      the JSON Schema for editors, for `blockpost export schema`

It may use `runtime` and, in the workbench, `bench`, `explain`, `formats`, `iolist` and `scenarios`.
"""
