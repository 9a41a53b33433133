// The panel with a lane for each part's notes and their verdicts.

const LANE_HEIGHT = 26;
const LANE_NAME_HEIGHT = parts.length > 1 ? 15 : 0;

/** Names only what occurs. */
function lanesKey() {
  const notes = parts.flatMap((part) => part.notes);
  return joined([
    "A block is vibrato, and a grey strip a note.",
    (notes.some((note) => note.doubtful) || parts.some((part) => part.doubtful.length > 0)) && "Hatching is doubtful.",
    notes.some((note) => note.unjudged) && "A thin line has no verdict.",
    stored.tutti.length > 0 && "A green ground is a tutti, where only others play.",
    hasSlides && "A purple stroke is a slide, dotted if doubtful.",
    parts.some((part) => part.playing.length > 0) && "Playing is underlined.",
  ]);
}

/**
 * @param {uPlot} plot
 * @param {Part} part
 * @param {number} top In canvas pixels, as is the lane's height.
 * @param {number} lane
 */
function drawLane(plot, part, top, lane) {
  const spans = (/** @type {(note: Note) => boolean} */ chosen) => part.notes.filter(chosen).map(spanOf);
  const judged = spans((note) => !note.doubtful && !note.unjudged);
  const doubtful = spans((note) => note.doubtful);
  const unjudged = spans((note) => note.unjudged);
  const tutti = part.number === 1 ? stored.tutti : [];
  fillSpans(plot, tutti, "#d5e8d0", top, 0.9 * lane);
  fillSpans(plot, judged, "#c9ced4", top + 0.3 * lane, 0.3 * lane);
  fillSpans(plot, doubtful, hatching("#4d555e"), top + 0.3 * lane, 0.3 * lane);
  fillSpans(plot, unjudged, "#4d555e", top + 0.43 * lane, devicePixelRatio);
  fillSpans(plot, part.regions, part.colour, top + 0.12 * lane, 0.66 * lane);
  fillSpans(plot, part.doubtful, "#fff", top + 0.12 * lane, 0.66 * lane);
  fillSpans(plot, part.doubtful, hatching(part.colour), top + 0.12 * lane, 0.66 * lane);
  fillSpans(plot, part.playing, "#000", top + 0.84 * lane, 0.07 * lane);
  strokeSlides(plot, part.slides, ({ fromMidi, toMidi }) =>
    toMidi > fromMidi ? [top + 0.9 * lane, top] : [top, top + 0.9 * lane],
  );
  clipped(plot, (pen) => {
    if (LANE_NAME_HEIGHT > 0) rimmed(pen, part.name, plot.bbox.left + 2 * devicePixelRatio, top - 6 * devicePixelRatio);
    pen.textAlign = "center";
    /** @type {(span: Span, word: string) => void} */
    const name = (span, word) => {
      const [left, right] = span.map((timeS) => plot.valToPos(timeS, "x", true));
      if (right - left > pen.measureText(word).width) rimmed(pen, word, (left + right) / 2, top + 0.45 * lane);
    };
    for (const span of tutti) name(span, "tutti");
    for (const note of part.notes) if (note.ornament) name(spanOf(note), note.ornament);
  });
}

/** @returns {PanelKind} */
function lanesPanel() {
  return {
    title: "Notes",
    key: lanesKey(),
    height: 12 + (LANE_HEIGHT + LANE_NAME_HEIGHT) * parts.length,
    axis: { ...VALUE_AXIS, grid: { show: false }, values: () => [] },
    range: () => [0, 1],
    behind: (plot) => {
      const lane = plot.bbox.height / parts.length;
      const name = LANE_NAME_HEIGHT * devicePixelRatio;
      for (const part of shownParts())
        drawLane(plot, part, plot.bbox.top + lane * parts.indexOf(part) + name, lane - name);
    },
  };
}
