// The table of notes, a page at a time.

/**
 * @typedef {object} TableColumn
 * @property {string} title
 * @property {(note: Note) => string} text
 * @property {(note: Note) => number} order NaN sorts last.
 * @property {string} [style]
 */

const PAGE_ROWS = 50;

/**
 * @param {string} title
 * @param {string} name
 * @param {number} decimals
 * @returns {TableColumn}
 */
function figureColumn(title, name, decimals, style = "") {
  const order = (/** @type {Note} */ note) => numberOf(note.cells[name]);
  return { title, style, order, text: (note) => note.cells[name] && order(note).toFixed(decimals) };
}

/** @type {TableColumn[]} */
const TABLE_COLUMNS = [
  { title: "Start", style: "word", text: (note) => `▶\uFE0E ${clock(note.startS)}`, order: (note) => note.startS },
  {
    title: "Part",
    style: "word",
    text: (note) => (parts.length > 1 ? note.part.title : ""),
    order: (note) => note.part.number,
  },
  {
    title: "Bar, beat",
    style: "word minor",
    text: ({ cells }) => cells.bar && `${cells.bar}, ${Number(Number(cells.beat).toFixed(2))}`,
    order: ({ cells }) => parseFloat(cells.bar) + Number(cells.beat) / 100,
  },
  { title: "Note", style: "word", text: nameOf, order: (note) => note.midi },
  {
    title: "Length (s)",
    style: "minor",
    text: (note) => (note.endS - note.startS).toFixed(2),
    order: (note) => note.endS - note.startS,
  },
  {
    title: "Vibrato",
    style: "word",
    text: (note) =>
      note.part.fixedPitch
        ? "fixed pitch"
        : (note.cells.vibrato || note.cells.ornament || "cannot tell") + (isDoubtful(note) ? ", doubtful" : ""),
    order: (note) => {
      if (note.part.fixedPitch) return 6;
      if (!note.cells.vibrato) return note.cells.ornament ? 4 : 5;
      return 2 * Number(note.cells.vibrato === "no") + Number(isDoubtful(note));
    },
  },
  figureColumn("Rate (Hz)", "rate_hz", 2),
  figureColumn("Rate margin", "rate_margin_hz", 2, "minor"),
  figureColumn("Extent (±\u00A0cents)", "extent_cents", 1),
  figureColumn("Extent margin", "extent_margin_cents", 1, "minor"),
  figureColumn("Level (dB)", "level_db", 0, "minor"),
  {
    title: "Confi\u00ADdence",
    style: "minor",
    text: ({ cells }) => cells.vibrato && cells.confidence,
    order: ({ cells }) => (cells.vibrato ? numberOf(cells.confidence) : NaN),
  },
];

class NoteTable {
  columns = TABLE_COLUMNS.filter((column, i) => i === 0 || parts.some((part) => part.notes.some(column.text)));
  sortedBy = this.columns[0];
  direction = 1;
  page = 0;
  /** @type {Note[]} */
  notes = [];
  /** @type {Note | undefined} */
  chosen;

  /** @param {(note: Note) => void} onChoice */
  constructor(onChoice) {
    this.onChoice = onChoice;
    const table = byId("notes").getElementsByTagName("table")[0];
    this.body = table.tBodies[0];
    this.headings = this.columns.map((column) => {
      const heading = add(table.rows[0], "th", "", column.style);
      heading.scope = "col";
      add(heading, "button", column.title).onclick = () => {
        this.direction = column === this.sortedBy ? -this.direction : 1;
        this.sortedBy = column;
        this.sort();
      };
      return heading;
    });
    byId("previous").onclick = () => this.turn(-1);
    byId("next").onclick = () => this.turn(1);
    this.sort();
  }

  sort() {
    const key = (/** @type {Note} */ note) => {
      const value = this.direction * this.sortedBy.order(note);
      return Number.isNaN(value) ? Infinity : value;
    };
    this.notes = shownParts()
      .flatMap((part) => part.notes)
      .sort((a, b) => key(a) - key(b) || a.startS - b.startS);
    this.headings.forEach((heading, i) => {
      heading.removeAttribute("aria-sort");
      if (this.columns[i] === this.sortedBy)
        heading.setAttribute("aria-sort", this.direction > 0 ? "ascending" : "descending");
    });
    this.page = 0;
    this.fill();
  }

  /** @param {number} pages */
  turn(pages) {
    this.page += pages;
    this.fill();
    byId("notes").scrollIntoView();
    this.body.querySelector("button")?.focus({ preventScroll: true });
  }

  fill() {
    const first = this.page * PAGE_ROWS;
    const notes = this.notes.slice(first, first + PAGE_ROWS);
    this.body.replaceChildren();
    for (const note of notes) {
      const row = add(this.body, "tr", "", note.cells.counted === "no" ? "left-out" : "");
      this.columns.forEach((column, i) => {
        const cell = add(row, "td", i === 0 ? "" : column.text(note), column.style);
        if (i === 0)
          add(cell, "button", column.text(note)).setAttribute(
            "aria-label",
            `Play ${nameOf(note)} at ${clock(note.startS)}`,
          );
      });
      if (note === this.chosen) row.setAttribute("aria-current", "true");
      row.onclick = () => {
        this.chosen = note;
        this.body.querySelector("[aria-current]")?.removeAttribute("aria-current");
        row.setAttribute("aria-current", "true");
        this.onChoice(note);
      };
    }
    byId("page").textContent = notes.length
      ? `${first + 1} to ${first + notes.length} of ${this.notes.length}`
      : "No notes.";
    byId("previous").hidden = first === 0;
    byId("next").hidden = first + PAGE_ROWS >= this.notes.length;
  }
}
