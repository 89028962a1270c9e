// A chapter's page. What is unfolded is printed.
document.getElementById("unfold")?.addEventListener("change", ({ target }) => {
  for (const folded of document.querySelectorAll("article details")) folded.open = target.checked;
});
