// The kinds of panel that show a curve or the spectrogram.

const SHOWN_DB = 70;

/**
 * From the notes in view, so that a stray frame does not squash them. A stray note counts only once
 * it fills a tenth of the view.
 * @type {PanelKind["range"]}
 */
function pitchRange(values, { fromS, toS }) {
  const [lowest, highest] = stored.usualMidi ?? [-Infinity, Infinity];
  const reached = shownParts()
    .flatMap((part) => part.notes)
    .filter((note) => note.endS > fromS && note.startS < toS && note.endS - note.startS >= 0.1)
    .filter(
      (note) => (note.midi > lowest - 0.5 && note.midi < highest + 0.5) || note.endS - note.startS > (toS - fromS) / 10,
    )
    .flatMap((note) => [-1, 1].map((side) => note.midi + (side * (note.extentCents ?? 0)) / 60));
  const [low, high] = bounds(reached.some(Number.isFinite) ? reached : values);
  const margin = 0.7 + 0.05 * (high - low);
  return low <= high ? [low - margin, high + margin] : [57, 81];
}

/**
 * Shades the vibrato where it is clear whose it is.
 * @param {uPlot} plot
 */
function shadeOnePart(plot) {
  const shown = shownParts();
  if (shown.length === 1 || (stored.soloist && parts[0].shown)) shadeVibrato(plot, shown[0]);
}

/**
 * @param {Trace} trace
 * @param {number} fromS
 * @param {number} toS
 */
function marginsInView(trace, fromS, toS) {
  return partLayers
    .filter(({ part }) => part.shown)
    .flatMap(({ part, layer }) => {
      const doubtfulStartsS = new Set(layer.doubtful.map(([startS]) => startS));
      return (layer.margins[trace] ?? [])
        .filter(([startS, endS]) => endS > fromS && startS < toS)
        .map((margin) => ({ part, margin, doubtful: doubtfulStartsS.has(margin[0]) }));
    });
}

/**
 * @param {Trace} trace
 * @param {Timeline} timeline
 */
const marginEdges = (trace, { fromS, toS }) =>
  marginsInView(trace, fromS, toS).flatMap(({ margin }) => margin.slice(2));

/**
 * A band for each passage, which spans its figure ± its margin.
 * @param {Trace} trace
 * @returns {Pick<PanelKind, "ofVibrato" | "key" | "behind">}
 */
function withMargins(trace) {
  return {
    ofVibrato: true,
    key: joined([
      marginsInView(trace, -Infinity, Infinity).length > 0 && `A band is a passage's ${trace} ± its margin.`,
      parts.some((part) => part.doubtful.length > 0) &&
        "Doubtful vibrato is dotted and hatched, and its value has a question mark.",
    ]),
    behind: (plot) => {
      shadeOnePart(plot);
      const { min = 0, max = 0 } = plot.scales.x;
      for (const { part, margin, doubtful } of marginsInView(trace, min, max)) {
        const [startS, endS, low, high] = margin;
        const top = plot.valToPos(high, "y", true);
        const fill = doubtful ? hatching(`${part.colour}70`) : `${part.colour}46`;
        fillSpans(plot, [[startS, endS]], fill, top, plot.valToPos(low, "y", true) - top);
      }
    },
  };
}

/** @type {PanelKind[]} */
const CURVE_PANELS = [
  {
    title: "Level (dB)",
    trace: "level",
    height: 90,
    axis: VALUE_AXIS,
    text: (db) => db.toFixed(0),
    range: (values) => {
      const [low, high] = bounds(values);
      return low <= high ? [clamp(low, high - SHOWN_DB, high - 20), high + 3] : [-60, 0];
    },
  },
  {
    title: "Pitch",
    trace: "pitch",
    height: 250,
    axis: NOTE_AXIS,
    text: (midi) => {
      const cents = Math.round(100 * (midi - Math.round(midi)));
      return `${noteName(midi)} ${cents < 0 ? "−" : "+"}${Math.abs(cents)} c`;
    },
    range: pitchRange,
    key: hasSlides ? "Slides are shaded in purple, or hatched if doubtful." : "",
    behind: (plot) => {
      shadeOnePart(plot);
      shadeSlides(
        plot,
        shownParts().flatMap((part) => part.slides),
      );
    },
  },
  {
    title: "Left hand (pixels)",
    trace: "hand",
    height: 130,
    axis: VALUE_AXIS,
    text: (px) => px.toFixed(1).replace("-0.0", "0.0"),
    range: (values) => {
      const [low, high] = bounds(values, -0.1, 0.1);
      return [-1.1 * Math.max(-low, high), 1.1 * Math.max(-low, high)];
    },
  },
  {
    title: "Rate (Hz)",
    trace: "rate",
    height: 120,
    axis: VALUE_AXIS,
    text: (hz) => hz.toFixed(1),
    ...withMargins("rate"),
    range: (values, timeline) => {
      const [low, high] = bounds([...values, ...marginEdges("rate", timeline)], 4, 8);
      return [low - 0.3, high + 0.3];
    },
  },
  {
    title: "Extent (± cents)",
    trace: "extent",
    height: 120,
    axis: VALUE_AXIS,
    text: (cents) => cents.toFixed(0),
    ...withMargins("extent"),
    range: (values, timeline) => [0, 1.1 * bounds([...values, ...marginEdges("extent", timeline)], 0, 10)[1]],
  },
];

/**
 * @param {Spectrogram} spectrogram
 * @param {() => void} onLoad
 * @returns {PanelKind}
 */
function spectrogramPanel({ durationS, lowMidi, highMidi, png }, onLoad) {
  const withPitch = stored.soloist || !stored.mix;
  const image = new Image();
  image.onload = onLoad;
  image.src = `data:image/png;base64,${png}`;
  return {
    title: withPitch ? "Spectrogram, with the pitch drawn over it" : "Spectrogram: vibrato is in colour",
    trace: withPitch ? "pitch" : undefined,
    height: 260,
    axis: NOTE_AXIS,
    range: () => [lowMidi, highMidi],
    behind: (plot) => {
      const { min = 0, max = 0 } = plot.scales.x;
      const { left, top, width, height } = plot.bbox;
      const perS = image.naturalWidth / durationS;
      if (perS === 0) return;
      clipped(plot, (pen) => {
        // A line would be lost on the darkest grey.
        pen.globalAlpha = withPitch ? 0.65 : 1;
        pen.drawImage(
          image,
          (min - whole.startS) * perS,
          0,
          (max - min) * perS,
          image.naturalHeight,
          left,
          top,
          width,
          height,
        );
      });
    },
  };
}
