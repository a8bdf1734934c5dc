"""The parts of the window.

    board     `Board`, the Textual widget that shows a canvas and keeps a cursor on it
    bars      draws the title, the tabs, the hints and the footer
    pages     draws the help page, the page for a lost runtime, and the pane of a tall window
    dialogs   a list to choose from, a question, and a page to read

It uses Textual, `runtime`, and `labels`, `sources`, `content`, `drawing`, `views` and `keys`.
"""
