// What the course adds to JupyterLab.

export const plugin = ({ INotebookTracker, NotebookActions }) => ({
  id: "tolkit:course",
  autoStart: true,
  requires: [INotebookTracker],
  activate(app, notebooks) {
    // Run All wakes the widgets, so it should leave the reader beside the one they are looking at.
    NotebookActions.runAll = (notebook, ...session) =>
      NotebookActions.runCells(notebook, [...notebook.widgets], ...session);
  },
});
