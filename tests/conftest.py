import os

import pytest

from blockpost.runtime.messages import set_lang
from support.benches import cli  # noqa: F401

# The tests expect English, whatever the developer's locale is.
os.environ["LC_ALL"] = "C.UTF-8"


@pytest.fixture(autouse=True)
def _english():
    """One language holds for the whole process, so a test could leave Chinese for the next."""
    yield
    set_lang("en")
