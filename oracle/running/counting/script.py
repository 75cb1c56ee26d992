"""Runs a Python script with a ledger, in a process of its own, and leaves its work in a file."""

import atexit
import marshal
import os
import sys
from pathlib import Path
from types import ModuleType

from oracle import tuning
from oracle.plain_names import put_users_modules_first
from oracle.running.counting.ledger import Ledger
from oracle.running.counting.rewriting import rewritten
from oracle.running.counting.work import Work


def main(script: str, results: str) -> None:
    def save() -> None:
        Path(results).write_bytes(marshal.dumps(tuple(ledger.close(tuning.SCRIPT.seconds_for))))

    def save_and_exit(status: int = 0) -> None:
        save()
        exit_at_once(status)

    ledger, exit_at_once = Ledger(cut_the_run=save_and_exit), os._exit
    code = compile(rewritten(Path(script).read_bytes(), script), script, "exec", dont_inherit=True)
    module = sys.modules["__main__"] = ModuleType("__main__")
    module.__file__, sys.argv = script, [script]
    # Bytecode would litter the user's folder.
    sys.dont_write_bytecode = True
    del sys.path[0]  # The folder of our packages is not on the path of a script that runs alone.
    put_users_modules_first([Path(script).parent])
    # Contest scripts work in a thread after their last line, or skip the clean-up to save time.
    atexit.register(save)
    vars(os)["_exit"] = save_and_exit
    ledger.files.add(script)
    ledger.open(tuning.SCRIPT.most_steps)
    exec(code, vars(module))


def read_work(results: Path) -> Work:
    return Work(*marshal.loads(results.read_bytes()))
