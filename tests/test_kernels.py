"""The kernels that nbval starts for the tests."""

import os

import pytest
from nbval.kernel import CURRENT_ENV_KERNEL_NAME, RunningKernel


@pytest.mark.skipif(os.name != "posix", reason="elsewhere kernels listen on ports")
def test_a_kernel_needs_no_port_that_another_could_take(tmp_path):
    kernel = RunningKernel(CURRENT_ENV_KERNEL_NAME, cwd=tmp_path)
    transport = kernel.km.transport
    kernel.stop()
    assert transport == "ipc"
