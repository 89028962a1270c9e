// What the course adds to JupyterLab: slides, alt text, and a Run All that stays in place.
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

function describe(image, notebook) {
  if (!image.matches(".jp-RenderedImage img")) return;
  const { outputArea } = notebook.widgets.find((cell) => cell.node.contains(image));
  const place = outputArea?.widgets.findIndex((output) => output.node.contains(image));
  image.alt = outputArea?.model.get(place)?.metadata["image/png"]?.alt ?? image.alt;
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
    // JupyterLab leaves out the alt text that is stored with a picture.
    notebooks.widgetAdded.connect((_, { content }) =>
      content.node.addEventListener("load", ({ target }) => describe(target, content), true),
    );
    // Run All wakes the widgets, so it should leave the reader beside the one they are looking at.
    NotebookActions.runAll = (notebook, ...session) =>
      NotebookActions.runCells(notebook, [...notebook.widgets], ...session);
  },
});
