// The panels over time, which all show the timeline's stretch.

/**
 * @typedef {object} PanelKind
 * @property {string} title
 * @property {number} height
 * @property {uPlot.Axis} axis
 * @property {(values: (number | null)[], timeline: Timeline) => [number, number]} range
 * @property {string} [key]
 * @property {Trace} [trace]
 * @property {(value: number) => string} [text]
 * @property {(plot: uPlot) => void} [behind]
 */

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
    .flatMap((note) => [-1, 1].map((side) => note.midi + (side * Number(note.cells.extent_cents)) / 60));
  const [low, high] = bounds(reached.some(Number.isFinite) ? reached : values);
  const margin = 0.7 + 0.05 * (high - low);
  return low <= high ? [low - margin, high + margin] : [57, 81];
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
    text: (midi) => `${noteName(midi)} ${signed(100 * (midi - Math.round(midi)))} c`,
    range: pitchRange,
  },
  {
    title: "Left hand (pixels)",
    trace: "hand",
    height: 130,
    axis: VALUE_AXIS,
    text: (px) => px.toFixed(1),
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
    range: (values) => {
      const [low, high] = bounds(values, 4, 8);
      return [low - 0.3, high + 0.3];
    },
  },
  {
    title: "Extent (± cents)",
    trace: "extent",
    height: 120,
    axis: VALUE_AXIS,
    text: (cents) => cents.toFixed(0),
    range: (values) => [0, 1.1 * bounds(values, 0, 10)[1]],
  },
];

/**
 * @param {Spectrogram} spectrogram
 * @param {() => void} onLoad
 * @returns {PanelKind}
 */
function spectrogramPanel({ endS, lowMidi, highMidi, png }, onLoad) {
  const image = new Image();
  image.onload = onLoad;
  image.src = `data:image/png;base64,${png}`;
  return {
    title: stored.soloist ? "Spectrogram, with the pitch drawn over it" : "Spectrogram: vibrato is in colour",
    trace: stored.soloist ? "pitch" : undefined,
    height: 260,
    axis: NOTE_AXIS,
    range: () => [lowMidi, highMidi],
    behind: (plot) => {
      const { min = 0, max = 0 } = plot.scales.x;
      const { left, top, width, height } = plot.bbox;
      const perS = image.naturalWidth / endS;
      if (perS > 0)
        plot.ctx.drawImage(image, min * perS, 0, (max - min) * perS, image.naturalHeight, left, top, width, height);
    },
  };
}

class Panel {
  /**
   * @param {PanelKind} kind
   * @param {Timeline} timeline
   * @param {boolean} timed Whether the time axis has labels.
   */
  constructor(kind, timeline, timed) {
    this.kind = kind;
    this.timeline = timeline;
    this.box = add(byId("panels"), "div", "", "panel");
    const heading = add(this.box, "div", "", "row");
    add(heading, "h3", kind.title);
    this.readout = add(heading, "span", "", "readout");
    const lines = kind.trace
      ? partLayers.map(({ part }) => ({ stroke: part.colour, width: 1.5, points: { show: false } }))
      : [{}];
    /** @type {uPlot} */
    this.plot = new uPlot(
      {
        width: this.box.clientWidth,
        height: kind.height + (timed && kind.trace ? 22 : 0),
        padding: [6, 14, timed ? 0 : 6, 0],
        legend: { show: false },
        cursor: {
          y: false,
          points: { show: false },
          sync: { key: "time" },
          drag: { setScale: false, dist: 5 },
          bind: { dblclick: () => null },
        },
        scales: {
          x: { time: false, range: () => [timeline.fromS, timeline.toS] },
          y: { range: (plot) => kind.range(/** @type {(number | null)[][]} */ (plot.data.slice(1)).flat(), timeline) },
        },
        axes: [timed ? TIME_AXIS : { ...TIME_AXIS, size: 0, values: () => [] }, kind.axis],
        series: [{}, ...lines],
        hooks: {
          drawClear: [kind.behind ?? Panel.shade],
          draw: [(plot) => this.nameLines(plot)],
          setCursor: [() => this.showCursor()],
        },
      },
      this.data(),
      this.box,
    );
    this.playhead = add(this.plot.over, "div", "", "playhead");
    if (kind.key) add(this.box, "p", kind.key, "hint");
  }

  /** @param {uPlot} plot */
  static shade(plot) {
    const shown = shownParts();
    if (shown.length === 1 || (stored.soloist && parts[0].shown)) shadeVibrato(plot, shown[0]);
  }

  data() {
    const { trace } = this.kind;
    const none = new Float32Array();
    const curves = trace ? partLayers.map(({ part, layer }) => (part.shown ? layer.values[trace] : none)) : [none];
    return thinned(curves, this.timeline.fromS, this.timeline.toS, Math.max(100, this.box.clientWidth));
  }

  /**
   * Numbers tell the parts apart for eyes that colours do not help. Each has a place of its own.
   * @param {uPlot} plot
   */
  nameLines(plot) {
    if (parts.length < 2 || !this.kind.trace) return;
    const [timesS, ...lines] = plot.data;
    clipped(plot, (pen) =>
      parts.forEach((part, p) => {
        const values = lines[partLayers.findIndex((line) => line.part === part)];
        for (const third of [0, 1, 2]) {
          const from = (timesS.length * (third + (p + 0.2) / parts.length)) / 3;
          const i = values.findIndex((value, at) => at >= from && at < from + timesS.length / 4 && value !== null);
          if (i >= 0)
            rimmed(
              pen,
              String(part.number),
              plot.valToPos(timesS[i], "x", true),
              Math.max(plot.bbox.top + 14 * devicePixelRatio, plot.valToPos(values[i] ?? 0, "y", true)) -
                8 * devicePixelRatio,
            );
        }
      }),
    );
  }

  redraw() {
    if (this.plot.width !== this.box.clientWidth)
      this.plot.setSize({ width: this.box.clientWidth, height: this.plot.height });
    this.plot.setData(this.data());
    this.showCursor();
  }

  /** The readout is for the mouse while that is over a panel, and else for the cursor. */
  showCursor() {
    const { cursorS, fromS, widthS } = this.timeline;
    this.playhead.hidden = !this.timeline.inView(cursorS);
    this.playhead.style.left = `${(100 * (cursorS - fromS)) / widthS}%`;
    const { trace, text } = this.kind;
    if (!trace || !text) return;
    const mouse = this.plot.cursor.left ?? -1;
    const frame = Math.round(
      FRAMES_PER_S * (mouse >= 0 && this.timeline.audio.paused ? this.plot.posToVal(mouse, "x") : cursorS),
    );
    this.readout.textContent = partLayers
      .filter(({ part, layer }) => part.shown && Number.isFinite(layer.values[trace][frame]))
      .map(({ part, layer }) => (parts.length > 1 ? `${part.number}: ` : "") + text(layer.values[trace][frame]))
      .join(" · ");
  }
}

/** @param {Timeline} timeline */
function makePanels(timeline) {
  const kinds = [
    lanesPanel(),
    ...(stored.spectrogram ? [spectrogramPanel(stored.spectrogram, () => timeline.onView())] : []),
    ...CURVE_PANELS.filter(({ trace }) => trace && partLayers.some(({ layer }) => layer.values[trace].length > 0)),
  ];
  return kinds.map((kind, i) => new Panel(kind, timeline, i === 0 || i === kinds.length - 1));
}
