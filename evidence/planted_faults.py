"""Plants subtle faults in a copy of egz_ref, one at a time, and times the fuzzers on each.

python evidence/planted_faults.py

The copy has no seed corpus, so each fuzzer starts from nothing. With the seeds it only has to
replay them.
"""

import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ADD_Z = "    sumset.set_length(z, A[z] + u)\n"
TAKE = "    sumset.set_length(a, A[a] - t)\n    sumset.set_length(b, A[b] - s)\n"

# What is wrong, the target, the module, and the edit.
FAULTS = [
    (
        "Corollary 12 as printed",
        "operations",
        "operations",
        "sumset.inverse[w] % p",
        "sumset.inverse[d % p] % p",
    ),
    (
        "step 2(b) as printed",
        "subset-sum",
        "operations",
        TAKE + ADD_Z,
        "    left = A[a] - t, A[b] - s\n"
        + ADD_Z
        + "    sumset.set_length(a, left[0])\n    sumset.set_length(b, left[1])\n",
    ),
    (
        "Lemma 16 as printed: z loses its marks",
        "subset-sum",
        "enrichment",
        "        marking.clean_up(collision.i, collision.j)\n",
        "        length, sumset.A[z], run.auditing = sumset.A[z], 0, False\n"
        "        marking.clean_up(collision.i, collision.j, z)\n        sumset.A[z] = length\n",
    ),
    (
        "step 2(a) as printed: no mark after it",
        "subset-sum",
        "trim",
        "        marking.place_next(i)\n",
        "",
    ),
    (
        "Proposition 15 as printed",
        "subset-sum",
        "trim",
        "or sumset.spanning):",
        "or sumset.spanning) and (phase < 3 or i <= sumset.A[i]):",
    ),
    (
        "Theorem 26 as printed: no cut to the room",
        "subset-sum",
        "packing",
        "min(sumset.A[b] - marking.C[b], S.room())",
        "sumset.A[b] - marking.C[b]",
    ),
    (
        "Special Case I one too early",
        "egz",
        "sumset",
        ">= self.p - 1:",
        ">= max(self.p - 2, min(self.p - 1, 9)):",
    ),
    (
        "the shift is not accumulated",
        "subset-sum",
        "operations",
        "(sumset.shift + merge.shift) % p",
        "merge.shift or sumset.shift",
    ),
    (
        "recovery forgets an existing z",
        "operations",
        "operations",
        "min(counts[self.z], self.u)",
        "counts[self.z]",
    ),
    (
        "fillgap goes on after k cells",
        "packing",
        "fillgap",
        "if len(T) < k and not has(y - 1):",
        "if not has(y - 1):",
    ),
    (
        "pairing marks one multiple too many",
        "growth",
        "pairing",
        "last = self.A[i] // 2",
        "last = (self.A[i] + 1) // 2",
    ),
    (
        "growth drops a progression too many",
        "growth",
        "growth",
        "if weight < sumset.p else 0",
        "if weight < sumset.p - 2 else 0",
    ),
]


def main() -> None:
    for name, target, module, old, new in FAULTS:
        with tempfile.TemporaryDirectory() as folder:
            for package in ("egz_ref", "egz_cli", "egz_contest", "egz_lab", "fuzz", "oracle"):
                shutil.copytree(ROOT / package, Path(folder, package))
            path = Path(folder, "egz_ref", f"{module}.py")
            text = path.read_text("utf-8")
            if text.count(old) != 1:
                sys.exit(f"the edit for {name!r} no longer fits {module}.py")
            path.write_text(text.replace(old, new), "utf-8")
            command = [sys.executable, "-m", "egz_cli", "fuzz", target, "--budget", "60"]
            started = time.monotonic()
            run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
            found = re.sub(r"; violated.*", "", run.stdout.partition("\n")[0])[:70]
            verdict = f"{time.monotonic() - started:4.1f} s" if run.returncode == 1 else "MISSED"
            print(f"{name:42} {target:11} {verdict}  {found}", flush=True)


if __name__ == "__main__":
    main()
