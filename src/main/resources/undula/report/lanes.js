// The panel with a lane for each part's notes and their verdicts.

const LANE_HEIGHT = 26;

/** Names only what occurs. */
function lanesKey() {
  const notes = parts.flatMap((part) => part.notes);
  return [
    "A block is vibrato, and a grey bar a note.",
    notes.some(isDoubtful) || parts.some((part) => part.doubtful.length > 0) ? "Hatching is doubtful." : "",
    notes.some(({ part, cells }) => !part.fixedPitch && !cells.vibrato) ? "A thin line cannot be judged." : "",
    parts.some((part) => part.playing.length > 0) ? "Playing is underlined." : "",
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {uPlot} plot
 * @param {Part} part
 * @param {number} top In canvas pixels, as is the lane's height.
 * @param {number} lane
 */
function drawLane(plot, part, top, lane) {
  const spans = (/** @type {(note: Note) => boolean} */ chosen) =>
    part.notes.filter(chosen).map((note) => /** @type {Span} */ ([note.startS, note.endS]));
  const judged = spans(({ cells }) => part.fixedPitch || cells.counted === "yes");
  const unjudged = spans(({ cells }) => !part.fixedPitch && !cells.vibrato);
  fillSpans(plot, judged, "#c9ced4", top + 0.3 * lane, 0.3 * lane);
  fillSpans(plot, spans(isDoubtful), hatching("#4d555e"), top + 0.3 * lane, 0.3 * lane);
  fillSpans(plot, unjudged, "#4d555e", top + 0.43 * lane, devicePixelRatio);
  fillSpans(plot, part.regions, part.colour, top + 0.12 * lane, 0.66 * lane);
  fillSpans(plot, part.doubtful, "#fff", top + 0.12 * lane, 0.66 * lane);
  fillSpans(plot, part.doubtful, hatching(part.colour), top + 0.12 * lane, 0.66 * lane);
  fillSpans(plot, part.playing, "#000", top + 0.84 * lane, 0.07 * lane);
  clipped(plot, (pen) => {
    pen.textAlign = "center";
    for (const { startS, endS, cells } of part.notes.filter((note) => note.cells.ornament)) {
      const [left, right] = [startS, endS].map((timeS) => plot.valToPos(timeS, "x", true));
      if (right - left > pen.measureText(cells.ornament).width)
        rimmed(pen, cells.ornament, (left + right) / 2, top + 0.45 * lane);
    }
  });
}

/** @returns {PanelKind} */
function lanesPanel() {
  return {
    title: "Notes",
    key: lanesKey(),
    height: 36 + LANE_HEIGHT * parts.length,
    axis: {
      ...VALUE_AXIS,
      grid: { show: false },
      splits: () => parts.map((_, i) => parts.length - i - 0.5),
      values: () => parts.map((part) => (parts.length > 1 ? `Part ${part.number}` : "")),
    },
    range: () => [0, parts.length],
    behind: (plot) => {
      const lane = plot.bbox.height / parts.length;
      for (const part of shownParts()) drawLane(plot, part, plot.bbox.top + lane * parts.indexOf(part), lane);
    },
  };
}
