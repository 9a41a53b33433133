// Mouse, fingers and keys on the timeline.

const TAP_PIXELS = 5;

/**
 * @param {uPlot} plot
 * @param {Timeline} timeline
 */
function listenToPointers(plot, timeline) {
  const { over } = plot;
  /** @type {Map<number, number>} Each finger's last place across the screen. */
  const fingers = new Map();
  let travelled = 0;
  let panning = false;
  /** @param {number} clientX */
  const timeAt = (clientX) =>
    timeline.fromS + (timeline.widthS * (clientX - over.getBoundingClientRect().left)) / over.clientWidth;

  // uPlot's own selection is shared by all panels, and only the first to hear of it zooms.
  (plot.hooks.setSelect ??= []).push(() => {
    const { left, width } = plot.select;
    if (width > TAP_PIXELS) {
      const fromS = plot.posToVal(left, "x");
      timeline.show(fromS, plot.posToVal(left + width, "x") - fromS);
    }
  });
  over.addEventListener("dblclick", () => timeline.showAll());
  over.addEventListener(
    "wheel",
    (event) => {
      // A plain wheel scrolls the page; a touchpad's pinch comes with Ctrl.
      if (event.ctrlKey) timeline.zoom(Math.exp(-clamp(event.deltaY, -50, 50) / 100), timeAt(event.clientX));
      else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
        timeline.pan(((event.deltaX || event.deltaY) * timeline.widthS) / over.clientWidth);
      else return;
      event.preventDefault();
    },
    { passive: false },
  );
  over.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (event.isPrimary) fingers.clear();
    fingers.set(event.pointerId, event.clientX);
    travelled = fingers.size > 1 ? Infinity : 0;
    // A mouse without Shift selects what to zoom to.
    panning = event.pointerType !== "mouse" || event.shiftKey;
    if (event.shiftKey) over.setPointerCapture(event.pointerId);
  });
  // Shift and a press would select the page's text.
  over.addEventListener("mousedown", (event) => event.shiftKey && event.preventDefault());
  over.addEventListener("pointermove", (event) => {
    const before = fingers.get(event.pointerId);
    if (before === undefined) return;
    travelled += Math.abs(event.clientX - before);
    fingers.delete(event.pointerId);
    const [other] = fingers.values();
    fingers.set(event.pointerId, event.clientX);
    if (!panning) return;
    if (other === undefined) timeline.pan(timeAt(before) - timeAt(event.clientX));
    else
      timeline.zoom(
        (TAP_PIXELS + Math.abs(event.clientX - other)) / (TAP_PIXELS + Math.abs(before - other)),
        timeAt(other),
      );
  });
  over.addEventListener("pointerup", (event) => {
    if (fingers.delete(event.pointerId) && travelled <= TAP_PIXELS) timeline.seek(timeAt(event.clientX));
  });
  over.addEventListener("pointercancel", (event) => fingers.delete(event.pointerId));
}

/** @param {Timeline} timeline */
function listenToKeys(timeline) {
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    " ": () => timeline.toggle(),
    ArrowLeft: () => timeline.seek(timeline.cursorS - timeline.widthS / 20),
    ArrowRight: () => timeline.seek(timeline.cursorS + timeline.widthS / 20),
    "+": () => timeline.zoom(2),
    "=": () => timeline.zoom(2),
    "-": () => timeline.zoom(0.5),
    0: () => timeline.showAll(),
  };
  // A control that was reached with Tab keeps the keys that work it. After a click they are the player's.
  let tabbed = true;
  document.addEventListener("pointerdown", () => (tabbed = false));
  /** @param {KeyboardEvent} event */
  const actionOf = ({ key, target, ctrlKey, metaKey, altKey }) => {
    const owners = key === " " ? "button, select, summary, [type=checkbox]" : /^(Arrow|0)/.test(key) && "select";
    const owned = tabbed && owners && target instanceof Element && target.matches(owners);
    return owned || (key === " " && !hasSound) || ctrlKey || metaKey || altKey ? undefined : actions[key];
  };
  // A list would also take the keys that scroll the page.
  document.addEventListener("change", ({ target }) => !tabbed && target instanceof HTMLSelectElement && target.blur());
  /** @param {KeyboardEvent} event */
  const act = (event) => {
    if (event.key === "Tab") tabbed = true;
    const action = actionOf(event);
    if (!action) return;
    event.preventDefault();
    if (event.key !== " " || !event.repeat) action();
  };
  // Before any control hears of the key.
  document.addEventListener("keydown", act, { capture: true });
  // Some browsers press a button when Space comes up, whatever became of its going down.
  document.addEventListener("keyup", (event) => actionOf(event) && event.preventDefault());
}
