"""The script that makes a package's tests again, so that they need not be kept in git."""

import shlex
from collections.abc import Iterator
from hashlib import sha256
from importlib.metadata import version

from egz_contest.packages.terms import Terms
from oracle.tasks.settings import flag_words

_SCRIPT = """\
#!/bin/sh
# Makes each file in tests.sha256 that is missing, and changes no other. So those files need not be
# kept in git. Run it as: sh make-tests.sh
set -eu
cd "$(dirname "$0")"
made=$(mktemp -d .egz-XXXXXX)
trap 'rm -rf "$made"' EXIT

egz package "$made/package" {flags} >/dev/null

if ! cmp -s tests.sha256 "$made/package/tests.sha256"; then
    echo "this egz makes other tests. These were made by egz-ref {version}" >&2
    exit 1
fi
while read -r _ name; do
    mkdir -p "$(dirname "$name")"
    [ -e "$name" ] || mv "$made/package/$name" "$name"
done <tests.sha256
"""


def remaking_files(terms: Terms, system: str, tests: dict[str, bytes]) -> Iterator[tuple[str, str]]:
    settings = {
        name: ",".join(map(str, value)) if isinstance(value, tuple) else value
        for name, value in terms.as_options().items()
        if value is not None
    }
    flags = shlex.join(flag_words({"format": system, "task": "none", **settings}))
    yield "make-tests.sh", _SCRIPT.format(flags=flags, version=version("egz-ref"))
    yield "tests.sha256", "".join(f"{sha256(x).hexdigest()}  {name}\n" for name, x in tests.items())
