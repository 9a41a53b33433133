// The bars of the score, as they were played.

const BAR_LINE_PIXELS = 16;
const BAR_NUMBER_PIXELS = 34;

/** @typedef {{name: string, pass: number, startS: number, parts: Set<Part>}} Bar It starts with its first note. */

/**
 * The notes with which a part enters a bar. A bar that is repeated at once shows by its beats starting again.
 * @param {Part} part
 */
function firstNotesOfBars(part) {
  return part.notes
    .filter((note) => note.bar)
    .filter(({ bar, beat }, i, notes) => bar !== notes[i - 1]?.bar || (beat === 1 && (notes[i - 1].beat ?? 0) >= 2));
}

/** In order of time, with each pass through a repeat. */
function playedBars() {
  /** @type {Bar[]} */
  const played = [];
  /** @type {Map<string, number>} */
  const passes = new Map();
  for (const { part, startS, bar: name } of parts.flatMap(firstNotesOfBars).sort((a, b) => a.startS - b.startS)) {
    // One player may come in after another has reached the next bar.
    const entered = played
      .slice(-2)
      .reverse()
      .find((bar) => bar.name === name);
    if (entered && !entered.parts.has(part)) entered.parts.add(part);
    else {
      const pass = (passes.get(name) ?? 0) + 1;
      passes.set(name, pass);
      played.push({ name, pass, startS, parts: new Set([part]) });
    }
  }
  return played;
}

const bars = playedBars();

/**
 * The index of the bar at a time; 0 before the first.
 * @param {number} timeS
 */
function barIndexAt(timeS) {
  const next = bars.findIndex((bar) => bar.startS > timeS);
  return Math.max(0, (next < 0 ? bars.length : next) - 1);
}

/**
 * Bars that lie at least so many pixels apart.
 * @param {uPlot} plot
 * @param {number} pixels
 */
function spacedBars(plot, pixels) {
  const { min = 0, max = 0 } = plot.scales.x;
  const roomS = (pixels * (max - min)) / plot.width;
  // Counted from the first bar, so that the same ones stay while the view moves.
  let freeS = -Infinity;
  return bars.filter(({ startS }) => {
    if (startS < freeS) return false;
    freeS = startS + roomS;
    return true;
  });
}

/**
 * The bars in view that have room for a line, with the number of each that has room for that too.
 * @param {uPlot} plot
 */
function barMarks(plot) {
  const { min = 0, max = 0 } = plot.scales.x;
  const numbered = new Set(spacedBars(plot, BAR_NUMBER_PIXELS));
  const crowded = bars.length * BAR_LINE_PIXELS * (max - min) > plot.width * durationS;
  return bars
    .filter((bar) => bar.startS >= min && bar.startS <= max && (!crowded || numbered.has(bar)))
    .map((bar) => ({ startS: bar.startS, label: numbered.has(bar) ? bar.name : "" }));
}

/**
 * The list that goes to a bar. Choosing what is selected makes no event, so the selection rests on
 * an extra entry, which follows the bar at the cursor and cannot be chosen.
 */
class BarList {
  list = /** @type {HTMLSelectElement} */ (byId("bar"));
  entries = bars.map(({ name, pass }) => add(this.list, "option", pass > 1 ? `${name} (pass ${pass})` : name));
  marker = Object.assign(new Option(), { disabled: true });
  index = -1;

  /** @param {(index: number) => void} onChoice */
  constructor(onChoice) {
    byId("go-to-bar").hidden = bars.length === 0;
    this.list.onchange = () => {
      onChoice(this.entries.indexOf(this.list.selectedOptions[0]));
      this.marker.selected = true;
    };
    // From the marker, a step back would only ever reach the same bar.
    this.list.onkeydown = ({ key, altKey, defaultPrevented }) => {
      if (/^Arrow(Up|Left)$/.test(key) && !altKey && !defaultPrevented && this.index > 0)
        this.entries[this.index].selected = true;
    };
  }

  /** @param {number} index */
  mark(index) {
    // Setting it at every frame would upset a list that is open.
    if (index === this.index || bars.length === 0) return;
    this.index = index;
    this.marker.text = `${this.entries[index].text} •`;
    this.entries[index].after(this.marker);
    this.marker.selected = true;
  }
}
