package undula.vibrato;

import java.util.Comparator;
import java.util.List;
import undula.dsp.Series;
import undula.music.Parameter;
import undula.music.Settings;

/** Finds the vibrato in the pitch of one known note of an ensemble. */
public final class NoteVibrato {
  public static final Parameter DETECTOR =
      Parameter.choice(
          "detector",
          "Detector",
          List.of("cycles", "autocorrelation", "fourier"),
          "How a note of an ensemble is judged: by its cycles and the agreement of its harmonics, or by one of the two tests of Li et al.");

  private static final double MOST_RATE_RATIO = 1.4;
  // Beats with other notes' harmonics are faster than any vibrato, and must not hide one.
  private static final double BEAT_SIGMA_FRAMES = 1;

  private final Settings settings;
  private final Limits limits;

  public NoteVibrato(Settings settings) {
    this.settings = settings;
    limits = Limits.of(settings);
  }

  public static boolean isPublished(Settings settings) {
    return settings.get(DETECTOR) != 0;
  }

  /** The extent of the widest vibrato in a pitch line, or 0. */
  public double widestCents(double[] cents) {
    return new Detector(cents, limits, Detector.Strictness.MIX)
        .passages().stream()
            .mapToDouble(
                passage ->
                    new Cycles(passage.span().of(cents), passage.periodFrames()).extentCents())
            .max()
            .orElse(0);
  }

  /** The passages of a line. How each frame looks is entered into the evidence. */
  public List<Passage> passages(Line line, Evidence evidence) {
    double[] cents = line.row(Line.Row.CENTS);
    Detector detector =
        new Detector(
            Series.smooth(cents, BEAT_SIGMA_FRAMES), limits, Detector.Strictness.KNOWN_NOTE);
    detector.addTo(evidence, 0);
    return switch (settings.text(DETECTOR)) {
      case "autocorrelation" -> PublishedDetector.byAutocorrelation(cents).stream().toList();
      case "fourier" -> PublishedDetector.byFourier(cents).stream().toList();
      default -> ofOnePlayer(detector.passages());
    };
  }

  /** A player keeps one rate through a note. A passage at quite another is a beat. */
  private static List<Passage> ofOnePlayer(List<Passage> passages) {
    double period =
        passages.stream()
            .max(
                Comparator.comparingDouble(
                    passage -> passage.confidence() * passage.span().length()))
            .map(passage -> Series.median(passage.periodFrames()))
            .orElse(1.0);
    return passages.stream()
        .filter(
            passage ->
                Math.abs(Math.log(Series.median(passage.periodFrames()) / period))
                    < Math.log(MOST_RATE_RATIO))
        .toList();
  }
}
