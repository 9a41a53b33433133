package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import undula.music.Parameter;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.model.PitchLimits;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Spool;

/** The pitches of each frame of a recording. */
public final class MultiPitch {
  public static final Parameter METHOD =
      Parameter.choice(
          "multipitch",
          "Multi-pitch method",
          List.of("network", "duan"),
          "How voices are found without a score: by two small networks and voice leading, or by the likelihood and the timbre clustering of Duan et al.");

  private static final float LEAST_CHANCE = 0.02f;
  // The paper smooths over 90 ms either side.
  private static final int SMOOTHING_STEPS = 4;
  // Below the loudest of the recording lie only echo and the noise of the room.
  private static final double RANGE_DB = 45;

  // The stretch over which the usual number of pitches is taken.
  private static final int USUAL_STEPS = 300;

  private record Step(Pitches first, double levelDb) {}

  private final Spool spool;
  private final Settings settings;
  private final PitchModel model;
  private final List<Step> steps;

  /** Does the work that does not depend on the number of players. */
  MultiPitch(Spool spool, Settings settings, PitchModel model) {
    this.spool = spool;
    this.settings = settings;
    this.model = model;
    steps =
        isPublished(settings)
            ? List.of()
            : steps((frames, firstFrame) -> firstChances(frames, model.peaks()));
  }

  public static boolean isPublished(Settings settings) {
    return settings.get(METHOD) != 0;
  }

  /** The published method gives no chances, so it cannot tell a faint echo from a player. */
  MultiPitch byNetworks() {
    return isPublished(settings)
        ? new MultiPitch(spool, settings.with(METHOD.id(), METHOD.defaultValue()), model)
        : this;
  }

  private List<Step> steps(BiFunction<List<PeakFrame>, Integer, List<Pitches>> method) {
    return spool.inBlocks(
        Cues.REACH * PeakFrame.HOP_FRAMES,
        (sound, own) -> {
          List<PeakFrame> frames = PeakFrame.of(sound);
          List<Pitches> first = method.apply(frames, sound.firstFrame());
          return IntStream.range(
                  own.from() / PeakFrame.HOP_FRAMES, (own.to() + 1) / PeakFrame.HOP_FRAMES)
              .mapToObj(at -> new Step(first.get(at), frames.get(at).strongestDb))
              .toList();
        });
  }

  /** One for every 20 ms. */
  List<Pitches> among(Players players) {
    boolean published = isPublished(settings);
    List<Step> all =
        !published
            ? steps
            : steps(
                (frames, firstFrame) ->
                    IntStream.range(0, frames.size())
                        .mapToObj(
                            at ->
                                certain(
                                    model
                                        .likelihood()
                                        .pitches(
                                            frames.get(at),
                                            players.playing(firstFrame + at * PeakFrame.HOP_FRAMES),
                                            players.isWatched())))
                        .toList());
    List<Pitches> first = all.stream().map(Step::first).toList();
    List<Pitches> judged = new ArrayList<>();
    for (int from = 0; from < first.size(); from += USUAL_STEPS / 2) {
      double usualCount =
          Cues.usualCount(
              first.subList(
                  Math.max(0, from - USUAL_STEPS / 4),
                  Math.min(first.size(), from + 3 * USUAL_STEPS / 4)));
      for (int at = from; at < Math.min(first.size(), from + USUAL_STEPS / 2); at++) {
        judged.add(
            published
                ? smoothed(first, at)
                : inContext(
                    first,
                    at,
                    model.context(),
                    usualCount,
                    players.playing(at * PeakFrame.HOP_FRAMES)));
      }
    }
    double leastDb =
        Math.max(
            settings.get(PitchLimits.LEVEL_THRESHOLD),
            all.stream().mapToDouble(Step::levelDb).max().orElse(0) - RANGE_DB);
    Range allowed =
        new Range(
            Pitch.cents(settings.get(PitchLimits.MIN_PITCH)),
            Pitch.cents(settings.get(PitchLimits.MAX_PITCH)));
    return IntStream.range(0, all.size())
        .mapToObj(
            at -> all.get(at).levelDb > leastDb ? judged.get(at).within(allowed) : Pitches.NONE)
        .toList();
  }

  /** From the peaks alone. */
  static List<Pitches> firstChances(List<PeakFrame> frames, Network network) {
    List<Pitches> all = new ArrayList<>();
    for (int at = 0; at < frames.size(); at++) {
      float[] cents = Cues.candidates(frames.get(at));
      float[] chances = new float[cents.length];
      for (int i = 0; i < cents.length; i++) {
        chances[i] = network.chance(Cues.ofPeaks(frames, at, cents[i]));
      }
      all.add(new Pitches(cents, chances).where(i -> chances[i] > LEAST_CHANCE));
    }
    return all;
  }

  private static Pitches inContext(
      List<Pitches> first, int at, Network network, double usualCount, int players) {
    float[] chances = new float[first.get(at).cents().length];
    for (int i = 0; i < chances.length; i++) {
      chances[i] = network.chance(Cues.ofChances(first, at, i, usualCount, players));
    }
    return new Pitches(first.get(at).cents(), chances);
  }

  private static Pitches certain(float[] cents) {
    float[] chances = new float[cents.length];
    Arrays.fill(chances, 1);
    return new Pitches(cents, chances);
  }

  /** The pitches that the frames around agree on most, as many as those frames have on average. */
  private static Pitches smoothed(List<Pitches> frames, int at) {
    List<double[]> votes = new ArrayList<>();
    double count = 0;
    for (int apart = 0;
        Math.abs(apart) <= SMOOTHING_STEPS;
        apart = apart > 0 ? -apart : 1 - apart) {
      double weight = (SMOOTHING_STEPS + 1.0 - Math.abs(apart)) / Math.pow(SMOOTHING_STEPS + 1, 2);
      for (float cents : frames.get(Math.max(0, Math.min(frames.size() - 1, at + apart))).cents()) {
        votes.stream()
            .filter(vote -> Math.abs(vote[0] - cents) < 50)
            .findFirst()
            .ifPresentOrElse(
                vote -> vote[1] += weight, () -> votes.add(new double[] {cents, weight}));
        count += weight;
      }
    }
    return certain(
        Series.toFloats(
            votes.stream()
                .sorted(Comparator.comparingDouble(vote -> -vote[1]))
                .limit(Math.round(count))
                .mapToDouble(vote -> vote[0])
                .toArray()));
  }
}
