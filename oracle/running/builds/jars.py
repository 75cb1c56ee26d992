"""Finds the class to run in a jar that Kotlin has built."""

import re
from pathlib import Path
from zipfile import ZipFile

from oracle.truth.errors import InputError

_OF_THE_RUNTIME = ("kotlin/", "org/jetbrains/", "org/intellij/", "META-INF/")
# A class file lists each name as the byte 1, its length in two bytes, and its text.
_NAMES_OF_A_MAIN = (b"\1\0\4main", b"\1\0\x16([Ljava/lang/String;)V")


def main_class_in(jar: Path, source_name: str) -> str:
    """Takes the manifest's word. Old compilers give none for a `main` inside an object."""
    with ZipFile(jar) as archive:
        # A manifest breaks a long line, and starts the rest with a space.
        manifest = re.sub(r"\r?\n ", "", archive.read("META-INF/MANIFEST.MF").decode())
        if named := re.search(r"(?m)^Main-Class: (\S+)", manifest):
            return named[1]
        with_a_main = [
            name.removesuffix(".class").replace("/", ".")
            for name in archive.namelist()
            if name.endswith(".class") and not name.startswith(_OF_THE_RUNTIME)
            if all(mark in archive.read(name) for mark in _NAMES_OF_A_MAIN)
        ]
    if not with_a_main:
        raise InputError(f"{source_name} gives no program: it has no main")
    # The main of Outer$Companion is also a static method of Outer, and only that one can be run.
    return min(with_a_main, key=len)
