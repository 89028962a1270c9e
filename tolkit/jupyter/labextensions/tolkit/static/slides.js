// Presenting a notebook's cells, in JupyterLab and on the site alike: keys, footer, notes, print.
//
// `stage` fills the screen and holds `sheet`, whose children are the cells. `cells()` lists them
// as {node, kind}, where `kind` is the cell's slide type. `leave`, if given, is called on Escape.
globalThis.presentSlides = ({ stage, sheet, cells, start = [0, 0], moved, leave }) => {
  const STEPS = { PageDown: 1, PageUp: -1, ArrowRight: 1, ArrowLeft: -1, ArrowDown: 1, ArrowUp: -1 };
  const listening = new AbortController();
  const on = (target, type, handler) =>
    target.addEventListener(type, handler, { capture: true, signal: listening.signal });
  const make = (tag, className, ...children) => {
    const node = Object.assign(document.createElement(tag), { className });
    node.append(...children);
    return node;
  };

  let slides, slide, page, pages, notesWindow;
  let typing = false; // After Tab or a typed character, the arrows belong to the focused control.

  function group() {
    slides = [];
    for (const { node, kind } of cells()) {
      if (!slides.length || /slide|fragment/.test(kind)) slides.push({ shown: [], notes: [] });
      slides.at(-1)[/skip|notes/.test(kind) ? "notes" : "shown"].push(node);
    }
  }

  function lay(number, size = [stage.clientWidth, stage.clientHeight]) {
    for (const { node } of cells()) {
      node.classList.toggle("on-slide", slides[number].shown.includes(node));
    }
    return slidePages(sheet, slides[number].shown, size);
  }

  function heading(number) {
    const before = slides.slice(0, number + 1).flatMap(({ shown }) => shown);
    const titles = before.flatMap((node) => [...node.querySelectorAll("h1, h2")]);
    return titles.at(-1)?.textContent.replace("¶", "") ?? "";
  }

  const count = (number, part, parts) =>
    `${number + 1}${parts > 1 ? String.fromCharCode(97 + part) : ""} / ${slides.length}`;

  function show(number, part) {
    group();
    slide = Math.max(0, Math.min(number, slides.length - 1));
    pages = lay(slide);
    turn(part);
  }

  function turn(part) {
    page = Math.max(0, Math.min(part, pages.length - 1));
    pages[page]();
    title.textContent = slide ? heading(slide) : `F: full screen · N: notes${leave ? " · Esc: leave" : ""}`;
    place.textContent = count(slide, page, pages.length);
    moved?.(slide, page);
    if (notesWindow?.closed === false) writeNotes();
  }

  function step(by) {
    typing = false;
    if (sheet.contains(document.activeElement)) document.activeElement.blur();
    if (pages[page + by]) turn(page + by);
    else if (slides[slide + by]) show(slide + by, by > 0 ? 0 : Infinity);
  }

  function copy(node) {
    const twin = node.cloneNode(true);
    const drawn = node.querySelectorAll("canvas");
    twin.querySelectorAll("canvas").forEach((canvas, index) => {
      if (canvas.width) canvas.getContext("2d").drawImage(drawn[index], 0, 0);
    });
    return twin;
  }

  function writeNotes() {
    const part = (name, nodes) => make("section", "", make("h4", "", name), ...nodes.map(copy));
    const notes = notesWindow.document.querySelector("main");
    notes.replaceChildren(
      part(`Slide ${place.textContent}`, slides[slide].shown),
      part("Notes", slides[slide].notes.filter((node) => node.querySelector("p"))),
      part("Next", slides[slide + 1]?.shown ?? []),
    );
    for (const folded of notes.querySelectorAll("details")) folded.open = true;
  }

  function openNotes() {
    notesWindow = window.open("", "notes", "popup,width=1200,height=800");
    if (!notesWindow) return;
    const { head, body } = notesWindow.document;
    const styles = [...document.querySelectorAll("style, link[rel=stylesheet]")];
    const base = Object.assign(make("base", ""), { href: document.baseURI });
    head.replaceChildren(base, make("title", "", "Notes"), ...styles.map(copy));
    const [clock, since] = [make("time", "", "0 min"), Date.now()];
    const tick = () => (clock.textContent = `${Math.floor((Date.now() - since) / 60000)} min`);
    notesWindow.setInterval(tick, 5000);
    body.className = "slide-notes";
    body.replaceChildren(clock, make("main", ""));
    notesWindow.onkeydown = press;
    writeNotes();
  }

  function press(event) {
    const { key, target, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const editor = target.isContentEditable;
    const field = target.matches?.("input:not([type=range], [type=checkbox]), textarea");
    typing ||= key === "Tab" || (field && /^(\S|Backspace|Delete)$/.test(key));
    if (!key.startsWith("Page") && (editor || (typing && key !== "Escape"))) return;
    const by = key === " " ? (shiftKey ? -1 : 1) : STEPS[key];
    if (by) step(by);
    else if (key === "Home") show(0, 0);
    else if (key === "End") show(Infinity, Infinity);
    else if (key === "n") openNotes();
    else if (key === "f" && document.fullscreenElement) document.exitFullscreen();
    else if (key === "f") document.documentElement.requestFullscreen();
    else if (key === "Escape" && leave) stop();
    else if (key.length > 1) return; // Other letters do nothing: D, D would delete a hidden cell.
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  function print() {
    const [here, printed] = [[slide, page], make("div", "slide-print")];
    slides.forEach((_, number) =>
      lay(number, [1920, 1080]).forEach((view, part, { length }) => {
        view();
        const twin = sheet.cloneNode();
        twin.append(...slides[number].shown.map(copy));
        const words = [heading(number), count(number, part, length)];
        const foot = make("footer", "slide-footer", ...words.map((each) => make("span", "", each)));
        printed.append(make("div", "slide-page", twin, foot));
      }),
    );
    show(...here);
    document.body.append(printed);
    window.addEventListener("afterprint", () => printed.remove(), { once: true });
  }

  function stop() {
    listening.abort();
    growing.disconnect();
    footer.remove();
    notesWindow?.close();
    for (const name of ["slide-stage", "slide-sheet", "on-slide", "off-page"]) {
      document.querySelectorAll(`.${name}`).forEach((node) => node.classList.remove(name));
    }
    leave(slides[slide].shown[0]);
  }

  const button = (sign, ariaLabel, by) =>
    Object.assign(make("button", "", sign), { ariaLabel, onclick: () => step(by) });
  const [title, place] = [make("span", ""), make("output", "")];
  const buttons = make("span", "", button("‹", "Back", -1), place, button("›", "Next slide", 1));
  const footer = make("footer", "slide-footer", title, buttons);
  const growing = new ResizeObserver(() =>
    requestAnimationFrame(() => listening.signal.aborted || (pages[page]() && show(slide, page))),
  );
  stage.classList.add("slide-stage");
  sheet.classList.add("slide-sheet");
  stage.append(footer);
  show(...start);
  growing.observe(sheet);
  on(window, "keydown", press);
  on(window, "pointerdown", () => (typing = false));
  on(window, "resize", () => show(slide, page));
  on(window, "beforeprint", print);
  return { refit: () => listening.signal.aborted || show(slide, page) };
};
