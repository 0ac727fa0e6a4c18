"""Running a notebook whose outputs were cleared. This runs a student's code, and is no sandbox."""

import asyncio
import subprocess
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import nbformat
import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

from ._records import MARKER
from ._submission import MAX_RECORDS, joined

# Printing is of no use here, and a loop that prints for ever would fill the grader's memory.
SILENCE = "import os, sys; sys.stdout = sys.stderr = open(os.devnull, 'w', encoding='utf-8'); del os, sys"
MAX_RECORD_CHARACTERS = 20_000


@dataclass(frozen=True)
class Limits:
    seconds: int
    megabytes: int


class _Client(NotebookClient):
    """Keeps records and the names of errors, and drops all other output as it arrives."""

    def process_message(self, msg: dict[str, Any], cell: Any, cell_index: int) -> Any:
        kind, content = msg["msg_type"], msg["content"]
        if kind == "status":
            return super().process_message(msg, cell, cell_index)
        text = joined(content.get("data", {}).get("text/plain")) if kind == "display_data" else ""
        if len(cell.outputs) < MAX_RECORDS:
            if kind == "error":
                cell.outputs.append({"output_type": kind, "ename": content["ename"]})
            elif MARKER in text and len(text) < MAX_RECORD_CHARACTERS:
                cell.outputs.append({"output_type": kind, "data": {"text/plain": text}})
        return None


class _Watchdog(threading.Thread):
    """Kills a kernel, and what it started, when it passes a limit. Polling works on every system."""

    def __init__(self, manager: AsyncKernelManager, limits: Limits) -> None:
        super().__init__(daemon=True)
        self.manager, self.limits = manager, limits
        self.finished = threading.Event()
        self.breach = ""

    def run(self) -> None:
        deadline = time.monotonic() + self.limits.seconds
        family: set[psutil.Process] = set()
        while not self.breach and not self.finished.wait(0.05):
            used = 0
            if pid := getattr(self.manager.provisioner, "pid", None):
                with suppress(psutil.Error):
                    kernel = psutil.Process(pid)
                    family |= {kernel, *kernel.children(recursive=True)}
                for process in family:
                    with suppress(psutil.Error):
                        used += process.memory_info().rss if process.is_running() else 0
            if used > self.limits.megabytes * 10**6:
                self.breach = f"it passed the memory limit of {self.limits.megabytes} MB"
            elif family and time.monotonic() > deadline:
                self.breach = f"it passed the time limit of {self.limits.seconds} s"
        for process in family:
            with suppress(psutil.Error):
                process.kill()


def execute(cells: list[dict[str, Any]], limits: Limits) -> tuple[list[dict[str, Any]], str]:
    """The cells with fresh outputs, and why the run stopped early, if it did.

    A cell that fails is passed over, and so is one that takes a quarter of the time allowed.
    """
    sources = [SILENCE, *(joined(cell.get("source")) for cell in cells)]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    # With no folders to look in, the only kernel is this Python, whatever the notebook or the machine names.
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    watchdog = _Watchdog(manager, limits)
    stopped = ""
    with tempfile.TemporaryDirectory(prefix="coursekit-", ignore_cleanup_errors=True) as scratch:
        client = _Client(
            notebook,
            manager,
            allow_errors=True,
            timeout=max(limits.seconds // 4, 1),
            interrupt_on_timeout=True,
            shutdown_kernel="immediate",
        )
        client.log.disabled = True
        watchdog.start()
        try:
            client.execute(cwd=scratch, cleanup_kc=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        except (Exception, asyncio.CancelledError) as error:
            stopped = f"its kernel stopped ({type(error).__name__})"
        finally:
            watchdog.finished.set()
            watchdog.join()
    return notebook.cells[1:], watchdog.breach or stopped
