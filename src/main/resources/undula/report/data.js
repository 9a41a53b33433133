// The figures that ReportData.java wrote, unpacked.

/**
 * @typedef {"pitch" | "rate" | "extent" | "level" | "swing" | "hand"} Trace
 * @typedef {[number, number]} Span From and to, in seconds.
 * @typedef {{stepsPerUnit: number, runs: number[][]}} Packed
 * @typedef {{regions: Span[], doubtful: Span[]}} Passages The vibrato that counts, and the rest.
 * @typedef {{number: number, title: string, colour: string, rows: string[][], fixedPitch: boolean, playing: Span[],
 *   layers: (Passages & {curves: Record<Trace, Packed>})[], layerOfRow: number[]}} StoredPart A layer has one
 *   note at a time, so a part with double stops has several.
 * @typedef {{endS: number, lowMidi: number, highMidi: number, png: string}} Spectrogram
 * @typedef {Passages & {values: Record<Trace, Float32Array>}} Layer
 * @typedef {Omit<StoredPart, "layers"> & Passages & {shown: boolean, layers: Layer[], notes: Note[]}} Part
 * @typedef {{part: Part, layer: Layer, startS: number, endS: number, midi: number,
 *   cells: Record<string, string>}} Note The cells are those of notes.csv.
 */

const FRAMES_PER_S = 100;
const NOTE_NAMES = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Adds an element. Its text is never read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 */
function add(parent, tag, text = "", className = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  element.className = className;
  return parent.appendChild(element);
}

/**
 * With `soloist`, part 1 is the soloist. `usualMidi` spans the pitches of all notes but stray ones.
 * @type {{durationS: number, a4Hz: number, soloist: boolean, usualMidi?: [number, number], columns: string[],
 *   parts: StoredPart[], spectrogram?: Spectrogram}}
 */
const stored = JSON.parse(byId("data").textContent ?? "");
const durationS = Math.max(0.1, stored.durationS);

/**
 * A value for each frame, NaN where unknown. Empty if all are.
 * @param {Packed} packed
 */
function unpack({ stepsPerUnit, runs }) {
  const last = runs[runs.length - 1];
  const values = new Float32Array(last ? last[0] + last.length - 1 : 0).fill(NaN);
  for (const run of runs) {
    for (let i = 1, steps = 0; i < run.length; i++) {
      steps += run[i];
      values[run[0] + i - 1] = steps / stepsPerUnit;
    }
  }
  return values;
}

/** @param {string} cell */
const numberOf = (cell) => (cell === "" ? NaN : Number(cell));

const parts = stored.parts.map((given) => {
  const layers = given.layers.map(({ regions, doubtful, curves }) => {
    const values = /** @type {Record<Trace, Float32Array>} */ (
      Object.fromEntries(Object.entries(curves).map(([name, packed]) => [name, unpack(packed)]))
    );
    return { regions, doubtful, values };
  });
  const regions = layers.flatMap((layer) => layer.regions);
  const doubtful = layers.flatMap((layer) => layer.doubtful);
  /** @type {Part} */
  const part = { ...given, shown: true, layers, regions, doubtful, notes: [] };
  part.notes = given.rows.map((row, r) => {
    const cells = Object.fromEntries(stored.columns.map((name, i) => [name, row[i]]));
    const midi = 69 + 12 * Math.log2(numberOf(cells.pitch_hz) / stored.a4Hz);
    const layer = layers[given.layerOfRow[r] ?? 0];
    return { part, layer, startS: Number(cells.start_s), endS: Number(cells.end_s), midi, cells };
  });
  return part;
});

/** Each is one line of a panel. */
const partLayers = parts.flatMap((part) => part.layers.map((layer) => ({ part, layer })));

const shownParts = () => parts.filter((part) => part.shown);

/** @param {Part} part */
const partLabel = (part) => (part.title === `Part ${part.number}` ? part.title : `${part.number} ${part.title}`);

/** @param {number} midi */
function noteName(midi) {
  const nearest = Math.round(midi);
  return NOTE_NAMES[((nearest % 12) + 12) % 12] + (Math.floor(nearest / 12) - 1);
}

/**
 * The note as played, or else as the score has it.
 * @param {Note} note
 */
const nameOf = (note) => (note.cells.note || note.cells.score_note).replace("#", "♯");

/**
 * Whether it has a verdict that summaries leave out.
 * @param {Note} note
 */
const isDoubtful = ({ part, cells }) => !part.fixedPitch && cells.vibrato !== "" && cells.counted === "no";

/** @param {number} value */
const signed = (value) => (Math.round(value) < 0 ? "−" : "+") + Math.abs(Math.round(value));

/**
 * Minutes and seconds.
 * @param {number} timeS
 */
function clock(timeS, decimals = 1) {
  const roundedS = Number(timeS.toFixed(decimals));
  const seconds = (roundedS % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, "0");
  return `${Math.floor(roundedS / 60)}:${seconds}`;
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
