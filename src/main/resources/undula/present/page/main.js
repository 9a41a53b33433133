// Ties the parts of the page together.

const CONTEXT_S = 1.5;
/** The view after going to a bar holds at most so many bars. */
const BARS_IN_VIEW = 4;

byId("live").hidden = false;
document
  .querySelectorAll(hasSound ? ".silent" : ".sound")
  .forEach((element) => element.toggleAttribute("hidden", true));
const timeline = new Timeline(byId("sound").textContent ?? "");
byId("sound").remove();
const panels = makePanels(timeline);
const card = new Card();
const position = /** @type {HTMLInputElement} */ (byId("position"));
const speed = /** @type {HTMLSelectElement} */ (byId("speed"));
const barList = new BarList(goToBar);

/**
 * @param {Row} row
 * @param {CloseUp} closeUp
 */
function visit(row, closeUp) {
  card.show(row, closeUp);
  timeline.visit(...closeUp.span, CONTEXT_S);
  for (const id of ["lists", "card"]) byId(id).scrollIntoView({ block: "nearest" });
}

const tables = [
  new Table(
    byId("notes"),
    stored.noteColumns,
    (part) => part.notes,
    (note) => visit(note, noteCloseUp(note)),
  ),
  new Table(
    byId("slides"),
    stored.slideColumns,
    (part) => part.slides,
    (slide) => visit(slide, slideCloseUp(slide)),
  ),
];

byId("kinds").hidden = !hasSlides;
byId("list-title").hidden = hasSlides;
for (const table of tables) {
  byId(`show-${table.box.id}`).onclick = () => {
    for (const each of tables) {
      each.box.hidden = each !== table;
      byId(`show-${each.box.id}`).setAttribute("aria-pressed", String(each === table));
    }
    card.close();
    table.fit();
    table.follow(timeline, true);
  };
}

// However many events come, the panels are drawn once for each frame of the screen.
let drawRequest = 0;
timeline.onView = () => {
  cancelAnimationFrame(drawRequest);
  drawRequest = requestAnimationFrame(() => {
    for (const panel of panels) {
      panel.plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      panel.redraw();
    }
    Object.assign(byId("panels").dataset, { fromS: timeline.fromS, toS: timeline.toS });
  });
};
timeline.onCursor = () => {
  panels.forEach((panel) => panel.showCursor());
  tables.forEach((table) => table.follow(timeline));
  card.showCursor(timeline.cursorS);
  byId("play").textContent = timeline.audio.paused ? "Play" : "Pause";
  byId("clock").textContent = clock(timeline.cursorS);
  position.valueAsNumber = timeline.cursorS;
  position.setAttribute("aria-valuetext", clock(timeline.cursorS, 0));
  barList.mark(barIndexAt(Math.min(timeline.cursorS, timeline.stopS - 0.001)));
};

position.min = String(whole.startS);
position.max = String(whole.endS);
position.oninput = () => timeline.seek(position.valueAsNumber);
speed.onchange = () => (timeline.audio.playbackRate = Number(speed.value));
byId("play").onclick = () => timeline.toggle();
byId("zoom-in").onclick = () => timeline.zoom(2);
byId("zoom-out").onclick = () => timeline.zoom(0.5);
byId("zoom-all").onclick = () => timeline.showAll();
byId("earlier").onclick = () => timeline.pan(-timeline.widthS / 2);
byId("later").onclick = () => timeline.pan(timeline.widthS / 2);

/** @param {number} index */
function goToBar(index) {
  const { startS } = bars[index];
  const barsS = (bars[index + BARS_IN_VIEW]?.startS ?? whole.endS) - startS;
  const widthS = Math.min(timeline.widthS, Math.max(barsS, 2 * CONTEXT_S));
  timeline.seek(startS);
  timeline.show(startS - widthS / 20, widthS);
  tables.forEach((table) => table.startAt(startS));
}

byId("parts").hidden = parts.length < 2;
for (const part of parts) {
  const label = add(byId("parts"), "label");
  const box = add(label, "input");
  box.type = "checkbox";
  box.checked = true;
  box.autocomplete = "off";
  box.style.accentColor = part.colour;
  box.onchange = () => {
    part.shown = box.checked;
    timeline.onView();
    for (const table of tables) {
      table.list();
      table.follow(timeline, true);
    }
  };
  add(label, "span", part.name);
}

panels.forEach((panel) => listenToPointers(panel.plot, timeline));
listenToKeys(timeline);
new ResizeObserver(() => timeline.onView()).observe(byId("panels"));
new ResizeObserver(() =>
  document.documentElement.style.setProperty("--controls", `${byId("controls").offsetHeight}px`),
).observe(byId("controls"));
timeline.onCursor();
