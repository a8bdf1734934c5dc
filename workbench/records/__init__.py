"""The documents made from tests and from the logic: reports, tables and waveforms.

    record          the results of one `blockpost test`; start reading here
    junit           a record as JUnit XML
    report          a record as HTML to print and sign
    workbook        its tables as xlsx
    cover           its first page and its site data
    tables          its tables of results, clauses and proofs
    point_table     its point-to-point record
    measured_codes  its code-sequence table
    step_rows       the table of one test, in sentences
    proof_summary   the proofs, for a record
    timing          the report's timing diagrams
    coverage        the report's rung coverage
    clauses         the traceability table: the rungs, scenarios and invariants of each clause
    clause_proofs   the prover's verdicts for that table
    clause_text     that table as text
    codes           the code-sequence table of a line
    code_text       that table as text
    waves           the changes of a run as VCD or CSV

It uses `authoring`, `proof`, `scenarios`, `bench`, `explain`, `formats`, `iolist`,
`adapters.field` and `runtime`.
"""
