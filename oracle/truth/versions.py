"""The format and version with which each of our stored files starts."""

from typing import Any

from oracle.truth.errors import InputError, brief


class LaterVersion(InputError):
    """The file may be sound, and from a later release."""


def require_format(stored: Any, name: str, kind: str, version: int) -> None:
    if not isinstance(stored, dict) or stored.get("format") != kind:
        raise InputError(f'{name}: expected "format": "{kind}"')
    found = stored.get("version")
    if type(found) is not int or found != version:
        error = LaterVersion if type(found) is int and found > version else InputError
        raise error(f"{name}: this release reads {kind} version {version}, not {brief(found)}")
