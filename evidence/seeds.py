"""Merges fuzz corpora into the seed corpus, keeping few inputs, and shows what the seeds cover.

python evidence/seeds.py [FOLDER]    FOLDER is the --out of earlier runs of `egz fuzz`
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import coverage

ROOT = Path(__file__).resolve().parents[1]
NOT_ALGORITHMS = ("__init__", "api", "arguments", "claims", "constants", "run")


def merge(name: str, grown: Path, seeds: Path) -> None:
    """Without hit counts, libFuzzer keeps one input for each branch and each event."""
    with tempfile.TemporaryDirectory() as kept:
        sources = [folder for folder in (seeds, grown / name / "corpus") if folder.is_dir()]
        script = ROOT / "fuzz" / "targets" / f"{name.replace('-', '_')}.py"
        command = [script, "-merge=1", "-use_counters=0", kept, *sources]
        subprocess.run(
            [*command, f"-artifact_prefix={kept}/crash-"], check=True, capture_output=True
        )
        if any(Path(kept).glob("crash-*")):
            sys.exit(f"an input fails; run egz fuzz {name} --out {grown}")
        shutil.rmtree(seeds, ignore_errors=True)
        seeds.mkdir(parents=True)
        for path in Path(kept).iterdir():
            shutil.copyfile(path, seeds / path.name[:12])


def main() -> None:
    omitted = [f"*/{module}.py" for module in NOT_ALGORITHMS]
    measured = coverage.Coverage(data_file=None, branch=True, source=["egz_ref"], omit=omitted)
    measured.start()
    from fuzz.campaign import replay_input, seed_folder
    from fuzz.targets import TARGETS

    for name in TARGETS:
        if sys.argv[1:]:
            merge(name, Path(sys.argv[1]).resolve(), seed_folder(name))
        seeds = sorted(seed_folder(name).iterdir())
        failed = [seed.name for seed in seeds if replay_input(name, seed)]
        print(f"{name}: {len(seeds)} seeds, {len(failed)} failing", *failed)
    measured.stop()
    measured.report(skip_covered=True, precision=1)


if __name__ == "__main__":
    main()
