package undula.video;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.io.files.Decimals;
import undula.music.Settings;
import undula.pipeline.judge.HandSwing;
import undula.pipeline.model.Limits;
import undula.pipeline.model.Passage;
import undula.published.li.PublishedDetector;
import undula.signal.Series;
import undula.signal.Span;

/** Finds vibrato in the motion of a left hand. */
public final class HandVibrato {
  // A swing of 1 % of a player's size is judged as one of 10 cents would be.
  private static final double CENTS_PER_SIZE = 1000;
  // A codec's pattern of frames shakes a still hand by about half of this.
  private static final double LEAST_SWING_CENTS = 9;
  // Fewer frames to a cycle give a false rate.
  private static final double FRAMES_PER_CYCLE = 2.2;
  private static final double USUAL_FASTEST_HZ = 7.5;
  // Where there are no notes, the published detectors judge windows of this length.
  private static final int WINDOW_FRAMES = 70;
  private static final int LEAST_NOTE_FRAMES = 25;

  private final Settings settings;
  private final MotionModel model;
  private final double fastestHz;

  public HandVibrato(Settings settings, MotionModel model, Film film) {
    this.settings = settings;
    this.model = model;
    fastestHz = film.framesPerS() / FRAMES_PER_CYCLE;
  }

  /** Whether the film has frames enough for a usual vibrato. */
  public boolean canShow() {
    return fastestHz >= USUAL_FASTEST_HZ;
  }

  /** What the frame rate hides. */
  public Optional<String> warning() {
    String rate =
        "the film has only " + Math.round(fastestHz * FRAMES_PER_CYCLE) + " frames a second";
    if (!canShow()) {
      return Optional.of(rate + ", too few to show vibrato, so the hands are not judged");
    }
    return Optional.of(
            rate + ", so it shows no vibrato above " + Decimals.format(fastestHz, 1) + " Hz")
        .filter(text -> 1.05 * fastestHz < settings.get(Limits.MAX_RATE));
  }

  /** The hand's displacement on the scale that it is judged on. */
  private static double[] scaled(Performer player) {
    return MathArrays.scale(CENTS_PER_SIZE / player.sizePixels(), player.hand().along());
  }

  /** The hand's swing, within the rates that the film can show. */
  public HandSwing swing(Performer player) {
    return new HandSwing(
        scaled(player),
        new Limits(
            settings.get(Limits.MIN_RATE),
            Math.min(fastestHz, settings.get(Limits.MAX_RATE)),
            LEAST_SWING_CENTS,
            CENTS_PER_SIZE));
  }

  /**
   * The passages, in frames of the recording.
   *
   * @param notes the player's, for the published detectors; empty if they are unknown
   */
  public List<Passage> passages(Performer player, HandSwing hand, List<Span> notes) {
    if (!canShow()) {
      return List.of();
    }
    if (settings.get(Film.MOTION) == 0) {
      return hand.passages();
    }
    double[] swing = hand.displacement();
    List<Span> judged =
        notes.isEmpty()
            ? IntStream.range(0, swing.length / WINDOW_FRAMES)
                .mapToObj(i -> new Span(0, WINDOW_FRAMES).shifted(i * WINDOW_FRAMES))
                .toList()
            : notes;
    List<Passage> passages = new ArrayList<>();
    for (Span note : judged) {
      Span span = note.within(player.shown());
      if (span.length() >= LEAST_NOTE_FRAMES && isVibrato(player, span, span.of(swing))) {
        PublishedDetector.byAutocorrelation(span.of(swing))
            .ifPresent(passage -> passages.add(passage.shifted(span.from())));
      }
    }
    return passages;
  }

  /** Vid-PCA's threshold on its peaks is the size of the swing. */
  private boolean isVibrato(Performer player, Span span, double[] swing) {
    return settings.text(Film.MOTION).equals("svm")
        ? model.svms.li().margin(VibratoFeatures.of(player.hand(), player.sizePixels(), span)) > 0
        : Math.sqrt(2) * Series.spread(swing) > LEAST_SWING_CENTS;
  }
}
