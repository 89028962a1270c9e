"""JupyterLab on loopback, with a scratch copy of the course, driven through Chromium."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import tolkit
from tests.notebooks.chapters import FOLDER

BROWSER = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]
SETTINGS = {
    "@jupyterlab/notebook-extension/tracker": {"windowingMode": "none"},
    "@jupyterlab/apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}
PATIENCE = 120_000  # Milliseconds.
PANEL = "window.jupyterapp.shell.currentWidget"
LISTEN = f"""() => {{
    window.complaints = [];
    {PANEL}.sessionContext.iopubMessage.connect((_, {{content}}) => {{
        if (content.ename) window.complaints.push(`${{content.ename}}: ${{content.evalue}}`);
        if (content.name == 'stderr') window.complaints.push(content.text);
    }});
}}"""


@contextmanager
def serve():
    """Yield a `Lab` on a server and in a browser of its own."""
    from playwright.sync_api import sync_playwright

    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        home = Path(scratch)
        shutil.copytree(FOLDER, home / "course", ignore=shutil.ignore_patterns("*.py"))
        for plugin, values in SETTINGS.items():
            path = home / "settings" / f"{plugin}.jupyterlab-settings"
            path.parent.mkdir(parents=True)
            path.write_text(json.dumps(values))
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        token = secrets.token_hex(16)
        options = [
            *("--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"),
            f"--IdentityProvider.token={token}",
            "--LabApp.expose_app_in_browser=True",
            "--LabApp.extension_manager=readonly",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        ]
        folders = ("JUPYTERLAB_WORKSPACES_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR")
        environment = {name: str(home / name) for name in (*folders, "JUPYTER_DATA_DIR")}
        environment["JUPYTERLAB_SETTINGS_DIR"] = str(home / "settings")
        environment["JUPYTER_CONFIG_PATH"] = str(Path(tolkit.__file__).parent / "jupyter")
        with (home / "log").open("w") as log:
            server = subprocess.Popen(
                [sys.executable, "-m", "jupyterlab", *options],
                cwd=home / "course",
                env=os.environ | environment,
                stdout=log,
                stderr=log,
            )
        try:
            deadline = time.monotonic() + PATIENCE / 1000
            while "is running at" not in (home / "log").read_text():
                assert server.poll() is None, (home / "log").read_text()
                assert time.monotonic() < deadline, "JupyterLab did not start"
                time.sleep(0.2)
            browser = playwright.chromium.launch(executable_path=BROWSER, args=QUIET)
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            page.set_default_timeout(PATIENCE)
            page.goto(f"http://127.0.0.1:{port}/lab?token={token}")
            page.wait_for_function("window.jupyterapp")
            page.evaluate("window.jupyterapp.restored.then(() => null)")
            yield Lab(page, home / "course")
            browser.close()
        finally:
            server.terminate()
            server.wait()


class Lab:
    """One notebook at a time. `page` is Playwright's, and `folder` holds the notebooks."""

    def __init__(self, page, folder):
        self.page, self.folder = page, folder

    def command(self, name, **arguments):
        script = "([name, args]) => window.jupyterapp.commands.execute(name, args).then(() => null)"
        self.page.evaluate(script, [name, arguments])

    def run(self, chapter):
        """Open a notebook and run all its cells. Return its widgets."""
        self.close()
        self.command("docmanager:open", path=f"{chapter}.ipynb")
        self.page.wait_for_function(f"{PANEL}?.sessionContext?.kernelDisplayStatus == 'idle'")
        self.page.evaluate(LISTEN)
        self.command("notebook:clear-all-cell-outputs")
        self.command("notebook:run-all-cells")
        self.settle()
        assert not self.errors(), self.errors()
        self.page.wait_for_function(
            "[...document.querySelectorAll('.jp-OutputArea-output')]"
            ".every(output => !output.textContent.includes('Loading widget'))"
        )
        return self.page.locator(".jp-OutputArea-output > .jupyter-widgets").all()

    def close(self):
        """Close the notebook unsaved, and stop its kernel."""
        self.page.evaluate(
            f"""async () => {{
                const panel = {PANEL};
                if (!panel?.sessionContext) return;
                await panel.sessionContext.shutdown();
                panel.dispose();
            }}"""
        )

    def settle(self):
        """Wait until the kernel has answered everything sent so far."""
        kernel = f"{PANEL}.sessionContext.session.kernel"
        for _ in range(2):  # A widget holds back its next message until the last is answered.
            request = f"{kernel}.requestExecute({{code: '', silent: true}})"
            self.page.evaluate(f"{request}.done.then(() => null)")

    def errors(self):
        """Return every traceback or warning so far, those in a widget's callbacks included."""
        return self.page.evaluate("window.complaints")

    def slide_to(self, slider, index):
        """Put a `.noUi-target` at its `index`-th value, or at that number."""
        slider.evaluate("(target, index) => target.noUiSlider.set(index)", index)
        self.settle()

    def slides(self):
        """Present the notebook. Yield each slide's first words, and its overflow in pixels."""
        self.page.evaluate(f"{PANEL}.content.activeCellIndex = 0")
        self.command("deck:start")
        try:
            starts = self.page.evaluate(
                f"""{PANEL}.content.widgets.flatMap((cell, index) => ['slide', 'subslide']
                    .includes(cell.model.getMetadata('slideshow')?.slide_type) ? [index] : [])"""
            )
            for index in starts:
                self.page.evaluate(f"{PANEL}.content.activeCellIndex = {index}")
                self.page.wait_for_function(
                    f"{PANEL}.content.widgets[{index}].node.classList.contains('jp-deck-mod-visible')"
                )
                yield self.page.evaluate(
                    """async () => {
                        await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
                        const shown = '.jp-Cell.jp-deck-mod-visible';
                        const cells = [...document.querySelectorAll(shown)];
                        const boxes = cells.map(cell => cell.getBoundingClientRect());
                        const tall = Math.max(...boxes.map(box => box.bottom))
                            - Math.min(...boxes.map(box => box.top));
                        const inner = cells.flatMap(cell => [...cell.querySelectorAll(
                            '.cm-scroller, .jp-OutputArea-output, .jp-RenderedMarkdown, pre')]);
                        const wide = inner.map(each => each.scrollWidth - each.clientWidth - 8);
                        const room = window.innerHeight - 30;
                        return [cells[0].innerText.trim().slice(0, 50),
                                Math.max(0, Math.round(tall - room), ...wide)];
                    }"""
                )
        finally:
            self.command("deck:stop")
