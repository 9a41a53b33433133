// One note or slide close up.

/** So much of the notes on either side is seen and heard with a slide. */
const SLIDE_CONTEXT_S = 0.4;

/**
 * @typedef {object} CloseUp
 * @property {Span} span
 * @property {[number[], ...(number | null)[][]]} data The times, the line, and perhaps its centre.
 * @property {[number, number]} range
 * @property {uPlot.Axis} axis
 * @property {string} key
 * @property {(plot: uPlot) => void} behind
 */

/**
 * @param {Note} note
 * @returns {CloseUp}
 */
function noteCloseUp(note) {
  const { part, startS, endS, midi } = note;
  const layer = part.layers[note.layer];
  const heard = Number.isFinite(midi);
  const curves = heard ? [layer.values.pitch, layer.values.swing] : [part.layers[0].values.hand];
  const [timesS, first, swing] = thinned(curves, startS, endS, Infinity);
  // The frames at either end may be those of the neighbours.
  const own = first.map((value, i) => (timesS[i] > startS - 0.005 && timesS[i] < endS - 0.005 ? value : null));
  const line = heard ? own.map((value) => (value === null ? null : 100 * (value - midi))) : own;
  const centre = line.map((value, i) =>
    value === null || (swing?.[i] ?? null) === null ? null : value - (swing[i] ?? 0),
  );
  // The slide into a note must not squash its cycles.
  const sizes = line.flatMap((value) => (value === null ? [] : [Math.abs(value)])).sort((a, b) => a - b);
  const size = (/** @type {number} */ share) => sizes[Math.floor(share * (sizes.length - 1))] ?? 0;
  const reach = Math.max(heard ? 20 : 0.1, Math.min(1.1 * size(1), 2.2 * size(0.9)));
  const slides = note.slides.map((index) => part.slides[index]);
  return {
    span: [startS, Math.max(endS, startS + 0.02)],
    data: [timesS, line, centre],
    range: [-reach, reach],
    axis: VALUE_AXIS,
    key: joined([
      heard ? "Cents from the note's pitch." : "The left hand's swing in pixels.",
      centre.some((value) => value !== null) && "Dashes: the swing's centre.",
      note.vibrato && (note.doubtful ? "Hatched: doubtful vibrato." : "Yellow: vibrato."),
      slides.length > 0 && "Purple: a slide.",
    ]),
    behind: (plot) => {
      shadeVibrato(plot, layer);
      shadeSlides(plot, slides);
    },
  };
}

/**
 * @param {Slide} slide
 * @returns {Span}
 */
const aroundSlide = ({ startS, endS }) => [
  Math.max(whole.startS, startS - SLIDE_CONTEXT_S),
  Math.min(whole.endS, endS + SLIDE_CONTEXT_S),
];

/**
 * @param {Slide} slide
 * @returns {CloseUp}
 */
function slideCloseUp(slide) {
  const { part, layer, fromMidi, toMidi } = slide;
  const span = aroundSlide(slide);
  return {
    span,
    data: thinned([part.layers[layer].values.pitch], ...span, Infinity),
    range: [Math.min(fromMidi, toMidi) - 1.2, Math.max(fromMidi, toMidi) + 1.2],
    axis: NOTE_AXIS,
    key: "Purple: the slide, from 10 % of its interval to 90 %.",
    behind: (plot) => shadeSlides(plot, [slide]),
  };
}

class Card {
  /** @type {uPlot | undefined} */
  plot;
  /** @type {Span} */
  span = [NaN, NaN];
  playhead = Object.assign(document.createElement("div"), { className: "playhead" });

  constructor() {
    byId("close").onclick = () => this.close();
    new ResizeObserver(() => this.plot?.setSize(Card.plotSize())).observe(byId("card-plot"));
  }

  static plotSize() {
    const { clientWidth, clientHeight } = byId("card-plot");
    return { width: Math.max(100, clientWidth), height: Math.max(100, clientHeight) };
  }

  /**
   * @param {Row} row
   * @param {CloseUp} closeUp
   */
  show({ title, words, part }, { span, data, range, axis, key, behind }) {
    byId("card").classList.remove("empty");
    byId("card-title").textContent = title;
    byId("card-words").textContent = words;
    this.span = span;
    this.plot?.destroy();
    this.plot = undefined;
    const known = data[1].some((value) => value !== null);
    byId("card-plot").hidden = !known;
    byId("card-key").textContent = known ? key : "";
    if (!known) return;
    const lines = [
      { stroke: part.colour, width: 2, points: { show: false } },
      { stroke: "#000", dash: [5, 5], points: { show: false } },
    ];
    this.plot = new uPlot(
      {
        ...Card.plotSize(),
        padding: [6, RIGHT_PADDING, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false, range: span }, y: { range } },
        axes: [TIME_AXIS, axis],
        series: [{}, ...lines.slice(0, data.length - 1)],
        hooks: { drawClear: [behind] },
      },
      data,
      byId("card-plot"),
    );
    this.plot.over.append(this.playhead);
  }

  close() {
    byId("card").classList.add("empty");
  }

  /** @param {number} cursorS */
  showCursor(cursorS) {
    const share = (cursorS - this.span[0]) / (this.span[1] - this.span[0]);
    this.playhead.hidden = !(share > 0 && share < 1);
    this.playhead.style.left = `${100 * share}%`;
  }
}
