// The page of paired notes, from the data that PairsPage.java wrote.

/**
 * @typedef {{startS: number, endS: number, label: string, slide: string, cents: (number | null)[]}} PlayedNote
 *   With its pitch above its centre for each frame.
 * @typedef {{name: string, startS: number, mp3: string, notes: PlayedNote[], audio?: HTMLAudioElement}} Played
 *   Its sound starts at `startS`, and is empty if there is none.
 * @typedef {{own: number, reference: number, bar: string, rateHz: number | null, extentCents: number | null}} Pair
 *   The indices of two notes, and how far the own one's figures lie above the reference's.
 */

// A slide into a note starts before it.
const LEAD_IN_S = 0.12;
const PAUSE_MS = { withinPair: 250, betweenPairs: 700 };
const POLL_MS = 10;

/** @type {{reference: Played, others: (Played & {pairs: Pair[]})[]}} */
const { reference, others } = JSON.parse(byId("data").textContent ?? "");
byId("data").remove();
byId("live").hidden = false;
const choice = /** @type {HTMLSelectElement} */ (byId("performance"));
const order = /** @type {HTMLSelectElement} */ (byId("order"));
let own = others[0];
/** @type {Pair[]} */
let listed = [];
let chosen = 0;
/** @type {AbortController | null} */
let playing = null;

const plot = new uPlot(
  {
    width: 300,
    height: 260,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false } },
    axes: [{ label: "Seconds from the note's start" }, { label: "Cents from its centre" }],
    series: [
      {},
      { stroke: "#0072b2", width: 2, points: { show: false } },
      { stroke: "#d55e00", width: 2, dash: [6, 3], points: { show: false } },
    ],
  },
  [[], [], []],
  byId("plot"),
);

/** @type {(pair: Pair) => [Played, PlayedNote, HTMLElement][]} */
const sides = (pair) => [
  [reference, reference.notes[pair.reference], byId("reference-note")],
  [own, own.notes[pair.own], byId("own-note")],
];

/** @type {(value: number | null, decimals: number) => string} */
const signed = (value, decimals) => (value === null ? "" : (value < 0 ? "−" : "+") + Math.abs(value).toFixed(decimals));

/** @type {(ms: number) => Promise<void>} */
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function list() {
  stop();
  own = others[choice.selectedIndex];
  [...byId("summaries").children].forEach((card, i) => card.toggleAttribute("hidden", i !== choice.selectedIndex));
  const silent = [reference, own].filter((each) => !each.mp3).map((each) => each.name);
  byId("silence").textContent = `This page has no sound of ${silent.join(" or ")}.`;
  byId("silence").hidden = silent.length === 0;
  const key = order.value;
  listed = own.pairs.filter((pair) => key === "all" || pair.rateHz !== null);
  if (key === "rateHz" || key === "extentCents") listed.sort((a, b) => Math.abs(b[key] ?? 0) - Math.abs(a[key] ?? 0));
  fillTable();
  byId("reference-note").textContent = "No note has vibrato in both.";
  byId("own-note").textContent = "";
  plot.setData([[], [], []]);
  choose(0);
}

function fillTable() {
  const hasBars = listed.some((pair) => pair.bar);
  const head = /** @type {HTMLElement} */ (document.querySelector("thead"));
  head.replaceChildren();
  const titles = add(head, "tr");
  for (const title of ["At", reference.name, "At", own.name]) add(titles, "th", title, "word");
  for (const title of ["Faster by (Hz)", "Wider by (cents)", ...(hasBars ? ["Bar"] : [])]) add(titles, "th", title);
  byId("rows").replaceChildren();
  listed.forEach((pair, index) => {
    const row = add(byId("rows"), "tr");
    const [first, second] = sides(pair).map(([, note]) => note);
    add(add(row, "td", "", "word"), "button", clock(first.startS)).tabIndex = -1;
    for (const text of [first.label, clock(second.startS), second.label]) add(row, "td", text, "word");
    for (const text of [signed(pair.rateHz, 2), signed(pair.extentCents, 1), ...(hasBars ? [pair.bar] : [])])
      add(row, "td", text);
    row.onclick = () => play(index, index);
  });
}

/** @param {number} index */
function choose(index) {
  const rows = byId("rows").children;
  if (!rows[index]) return;
  const hadFocus = byId("rows").contains(document.activeElement);
  rows[chosen]?.removeAttribute("aria-current");
  rows[chosen]?.querySelector("button")?.setAttribute("tabindex", "-1");
  chosen = index;
  rows[index].setAttribute("aria-current", "true");
  const button = /** @type {HTMLButtonElement} */ (rows[index].querySelector("button"));
  button.tabIndex = 0;
  if (hadFocus) button.focus({ preventScroll: true });
  // scrollIntoView would also move the page.
  const row = /** @type {HTMLElement} */ (rows[index]);
  const box = byId("list");
  box.scrollTop = Math.min(
    row.offsetTop - 2 * row.offsetHeight,
    Math.max(box.scrollTop, row.offsetTop + 2 * row.offsetHeight - box.clientHeight),
  );
  const both = sides(listed[index]);
  for (const [who, note, words] of both) {
    words.textContent = `${who.name} at ${clock(note.startS)}: ${note.label}${note.slide && `; ${note.slide}`}`;
  }
  const frames = Math.max(...both.map(([, note]) => note.cents.length));
  const timesS = Array.from({ length: frames }, (_, frame) => frame / FRAMES_PER_S);
  plot.setData([timesS, ...both.map(([, note]) => timesS.map((_, frame) => note.cents[frame] ?? null))]);
}

/**
 * @param {Played} who
 * @param {PlayedNote} note
 * @param {AbortSignal} stopped
 */
async function sound(who, note, stopped) {
  if (!who.mp3) return;
  const audio = (who.audio ??= addAudio(who.mp3));
  audio.currentTime = Math.max(0, note.startS - LEAD_IN_S - who.startS);
  // A pause before the sound has started rejects the promise, and is no fault.
  await audio.play().catch(() => {});
  while (!stopped.aborted && !audio.paused && audio.currentTime < note.endS - who.startS) await wait(POLL_MS);
  if (!stopped.aborted) audio.pause();
}

/**
 * Plays the listed pairs from one to another.
 * @param {number} first
 * @param {number} last
 */
async function play(first, last) {
  stop();
  if (!listed[first]) return;
  playing = new AbortController();
  const { signal } = playing;
  byId("play").textContent = "Stop";
  for (let index = first; index <= last; index++) {
    choose(index);
    for (const [who, note, words] of sides(listed[index])) {
      words.classList.add("sounding");
      await sound(who, note, signal);
      if (signal.aborted) return;
      words.classList.remove("sounding");
      await wait(who === own ? PAUSE_MS.betweenPairs : PAUSE_MS.withinPair);
      if (signal.aborted) return;
    }
  }
  stop();
}

function stop() {
  playing?.abort();
  playing = null;
  for (const who of [reference, own]) who.audio?.pause();
  document.querySelector(".sounding")?.classList.remove("sounding");
  byId("play").textContent = "Play";
}

/** @param {number} by */
const step = (by) => play(chosen + by, chosen + by);

others.forEach((each) => add(choice, "option", each.name));
byId("choice").hidden = others.length < 2;
choice.onchange = order.onchange = list;
byId("play").onclick = () => (playing ? stop() : play(chosen, listed.length - 1));
byId("previous").onclick = () => step(-1);
byId("next").onclick = () => step(1);
byId("rows").onkeydown = (event) => {
  if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
  event.preventDefault();
  step(event.key === "ArrowUp" ? -1 : 1);
};
new ResizeObserver(() => plot.setSize({ width: byId("plot").clientWidth, height: plot.height })).observe(byId("plot"));
list();
