// Ties the parts of the page together.

const CONTEXT_S = 1.5;

byId("live").hidden = false;
const timeline = new Timeline(byId("sound").textContent ?? "");
byId("sound").remove();
const panels = makePanels(timeline);
const cycles = new Cycles();
const position = /** @type {HTMLInputElement} */ (byId("position"));
const speed = /** @type {HTMLSelectElement} */ (byId("speed"));
const table = new NoteTable((note) => {
  cycles.show(note);
  timeline.show(note.startS - CONTEXT_S, note.endS - note.startS + 2 * CONTEXT_S);
  timeline.seek(note.startS);
  timeline.play(note.endS);
});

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
  cycles.showCursor(timeline.cursorS);
  byId("play").textContent = timeline.audio.paused ? "Play" : "Pause";
  byId("clock").textContent = clock(timeline.cursorS);
  position.valueAsNumber = timeline.cursorS;
  position.setAttribute("aria-valuetext", clock(timeline.cursorS, 0));
};

position.max = String(durationS);
position.oninput = () => timeline.seek(position.valueAsNumber);
speed.onchange = () => (timeline.audio.playbackRate = Number(speed.value));
byId("play").onclick = () => timeline.toggle();
byId("zoom-in").onclick = () => timeline.zoom(2);
byId("zoom-out").onclick = () => timeline.zoom(0.5);
byId("zoom-all").onclick = () => timeline.show(0, durationS);
byId("close").onclick = () => byId("cycles").classList.add("empty");
byId("silence").hidden = timeline.hasSound;
byId("play").hidden = speed.hidden = !timeline.hasSound;

byId("parts").hidden = parts.length < 2;
for (const part of parts) {
  const label = add(byId("parts"), "label");
  const box = add(label, "input");
  box.type = "checkbox";
  box.checked = true;
  box.style.accentColor = part.colour;
  box.onchange = () => {
    part.shown = box.checked;
    timeline.onView();
    table.sort();
  };
  add(label, "span", partLabel(part));
}

panels.forEach((panel) => listenToPointers(panel.plot, timeline));
listenToKeys(timeline);
new ResizeObserver(() => {
  timeline.onView();
  cycles.resize();
}).observe(byId("panels"));
timeline.onCursor();
