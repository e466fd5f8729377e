"""Running notebooks in this installation's Python, whatever other kernels the machine has."""

from typing import Any

from ipykernel.kernelspec import install
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode


class _OwnKernel(AsyncKernelManager):
    def __init__(self, **options: Any) -> None:
        super().__init__(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **options)


def notebook_client(notebook: NotebookNode, **options: Any) -> NotebookClient:
    return NotebookClient(
        notebook,
        kernel_name="python3",
        kernel_manager_class=_OwnKernel,
        record_timing=False,
        # The kernel's own log is not the notebook's output.
        extra_arguments=["--log-level=ERROR"],
        **options,
    )


def offer_kernel() -> None:
    """List this Python as "Bathtub" in all of the user's Jupyter servers, beside their kernels."""
    install(user=True, kernel_name="bathtub", display_name="Bathtub")
