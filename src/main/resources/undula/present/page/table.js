// A table of notes or of slides, a page at a time, in a box that scrolls under its headings.

const PAGE_ROWS = 50;

/** @typedef {Heading & {index: number}} Column With its place among the cells of a row. */

/** @template {Row} T */
class Table {
  direction = 1;
  /** The index of the page's first row. */
  first = 0;
  /** @type {T[]} In the order shown. */
  rows = [];
  /** @type {T | undefined} */
  chosen;
  /** @type {T | undefined} The one row that Tab stops at. */
  active;
  /** @type {T[]} Those at the cursor. */
  sounding = [];
  /** @type {T | undefined} */
  followed;
  fittedWidth = 0;

  /**
   * @param {HTMLElement} box
   * @param {Heading[]} headings
   * @param {(part: Part) => T[]} rowsOf
   * @param {(row: T) => void} onChoice
   */
  constructor(box, headings, rowsOf, onChoice) {
    this.box = box;
    this.rowsOf = rowsOf;
    this.onChoice = onChoice;
    const all = parts.flatMap(rowsOf);
    const columns = headings.map((heading, index) => ({ ...heading, index }));
    this.columns = columns.filter(({ index }) => index === 0 || all.some((row) => row.cells[index]));
    this.sortedBy = this.columns[0];
    /** The columns that stand in each cell. */
    this.cells = this.columns.map((column) => [column]);
    /** The rows with each column's longest text, so that every page fits as these do. */
    this.widest =
      all.length === 0
        ? []
        : this.columns.map(({ index }) =>
            all.reduce((a, b) => (b.cells[index].length > a.cells[index].length ? b : a)),
          );
    /** @param {Column} column */
    this.hostOf = (column) => (column.under ? columns[column.index - 1] : column);

    const pages = add(box, "div", "", "row pages");
    this.previous = add(pages, "button", "Previous", "previous");
    this.place = add(pages, "span", "", "page");
    this.next = add(pages, "button", "Next", "next");
    this.previous.onclick = () => this.turn(-1);
    this.next.onclick = () => this.turn(1);
    this.scroller = add(box, "div", "", "scroll");
    this.table = add(this.scroller, "table");
    this.head = add(add(this.table, "thead"), "tr");
    this.body = add(this.table, "tbody");
    this.body.onkeydown = (event) => this.step(event);
    this.list();
    this.fit();
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(box);
  }

  /** Drops minor columns until the table fits its box; if that is not enough, stacks the others in pairs. */
  fit() {
    if (this.box.clientWidth === this.fittedWidth || this.box.hidden) return;
    this.fittedWidth = this.box.clientWidth;
    const { scrollTop } = this.scroller;
    const major = this.columns.filter((column) => !column.minor);
    const flat = this.columns.map((_, dropped) =>
      this.columns.slice(0, this.columns.length - dropped).map((column) => [column]),
    );
    const stacked = major
      .filter((column) => this.hostOf(column) === column || !major.includes(this.hostOf(column)))
      .map((host) => major.filter((column) => column === host || this.hostOf(column) === host));
    for (this.cells of [...flat.filter((cells) => cells.length >= major.length), stacked]) {
      this.table.classList.toggle("stacked", this.cells === stacked);
      this.fillHead();
      this.body.replaceChildren();
      this.widest.forEach((row) => this.addLine(row));
      // A full page has a scroll bar, which takes room.
      this.body.style.height = "200vh";
      const fits = this.scroller.scrollWidth <= this.scroller.clientWidth;
      this.body.style.height = "";
      if (fits) break;
    }
    this.fill();
    this.scroller.scrollTop = scrollTop;
  }

  fillHead() {
    this.head.replaceChildren();
    for (const columns of this.cells) {
      const heading = add(this.head, "th", "", columns[0].style);
      heading.scope = "col";
      columns.forEach((column, i) => {
        const button = add(heading, "button", i > 0 ? column.under : column.title);
        button.setAttribute("aria-label", `Sort by ${column.title}`);
        button.onclick = () => this.sortBy(column);
      });
    }
    this.markOrder();
  }

  markOrder() {
    const order = this.direction > 0 ? "ascending" : "descending";
    this.cells.forEach((columns, c) => {
      const heading = this.head.cells[c];
      if (columns.includes(this.sortedBy)) heading.setAttribute("aria-sort", order);
      else heading.removeAttribute("aria-sort");
      columns.forEach((column, i) => (heading.children[i].className = column === this.sortedBy ? order : ""));
    });
  }

  /** @param {Column} column */
  sortBy(column) {
    this.direction = column === this.sortedBy ? -this.direction : 1;
    this.sortedBy = column;
    this.markOrder();
    this.list();
  }

  /** Sorts the rows of the parts that are shown, and goes to the first. */
  list() {
    const key = (/** @type {T} */ row) => {
      const value = this.direction * (row.order[this.sortedBy.index] ?? NaN);
      return Number.isNaN(value) ? Infinity : value;
    };
    this.rows = shownParts()
      .flatMap(this.rowsOf)
      .sort((a, b) => key(a) - key(b) || a.startS - b.startS);
    this.open(0);
  }

  /** In any other order the user is reading it, and the cursor must not move it. */
  get inOrderOfTime() {
    return this.sortedBy.index === 0 && this.direction > 0;
  }

  /** @param {number} pages */
  turn(pages) {
    const first = Math.max(0, this.first + pages * PAGE_ROWS);
    if (first !== this.first && first < this.rows.length) this.open(first);
  }

  /** @param {number} first */
  open(first) {
    this.first = first;
    this.active = this.rows[first];
    this.fill();
    this.scroller.scrollTop = 0;
  }

  /**
   * Puts the first row from a time on at the top of the box, on a page that has those after it.
   * @param {number} timeS
   */
  startAt(timeS) {
    const index = this.rows.findIndex((row) => row.startS >= timeS);
    if (index < 0 || this.box.hidden || !this.inOrderOfTime) return;
    this.open(clamp(index, 0, this.rows.length - PAGE_ROWS));
    this.reveal(this.rows[index]);
    this.scroller.scrollTop = this.body.rows[index - this.first].offsetTop - this.head.offsetHeight;
  }

  get pageRows() {
    return this.rows.slice(this.first, this.first + PAGE_ROWS);
  }

  fill() {
    const { first, pageRows: rows } = this;
    const focused = this.body.contains(document.activeElement);
    this.body.replaceChildren();
    rows.forEach((row) => this.addLine(row));
    this.mark(focused);
    this.place.textContent = rows.length
      ? `${first + 1} to ${first + rows.length} of ${this.rows.length}`
      : `No ${this.box.id}.`;
    // A button that is disabled outright would lose the focus.
    this.previous.setAttribute("aria-disabled", String(first === 0));
    this.next.setAttribute("aria-disabled", String(first + PAGE_ROWS >= this.rows.length));
    this.previous.hidden = this.next.hidden = this.rows.length <= PAGE_ROWS;
  }

  /** @param {T} row */
  addLine(row) {
    const line = add(this.body, "tr", "", row.counted ? "" : "left-out");
    for (const columns of this.cells) {
      const cell = add(line, "td", "", columns[0].style);
      for (const { index } of columns) {
        const entry = add(cell, index === 0 ? "button" : "div", row.cells[index]);
        if (index === 0) entry.setAttribute("aria-label", `${hasSound ? "Play" : "Show"} ${row.title}`);
      }
    }
    line.onclick = () => {
      this.chosen = this.active = row;
      this.mark();
      this.onChoice(row);
      // The card may have taken some of the table's room.
      this.reveal(row);
    };
  }

  mark(focused = this.body.contains(document.activeElement)) {
    this.pageRows.forEach((row, i) => {
      const line = this.body.rows[i];
      const button = line.getElementsByTagName("button")[0];
      line.classList.toggle("sounding", this.sounding.includes(row));
      if (row === this.chosen) line.setAttribute("aria-current", "true");
      else line.removeAttribute("aria-current");
      button.tabIndex = row === this.active ? 0 : -1;
      if (focused && row === this.active) button.focus({ preventScroll: true });
    });
  }

  /**
   * Turns to a row's page and scrolls the box to it. The window stays where it is.
   * @param {T} row
   */
  reveal(row, centred = false) {
    const index = this.rows.indexOf(row);
    const pages = Math.floor((index - this.first) / PAGE_ROWS);
    this.active = row;
    if (pages !== 0) {
      this.first = Math.max(0, this.first + pages * PAGE_ROWS);
      this.fill();
    } else this.mark();
    const { offsetTop, offsetHeight } = this.body.rows[index - this.first];
    const [least, most] = [offsetTop + offsetHeight - this.scroller.clientHeight, offsetTop - this.head.offsetHeight];
    const { scrollTop } = this.scroller;
    const kept = clamp(scrollTop, least, most);
    this.scroller.scrollTop = centred && kept !== scrollTop ? (least + 3 * most) / 4 : kept;
  }

  /** @param {KeyboardEvent} event */
  step(event) {
    const rows = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE_ROWS, PageDown: PAGE_ROWS, Home: -Infinity, End: Infinity }[
      event.key
    ];
    if (rows === undefined || !this.active) return;
    event.preventDefault();
    this.reveal(this.rows[clamp(this.rows.indexOf(this.active) + rows, 0, this.rows.length - 1)]);
  }

  /**
   * Marks the rows at the cursor, and goes to the one that started last. It stays put while a chosen row plays.
   * @param {Timeline} timeline
   */
  follow({ cursorS, stopS }, again = false) {
    if (this.box.hidden) return;
    /** @type {T | undefined} */
    let latest;
    /** @type {T[]} */
    const sounding = [];
    const timeS = Math.min(cursorS, stopS - 0.001);
    for (const row of this.rows) {
      if (row.startS > timeS) continue;
      if (row.endS > timeS) sounding.push(row);
      if (!latest || row.startS > latest.startS) latest = row;
    }
    if (sounding.length !== this.sounding.length || sounding.some((row) => !this.sounding.includes(row))) {
      this.sounding = sounding;
      this.mark();
    }
    const moved = latest !== this.followed && stopS === Infinity;
    this.followed = latest;
    const target = latest ?? this.rows[0];
    if (target && this.inOrderOfTime && (moved || again)) this.reveal(target, true);
  }
}
