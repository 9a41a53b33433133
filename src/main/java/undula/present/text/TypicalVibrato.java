package undula.present.text;

import java.util.Optional;
import undula.music.Settings;
import undula.pipeline.network.SoloInstrument;
import undula.signal.Range;

/** The usual rates and extents of a kind of player. docs/report.md gives the sources. */
public enum TypicalVibrato {
  // Rates from Li et al. (2017); extents from the test corpus.
  BOWED_STRINGS("bowed strings", 4, 7.5, 8, 30),
  DOUBLE_BASS("the double bass", 4, 5, 8, 30),
  // Rates of flautists from Garrison (2012); extents from the test corpus.
  WINDS("winds", 5, 8, 4, 10),
  // Driedger et al. (2016).
  SINGERS("classical singers", 5, 7, 50, 100);

  private final String players;
  private final double slowestHz;
  private final double fastestHz;
  private final double narrowestCents;
  private final double widestCents;

  TypicalVibrato(
      String players,
      double slowestHz,
      double fastestHz,
      double narrowestCents,
      double widestCents) {
    this.players = players;
    this.slowestHz = slowestHz;
    this.fastestHz = fastestHz;
    this.narrowestCents = narrowestCents;
    this.widestCents = widestCents;
  }

  /** Empty unless the user has named the instrument. */
  public static Optional<TypicalVibrato> of(Settings settings) {
    return SoloInstrument.of(settings).map(TypicalVibrato::of);
  }

  private static TypicalVibrato of(SoloInstrument instrument) {
    return switch (instrument) {
      // The guitar has no figures of its own, and bowed strings are its nearest kin.
      case VIOLIN, VIOLA, CELLO, ERHU, GUITAR -> BOWED_STRINGS;
      case BASS -> DOUBLE_BASS;
      case FLUTE, OBOE, CLARINET, BASSOON, SAXOPHONE, TRUMPET, HORN, TROMBONE -> WINDS;
      case VOICE, SOPRANO, ALTO, TENOR, BARITONE, BASS_VOICE -> SINGERS;
    };
  }

  /** Whose figures these are, in words that can follow "typical of". */
  public String players() {
    return players;
  }

  public Range rateHz() {
    return new Range(slowestHz, fastestHz);
  }

  public Range extentCents() {
    return new Range(narrowestCents, widestCents);
  }

  /** Such as {@code 4 to 7.5 Hz and ±8 to 30 cents for bowed strings}. */
  public String text() {
    return text(rateHz()) + " Hz and ±" + text(extentCents()) + " cents for " + players;
  }

  /** Such as {@code 4 to 7.5}. */
  public static String text(Range range) {
    return (range.from() + " to " + range.to()).replace(".0", "");
  }
}
