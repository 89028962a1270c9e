"""How the tests' kernels listen.

Jupyter picks a kernel's five ports, lets go of them, and only then starts the kernel. If another
worker's kernel takes one meanwhile, this one never answers. Socket files in a folder of one's own
leave nothing to take.
"""

import os


def own_sockets(folder):
    """Return the `KernelManager` settings for kernels that start one after another."""
    return {"transport": "ipc", "ip": f"{folder}/kernel"} if os.name == "posix" else {}
