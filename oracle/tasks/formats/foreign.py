"""Files that people hand us by mistake, and the words that say what each is."""

import re

_SAVE_AS_CSV = "save it as text or CSV"
_SIGNATURES = {
    b"\x93NUMPY": "a NumPy .npy file; save it with numpy.savetxt, n first",
    b"PK\x03\x04": f"a spreadsheet, an .npz file or a zip archive; {_SAVE_AS_CSV}",
    b"\xd0\xcf\x11\xe0": f"an Excel .xls file; {_SAVE_AS_CSV}",
    b"PAR1\x15": f"a Parquet file; {_SAVE_AS_CSV}",
    b"\x89HDF": f"an HDF5 file; {_SAVE_AS_CSV}",
    b"%PDF-": f"a PDF file; {_SAVE_AS_CSV}",
    b"\x80\x04\x95": f"a Python pickle; {_SAVE_AS_CSV}",
    b"\x80\x05\x95": f"a Python pickle; {_SAVE_AS_CSV}",
    b"\x7fELF": "a program, and no input",
    b"BZh91AY": "compressed with bzip2; unpack it first",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
}
_CELL_SEPARATOR = re.compile(r"[,;\t]")
_COLUMN_NAME = re.compile(r"(?:[^\W\d][\w ]*)?")
_ROWS_LOOKED_AT = 64


def binary_format(data: bytes) -> str | None:
    return next((what for start, what in _SIGNATURES.items() if data.startswith(start)), None)


def table_column(text: str) -> str | None:
    """Says what a table's first column holds, if that shows it to be no part of the values.

    Read in a row, the cells of such a table can happen to make a well-formed instance.
    """
    lines = filter(str.strip, text[: _ROWS_LOOKED_AT << 10].split("\n")[:_ROWS_LOOKED_AT])
    cells = ([cell.strip(' "') for cell in _CELL_SEPARATOR.split(line)] for line in lines)
    rows = [row if len(row) > 1 else row[0].split() or row for row in cells]
    body = next((k for k, row in enumerate(rows) if re.fullmatch(r"[-+]?[0-9.]+", row[0])), None)
    if body is None or len(rows) - body < 2:
        return None
    width, first = len(rows[body]), [row[0] for row in rows[body:]]
    if width < 2 or not all(len(row) == width and all(row) for row in rows[body:]):
        return None
    if first == list(map(str, range(len(first)))):
        return "row numbers, as pandas writes without index=False"
    header = rows[body - 1] if body else []
    has_header = len(header) == width and all(map(_COLUMN_NAME.fullmatch, header))
    is_csv = _CELL_SEPARATOR.search(text, 0, 1024) is not None
    is_constant = len(first) > 2 and len(set(first)) == 1 < len({row[-1] for row in rows[body:]})
    # Under "p, target", two rows of two are an instance of Lemma 2.
    if has_header and (is_constant or (is_csv and header[1] != "target")):
        return repr(header[0]) if header[0] else "row labels"
    return "the same number in each row" if is_csv and is_constant else None
