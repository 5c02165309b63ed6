"""Run thirty students' kernels at once: python -m tests.benchmarks.classroom"""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import nbformat
import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from regretlab_kit.classroom import lessons
from tests.benchmarks.report import Report

STUDENTS = 30
STEP = """
player = rl.play(rl.examples.oats())
display(player)
for _ in range(54):
    player.forward()
assert "revenue 2221" in player.frame.html()
"""


def student(kernel: KernelManager) -> int:
    """Run all of lesson 1, step through the oats, and count the errors."""
    lesson = nbformat.read(lessons()[1], as_version=4)
    cells = [cell.source for cell in lesson.cells if cell.cell_type == "code"]
    client = kernel.client()
    client.start_channels()
    client.wait_for_ready(timeout=600)
    replies = [
        client.execute_interactive(code, timeout=600, output_hook=len) for code in (*cells, STEP)
    ]
    client.stop_channels()
    return sum(reply["content"]["status"] != "ok" for reply in replies)


if __name__ == "__main__":
    table, start = Report(), time.perf_counter()
    with ExitStack() as running:
        own = KernelSpecManager(kernel_dirs=[])
        kernels = [KernelManager(kernel_spec_manager=own) for _ in range(STUDENTS)]
        for kernel in kernels:
            kernel.start_kernel(extra_arguments=["--IPKernelApp.log_level=ERROR"])
            running.callback(kernel.shutdown_kernel, now=True)
        with ThreadPoolExecutor(STUDENTS) as pool:
            errors = sum(pool.map(student, kernels))
        took = f"all done in {time.perf_counter() - start:.0f} s"
        sizes = [
            psutil.Process(kernel.provisioner.pid).memory_info().rss / 1e6 for kernel in kernels
        ]
    table.row(f"Errors in {STUDENTS} kernels", errors, "", took, most=0)
    table.row(
        "Largest kernel", max(sizes), " MB", f"resident; {sum(sizes):,.0f} MB in all", most=200
    )
    sys.exit(table.missed)
