// The figures that ReportData.java wrote, unpacked.

/**
 * @typedef {"pitch" | "rate" | "extent" | "level" | "swing" | "hand"} Trace
 * @typedef {[number, number]} Span From and to, in seconds.
 * @typedef {{stepsPerUnit: number, runs: number[][]}} Packed
 * @typedef {{regions: Span[], doubtful: Span[]}} Passages The vibrato that counts, and the rest.
 * @typedef {[number, number, number, number]} Margin A passage's span, and its figure less and plus the margin.
 * @typedef {Passages & {margins: Partial<Record<Trace, Margin[]>>}} Marks
 * @typedef {{number: number, name: string, colour: string, rows: string[][], slideRows: string[][],
 *   fixedPitch: boolean, playing: Span[], layers: (Marks & {curves: Record<Trace, Packed>})[],
 *   layerOfRow: number[]}} StoredPart A layer has one note at a time, so a part with double stops has several.
 * @typedef {{durationS: number, lowMidi: number, highMidi: number, png: string}} Spectrogram
 * @typedef {Marks & {values: Record<Trace, Float32Array>}} Layer
 * @typedef {Omit<StoredPart, "layers"> & Passages & {shown: boolean, layers: Layer[], notes: Note[],
 *   slides: Slide[]}} Part
 * @typedef {{part: Part, startS: number, endS: number, cells: Record<string, string>}} Row The cells are those of
 *   notes.csv or slides.csv.
 * @typedef {Row & {layer: Layer, midi: number}} Note
 * @typedef {Row & {fromMidi: number, toMidi: number, from?: Note, to?: Note}} Slide With the notes that it joins.
 */

const FRAMES_PER_S = 100;
// A slide's end and its note may lie so far apart, in time and in pitch.
const SLIDE_REACH_S = 0.2;
const SLIDE_REACH_SEMITONES = 1.5;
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
 * @type {{startS: number, durationS: number, a4Hz: number, soloist: boolean, mix: boolean, tutti: Span[],
 *   usualMidi?: [number, number], noteColumns: string[], slideColumns: string[], parts: StoredPart[],
 *   spectrogram?: Spectrogram}}
 */
const stored = JSON.parse(byId("data").textContent ?? "");
const durationS = Math.max(0.1, stored.durationS);
/** What was analysed, in the file's time. */
const whole = { startS: stored.startS, endS: stored.startS + durationS };
const hasSound = byId("sound").textContent !== "";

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

/** @param {(string | false | undefined)[]} texts */
const joined = (texts, separator = " ") => texts.filter(Boolean).join(separator);

/** @param {string} cell */
const numberOf = (cell) => (cell === "" ? NaN : Number(cell));

/** @param {string} hz */
const midiOf = (hz) => 69 + 12 * Math.log2(numberOf(hz) / stored.a4Hz);

/**
 * @param {Part} part
 * @param {string[]} columns
 * @param {string[]} texts
 * @returns {Row}
 */
function rowOf(part, columns, texts) {
  const cells = Object.fromEntries(columns.map((name, i) => [name, texts[i]]));
  return { part, startS: Number(cells.start_s), endS: Number(cells.end_s), cells };
}

/**
 * The note at one end of a slide, if there is one.
 * @param {Note[]} notes
 * @param {number} timeS
 * @param {number} midi
 */
function noteAt(notes, timeS, midi) {
  /** @param {Note} note */
  const distance = (note) =>
    Math.max(0, note.startS - timeS, timeS - note.endS) / SLIDE_REACH_S +
    Math.abs(note.midi - midi) / SLIDE_REACH_SEMITONES;
  return notes.filter((note) => distance(note) < 2).sort((a, b) => distance(a) - distance(b))[0];
}

const parts = stored.parts.map((given) => {
  const layers = given.layers.map(({ curves, ...marks }) => {
    const values = /** @type {Record<Trace, Float32Array>} */ (
      Object.fromEntries(Object.entries(curves).map(([name, packed]) => [name, unpack(packed)]))
    );
    return { ...marks, values };
  });
  const regions = layers.flatMap((layer) => layer.regions);
  const doubtful = layers.flatMap((layer) => layer.doubtful);
  /** @type {Part} */
  const part = { ...given, shown: true, layers, regions, doubtful, notes: [], slides: [] };
  part.notes = given.rows.map((texts, r) => {
    const row = rowOf(part, stored.noteColumns, texts);
    return { ...row, layer: layers[given.layerOfRow[r] ?? 0], midi: midiOf(row.cells.pitch_hz) };
  });
  part.slides = given.slideRows.map((texts) => {
    const row = rowOf(part, stored.slideColumns, texts);
    const { startS, endS, cells } = row;
    const [fromMidi, toMidi] = [cells.from_hz, cells.to_hz].map(midiOf);
    const near = part.notes.filter((note) => note.endS > startS - SLIDE_REACH_S && note.startS < endS + SLIDE_REACH_S);
    const from =
      cells.kind === "scoop"
        ? undefined
        : noteAt(
            near.filter((note) => note.startS < startS),
            startS,
            fromMidi,
          );
    const to =
      cells.kind === "fall"
        ? undefined
        : noteAt(
            near.filter((note) => note.endS > endS),
            endS,
            toMidi,
          );
    return { ...row, fromMidi, toMidi, from, to };
  });
  return part;
});

const hasSlides = parts.some((part) => part.slides.length > 0);

const partLayers = parts.flatMap((part) => part.layers.map((layer) => ({ part, layer })));

const shownParts = () => parts.filter((part) => part.shown);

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

/**
 * A layer's curve as two: where its vibrato counts, and where it is doubtful.
 * @param {Layer} layer
 * @param {Trace} trace
 */
function splitByDoubt({ values, doubtful }, trace) {
  const sure = values[trace].slice();
  const unsure = new Float32Array(doubtful.length > 0 ? sure.length : 0).fill(NaN);
  for (const span of doubtful) {
    const [from, to] = span.map((timeS) => Math.min(sure.length, Math.round(FRAMES_PER_S * timeS)));
    unsure.set(values[trace].subarray(from, to), from);
    sure.fill(NaN, from, to);
  }
  return [sure, unsure];
}

/** @type {(row: Row) => Span} */
const spanOf = ({ startS, endS }) => [startS, endS];

/** @param {Slide} slide */
const isDoubtfulSlide = (slide) => slide.cells.counted === "no";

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
