import random

import pytest

from blockpost.runtime.config.wiring.addresses import parse_modbus, parse_s7

MODBUS = {
    "coil 0": ["00001", "000001", "COIL0", "coil  000"],
    "di 1": ["10002", "100002", "DI 1", "ｄｉ　１", "１０００２"],
    "ir 9998": ["39999"],
    "hr 65535": ["465536", "HR 0xFFFF"],
    "hr 0.0": ["40001.0", "hr 0 bit 0"],
    "hr 10 cdab": ["40011 CDAB"],
}
S7 = {
    "I0.0": ["e0.0", "%IX0.0", "I 0.0"],
    "Q1.7": ["A1.7", "%q1.7"],
    "M2.3": ["ｍ２．３"],
    "IB3": ["EB3"],
    "QW4": ["aw 4"],
    "MD8": ["%md8"],
    "DB1.DBX0.0": ["db1.dbx0.0", "%DB1.DBX0.0", "DB 01.DBX 0.0"],
    "DB1.DBX100.7": ["V100.7", "%v100.7", "Ｖ１００．７"],
    "DB1.DBB3": ["VB3"],
    "DB1.DBW200": ["vw 200"],
    "DB1.DBD8": ["VD8"],
    "DB10.DBW2": ["db10.dbw2"],
}


@pytest.mark.parametrize(("parse", "spellings"), [(parse_modbus, MODBUS), (parse_s7, S7)])
def test_every_spelling_gives_the_canonical_text(parse, spellings):
    for canonical, others in spellings.items():
        assert {str(parse(text)) for text in (canonical, *others)} == {canonical}


@pytest.mark.parametrize("number", ["00001", "19999", "310000", "465536"])
def test_manual_numbers_come_back(number):
    assert parse_modbus(number).manual_number == number


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parse_modbus, "4001", "does not say which table"),
        (parse_modbus, "40000", "the first number is 40001"),
        (parse_modbus, "20001", "starts with 0, 1, 3 or 4"),
        (parse_modbus, "465537", "past the last address"),
        (parse_modbus, "hr 65535 abcd", "past the last address"),
        (parse_modbus, "hr 0.16", "bits 0 to 15"),
        (parse_modbus, "coil 0.1", "a single bit"),
        (parse_modbus, "hr 0 acbd", "not a byte order"),
        (parse_modbus, "hr -1", "not a Modbus address"),
        (parse_modbus, "I0.0", "It is an S7 address"),
        (parse_s7, "di 0", "It is a Modbus address"),
        (parse_s7, "I0.8", "bits 0 to 7"),
        (parse_s7, "M10", "like M10.0 or MW10"),
        (parse_s7, "DB1.DBW2.1", "takes no bit number"),
        (parse_s7, "DB0.DBX0.0", "numbered 1 to"),
        (parse_s7, "MW65535", "past the last address"),
    ],
)
def test_a_mistake_is_named(parse, text, cause):
    with pytest.raises(ValueError, match=cause):
        parse(text)


@pytest.mark.parametrize(("parse", "spellings"), [(parse_modbus, MODBUS), (parse_s7, S7)])
def test_any_text_gives_an_address_that_reads_back_or_a_sentence(parse, spellings):
    chance, accepted = random.Random(9), 0
    samples = [text for canonical, others in spellings.items() for text in (canonical, *others)]
    pieces = [*"0179.. xXbBwWdD%-\t\n\0。²٣ß", "", "", "db", "bit", "abcd", "9" * 5000]
    for _ in range(5000):
        letters = list(chance.choice(samples))
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(letters) + 1)
            letters[at : at + chance.randint(0, 1)] = [chance.choice(pieces)]
        try:
            address = parse("".join(letters))
        except ValueError as error:
            assert str(error).endswith(".")
            assert len(str(error)) < 250
        else:
            assert parse(str(address)) == address
            accepted += 1
    assert accepted > 300
