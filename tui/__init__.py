"""The panel. It draws snapshots and sends commands, and holds no signalling logic.

Each part may use the parts above it in this list, and `runtime`, `adapters` and `workbench`.
Only the last four use Textual.

    labels     the names and values of points, as the panel words them
    sources/   where the state comes from: a simulation, a runtime or a recording
    content/   what there is to show: places, keys of controls, history, hints, and the `Scene`
    drawing/   the `Canvas`, and the things that views draw on it
    views/     one module for each view, and `VIEWS`, the list of them
    keys       `ACTIONS`, the list of the panel's own keys
    widgets/   the widget that shows a canvas, the bars around the view, and the dialogs
    window     polls the source, and redraws the screen
    actions/   what the keys do
    app        `Panel`: takes each key and click, and starts its action

To add a view, write a module in `views/` with a function `draw(scene)`, and add it to `VIEWS` in
`views/__init__.py`. To add a key, add it to `ACTIONS` in `keys.py`, and its method in `actions/`.

The key `l` changes the language while the panel runs. So translate a text when it is drawn, and
do not keep the result. In a table, a text is a function that returns the translation.
"""
