"""Converts users' text to legal identifiers and safe comments."""

from __future__ import annotations

import re
from itertools import count

# Keywords, and the standard's types, functions and blocks, which compilers also reserve.
# The last line is what matiec and OpenPLC add, or what their C output cannot use.
_WORDS = """
    ABSTRACT ACTION AND ARRAY AT BY CASE CLASS CONFIGURATION CONSTANT CONTINUE DO ELSE ELSIF EN ENO
    EXIT EXTENDS F_EDGE FALSE FINAL FOR FROM FUNCTION FUNCTION_BLOCK IF IMPLEMENTS INITIAL_STEP
    INTERFACE INTERNAL INTERVAL METHOD MOD NAMESPACE NON_RETAIN NOT NULL OF ON OR OVERLAP OVERRIDE
    PERSISTENT POINTER PRIORITY PRIVATE PROGRAM PROPERTY PROTECTED PUBLIC R_EDGE READ_ONLY
    READ_WRITE REF REF_TO REFERENCE REPEAT RESOURCE RETAIN RETURN SINGLE STEP STRUCT SUPER TASK THEN
    THIS TO TRANSITION TRUE TYPE UNION UNTIL USING VAR WHILE WITH XOR
    BOOL BYTE CHAR DATE DATE_AND_TIME DINT DT DWORD INT LDATE LDT LINT LREAL LTIME LTOD LWORD REAL
    SINT STRING TIME TIME_OF_DAY TOD UDINT UINT ULINT USINT WCHAR WORD WSTRING
    ABS ACOS ADD ASIN ATAN ATAN2 CONCAT COS DELETE DIV EQ EXP EXPT FIND GE GT INSERT LE LEFT LEN
    LIMIT LN LOG LT MAX MID MIN MOVE MUL MUX NE REPLACE RIGHT ROL ROR SEL SHL SHR SIN SQRT SUB TAN
    TRUNC CTD CTU CTUD F_TRIG R_TRIG RS RTC SEMA SR TOF TON TP
    ANDN CAL CALC CALCN CD CLK CU D DS IN JMP JMPC JMPCN L LD LDN N ORN P PT PV R R1 RET RETC RETCN
    S S1 SD SL ST STN T XORN
    DERIVATIVE DIVTIME EOF HYSTERESIS INTEGRAL MULTIME NAN PID PLC RAMP
"""
_RESERVED = frozenset(_WORDS.split())
_RESERVED_SHAPES = re.compile(
    r"(END|VAR|ANY|TO|CTU|CTD|CTUD)(_.*)?|(ADD|SUB|MUL|DIV|CONCAT)_(L?TIME|L?TOD|L?DT|L?DATE).*"
    r"|(BCD|BOOL|BYTE|U?[SDL]?INT|[DL]?WORD|L?REAL|W?STRING|TIME.*|DATE.*|TOD|DT)_TO_.*"
)


class Names:
    """Makes identifiers that stay distinct when case is ignored."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def new(self, text: str) -> str:
        """Returns an unused identifier for the text.

        `A.BSA` gives A_BSA, `B.ZDJ@A` gives B_ZDJ_at_A, `0105G` gives v_0105G, and `é` gives u00E9.
        """
        spelt = re.sub(r"[^\x00-\x7f]", lambda found: f"u{ord(found[0]):04X}", text)
        stem = "_".join(re.findall(r"[A-Za-z0-9]+", spelt.replace("@", ".at."))) or "v"
        if (
            stem[0].isdigit()
            or stem.upper() in _RESERVED
            or _RESERVED_SHAPES.fullmatch(stem.upper())
        ):
            stem = f"v_{stem}"
        choices = (f"{stem}_{n}" if n > 1 else stem for n in count(1))
        name = next(name for name in choices if name.upper() not in self._taken)
        self._taken.add(name.upper())
        return name


def comment(text: str) -> str:
    """Makes a comment. Its text cannot end the comment, open another, or start a pragma."""
    shown = "".join(c if c.isprintable() else " " for c in text)
    shown = shown.replace("{", "(").replace("}", ")")
    shown = shown.replace("(*", "( *").replace("*)", "* )")
    return f"(* {' '.join(shown.split())} *)"
