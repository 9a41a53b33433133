// The figures and words that ReportData.java wrote, unpacked.

/**
 * @typedef {"pitch" | "rate" | "extent" | "level" | "swing" | "hand"} Trace
 * @typedef {[number, number]} Span From and to, in seconds.
 * @typedef {{stepsPerUnit: number, runs: number[][]}} Packed
 * @typedef {{regions: Span[], doubtful: Span[]}} Passages The vibrato that counts, and the rest.
 * @typedef {[number, number, number, number]} Margin A passage's span, and its figure less and plus the margin.
 * @typedef {Passages & {margins: Partial<Record<Trace, Margin[]>>}} Marks
 * @typedef {{startS: number, endS: number, counted: boolean, title: string, words: string, cells: string[],
 *   order: (number | null)[], layer: number}} StoredRow With a text and a key to sort by for each column of its table.
 * @typedef {StoredRow & {slides: number[], vibrato: boolean, doubtful: boolean, unjudged: boolean, ornament: string,
 *   bar: string, beat: number | null, midi: number | null, extentCents: number | null}} StoredNote
 * @typedef {StoredRow & {fromMidi: number, toMidi: number}} StoredSlide
 * @typedef {{number: number, name: string, colour: string, notes: StoredNote[], slides: StoredSlide[], playing: Span[],
 *   layers: (Marks & {curves: Record<Trace, Packed>})[]}} StoredPart A layer has one note at a time, so a part with
 *   double stops has several.
 * @typedef {{title: string, style: string, under: string, minor: boolean}} Heading As TableColumn.java describes it.
 * @typedef {{durationS: number, lowMidi: number, highMidi: number, png: string}} Spectrogram
 * @typedef {Marks & {values: Record<Trace, Float32Array>}} Layer
 * @typedef {Omit<StoredPart, "layers" | "notes" | "slides"> & Passages & {shown: boolean, layers: Layer[], notes: Note[],
 *   slides: Slide[]}} Part
 * @typedef {StoredRow & {part: Part}} Row
 * @typedef {StoredNote & Row & {midi: number}} Note
 * @typedef {StoredSlide & Row} Slide
 */

const NOTE_NAMES = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];

/**
 * With `soloist`, part 1 is the soloist. `usualMidi` spans the pitches of all notes but stray ones.
 * @type {{startS: number, durationS: number, soloist: boolean, mix: boolean, tutti: Span[],
 *   usualMidi?: [number, number], noteColumns: Heading[], slideColumns: Heading[], parts: StoredPart[],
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
  part.notes = given.notes.map((note) => ({ ...note, part, midi: note.midi ?? NaN }));
  part.slides = given.slides.map((slide) => ({ ...slide, part }));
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

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
