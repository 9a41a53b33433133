// What the plots share: axes, thinning, and drawing on uPlot's canvas.

const FONT = "12px system-ui, sans-serif";
const SHADE = "#ffecc8";
const DOUBT = "#f0b95f";
const SLIDE = "#7a1fa2";
const TIME_STEPS_S = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600];

/** @type {uPlot.Axis} */
const AXIS = { font: FONT, stroke: "#333", grid: { stroke: "#00000018", width: 1 }, ticks: { show: false }, gap: 4 };

/** @type {uPlot.Axis} */
const VALUE_AXIS = { ...AXIS, size: 44, space: 24, values: (_, ticks) => ticks.map(String) };

/** @type {uPlot.Axis} */
const NOTE_AXIS = { ...VALUE_AXIS, incrs: [1, 2, 3, 6, 12, 24], values: (_, ticks) => ticks.map(noteName) };

/** @type {uPlot.Axis} */
const TIME_AXIS = {
  ...AXIS,
  size: 22,
  space: 64,
  incrs: TIME_STEPS_S,
  values: (_plot, ticks, _axis, _space, stepS) =>
    ticks.map((timeS) => clock(timeS, stepS >= 1 ? 0 : stepS >= 0.1 ? 1 : 2)),
};

/** @type {uPlot.Axis} */
const BAR_AXIS = {
  ...AXIS,
  side: 0,
  scale: "x",
  size: 16,
  gap: 2,
  grid: { stroke: "#00000040", width: 1 },
  splits: (plot) => barMarks(plot).map((mark) => mark.startS),
  values: (plot) => barMarks(plot).map((mark) => mark.label),
};

/** Room right of a plot for half of the longest time label. */
const RIGHT_PADDING = (() => {
  const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  pen.font = FONT;
  return Math.ceil(pen.measureText(clock(whole.endS, 2)).width / 2) + 1;
})();

/**
 * Times and values from one time to another, with null for a gap. Where frames outnumber the
 * pixels, each pixel has its lowest and its highest value, so that a long piece stays quick.
 * @param {Float32Array[]} curves
 * @param {number} fromS
 * @param {number} toS
 * @param {number} pixels
 * @returns {[number[], ...(number | null)[][]]}
 */
function thinned(curves, fromS, toS, pixels) {
  const perPixel = ((toS - fromS) * FRAMES_PER_S) / pixels;
  const stride = perPixel < 2 ? 1 : Math.floor(perPixel);
  const first = Math.max(0, Math.floor((fromS * FRAMES_PER_S) / stride) * stride);
  const timesS = [];
  /** @type {(number | null)[][]} */
  const columns = curves.map(() => []);
  for (let frame = first; frame <= toS * FRAMES_PER_S + stride; frame += stride) {
    timesS.push(frame / FRAMES_PER_S);
    if (stride > 1) timesS.push((frame + stride / 2) / FRAMES_PER_S);
    curves.forEach((values, c) => {
      let low = -1;
      let high = -1;
      for (let i = frame; i < Math.min(frame + stride, values.length); i++) {
        if (Number.isNaN(values[i])) continue;
        if (low < 0 || values[i] < values[low]) low = i;
        if (high < 0 || values[i] > values[high]) high = i;
      }
      columns[c].push(values[Math.min(low, high)] ?? null);
      if (stride > 1) columns[c].push(values[Math.max(low, high)] ?? null);
    });
  }
  return [timesS, ...columns];
}

/**
 * The least and the greatest known value, widened to include these bounds.
 * @param {(number | null)[]} values
 * @returns {[number, number]}
 */
function bounds(values, low = Infinity, high = -Infinity) {
  for (const value of values) {
    if (value !== null && value < low) low = value;
    if (value !== null && value > high) high = value;
  }
  return [low, high];
}

/**
 * Draws within a plot's area.
 * @param {uPlot} plot
 * @param {(pen: CanvasRenderingContext2D) => void} draw
 */
function clipped(plot, draw) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.font = FONT.replace("12", String(12 * devicePixelRatio));
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  draw(ctx);
  ctx.restore();
}

/**
 * Fills the spans that are in view, in canvas pixels.
 * @param {uPlot} plot
 * @param {Span[]} spans
 * @param {string | CanvasPattern} colour
 */
function fillSpans(plot, spans, colour, top = plot.bbox.top, height = plot.bbox.height) {
  const { min = 0, max = 0 } = plot.scales.x;
  clipped(plot, (pen) => {
    pen.fillStyle = colour;
    for (const [fromS, toS] of spans) {
      if (toS < min || fromS > max) continue;
      const left = plot.valToPos(fromS, "x", true);
      const width = plot.valToPos(toS, "x", true) - left;
      // The hairline keeps neighbours apart.
      pen.fillRect(left, top, width > 4 ? width - 1 : width, height);
    }
  });
}

/** @type {Map<string, CanvasPattern | string>} */
const hatchings = new Map();

/**
 * Diagonal lines, which mark what is doubtful.
 * @param {string} colour
 */
function hatching(colour) {
  if (!hatchings.has(colour)) {
    const size = Math.round(6 * devicePixelRatio);
    const tile = Object.assign(document.createElement("canvas"), { width: size, height: size });
    const pen = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
    pen.strokeStyle = colour;
    pen.lineWidth = 1.3 * devicePixelRatio;
    pen.stroke(new Path2D(`M0 ${size}L${size} 0`));
    hatchings.set(colour, pen.createPattern(tile, "repeat") ?? colour);
  }
  return hatchings.get(colour) ?? colour;
}

/**
 * @param {uPlot} plot
 * @param {Passages} passages
 */
function shadeVibrato(plot, { regions, doubtful }) {
  fillSpans(plot, regions, SHADE);
  fillSpans(plot, doubtful, hatching(DOUBT));
}

/**
 * @param {uPlot} plot
 * @param {Slide[]} slides
 */
function shadeSlides(plot, slides) {
  const spans = (/** @type {boolean} */ doubtful) => slides.filter((slide) => slide.counted !== doubtful).map(spanOf);
  // Vibrato that starts in a slide shows through.
  fillSpans(plot, spans(false), `${SLIDE}38`);
  fillSpans(plot, spans(true), hatching(`${SLIDE}70`));
}

/**
 * A stroke for each slide in view, dotted if it is doubtful.
 * @param {uPlot} plot
 * @param {Slide[]} slides
 * @param {(slide: Slide) => number[]} heights Of its start and its end, in canvas pixels.
 */
function strokeSlides(plot, slides, heights) {
  const { min = 0, max = 0 } = plot.scales.x;
  clipped(plot, (pen) => {
    pen.strokeStyle = SLIDE;
    pen.lineWidth = 2 * devicePixelRatio;
    for (const slide of slides.filter(({ startS, endS }) => endS >= min && startS <= max)) {
      const [from, to] = heights(slide);
      pen.setLineDash(slide.counted ? [] : [pen.lineWidth, pen.lineWidth]);
      pen.beginPath();
      pen.moveTo(plot.valToPos(slide.startS, "x", true), from);
      pen.lineTo(plot.valToPos(slide.endS, "x", true), to);
      pen.stroke();
    }
  });
}

/**
 * Text with a white rim, which can be read on anything.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y
 */
function rimmed(pen, text, x, y) {
  pen.lineWidth = 3 * devicePixelRatio;
  pen.lineJoin = "round";
  pen.strokeStyle = "#fff";
  pen.fillStyle = "#000";
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}
