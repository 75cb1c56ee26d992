"""Loading FILE.py:FUNCTION as `python FILE.py` would see it. Only ever done in a child process."""

import re
import sys
import traceback
from collections.abc import Callable
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from oracle.errors import InputError
from oracle.running.plain_names import put_users_modules_first


def is_function_spec(text: str) -> bool:
    return bool(re.fullmatch(r"(?s).+\.py:[\w.]*", text))


def split_spec(spec: str) -> tuple[Path, str]:
    file, _, name = spec.rpartition(":")
    if not is_function_spec(spec) or not name:
        raise InputError(f"expected FILE.py:FUNCTION, found {spec!r}")
    if not Path(file).is_file():
        raise InputError(f"cannot read {file}: no such file")
    return Path(file).resolve(), name


def load_function(spec: str) -> Callable[..., Any]:
    path, name = split_spec(spec)
    put_users_modules_first([path.parent, Path.cwd()])
    module_name = path.stem if path.stem not in sys.modules else "_judged_" + path.stem
    module_spec = spec_from_file_location(module_name, path)
    assert module_spec is not None and module_spec.loader is not None
    found: Any = module_from_spec(module_spec)
    sys.modules[module_name] = found
    sys.argv = [str(path)]
    # Bytecode would litter the user's folder, and could outlive an edit made in the same second.
    sys.dont_write_bytecode = True
    try:
        module_spec.loader.exec_module(found)
    except BaseException as error:
        cause = traceback.format_exception_only(error)[-1].strip()
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
        line = frames[-1].lineno if frames else getattr(error, "lineno", None)
        raise InputError(f"cannot load {path.name}, line {line}: {cause}") from None
    for part in name.split("."):
        found = getattr(found, part, None)
    if not callable(found):
        raise InputError(f"{path.name} has no function {name!r}")
    function: Callable[..., Any] = found
    return function
