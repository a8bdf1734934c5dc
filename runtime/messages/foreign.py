"""Messages that the operating system and our libraries give in English.

They are listed here only to enter the catalogue. `tr_english` translates them where we show them.
"""

from .fixed_english import english

OF_THE_SYSTEM = (
    english("Address already in use"),
    english("Broken pipe"),
    english("Cannot assign requested address"),
    english("Connection refused"),
    english("Connection reset by peer"),
    english("Connection timed out"),
    english("Device or resource busy"),
    english("Disk quota exceeded"),
    english("File exists"),
    english("File name too long"),
    english("File too large"),
    english("Inappropriate ioctl for device"),
    english("Input/output error"),
    english("Invalid argument"),
    english("Is a directory"),
    english("Name or service not known"),
    english("Network is unreachable"),
    english("No route to host"),
    english("No space left on device"),
    english("No such device"),
    english("No such device or address"),
    english("No such file or directory"),
    english("Not a directory"),
    english("Operation not permitted"),
    english("Permission denied"),
    english("Read-only file system"),
    english("Resource temporarily unavailable"),
    english("Temporary failure in name resolution"),
    english("Too many levels of symbolic links"),
    english("Too many open files"),
    english("timed out"),
)

OF_SQLITE = (
    english("attempt to write a readonly database"),
    english("database disk image is malformed"),
    english("database is locked"),
    english("database or disk is full"),
    english("disk I/O error"),
    english("file is not a database"),
    english("unable to open database file"),
)
