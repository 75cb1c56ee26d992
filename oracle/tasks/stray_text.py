"""Text in a solver's output that its layout does not have, such as a prompt or a comma."""

from oracle.tasks.layout import OutputLayout


def has_other_text(layout: OutputLayout, output: bytes, cases: int) -> bool:
    return _text_in(output) != _text_of(layout) * cases


def first_stray_line(layout: OutputLayout, output: bytes, cases: int) -> str:
    """Empty if there is none."""
    allowed, at = _text_of(layout) * cases, 0
    for line in output.splitlines() if has_other_text(layout, output, cases) else ():
        if not allowed.startswith(text := _text_in(line), at):
            return line.strip().decode(errors="replace")
        at += len(text)
    return ""


def _text_of(layout: OutputLayout) -> bytes:
    return _text_in("0".join([*layout.label, layout.after_length or ""]).encode())


def _text_in(output: bytes) -> bytes:
    """One dash may be a sign, but several are text."""
    return output.replace(b"--", b"=").translate(None, b"0123456789- \t\n\r\v\f")
