// The sound, the cursor in it, and the stretch of time that the panels show.

const NARROWEST_VIEW_S = Math.min(0.5, durationS);

class Timeline {
  fromS = 0;
  toS = durationS;
  cursorS = 0;
  stopS = Infinity;
  frameRequest = 0;
  onView = () => {};
  onCursor = () => {};

  /** @param {string} mp3 In base 64; empty if there is no sound. */
  constructor(mp3) {
    this.audio = add(document.body, "audio");
    this.hasSound = mp3 !== "";
    if (this.hasSound) {
      const text = atob(mp3);
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
      this.audio.src = URL.createObjectURL(new Blob([bytes], { type: "audio/mpeg" }));
    }
    // A hidden tab gets no frames, but does get timeupdate.
    for (const event of ["play", "pause", "timeupdate"]) {
      this.audio.addEventListener(event, () => this.follow());
    }
  }

  get widthS() {
    return this.toS - this.fromS;
  }

  /**
   * @param {number} fromS
   * @param {number} widthS
   */
  show(fromS, widthS) {
    const fitS = clamp(widthS, NARROWEST_VIEW_S, durationS);
    this.fromS = clamp(fromS + (widthS - fitS) / 2, 0, durationS - fitS);
    this.toS = this.fromS + fitS;
    this.onView();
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
    return timeS >= this.fromS && timeS <= this.toS;
  }

  /** @param {number} timeS */
  seek(timeS) {
    this.cursorS = clamp(timeS, 0, durationS);
    this.stopS = Infinity;
    if (this.hasSound) this.audio.currentTime = this.cursorS;
    if (!this.inView(this.cursorS)) this.show(this.cursorS - this.widthS / 2, this.widthS);
    this.onCursor();
  }

  toggle() {
    if (this.audio.paused) this.play(Infinity);
    else this.audio.pause();
  }

  /** @param {number} stopS */
  play(stopS) {
    this.stopS = stopS;
    // A pause before the sound has started rejects the promise, and is no fault.
    if (this.hasSound) this.audio.play().catch(() => this.onCursor());
  }

  follow() {
    cancelAnimationFrame(this.frameRequest);
    if (!this.audio.paused) {
      const wasInView = this.inView(this.cursorS);
      this.cursorS = Math.min(this.audio.currentTime, durationS);
      if (this.cursorS >= this.stopS) this.audio.pause();
      else if (wasInView && this.cursorS > this.toS) this.show(this.cursorS, this.widthS);
      this.frameRequest = requestAnimationFrame(() => this.follow());
    }
    this.onCursor();
  }
}
