"""What the keys do. `keys.ACTIONS` names an action `x`, and Textual calls the method `action_x`.

    navigating   moves between views, places and points, and searches
    operating    operates the selected control, forces, and sends trains
    pacing       pauses, steps and changes the speed of a simulation or a recording
    files        opens another config, scenario or journal, and saves a scenario
    commanding   sends the commands of `operating`, after a dialog where one is needed

Each of the first four is a subclass of `Window`, and `app.Panel` joins them. They may use every
part of the panel except `app`, and also Textual, `runtime`, `adapters` and `workbench`.
"""
