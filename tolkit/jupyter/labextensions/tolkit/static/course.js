// What the course adds to JupyterLab: slides, and a Run All that keeps the reader's place.
import "./pages.js";
import "./slides.js";

function present(notebook, NotebookActions) {
  const deck = presentSlides({
    stage: notebook.node,
    sheet: notebook.viewportNode,
    cells: () =>
      notebook.widgets.map(({ node, model }) => ({
        node,
        kind: model.getMetadata("slideshow")?.slide_type,
      })),
    leave(node) {
      NotebookActions.executed.disconnect(deck.refit);
      notebook.activeCellIndex = notebook.widgets.findIndex((cell) => cell.node === node);
      node?.scrollIntoView();
    },
  });
  NotebookActions.executed.connect(deck.refit);
}

export const plugin = ({ INotebookTracker, NotebookActions }) => ({
  id: "tolkit:course",
  autoStart: true,
  requires: [INotebookTracker],
  activate(app, notebooks) {
    app.commands.addCommand("tolkit:present", {
      label: "Present as Slides",
      describedBy: { args: { type: "object", properties: {} } },
      isEnabled: () => notebooks.currentWidget !== null,
      execute() {
        if (document.querySelector(".slide-stage")) return;
        notebooks.currentWidget.content.mode = "command";
        present(notebooks.currentWidget.content, NotebookActions);
      },
    });
    // Run All wakes the widgets, so it should leave the reader beside the one they are looking at.
    NotebookActions.runAll = (notebook, ...session) =>
      NotebookActions.runCells(notebook, [...notebook.widgets], ...session);
  },
});
