// One note close up.

/** @param {Note} note */
function vibratoWords({ cells }) {
  const extent = cells.extent_cents && `, ±${Number(cells.extent_cents).toFixed(1)} cents`;
  const count = cells.cycles && `, ${Number(cells.cycles)} cycles`;
  const delay = Number(cells.delay_s) > 0 ? `, starting after ${cells.delay_s} s` : "";
  const margins = [
    cells.rate_margin_hz && `${Number(cells.rate_margin_hz).toFixed(2)} Hz`,
    cells.extent_margin_cents && `${Number(cells.extent_margin_cents).toFixed(1)} cents`,
  ].filter(Boolean);
  const margin = margins.length
    ? ` Nine times in ten, the same playing recorded dry and alone reads within ${margins.join(" and ")} of this.`
    : "";
  const trend = cells.extent_trend && ` The extent ${cells.extent_trend.replace("steady", "is steady")}.`;
  return `${Number(cells.rate_hz).toFixed(2)} Hz${extent}${count}${delay}.${margin}${trend}`;
}

/** @param {Note} note */
function noteWords(note) {
  const { cells } = note;
  const tuning =
    cells.deviation_cents &&
    ` Its centre is ${signed(Number(cells.deviation_cents))} cents from equal temperament at A = ${stored.a4Hz} Hz.`;
  if (note.part.fixedPitch) return `The instrument's pitch is fixed, so it has no vibrato.${tuning}`;
  if (cells.ornament) return `A ${cells.ornament}, so it cannot be told whether it has vibrato.${tuning}`;
  if (!cells.vibrato) return `It cannot be told whether this note has vibrato.${tuning}`;
  const doubt = isDoubtful(note) ? "Doubtful, and left out of the summary. " : "";
  const confidence = cells.confidence && ` The confidence is ${cells.confidence}.`;
  return doubt + (cells.vibrato === "yes" ? vibratoWords(note) : "No vibrato.") + confidence + tuning;
}

class Cycles {
  /** @type {uPlot | undefined} */
  plot;
  /** @type {Note | undefined} */
  note;
  playhead = Object.assign(document.createElement("div"), { className: "playhead" });

  /** @param {Note} note */
  show(note) {
    this.note = note;
    const { part, layer, startS, endS, midi } = note;
    byId("cycles").classList.remove("empty");
    byId("note-title").textContent =
      `${nameOf(note) || "Passage"} at ${clock(startS)}${parts.length > 1 ? `, ${part.title}` : ""}`;
    byId("note-words").textContent = noteWords(note);

    const heard = Number.isFinite(midi);
    const curves = heard ? [layer.values.pitch, layer.values.swing] : [part.layers[0].values.hand];
    const [timesS, first, swing] = thinned(curves, startS, endS, Infinity);
    const line = heard ? first.map((value) => (value === null ? null : 100 * (value - midi))) : first;
    const centre = line.map((value, i) =>
      value === null || (swing?.[i] ?? null) === null ? null : value - (swing[i] ?? 0),
    );
    this.plot?.destroy();
    this.plot = undefined;
    byId("note-key").textContent = "";
    if (line.every((value) => value === null)) return;
    byId("note-key").textContent = heard
      ? "Cents from the note's pitch. The dashes are the centre of the swing, and vibrato is shaded, or hatched if doubtful."
      : "The left hand's swing in pixels. Vibrato is shaded, or hatched if doubtful.";
    // The slide into a note must not squash its cycles.
    const sizes = line.flatMap((value) => (value === null ? [] : [Math.abs(value)])).sort((a, b) => a - b);
    const reach = Math.max(heard ? 20 : 0.1, 1.6 * sizes[Math.floor(0.9 * (sizes.length - 1))]);
    this.draw(note, [timesS, line, centre], reach);
  }

  /**
   * @param {Note} note
   * @param {uPlot.AlignedData} data
   * @param {number} reach
   */
  draw({ part, layer, startS, endS }, data, reach) {
    const box = byId("note-plot");
    this.plot = new uPlot(
      {
        width: box.clientWidth,
        height: innerWidth < 960 ? 140 : 260,
        padding: [6, 18, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false, range: [startS, Math.max(endS, startS + 0.02)] }, y: { range: [-reach, reach] } },
        axes: [TIME_AXIS, VALUE_AXIS],
        series: [
          {},
          { stroke: part.colour, width: 2, points: { show: false } },
          { stroke: "#000", dash: [5, 5], points: { show: false } },
        ],
        hooks: { drawClear: [(plot) => shadeVibrato(plot, layer)] },
      },
      data,
      box,
    );
    this.plot.over.append(this.playhead);
  }

  resize() {
    const width = byId("note-plot").clientWidth;
    if (this.plot && width > 0 && width !== this.plot.width) this.plot.setSize({ width, height: this.plot.height });
  }

  /** @param {number} cursorS */
  showCursor(cursorS) {
    const share = this.note ? (cursorS - this.note.startS) / (this.note.endS - this.note.startS) : NaN;
    this.playhead.hidden = !(share > 0 && share < 1);
    this.playhead.style.left = `${100 * share}%`;
  }
}
