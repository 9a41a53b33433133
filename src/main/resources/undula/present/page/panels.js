// The panels over time, which all show the timeline's stretch.

/**
 * @typedef {object} PanelKind
 * @property {string} title
 * @property {number} height Without the labels of time and bars.
 * @property {uPlot.Axis} axis
 * @property {(values: (number | null)[], timeline: Timeline) => [number, number]} range
 * @property {string} [key]
 * @property {Trace} [trace]
 * @property {boolean} [ofVibrato] Its trace measures the vibrato, and is doubtful where that is.
 * @property {(value: number) => string} [text]
 * @property {(plot: uPlot) => void} [behind]
 */

const NAME_LETTERS = 20;
const DOTS = [2 * devicePixelRatio, 3 * devicePixelRatio];

/**
 * A line for each layer, and a dotted one for what is doubtful in it.
 * @param {PanelKind} kind
 */
function linesOf({ trace, ofVibrato }) {
  if (!trace) return [];
  return partLayers.flatMap(({ part, layer }) =>
    (ofVibrato ? splitByDoubt(layer, trace) : [layer.values[trace]]).map((values, i) => ({
      part,
      values,
      doubtful: i > 0,
    })),
  );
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
    this.lines = linesOf(kind);
    this.box = add(byId("panels"), "div", "", "panel");
    const heading = add(this.box, "div", "", "row");
    add(heading, "h3", kind.title);
    const readout = add(heading, "div", "", parts.length > 1 ? "readout of-parts" : "readout");
    this.readouts = (kind.text ? parts : []).map((part) => {
      const box = add(readout, "span");
      if (parts.length > 1) add(box, "span", part.name, "name").style.borderColor = part.colour;
      return { part, box, value: add(box, "span", "", "value") };
    });
    // Bar lines take the place of the grid of seconds.
    const timeAxis = bars.length > 0 ? { ...TIME_AXIS, grid: { show: false } } : TIME_AXIS;
    const lines = kind.trace
      ? this.lines.map(({ part, doubtful }) => ({
          stroke: part.colour,
          width: 1.5,
          dash: doubtful ? DOTS : [],
          points: { show: false },
        }))
      : [{}];
    /** @type {uPlot} */
    this.plot = new uPlot(
      {
        width: this.box.clientWidth,
        height: kind.height + (timed ? 16 : 0) + (bars.length > 0 ? 10 : 0),
        padding: [bars.length > 0 ? 0 : 6, RIGHT_PADDING, timed ? 0 : 6, 0],
        legend: { show: false },
        cursor: {
          y: false,
          points: { show: false },
          sync: { key: "time" },
          drag: { setScale: false, dist: 5 },
          bind: {
            dblclick: () => null,
            mousedown: (_plot, _target, select) => (event) =>
              event.button === 0 && !event.shiftKey ? select(event) : null,
          },
        },
        scales: {
          x: { time: false, range: () => [timeline.fromS, timeline.toS] },
          y: { range: (plot) => kind.range(/** @type {(number | null)[][]} */ (plot.data.slice(1)).flat(), timeline) },
        },
        axes: [
          timed ? timeAxis : { ...timeAxis, size: 0, values: () => [] },
          kind.axis,
          ...(bars.length > 0 ? [BAR_AXIS] : []),
        ],
        series: [{}, ...lines],
        hooks: {
          drawClear: [kind.behind ?? shadeOnePart],
          draw: [(plot) => this.nameLines(plot)],
          setCursor: [() => this.showCursor()],
        },
      },
      this.data(),
      this.box,
    );
    this.playhead = add(this.plot.over, "div", "", "playhead");
    if (bars.length > 0) add(this.plot.over, "span", "Bar", "axis-name");
    if (kind.key) add(this.box, "p", kind.key, "hint");
  }

  data() {
    const none = new Float32Array();
    const curves = this.kind.trace ? this.lines.map(({ part, values }) => (part.shown ? values : none)) : [none];
    return thinned(curves, this.timeline.fromS, this.timeline.toS, Math.max(100, this.box.clientWidth));
  }

  /**
   * Names tell the parts apart for eyes that colours do not help. Each starts looking for its line at a place of its own.
   * @param {uPlot} plot
   */
  nameLines(plot) {
    if (parts.length < 2 || !this.kind.trace || this.kind.trace === "level") return;
    const [timesS, ...lines] = plot.data;
    const { left, top, width, height } = plot.bbox;
    const textHeight = 14 * devicePixelRatio;
    /** @type {{x: number, y: number, right: number}[]} */
    const placed = [];
    clipped(plot, (pen) =>
      parts.forEach((part, p) => {
        const own = lines.filter((_, i) => this.lines[i].part === part);
        const name = part.name.length > NAME_LETTERS ? `${part.name.slice(0, NAME_LETTERS)}…` : part.name;
        const textWidth = pen.measureText(name).width;
        for (let step = 0; step < timesS.length; step++) {
          const i = (step + Math.floor((timesS.length * (p + 0.1)) / parts.length)) % timesS.length;
          const value = own.find((values) => values[i] !== null)?.[i];
          if (typeof value !== "number") continue;
          const x = clamp(plot.valToPos(timesS[i], "x", true), left, left + width - textWidth);
          const y = clamp(
            plot.valToPos(value, "y", true) - 0.7 * textHeight,
            top + textHeight / 2,
            top + height - textHeight / 2,
          );
          if (placed.some((other) => x < other.right && other.x < x + textWidth && Math.abs(y - other.y) < textHeight))
            continue;
          rimmed(pen, name, x, y);
          placed.push({ x, y, right: x + textWidth });
          break;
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
    const { text } = this.kind;
    if (!text) return;
    const mouse = this.plot.cursor.left ?? -1;
    const frame = Math.round(
      FRAMES_PER_S * (mouse >= 0 && this.timeline.audio.paused ? this.plot.posToVal(mouse, "x") : cursorS),
    );
    for (const { part, box, value } of this.readouts) {
      box.hidden = !part.shown;
      value.textContent = this.lines
        .filter((line) => line.part === part && Number.isFinite(line.values[frame]))
        .map(({ values, doubtful }) => text(values[frame]) + (doubtful ? "?" : ""))
        .join(" · ");
    }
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
