"""Right solvers in styles that a judge could mistake for faults.

Each is the source of a module with a function `solve`. It gets its answers from `core`, which is
the sound solver, or the same with one fault put in.
"""

from pathlib import Path
from textwrap import dedent

SOUND = Path(__file__).with_name("sound.py")
FAULT = """
def solve(n, values):
    return choose(n, values)[sorted(v % n for v in values) == [0, 0, 1, 2, 2] :]
"""


def write(name, folder, *, faulty):
    folder.mkdir()
    (folder / "engine.py").write_text(SOUND.read_text() + FAULT * faulty)
    (folder / "awkward.py").write_text("from engine import solve as core\n" + dedent(STYLES[name]))


def _in_processes(method):
    return f"""
        import multiprocessing
        pool = None
        def solve(n, values):
            global pool
            pool = pool or multiprocessing.get_context({method!r}).Pool(1)
            return pool.apply(core, (n, values))
    """


IN_A_THREAD = """
        import threading
        def solve(n, values):
            found = []
            thread = threading.Thread(target=lambda: found.extend(core(n, values)))
            thread.start()
            thread.join()
            return found
    """
STYLES = {
    "thread-for-each-call": IN_A_THREAD,
    "thread-pool": """
        from concurrent.futures import ThreadPoolExecutor
        POOL = ThreadPoolExecutor(2)
        def solve(n, values):
            return POOL.submit(core, n, values).result()
    """,
    "lazy-thread-pool-with-a-cache": """
        from concurrent.futures import ThreadPoolExecutor
        pool, calls, cache = None, 0, {}
        def solve(n, values):
            global pool, calls
            pool, calls = pool or ThreadPoolExecutor(1), calls + 1
            key = tuple(values)
            if key not in cache:
                cache[key] = pool.submit(core, n, values).result(timeout=1)
            return cache[key]
    """,
    "thread-pool-in-an-object": """
        from multiprocessing.pool import ThreadPool
        class Solver:
            def __init__(self):
                self.pool = ThreadPool(2)
            def solve(self, n, values):
                return self.pool.apply(core, (n, values))
        solve = Solver().solve
    """,
    "own-serving-thread": """
        import queue, threading
        questions, answers = queue.Queue(), queue.Queue()
        def serve():
            while True:
                answers.put(core(*questions.get()))
        threading.Thread(target=serve, daemon=True).start()
        def solve(n, values):
            questions.put((n, values))
            return answers.get()
    """,
    "thread-with-a-large-stack": IN_A_THREAD
    + """
        import sys
        sys.setrecursionlimit(10**6)
        threading.stack_size(256 << 20)
    """,
    "timer-left-running": """
        import threading
        def solve(n, values):
            if n == 1:
                timer = threading.Timer(0.05, print, ["late"])
                timer.start()
            return core(n, values)
    """,
    "asyncio": """
        import asyncio
        async def main(n, values):
            return await asyncio.to_thread(core, n, values)
        def solve(n, values):
            return asyncio.run(main(n, values))
    """,
    "process-pool-for-each-call": """
        import multiprocessing
        def solve(n, values):
            with multiprocessing.Pool(2) as pool:
                return pool.apply(core, (n, values))
    """,
    "process-pool-ended-while-busy": """
        import itertools, multiprocessing, time
        def spin():
            return sum(itertools.repeat(1))
        def solve(n, values):
            with multiprocessing.Pool(2) as pool:
                pool.apply_async(spin)
                time.sleep(0.02)
                return pool.apply(core, (n, values))
    """,
    "process-pool-kept": _in_processes("fork"),
    "spawned-process-pool": _in_processes("spawn"),
    "fork-server": _in_processes("forkserver"),
    "process-executor": """
        from concurrent.futures import ProcessPoolExecutor
        def solve(n, values):
            with ProcessPoolExecutor(1) as pool:
                return pool.submit(core, n, values).result()
    """,
    "child-that-is-terminated": """
        import multiprocessing, signal, time
        def solve(n, values):
            helper = multiprocessing.Process(target=time.sleep, args=(600,))
            helper.start()
            helper.terminate()
            helper.join()
            assert helper.exitcode == -signal.SIGTERM
            return core(n, values)
    """,
    "bare-fork": """
        import json, os
        def solve(n, values):
            reader, writer = os.pipe()
            if os.fork() == 0:
                os.write(writer, json.dumps(core(n, values)).encode())
                os._exit(0)
            os.close(writer)
            with open(reader) as pipe:
                answer = json.load(pipe)
            os.wait()
            return answer
    """,
    "subprocess": """
        import subprocess
        def solve(n, values):
            subprocess.run("echo working; echo hard >&2", shell=True, check=True)
            return core(n, values)
    """,
    "alarm-as-a-guard": """
        import signal
        def give_up(*_):
            raise TimeoutError
        signal.signal(signal.SIGALRM, give_up)
        def solve(n, values):
            signal.alarm(60)
            return core(n, values)
    """,
    "alarm-that-goes-off": """
        import signal, time
        class Enough(Exception):
            pass
        def enough(*_):
            raise Enough
        def solve(n, values):
            signal.signal(signal.SIGALRM, enough)
            try:
                signal.setitimer(signal.ITIMER_REAL, 0.001)
                while True:
                    time.sleep(0.001)
            except Enough:
                return core(n, values)
    """,
    "ignores-stop-signals": """
        import signal
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, signal.SIG_IGN)
        solve = core
    """,
    "signals-itself": """
        import signal
        def solve(n, values):
            found = []
            signal.signal(signal.SIGUSR1, lambda *_: found.extend(core(n, values)))
            signal.raise_signal(signal.SIGUSR1)
            return found
    """,
    "deep-recursion": """
        import sys
        sys.setrecursionlimit(10**6)
        def descend(depth, n, values):
            return descend(depth - 1, n, values) if depth else core(n, values)
        def solve(n, values):
            return descend(5000, n, values)
    """,
    "deep-recursion-on-the-c-stack": """
        import functools, sys
        sys.setrecursionlimit(10**6)
        # Python 3.12 and 3.13 have a fixed limit on such calls, whatever the stack.
        DEPTH = 100 if sys.version_info[:2] in ((3, 12), (3, 13)) else 100_000
        @functools.cache
        def depth(k):
            return k and 1 + depth(k - 1)
        def solve(n, values):
            assert n < 3 or depth(DEPTH) == DEPTH
            return core(n, values)
    """,
    "annotations-for-a-type-checker": """
        import sys, typing
        if typing.TYPE_CHECKING:
            from collections.abc import Sequence
        # From Python 3.14 on, an annotation is worked out only if something asks for it.
        def solve(n, values: Sequence[int] if sys.version_info >= (3, 14) else list):
            return core(n, values)
    """,
    "slow-import": """
        import time
        time.sleep(1.2)
        solve = core
    """,
    "slow-first-call": """
        import functools, time
        warm_up = functools.cache(lambda: time.sleep(0.4))
        def solve(n, values):
            warm_up()
            return core(n, values)
    """,
    "prints-everywhere": """
        import logging, os, sys, warnings
        print("loading")
        def solve(n, values):
            print(values, "x" * 20_000)
            os.write(1, bytes(range(256)))
            sys.stderr.write("careful\\\\n" * 100)
            logging.warning("n = %d", n)
            warnings.warn("old")
            return core(n, values)
    """,
    "closes-its-streams": """
        import sys
        def solve(n, values):
            sys.stdin.close()
            sys.stdout.close()
            return core(n, values)
    """,
    "exits-on-foreign-types": """
        import sys
        def solve(n, values):
            if type(n) is not int:
                sys.exit("n must be an int")
            return core(n, values)
    """,
    "changes-folder": """
        import os
        def solve(n, values):
            os.chdir("/")
            return core(n, values)
    """,
    "large-table": """
        import functools
        table = functools.cache(lambda: b"x" * (300 << 20))
        def solve(n, values):
            return table() and core(n, values)
    """,
    "large-table-shared-with-children": """
        import functools, multiprocessing, time
        @functools.cache
        def pool():
            table = b"x" * (300 << 20)
            made = multiprocessing.Pool(8)
            time.sleep(0.2)
            return table, made
        def solve(n, values):
            return pool()[1].apply(core, (n, values))
    """,
    "numpy-generator": """
        import numpy as np
        def solve(n, values):
            yield from np.array(core(n, np.array(values).tolist()), dtype=np.uint16)
    """,
    "lazy-njit": """
        import numba, numpy as np
        @numba.njit
        def residues(values, n):
            return values % n if n > 0 else values
        def solve(n, values):
            return core(n, residues(np.array(values), n).tolist())
    """,
    "njit-made-inside": """
        import functools, numba
        @functools.cache
        def kernel():
            return numba.njit(lambda value, n: value % n if n > 0 else 0)
        def solve(n, values):
            return core(n, [kernel()(value, n) for value in values])
    """,
    "parallel-numba": """
        import numba, numpy as np
        @numba.njit(parallel=True)
        def residues(values, n):
            for i in numba.prange(len(values)):
                values[i] %= n
            return values
        def solve(n, values):
            return core(n, residues(np.array(values), n).tolist())
    """,
}
