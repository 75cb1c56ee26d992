"""How to get an optional dependency, or why this machine cannot have it."""

import platform
import sys
import sysconfig

from oracle.system import shells

_NEWEST_PYTHON = (3, 14)


def why_it_is_missing(extra: str, needed_by: str) -> str:
    if extra == "fuzz" and (reason := _why_there_is_no_atheris()):
        return f"{needed_by} cannot run here: {reason}"
    command = shells.joined(["pip", "install", f".[{extra}]"])
    return f"{needed_by} needs an extra: in a clone of egz-ref, run {command}"


def _why_there_is_no_atheris() -> str | None:
    if platform.system() != "Linux":
        here = {"Darwin": "macOS"}.get(platform.system(), platform.system())
    elif platform.machine() != "x86_64":
        here = f"Linux on {platform.machine()}"
    elif platform.libc_ver()[0] != "glibc":
        here = "Linux without glibc"
    elif sysconfig.get_config_var("Py_GIL_DISABLED"):
        here = "a free-threaded Python"
    elif sys.version_info[:2] > _NEWEST_PYTHON:
        here = "Python {}.{}".format(*sys.version_info[:2])
    else:
        return None
    built_for = "Linux on x86-64, with glibc and the usual Python up to {}.{}".format(
        *_NEWEST_PYTHON
    )
    return f"atheris has no build for {here}, only for {built_for}"
