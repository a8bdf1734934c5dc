"""A program as IEC 61131-3 Structured Text."""

from .unit import export_st

__all__ = ["export_st"]
