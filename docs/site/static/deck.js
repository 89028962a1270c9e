// Start a deck. The address remembers the slide, and "?solutions" gives each solution a slide.
window.addEventListener("load", async () => {
  await window.recordingsShown;
  const solved = location.search === "?solutions";
  const [stage, sheet, link] = ["stage", "sheet", "solutions"].map((id) => document.getElementById(id));
  link.href = solved ? location.pathname : "?solutions";
  link.textContent = solved ? "Without solutions" : "With solutions";
  for (const cell of solved ? sheet.querySelectorAll("[data-solution]") : []) {
    cell.dataset.kind = "slide";
    cell.querySelector("details").open = true;
  }
  const [, number = 1, letter] = location.hash.match(/^#(\d+)([a-z]?)$/) ?? [];
  presentSlides({
    stage,
    sheet,
    cells: () => [...sheet.children].map((node) => ({ node, kind: node.dataset.kind })),
    start: [number - 1, letter ? letter.charCodeAt() - 97 : 0],
    moved(slide, page) {
      stage.querySelector("nav").hidden = slide > 0;
      history.replaceState(null, "", `#${slide + 1}${page ? String.fromCharCode(97 + page) : ""}`);
    },
  });
});
