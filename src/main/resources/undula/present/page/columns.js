// The columns of the tables of notes and of slides.

/**
 * @template {Row} T
 * @typedef {object} TableColumn
 * @property {string} title
 * @property {(row: T) => string} text
 * @property {(row: T) => number} order NaN sorts last.
 * @property {string} [style]
 * @property {string} [under] In a narrow table it stands under the column before it, with this title.
 * @property {boolean} [minor] It is left to the card where there is no room.
 */

/**
 * @param {string} title
 * @param {string} name
 * @param {number} decimals
 * @returns {TableColumn<Row>}
 */
function figureColumn(title, name, decimals) {
  const order = (/** @type {Row} */ row) => numberOf(row.cells[name]);
  return { title, order, text: (row) => row.cells[name] && order(row).toFixed(decimals).replace("-", "−") };
}

/** @type {TableColumn<Row>} */
const START_COLUMN = { title: "Start", style: "word", text: (row) => clock(row.startS), order: (row) => row.startS };

/** @type {TableColumn<Row>} */
const PART_COLUMN = {
  title: "Part",
  under: "Part",
  style: "word",
  // A number must not wrap on to a line of its own.
  text: (row) => (parts.length > 1 ? row.part.name.replace(/ (?=\S\S?$)/, "\u00A0") : ""),
  order: (row) => row.part.number,
};

/**
 * The reasons that a note's verdict does not name by itself, in words that can follow "since".
 * @type {Record<string, string>}
 */
const WHY_NO_VERDICT = {
  short: "it is too short",
  unsteady: "its pitch is not held, or swings outside the limits",
  unheard: "too little of it was heard",
  unclear: "the evidence is even",
  flutter: "its swing may be the wow or flutter of the tape or disc",
};

/** In the order in which they sort. */
const VERDICTS = [
  "yes",
  "yes, forced",
  "yes, doubtful",
  "no",
  "no, forced",
  "no, doubtful",
  "trill",
  "tremolo",
  ...Object.keys(WHY_NO_VERDICT).map((reason) => `cannot tell, ${reason}`),
  "skipped",
  "fixed pitch",
];

/** @param {Note} note */
function verdictOf(note) {
  const { override, vibrato, ornament, reason } = note.cells;
  if (override === "skip") return "skipped";
  if (note.part.fixedPitch) return "fixed pitch";
  if (!vibrato) return ornament || `cannot tell, ${reason}`;
  return vibrato + (isDoubtful(note) ? ", doubtful" : override ? ", forced" : "");
}

/** @type {TableColumn<Note>[]} */
const NOTE_COLUMNS = [
  START_COLUMN,
  {
    title: "Bar, beat",
    under: "Bar, beat",
    style: "word",
    text: (note) => note.cells.bar && `${note.cells.bar},\u00A0${beatOf(note)}`,
    order: ({ cells }) => parseFloat(cells.bar) + Number(cells.beat) / 100,
  },
  { title: "Note", style: "word", text: nameOf, order: (note) => note.midi },
  PART_COLUMN,
  { title: "Vibrato", style: "word", text: verdictOf, order: (note) => VERDICTS.indexOf(verdictOf(note)) },
  {
    title: "Edit",
    under: "Edit",
    style: "word",
    text: ({ cells }) => cells.edit,
    order: ({ cells }) => (cells.edit ? Number(cells.edit === "changed") : NaN),
  },
  figureColumn("Rate (Hz)", "rate_hz", 2),
  { ...figureColumn("Rate margin", "rate_margin_hz", 2), under: "margin" },
  figureColumn("Extent (±\u00A0cents)", "extent_cents", 1),
  { ...figureColumn("Extent margin", "extent_margin_cents", 1), under: "margin" },
  figureColumn("Delay (s)", "delay_s", 2),
  {
    title: "Length (s)",
    minor: true,
    text: (note) => (note.endS - note.startS).toFixed(2),
    order: (note) => note.endS - note.startS,
  },
  {
    title: "Confi\u00ADdence",
    minor: true,
    text: ({ cells }) => (cells.vibrato && !cells.override ? cells.confidence : ""),
    order: ({ cells }) => (cells.vibrato && !cells.override ? numberOf(cells.confidence) : NaN),
  },
  { ...figureColumn("Level (dB)", "level_db", 0), minor: true },
];

/** @type {TableColumn<Slide>[]} */
const SLIDE_COLUMNS = [
  START_COLUMN,
  { title: "Bar", under: "Bar", style: "word", text: barOfSlide, order: (slide) => parseFloat(barOfSlide(slide)) },
  {
    title: "Kind",
    style: "word",
    text: (slide) => slide.cells.kind + (isDoubtfulSlide(slide) ? ", doubtful" : ""),
    order: (slide) => 2 * ["portamento", "scoop", "fall"].indexOf(slide.cells.kind) + Number(isDoubtfulSlide(slide)),
  },
  PART_COLUMN,
  { title: "From", style: "word", text: (slide) => slideEnds(slide)[0], order: (slide) => slide.fromMidi },
  { title: "To", under: "To", style: "word", text: (slide) => slideEnds(slide)[1], order: (slide) => slide.toMidi },
  {
    ...figureColumn("Interval (cents)", "interval_cents", 0),
    text: ({ cells }) => signed(Number(cells.interval_cents)),
  },
  figureColumn("Duration (s)", "duration_s", 2),
  { ...figureColumn("Steepest (cents/s)", "steepest_cents_per_s", 0), minor: true },
  { ...figureColumn("Level dip (dB)", "level_dip_db", 1), minor: true },
  { ...figureColumn("Confi\u00ADdence", "confidence", 2), minor: true },
];
