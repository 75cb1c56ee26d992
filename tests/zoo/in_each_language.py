"""One sound solver in each language. With its fault, it drops a value if n is 4 or more and the
first two values differ."""

import re
from pathlib import Path

SOURCES = {path.suffix: path for path in Path(__file__).with_name("languages").glob("solver.*")}
SMALLEST = (4, [0, 0, 0, 0, 0, 0, 1])


def text_of(suffix, *, faulty=False):
    return re.sub(r"(FAULTY(?:: usize)? = )0", rf"\g<1>{faulty:d}", SOURCES[suffix].read_text())


def write(folder, suffix, *, faulty=False):
    (path := Path(folder, f"solver{suffix}")).write_text(text_of(suffix, faulty=faulty))
    return str(path)
