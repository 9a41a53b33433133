package undula.present.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import undula.music.Analysis;
import undula.music.Estimate;
import undula.music.Part;
import undula.music.Settings;
import undula.pipeline.network.SoloInstrument;

/** The usual rates and extents of a kind of player. docs/figures.md gives the sources. */
enum TypicalVibrato {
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

  /** Empty unless the user has named the instrument, and these parts are known to play it. */
  static Optional<TypicalVibrato> of(Analysis analysis, List<Part> parts) {
    return SoloInstrument.of(analysis.settings())
        .filter(instrument -> parts.stream().allMatch(part -> plays(analysis, part, instrument)))
        .map(TypicalVibrato::of);
  }

  /** In an ensemble, only the score's name for a part says what it plays. */
  private static boolean plays(Analysis analysis, Part part, SoloInstrument instrument) {
    return PartNames.players(analysis).isEmpty()
        ? !analysis.hasSoloist() || part.number() == 1
        : Pattern.compile("(?i)" + instrument.id() + "[eios]?(?!\\p{L})")
            .matcher(part.name())
            .find();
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

  /** The ranges for the instrument that the user has named, if any. */
  static Fact fact(Settings settings) {
    Optional<SoloInstrument> named = SoloInstrument.of(settings);
    return Fact.of(
        "Typical",
        named.map(instrument -> of(instrument).ranges()).orElse(""),
        // Yang, Chew and Rajab found this.
        Words.when(
            named.equals(Optional.of(SoloInstrument.ERHU)),
            "the erhu's vibrato tends to be wider than the violin's"));
  }

  private String ranges() {
    return "%s to %s Hz and ±%s to %s cents for %s"
        .formatted(slowestHz, fastestHz, narrowestCents, widestCents, players)
        .replace(".0", "");
  }

  String ofRate(Estimate hz) {
    return compared(hz.value() < slowestHz ? "slower" : hz.value() > fastestHz ? "faster" : "");
  }

  String ofExtent(Estimate cents) {
    return compared(
        cents.value() < narrowestCents ? "narrower" : cents.value() > widestCents ? "wider" : "");
  }

  private String compared(String difference) {
    return Words.joined(" than is ", difference, "typical of " + players);
  }
}
