package undula.video;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import undula.io.files.Decimals;
import undula.music.Settings;
import undula.pipeline.judge.HandSwing;
import undula.pipeline.model.Limits;
import undula.pipeline.model.NoteHypothesis;
import undula.published.li.PublishedDetector;
import undula.published.li.VidPca;
import undula.published.li.VidSvm;
import undula.signal.Span;

/** Proposes notes in the motion of a left hand, and has them measured and judged. */
public record HandSource(Settings settings, MotionModel model, double framesPerS) {
  // A swing of 1 % of a player's size is judged as one of 10 cents would be.
  private static final double CENTS_PER_SIZE = 1000;
  // A codec's pattern of frames shakes a still hand by about half of this.
  private static final double LEAST_SWING_CENTS = 9;
  // The shape cannot tell a hand from a bouncing bow that has been taken for it.
  private static final double MOST_PROBABILITY = 0.9;
  // Fewer frames to a cycle give a false rate.
  private static final double FRAMES_PER_CYCLE = 2.2;
  private static final double USUAL_FASTEST_HZ = 7.5;
  // Where there are no notes, the published detectors judge windows of this length.
  private static final int WINDOW_FRAMES = 70;

  private double fastestHz() {
    return framesPerS / FRAMES_PER_CYCLE;
  }

  /** Whether the film has frames enough for a usual vibrato. */
  public boolean canShow() {
    return fastestHz() >= USUAL_FASTEST_HZ;
  }

  /** Whether a detector of Li et al. is chosen. Those judge whole notes. */
  public boolean isPublished() {
    return settings.get(Film.MOTION) != 0;
  }

  /** What the frame rate hides. */
  public Optional<String> warning() {
    String rate = "the film has only " + Math.round(framesPerS) + " frames a second";
    if (!canShow()) {
      return Optional.of(rate + ", too few to show vibrato, so the hands are not judged");
    }
    return Optional.of(
            rate + ", so it shows no vibrato above " + Decimals.format(fastestHz(), 1) + " Hz")
        .filter(text -> 1.05 * fastestHz() < settings.get(Limits.MAX_RATE));
  }

  /**
   * A player's hand with its vibrato.
   *
   * @param notes the player's, for the published detectors; empty if they are unknown
   */
  public HandSwing swing(PlayerMotion player, List<Span> notes) {
    double[] cents = MathArrays.scale(CENTS_PER_SIZE / player.sizePixels(), player.hand().along());
    if (!canShow()) {
      return new HandSwing(cents, player.shown(), List.of());
    }
    Settings judging = judging();
    List<Span> spans =
        isPublished()
            ? published(player, cents, notes)
            : HandSwing.regularSpans(cents, Limits.of(judging));
    List<NoteHypothesis> proposed =
        spans.stream()
            .map(span -> new NoteHypothesis(0, span, span.of(cents), MOST_PROBABILITY))
            .toList();
    return HandSwing.judged(cents, player.shown(), proposed, framesPerS, judging);
  }

  /** The user's limits of pitch and extent are not a hand's. Those of rate are. */
  private Settings judging() {
    return Settings.defaultsOf(
            List.of(
                Limits.MIN_RATE,
                Limits.MAX_RATE,
                Limits.MIN_EXTENT,
                Limits.MAX_EXTENT,
                PublishedDetector.PARAMETER))
        .with("min-rate", settings.get(Limits.MIN_RATE))
        .with("max-rate", Math.min(fastestHz(), settings.get(Limits.MAX_RATE)))
        .with("min-extent", LEAST_SWING_CENTS)
        .with("max-extent", Limits.MAX_EXTENT.most())
        .with("detector", isPublished() ? "autocorrelation" : "cycles");
  }

  private List<Span> published(PlayerMotion player, double[] cents, List<Span> notes) {
    Stream<Span> windows =
        IntStream.range(0, cents.length / WINDOW_FRAMES)
            .mapToObj(i -> new Span(0, WINDOW_FRAMES).shifted(i * WINDOW_FRAMES));
    return (notes.isEmpty() ? windows : notes.stream())
        .map(note -> note.within(player.shown()))
        .filter(note -> note.length() >= HandSwing.LEAST_FRAMES)
        .filter(
            note ->
                settings.text(Film.MOTION).equals("svm")
                    ? VidSvm.accepts(model.li(), player.hand(), player.sizePixels(), note)
                    : VidPca.accepts(note.of(cents), LEAST_SWING_CENTS))
        .toList();
  }
}
