"""Tests of the tests: one wrong contact at a time, and whether anything notices."""
