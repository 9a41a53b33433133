package undula.alignment;

/** The circular mean of how far some pitches lie from the semitones of A = 440 Hz. */
final class Tuning {
  private double cosine;
  private double sine;

  void add(double cents, double weight) {
    cosine += weight * Math.cos(Math.PI * cents / 50);
    sine += weight * Math.sin(Math.PI * cents / 50);
  }

  void add(Tuning other) {
    cosine += other.cosine;
    sine += other.sine;
  }

  /** From -50 to 50. */
  double cents() {
    return 50 / Math.PI * Math.atan2(sine, cosine);
  }
}
