package undula.study.scenes;

/** A kind of soloist: compass, vibrato and spectrum, near those that are published for it. */
@SuppressWarnings("ImmutableEnumChecker")
enum Timbre {
  VIOLIN(62, 84, 8, 35, 6, 0.02, new Formant(470, 100, 7), new Formant(2600, 700, 11)),
  VIOLA(53, 74, 8, 32, 6, 0.02, new Formant(380, 90, 7), new Formant(1700, 500, 9)),
  CELLO(43, 65, 8, 30, 6, 0.02, new Formant(210, 60, 7), new Formant(1400, 450, 9)),
  FLUTE(67, 88, 7, 18, 13, 0.05, new Formant(900, 400, 4), new Formant(2200, 600, 3)),
  OBOE(62, 81, 7, 18, 7, 0.01, new Formant(1150, 280, 15), new Formant(3000, 500, 12)),
  SAXOPHONE(53, 76, 10, 35, 7, 0.03, new Formant(700, 250, 8), new Formant(2000, 550, 8)),
  SOPRANO(62, 81, 30, 100, 12, 0.02, new Formant(900, 260, 13), new Formant(3100, 400, 14)),
  BARITONE(45, 64, 25, 85, 9, 0.02, new Formant(650, 200, 14), new Formant(2600, 300, 20));

  private record Formant(double hz, double widthHz, double gainDb) {
    double dbAt(double atHz) {
      double away = (atHz - hz) / widthHz;
      return gainDb / (1 + away * away);
    }
  }

  final int lowestMidi;
  final int highestMidi;
  final double leastExtentCents;
  final double mostExtentCents;

  /** Of breath or bow, against the amplitude of the fundamental. */
  final double noiseShare;

  private final double fallDbPerOctave;
  private final Formant low;
  private final Formant high;

  Timbre(
      int lowestMidi,
      int highestMidi,
      double leastExtentCents,
      double mostExtentCents,
      double fallDbPerOctave,
      double noiseShare,
      Formant low,
      Formant high) {
    this.lowestMidi = lowestMidi;
    this.highestMidi = highestMidi;
    this.leastExtentCents = leastExtentCents;
    this.mostExtentCents = mostExtentCents;
    this.fallDbPerOctave = fallDbPerOctave;
    this.noiseShare = noiseShare;
    this.low = low;
    this.high = high;
  }

  /** The formants stay where they are, so a harmonic's level swings with the vibrato. */
  double amplitude(int harmonic, double f0Hz) {
    double hz = harmonic * f0Hz;
    double db = low.dbAt(hz) + high.dbAt(hz) - fallDbPerOctave * Math.log(harmonic) / Math.log(2);
    return Math.pow(10, db / 20);
  }
}
