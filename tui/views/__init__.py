"""Each view is a function from a Scene to a Canvas. None of them knows Textual."""
