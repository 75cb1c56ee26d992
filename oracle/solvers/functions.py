"""A Python function, called inside the worker."""

import inspect
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from oracle.errors import InputError, brief, printable
from oracle.instance import Instance
from oracle.judging.verdicts import CRASH, MEMORY_LIMIT, Fault
from oracle.running.processes import peak_memory
from oracle.running.streams import Streams, excerpt
from oracle.solvers.base import Reply, Solver
from oracle.solvers.loading import load_function, split_spec


class Function(Solver):
    in_process = True
    stdout_allowance = 64 << 20

    def __init__(self, source: str | Callable[..., Any], problem: str) -> None:
        self.source, self.problem = source, problem
        if isinstance(source, str):
            split_spec(source)
            self.name, self.words = source, [source]
        else:
            self.name, self.words = getattr(source, "__qualname__", brief(source)), None

    def start(self, streams: Streams, scratch: Path) -> None:
        self.streams, self.pid = streams, os.getpid()
        self.function = load_function(self.source) if isinstance(self.source, str) else self.source
        require_signature(self.function, self.name, self.problem)

    def prepare(self, instance: Instance) -> int:
        self.instance, self.arguments = instance, instance.arguments()
        for stream in (self.streams.stdout, self.streams.stderr):
            if os.lseek(stream.fd, 0, os.SEEK_CUR):
                stream.replace()
        return 8 * len(instance.values)

    def run(self) -> Reply:
        before = peak_memory()
        try:
            result = materialise(self.function(*self.arguments))
        except MemoryError:
            return Reply(None, Fault(MEMORY_LIMIT, "memory", "it raised MemoryError"))
        except BaseException as error:
            return Reply(None, _exception_fault(error))
        finally:
            # A child that the function forked must not go on as a second worker.
            if os.getpid() != self.pid:
                os._exit(0)
            _flush()
        changed = self.arguments[1] != self.instance.values
        note = "; it changed its list, and is judged on the list as given" if changed else ""
        return Reply(result, None, peak_memory() - before, note)

    def read(self, reply: Reply, answer: str) -> Any:
        return reply.result

    def show(self, reply: Reply) -> str:
        if reply.fault:
            return ""
        if not isinstance(reply.result, list):
            return brief(reply.result)
        shown = ", ".join(map(brief, reply.result[:200]))
        return f"[{shown}{', ...' * (len(reply.result) > 200)}]"


def require_signature(function: Callable[..., Any], name: str, problem: str) -> None:
    parameters = ("n", "values") if problem == "egz" else ("p", "values", "target")
    try:
        inspect.signature(function).bind(*parameters)
    except TypeError:
        raise InputError(f"{name} must take ({', '.join(parameters)})") from None
    except ValueError:
        pass  # Compiled functions may have no signature to look at.


def materialise(result: Any) -> Any:
    """A generator does its work only now, so this belongs on the solver's clock."""
    if hasattr(result, "tolist"):
        return result.tolist()
    if isinstance(result, Iterable) and not isinstance(result, str | bytes | Mapping):
        return list(result)
    return result


def _exception_fault(error: BaseException) -> Fault:
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
    summary = traceback.format_exception_only(error)[-1].strip()
    trace = "".join(traceback.format_list(frames[-3:]))
    message = "it raised " + excerpt(summary.encode(errors="replace"))
    return Fault(CRASH, type(error).__name__, message, stderr=printable(trace.rstrip()))


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        if stream is not None and not getattr(stream, "closed", True):
            stream.flush()
