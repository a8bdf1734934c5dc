"""The logic language: it turns the trees of logic files into one flat program.

`builder.build_program` is the entry point, so start there. The modules, in the order of the flow:

1. Read each logic file once. Names have no meaning yet.
    outline       the sections, the keys and the declarations of a file
    rung_forms    the ways to write a rung, such as `when:` and `table:` (add a form here)
    syntax        parses the text of an expression
2. Give every point its slot.
    builder       runs steps 2 to 4
    layout        the slots, the stations, the built-in points and the link
    expander      expands logic blocks and repetitions (the theory of operation is here)
    parameters    reads parameters and their values
    point_types   reads `type:`
    meanings      what a name can mean, and the namespaces that hold the names
3. Turn syntax into typed expressions. Step 2 also does this, for constants.
    resolver      the operators
    name_lookup   finds what a word means
    functions     the functions, such as `rising()` and `any()` (add a function here)
    type_checks   what the resolver returns, and the message for a wrong type
    simplify      makes expression nodes, and calculates their constant parts
4. Put the program together.
    assembler     resolves every rung and property, and runs the `checks:`
5. For proofs, join the program to a model of the railway.
    world_builder    expands a world file, and lets it drive the inputs (start here)
    world_faults     the faults that every world has, and the rule of one fault
    world_functions  the functions that only a world file has

It may use `model`, `reading` and `messages`. It uses no clock, socket or thread, and opens no
file: the caller gives it a function that opens logic blocks.
"""
