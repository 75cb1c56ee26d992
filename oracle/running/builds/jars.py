"""Finds the user's classes in a jar that Kotlin has built, and the one to run."""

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
            name
            for name, file in _own_classes(archive).items()
            if all(mark in archive.read(file) for mark in _NAMES_OF_A_MAIN)
        ]
    if not with_a_main:
        raise InputError(f"{source_name} gives no program: it has no main")
    # The main of Outer$Companion is also a static method of Outer, and only that one can be run.
    return min(with_a_main, key=len)


def classes_in(jar: Path) -> tuple[str, ...]:
    with ZipFile(jar) as archive:
        return tuple(_own_classes(archive))


def _own_classes(archive: ZipFile) -> dict[str, str]:
    """Maps the name of each class that is not of Kotlin's runtime to its file."""
    return {
        file.removesuffix(".class").replace("/", "."): file
        for file in archive.namelist()
        if file.endswith(".class") and not file.startswith(_OF_THE_RUNTIME)
    }
