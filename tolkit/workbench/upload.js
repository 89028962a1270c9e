// The upload button, for anywidget. It also looks after the workbench that it stands in.

const PIECE = 1 << 18;
const ASLEEP = "The workbench is asleep: its kernel has stopped. To wake it, choose Run ▸ Run All Cells.";
const LATE = "No answer. The kernel is busy, or the server refuses uploads: drag the file into the file browser and type its name.";

function render({ model, el }) {
  el.innerHTML = `<input type="file" hidden>
    <button class="jupyter-button widget-button mod-primary" style="margin-right: 8px">Upload a file</button>
    <span role="status"></span>`;
  const [input, button, status] = el.children;
  let file, ticket, timer;

  function send(buffers) {
    timer = setTimeout(() => (status.textContent = LATE), 15000);
    model.send({ ticket, name: file.name, size: file.size }, undefined, buffers);
  }
  button.onclick = () => input.click();
  input.onchange = () => {
    if (!input.files.length) return;
    [file, ticket] = [input.files[0], Math.random().toString(36)];
    input.value = ""; // Or else the same file, mended, could not be chosen again.
    clearTimeout(timer);
    send([]);
  };
  model.on("msg:custom", async ({ ticket: answered, next }) => {
    if (answered !== ticket) return;
    clearTimeout(timer);
    status.textContent = next ? `${Math.floor((100 * next) / file.size)}%` : "";
    if (next === null) return;
    try {
      const piece = await file.slice(next, next + PIECE).arrayBuffer();
      if (answered === ticket) send([piece]);
    } catch {
      status.textContent = "The browser could not read that file; choose it again.";
    }
  });

  // JupyterLab would take a key as a command: D twice deletes the cell. Saving still passes.
  const bench = () => el.closest(".tolkit-workbench");
  function keep(event) {
    const saving = (event.ctrlKey || event.metaKey) && event.key === "s";
    if (!saving) event.stopPropagation();
  }
  function adopt() {
    if (!bench()) return (timer = setTimeout(adopt, 100));
    bench().tabIndex = -1;
    bench().addEventListener("keydown", keep);
    // A button that goes away when it is pressed would leave the focus to the notebook.
    bench().addEventListener("click", ({ target, currentTarget }) => {
      const lost = () => !target.offsetParent && document.activeElement === document.body;
      for (const wait of [100, 500, 2000]) setTimeout(() => lost() && currentTarget.focus(), wait);
    });
  }
  adopt();

  const kernel = model.widget_manager?.kernel;
  function check() {
    if (!["restarting", "autorestarting", "dead"].includes(kernel.status) && !kernel.isDisposed) return;
    status.textContent = ASLEEP;
    for (const part of bench()?.querySelectorAll("button, input, select") ?? []) part.disabled = true;
  }
  const signals = [kernel?.statusChanged, kernel?.disposed];
  for (const signal of signals) signal?.connect(check);
  return () => {
    clearTimeout(timer);
    for (const signal of signals) signal?.disconnect(check);
  };
}

export default { render };
