"""I/O lists (点表): spreadsheets that are made from a config's wiring, or made into a wiring file.

    exporter    the wiring as rows, for `blockpost export io`
    importer    a list as a wiring file, for `blockpost import`
    columns     the headings and the other fixed words; add a heading here
    table       finds the header, and puts each cell in its column
    cells       reads the Address and Inverted cells
    devices     finds the device of each row
    remarks     keeps the other cells in YAML comments

It may use `runtime` and `workbench.formats`.
"""
