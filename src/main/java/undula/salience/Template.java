package undula.salience;

import undula.music.Curve;

/** The path of one sinusoidal vibrato through a stretch of frames. */
public record Template(double rateHz, double extentCents) {
  /** The frames either side of its middle: about two cycles in all. */
  static final int REACH = 16;

  /** The distance from the centre pitch, so many frames from the template's middle. */
  double centsAt(double frame) {
    return extentCents * Math.sin(2 * Math.PI * rateHz * Curve.timeS(frame));
  }

  double periodFrames() {
    return Curve.FRAMES_PER_S / rateHz;
  }
}
