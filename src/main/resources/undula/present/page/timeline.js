// The sound, the cursor in it, and the stretch of time that the panels show.

const NARROWEST_VIEW_S = Math.min(0.5, durationS);
// A cursor so near the end has nothing left to play.
const END_REACH_S = 0.05;
const ROUNDING_S = 1e-6;

class Timeline {
  fromS = whole.startS;
  toS = whole.endS;
  cursorS = whole.startS;
  /** Finite from the choice of a note or a slide until the user moves on. */
  stopS = Infinity;
  frameRequest = 0;
  onView = () => {};
  onCursor = () => {};

  /** @param {string} mp3 In base 64, from the start of what was analysed; empty if there is no sound. */
  constructor(mp3) {
    this.audio = addAudio(mp3);
    // A hidden tab gets no frames, but does get timeupdate.
    for (const event of ["play", "pause", "timeupdate"]) {
      this.audio.addEventListener(event, () => this.follow());
    }
  }

  get widthS() {
    return this.toS - this.fromS;
  }

  /**
   * What plays is always in view, so a view that leaves the cursor behind takes the sound along.
   * @param {number} fromS
   * @param {number} widthS
   */
  show(fromS, widthS) {
    const fitS = clamp(widthS, NARROWEST_VIEW_S, durationS);
    this.fromS = clamp(fromS + (widthS - fitS) / 2, whole.startS, whole.endS - fitS);
    this.toS = this.fromS + fitS;
    if (!this.audio.paused && !this.inView(this.cursorS)) this.seek(this.fromS);
    this.onView();
  }

  showAll() {
    this.show(whole.startS, durationS);
  }

  /** @param {number} byS */
  pan(byS) {
    this.show(this.fromS + byS, this.widthS);
  }

  /**
   * Keeps one time in its place: by default the cursor, if that is in view.
   * @param {number} factor
   */
  zoom(factor, fixedS = this.inView(this.cursorS) ? this.cursorS : this.fromS + this.widthS / 2) {
    const widthS = clamp(this.widthS / factor, NARROWEST_VIEW_S, durationS);
    this.show(fixedS - ((fixedS - this.fromS) * widthS) / this.widthS, widthS);
  }

  /** @param {number} timeS */
  inView(timeS) {
    return timeS >= this.fromS - ROUNDING_S && timeS <= this.toS + ROUNDING_S;
  }

  /** @param {number} timeS */
  seek(timeS, stopS = Infinity) {
    this.cursorS = clamp(timeS, whole.startS, whole.endS);
    this.stopS = stopS;
    if (hasSound) this.audio.currentTime = this.cursorS - whole.startS;
    if (!this.inView(this.cursorS)) this.show(this.cursorS - this.widthS / 2, this.widthS);
    this.onCursor();
  }

  /** Plays from the cursor if that is in view, and else from the left edge. */
  toggle() {
    if (!hasSound) return;
    if (!this.audio.paused) return this.audio.pause();
    const atEnd = this.audio.ended || this.cursorS > whole.endS - END_REACH_S;
    this.seek(this.inView(this.cursorS) && !atEnd ? this.cursorS : this.fromS);
    this.play();
  }

  /**
   * Shows a stretch with some time around it, and plays it.
   * @param {number} fromS
   * @param {number} toS
   * @param {number} contextS
   */
  visit(fromS, toS, contextS) {
    this.cursorS = clamp(fromS, whole.startS, whole.endS);
    this.show(fromS - contextS, toS - fromS + 2 * contextS);
    this.seek(fromS, toS);
    this.play();
  }

  play() {
    // A pause before the sound has started rejects the promise, and is no fault.
    if (hasSound) this.audio.play().catch(() => this.onCursor());
  }

  follow() {
    cancelAnimationFrame(this.frameRequest);
    if (!this.audio.paused) {
      const heardS = Math.min(whole.startS + this.audio.currentTime, this.stopS, whole.endS);
      // The browser may round down the time that it was given, which must not count as the note before.
      if (heardS > this.cursorS || heardS < this.cursorS - END_REACH_S) this.cursorS = heardS;
      if (this.cursorS >= this.stopS) this.audio.pause();
      else if (!this.inView(this.cursorS)) this.show(this.cursorS, this.widthS);
      this.frameRequest = requestAnimationFrame(() => this.follow());
    }
    this.onCursor();
  }
}
