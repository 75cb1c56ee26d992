"""Getting bytes from a user's files, and putting them there without losing any."""

import codecs
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

from oracle.inputs.ceilings import MAX_BYTES
from oracle.system.files import replace
from oracle.tasks.formats.foreign import binary_format
from oracle.truth.errors import InputError

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def display_name(path: str | Path) -> str:
    return "stdin" if path == "-" else str(path)


def read_bytes(path: str | Path) -> bytes:
    """Reads a whole file, or stdin for "-"."""
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("cannot read stdin: it is closed")
            return _read_within_limit(sys.stdin.buffer, "stdin")
        with open(path, "rb") as file:
            return _read_within_limit(file, str(path), os.fstat(file.fileno()).st_size)
    except OSError as error:
        raise InputError(f"cannot read {display_name(path)}: {error.strerror}") from None


def _read_within_limit(file: BinaryIO, name: str, known_size: int = 0) -> bytes:
    blocks, size = [], 0
    while max(size, known_size) <= MAX_BYTES:
        blocks.append(file.read(max(known_size - size, 1 << 20)))
        if not blocks[-1]:
            return b"".join(blocks[:-1])
        # A terminal can be read on after Ctrl-D, and would then want a second one.
        if file.isatty() and len(blocks[-1]) < 1 << 20:
            return b"".join(blocks)
        size += len(blocks[-1])
    raise InputError(f"{name}: the file is over the limit of {MAX_BYTES} bytes")


def decode(data: bytes, name: str, code_page: str = "cp1252") -> str:
    """Decodes whatever encoding an editor or a spreadsheet chose, and makes line ends plain."""
    if data.startswith(b"\x1f\x8b"):
        data = _gunzip(data, name)
    if what := binary_format(data):
        raise InputError(f"{name} is {what}")
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and 0 in data[:64]:
        head = data[:64]
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{name}: not text, or {encoding.upper()} that is cut short") from None
        # Code pages agree on digits, so a wrong guess can only change titles and comments.
        text = data.removeprefix(codecs.BOM_UTF8).decode(code_page, errors="replace")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _gunzip(data: bytes, name: str) -> bytes:
    import gzip
    import io
    import zlib

    try:
        return _read_within_limit(cast(BinaryIO, gzip.GzipFile(fileobj=io.BytesIO(data))), name)
    except (OSError, EOFError, zlib.error):
        raise InputError(f"{name} is a gzip file that is damaged or cut short") from None


def require_writable(path: Path, *, overwrite: bool) -> None:
    """Raises InputError if a file could not be written. It spares long work for a bad name."""
    if path.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if os.path.lexists(path) and not overwrite:
        raise InputError(f"{path} exists; choose another name, or pass --force to replace it")
    if path.exists() and not path.is_file():
        raise InputError(f"cannot write {path}: it is not a regular file")
    require_folder(path.parent)


def require_folder(path: Path) -> None:
    """Raises InputError unless a folder can be written to, or be made. It makes nothing."""
    nearest = _nearest_that_exists(path)
    if not nearest.is_dir():
        raise InputError(f"cannot write into {path}: {nearest} is not a folder")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"cannot write into {path}: permission denied")


def _nearest_that_exists(path: Path) -> Path:
    return next(folder for folder in (path, *path.absolute().parents) if os.path.lexists(folder))


@contextmanager
def atomic_file(path: Path, *, overwrite: bool = False) -> Iterator[BinaryIO]:
    """Opens a file that appears under its name complete, or not at all."""
    require_writable(path, overwrite=overwrite)
    real = path.resolve()
    scratch = real.with_name(f".egz-{os.urandom(6).hex()}.tmp")
    try:
        real.parent.mkdir(parents=True, exist_ok=True)
        try:
            with open(scratch, "xb") as file:
                yield file
            # The name may have been taken while we worked.
            require_writable(path, overwrite=overwrite)
            replace(scratch, real)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def write_file(path: Path, data: bytes, *, overwrite: bool = False) -> None:
    with atomic_file(path, overwrite=overwrite) as file:
        file.write(data)


def write_by_content(folder: Path, stem: str, suffix: str, data: bytes) -> Path:
    """Saves under a name made from the content, so that a rerun neither clashes nor piles up."""
    from hashlib import sha256

    path = folder / f"{stem}-{sha256(data).hexdigest()[:8]}{suffix}"
    while os.path.lexists(path):
        if path.is_file() and read_bytes(path) == data:
            return path
        path = path.with_stem(path.stem + "+")
    write_file(path, data)
    return path


def write_folder(
    folder: Path,
    files: Iterable[tuple[str, bytes | Path]],
    *,
    overwrite: bool,
    replaces: Iterable[str] = (),
) -> int:
    """Makes all the files first, and moves them in only if every name may be written.

    A new folder appears in one step. The files named in `replaces` go at the same moment. A path
    in place of bytes gives an earlier one of the files a second name.
    """
    from tempfile import TemporaryDirectory

    from oracle.system.interrupts import no_interrupts

    require_folder(folder)
    try:
        with TemporaryDirectory(prefix=".egz-", dir=_nearest_that_exists(folder)) as scratch:
            made, names = Path(scratch, "made"), []
            for name, data in files:
                require_writable(folder / name, overwrite=overwrite)
                (made / name).parent.mkdir(parents=True, exist_ok=True)
                if isinstance(data, Path):
                    _link_or_copy(made / data, made / name)
                else:
                    (made / name).write_bytes(data)
                names.append(name)
            with no_interrupts():
                for name in set(replaces).difference(names):
                    _remove_with_emptied_folders(folder, Path(name))
                for name in names if folder.exists() else ["."]:
                    (folder / name).parent.mkdir(parents=True, exist_ok=True)
                    replace(made / name, folder / name)
    except OSError as error:
        raise InputError(f"cannot write into {folder}: {error.strerror}") from None
    return len(names)


def _link_or_copy(file: Path, second_name: Path) -> None:
    try:
        second_name.hardlink_to(file)
    except OSError:
        second_name.write_bytes(file.read_bytes())


def _remove_with_emptied_folders(folder: Path, name: Path) -> None:
    (folder / name).unlink(missing_ok=True)
    with suppress(OSError):
        for parent in name.parents[:-1]:
            (folder / parent).rmdir()
