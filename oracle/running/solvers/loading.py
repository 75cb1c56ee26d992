"""From FILE.py:FUNCTION or package.module:FUNCTION to the function. Only a worker loads one."""

import inspect
import re
import sys
import traceback
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import PathFinder, SourceFileLoader
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

from oracle.plain_names import put_users_modules_first
from oracle.running.builds.languages import PYTHON
from oracle.running.builds.saved_files import readable
from oracle.running.solvers.signatures import signature_of
from oracle.truth.errors import InputError

_FILE_SPEC = re.compile(r"(?si).+\.py:[\w.]*")
_MODULE_SPEC = re.compile(r"(?!\d)\w+(?:\.\w+)*:[\w.]+")
_RELATIVE_IMPORT = re.compile(rb"(?m)^[ \t]*from[ \t]+(\.+)")


def is_function_spec(text: str) -> bool:
    return bool(_FILE_SPEC.fullmatch(text) or _MODULE_SPEC.fullmatch(text))


def split_spec(spec: str) -> tuple[Path, str]:
    """Finds the file and the function's name, without running any of the user's code."""
    place, _, name = spec.rpartition(":")
    if not is_function_spec(spec) or not name:
        raise InputError(f"expected FILE.py:FUNCTION or package.module:FUNCTION, found {spec!r}")
    if not place.lower().endswith(".py"):
        return _file_of_module(place), name
    if not Path(place).is_file():
        raise InputError(f"cannot read {place}: no such file")
    return Path(place).resolve(), name


def portable_spec(spec: str) -> str:
    """Rewrites a spec, so that it names the same function from another folder."""
    return "{}:{}".format(*split_spec(spec)) if _FILE_SPEC.fullmatch(spec) else spec


def _file_of_module(module: str) -> Path:
    top, *inner = module.split(".")
    found = PathFinder.find_spec(top, [str(Path.cwd()), *sys.path]) or find_spec(top)
    for part in inner:
        folders = list(found.submodule_search_locations or []) if found else []
        found = PathFinder.find_spec(part, folders)
    if found is None or not found.has_location or found.origin is None:
        raise InputError(f"there is no module {module}, here or installed beside egz")
    return Path(found.origin).resolve()


def load_function(spec: str) -> Callable[..., Any]:
    (path, name), place = split_spec(spec), spec.rpartition(":")[0]
    sys.argv = [str(path)]
    # Bytecode would litter the user's folder, and could outlive an edit made in the same second.
    sys.dont_write_bytecode = True
    try:
        if place.lower().endswith(".py"):
            module = _load_file(path)
        else:
            put_users_modules_first([Path.cwd()])
            module = import_module(place)
        function = _find(module, name)
    except BaseException as error:
        cause = traceback.format_exception_only(error)[-1].strip()
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
        line = frames[-1].lineno if frames else getattr(error, "lineno", None)
        if frames and re.search(r"\binput\(|\bstdin\b|\bopen\(0", frames[-1].line or ""):
            cause += f"; it reads stdin, so judge it as a script, without :{name}"
        where = f"{path.name}, line {line}" if line else path.name
        raise InputError(f"cannot load {where}: {cause}") from None
    if not callable(function):
        raise InputError(f"{path.name} has no function {name!r}")
    found: Callable[..., Any] = function
    return found


class _AsSaved(SourceFileLoader):
    """In any encoding, and never from bytecode, which misses an edit made in the same second."""

    def get_code(self, fullname: str | None) -> CodeType:
        source = readable(self.get_data(self.path), Path(self.path).name, PYTHON)
        return compile(source, self.path, "exec", dont_inherit=True)


def _load_file(path: Path) -> ModuleType:
    """Loads a file as `python FILE.py` would, or in its package if it has relative imports."""
    if root := package_root(path):
        put_users_modules_first([root, path.parent, Path.cwd()])
        parts = path.relative_to(root).with_suffix("").parts
        if parts[0] in sys.modules or "." in parts[0]:
            # The folder's own name is taken, or is none that a package can have.
            stand_in = sys.modules["_judged_package"] = ModuleType("_judged_package")
            stand_in.__path__, parts = [str(root / parts[0])], (stand_in.__name__, *parts[1:])
        return import_module(".".join(parts).removesuffix(".__init__"))
    put_users_modules_first([path.parent, Path.cwd()])
    name = path.stem if path.stem not in sys.modules else "_judged_" + path.stem
    module_spec = spec_from_file_location(name, path, loader=_AsSaved(name, str(path)))
    assert module_spec is not None and module_spec.loader is not None
    module = sys.modules[name] = module_from_spec(module_spec)
    module_spec.loader.exec_module(module)
    return module


def package_root(path: Path) -> Path | None:
    """Finds the folder above a file's outermost package, if it must be imported from there."""
    depth = max(map(len, _RELATIVE_IMPORT.findall(path.read_bytes())), default=0)
    if not 0 < depth < len(path.parents):
        return None
    return next(folder for folder in path.parents[depth:] if not (folder / "__init__.py").exists())


def _find(module: ModuleType, name: str) -> Any:
    owner: Any = None
    found: Any = module
    for part in name.split("."):
        owner, found = found, getattr(found, part, None)
    static = isinstance(owner, type) and inspect.getattr_static(owner, part, None)
    if not isinstance(static, FunctionType) or static.__code__.co_varnames[:1] != ("self",):
        return found

    def method_of_a_new_object(*arguments: Any, **keywords: Any) -> Any:
        return found(owner(), *arguments, **keywords)

    vars(method_of_a_new_object)["__signature__"] = signature_of(getattr(owner(), part))
    return method_of_a_new_object
