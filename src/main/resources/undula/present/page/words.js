// What the card says of a note or a slide.

/** @param {Note} note */
const beatOf = ({ cells }) => Number(Number(cells.beat).toFixed(2));

/**
 * A slide's pitches, by the names of its notes where it has them.
 * @param {Slide} slide
 */
const slideEnds = ({ from, to, fromMidi, toMidi }) => [
  from ? nameOf(from) : noteName(fromMidi),
  to ? nameOf(to) : noteName(toMidi),
];

/**
 * The bar of the note that a slide leads into, or else out of.
 * @param {Slide} slide
 */
const barOfSlide = ({ from, to }) => (to ?? from)?.cells.bar ?? "";

/** @param {Note} note */
function noteTitle(note) {
  const { cells, startS, part } = note;
  return joined(
    [
      `${nameOf(note) || "Passage"} at ${clock(startS)}`,
      cells.bar && `bar ${cells.bar}, beat ${beatOf(note)}`,
      parts.length > 1 && part.name,
    ],
    ", ",
  );
}

/** @param {Slide} slide */
function slideTitle(slide) {
  const { cells, startS, part } = slide;
  const [from, to] = slideEnds(slide);
  const what =
    { scoop: `Scoop into ${to}`, fall: `Fall from ${from}` }[cells.kind] ?? `Portamento from ${from} to ${to}`;
  return joined(
    [`${what} at ${clock(startS)}`, barOfSlide(slide) && `bar ${barOfSlide(slide)}`, parts.length > 1 && part.name],
    ", ",
  );
}

/** @param {Note} note */
function vibratoWords({ cells }) {
  if (!cells.rate_hz) return "No cycles were found to measure.";
  /** @type {(name: string, decimals: number) => string} */
  const margin = (name, decimals) => cells[name] && ` (margin ${Number(cells[name]).toFixed(decimals)})`;
  const figures = [
    `${Number(cells.rate_hz).toFixed(2)} Hz${margin("rate_margin_hz", 2)}`,
    cells.extent_cents && `±${Number(cells.extent_cents).toFixed(1)} cents${margin("extent_margin_cents", 1)}`,
    cells.cycles && `${Number(cells.cycles)} cycles`,
    Number(cells.delay_s) > 0 && `after a delay of ${cells.delay_s} s`,
  ];
  return joined([
    `${joined(figures, ", ")}.`,
    cells.extent_trend && `The extent ${cells.extent_trend.replace("steady", "is steady")}.`,
  ]);
}

/** @param {Note} note */
function verdictWords(note) {
  const { cells } = note;
  if (cells.override === "skip") return "Skipped by a person, and left out of the summary.";
  if (note.part.fixedPitch) return "The instrument's pitch is fixed, so it has no vibrato.";
  if (!cells.vibrato)
    return cells.ornament
      ? `A ${cells.ornament}, so it cannot be told whether it has vibrato.`
      : `It cannot be told whether this note has vibrato, since ${WHY_NO_VERDICT[cells.reason]}.`;
  const yes = cells.vibrato === "yes";
  return joined([
    isDoubtful(note) && "Doubtful, and left out of the summary.",
    cells.override ? `A person ruled that it has ${yes ? "" : "no "}vibrato.` : !yes && "No vibrato.",
    yes && vibratoWords(note),
    !cells.override && cells.confidence && `The confidence is ${cells.confidence}.`,
  ]);
}

/** @param {Slide} slide */
function slideSize({ cells }) {
  const cents = Number(cells.interval_cents);
  return `${Math.abs(cents).toFixed(0)} cents ${cents < 0 ? "down" : "up"} in ${Number(cells.duration_s).toFixed(2)} s`;
}

/**
 * The slides into and out of a note.
 * @param {Note} note
 */
const slidesAt = (note) => note.part.slides.filter(({ from, to }) => from === note || to === note);

/** @param {Note} note */
function noteWords(note) {
  const { cells } = note;
  return joined([
    cells.edit && `A person ${cells.edit} this note.`,
    cells.score_note && !cells.note && "The score has this note, but its pitch was not found.",
    verdictWords(note),
    ...slidesAt(note).map(
      (slide) =>
        `A ${isDoubtfulSlide(slide) ? "doubtful " : ""}${slide.cells.kind} leads ${slide.to === note ? "in" : "out"}, ${slideSize(slide)}.`,
    ),
    `It lasts ${(note.endS - note.startS).toFixed(2)} s${cells.level_db && `, at ${signed(Number(cells.level_db))} dB`}.`,
    cells.deviation_cents &&
      `Its centre is ${signed(Number(cells.deviation_cents))} cents from equal temperament at A = ${stored.a4Hz} Hz.`,
  ]);
}

/** @param {Slide} slide */
function slideWords(slide) {
  const { cells } = slide;
  const dipDb = numberOf(cells.level_dip_db);
  return joined([
    isDoubtfulSlide(slide) && "Doubtful, and left out of the summary.",
    `${slideSize(slide)}, at its steepest ${Math.abs(Number(cells.steepest_cents_per_s))} cents a second.`,
    dipDb > 0 ? `The level dips by ${dipDb} dB.` : dipDb === 0 && "The level does not dip.",
    `The confidence is ${cells.confidence}.`,
  ]);
}
