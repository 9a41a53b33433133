package undula.pipeline.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.music.Pitch;
import undula.pipeline.model.ExpectedNote;
import undula.pipeline.model.Leaps;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.network.PitchPrior;
import undula.pipeline.network.Posteriorgram;
import undula.pipeline.network.ViterbiTracker;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/** Follows expected notes through the network's probabilities, to give each its coarse F0. */
public final class ExpectedPitch {
  // A slide into the next note lies within this of the change.
  private static final int GLIDE_FRAMES = 25;
  // In the middle half of the interval. The network blurs a clean change over fewer.
  private static final int LEAST_GLIDE_FRAMES = 3;
  private static final int LEGATO_FRAMES = 8;
  // Against a pitch that is another's. It is as likely as a wrong note.
  private static final float TAKEN_WEIGHT = 0.02f;
  private static final Range HEARD_CENTS =
      new Range(Posteriorgram.cents(0), Posteriorgram.cents(Posteriorgram.BINS - 1));

  private final FramedChunk chunk;
  private final List<NoteHypothesis> everyone;

  private ExpectedPitch(FramedChunk chunk, List<NoteHypothesis> everyone) {
    this.chunk = chunk;
    this.everyone = everyone;
  }

  /**
   * A hypothesis for each note that lies in a chunk's sound.
   *
   * @param known further notes that sound with them
   */
  public static List<NoteHypothesis> of(
      FramedChunk chunk, List<ExpectedNote> notes, List<MeasuredNote> known) {
    List<NoteHypothesis> level =
        notes.stream()
            .filter(note -> note.frames().overlap(chunk.frames()) > 0)
            .map(note -> level(note, note.frames().within(chunk.frames()), note.cents()))
            .toList();
    ExpectedPitch pitch =
        new ExpectedPitch(
            chunk,
            Stream.concat(
                    level.stream(),
                    known.stream()
                        .map(
                            note ->
                                new NoteHypothesis(
                                    -1, note.span(), new double[] {note.medianCents()}, 1)))
                .toList());
    return NoteHypothesis.lines(level).stream()
        .flatMap(line -> pitch.followed(line).stream())
        .toList();
  }

  private static NoteHypothesis level(ExpectedNote note, Span frames, double cents) {
    return new NoteHypothesis(
        note.part(), frames, Series.constant(frames.length(), cents), 1, note);
  }

  private static ExpectedNote expected(NoteHypothesis note) {
    return Objects.requireNonNull(note.expected());
  }

  /**
   * A first track tells at which pitch each note is played, and where the player glides to the
   * next. A second keeps to that.
   */
  private List<NoteHypothesis> followed(List<NoteHypothesis> line) {
    if (expected(line.get(0)).fixedPitch()) {
      return line;
    }
    double[] first = track(line, line, k -> legato(line, k));
    List<NoteHypothesis> played =
        line.stream()
            .map(
                note ->
                    level(
                        expected(note),
                        note.frames(),
                        Series.median(cents(note, note.frames(), first))))
            .toList();
    IntFunction<Optional<Span>> glides =
        k ->
            legato(played, k)
                .filter(frames -> isGlide(own(frames).of(first), played.get(k), played.get(k + 1)));
    double[] track = track(line, played, glides);
    List<NoteHypothesis> notes = new ArrayList<>();
    int from = played.get(0).frames().from();
    for (int k = 0; k < played.size(); k++) {
      NoteHypothesis note = played.get(k);
      Optional<Span> glide = glides.apply(k);
      Span frames =
          new Span(
              from,
              glide.isPresent()
                  ? change(glide.get(), note, played.get(k + 1), track)
                  : note.frames().to());
      notes.add(
          new NoteHypothesis(note.part(), frames, cents(note, frames, track), 1, note.expected()));
      from =
          glide.isPresent() || k + 1 == played.size()
              ? frames.to()
              : played.get(k + 1).frames().from();
    }
    return notes;
  }

  /** Whether a track goes from one level note to the next without a leap, and takes its time. */
  private static boolean isGlide(double[] cents, NoteHypothesis left, NoteHypothesis reached) {
    double fromCents = left.coarseCents()[0];
    double[] way =
        Arrays.stream(cents)
            .map(each -> (each - fromCents) / (reached.coarseCents()[0] - fromCents))
            .toArray();
    return Leaps.between(cents).size() == 1
        && way[0] < 0.5
        && way[way.length - 1] > 0.5
        && Arrays.stream(way).filter(share -> share > 0.25 && share < 0.75).count()
            >= LEAST_GLIDE_FRAMES;
  }

  private Span own(Span frames) {
    return frames.shifted(-chunk.frames().from());
  }

  /** The track in some frames. Where it has none, a level note's own pitch. */
  private double[] cents(NoteHypothesis level, Span frames, double[] track) {
    return Arrays.stream(own(frames).of(track))
        .map(cents -> Double.isNaN(cents) ? level.coarseCents()[0] : cents)
        .toArray();
  }

  /** The frames in which a slide from a note to the next would lie. */
  private static Optional<Span> legato(List<NoteHypothesis> line, int index) {
    if (index + 1 == line.size()) {
      return Optional.empty();
    }
    NoteHypothesis left = line.get(index);
    NoteHypothesis reached = line.get(index + 1);
    return Optional.of(
            new Span(
                left.frames().to() - Math.min(GLIDE_FRAMES, left.frames().length() / 3),
                reached.frames().from() + Math.min(GLIDE_FRAMES, reached.frames().length() / 3)))
        .filter(
            any ->
                reached.frames().from() - left.frames().to() <= LEGATO_FRAMES
                    && !Pitch.isSameNote(left.coarseCents()[0], reached.coarseCents()[0]));
  }

  /** The frame that leaves the most frames of a glide with the note that they are nearer to. */
  private int change(Span glide, NoteHypothesis left, NoteHypothesis reached, double[] track) {
    int best = glide.from();
    for (int frame = glide.from(), lead = 0, most = 0; frame < glide.to(); frame++) {
      double cents = track[frame - chunk.frames().from()];
      lead +=
          Math.abs(cents - left.coarseCents()[0]) < Math.abs(cents - reached.coarseCents()[0])
              ? 1
              : -1;
      if (lead > most) {
        most = lead;
        best = frame + 1;
      }
    }
    return best;
  }

  /** Cents for each frame of the sound, near the level notes of a line. */
  private double[] track(
      List<NoteHypothesis> written, List<NoteHypothesis> line, IntFunction<Optional<Span>> glides) {
    @Nullable Range[] free = new Range[chunk.posteriors().rows()];
    for (NoteHypothesis note : line) {
      rows(note.frames())
          .forEach(row -> free[row] = new Range(note.coarseCents()[0], note.coarseCents()[0]));
    }
    for (int k = 0; k + 1 < line.size(); k++) {
      double left = line.get(k).coarseCents()[0];
      double reached = line.get(k + 1).coarseCents()[0];
      glides
          .apply(k)
          .ifPresent(
              glide ->
                  rows(glide)
                      .forEach(
                          row ->
                              free[row] =
                                  new Range(Math.min(left, reached), Math.max(left, reached))));
    }
    float[][] weights = Arrays.stream(free).map(ExpectedPitch::prior).toArray(float[][]::new);
    for (NoteHypothesis other : everyone) {
      double cents = other.coarseCents()[0];
      int bin = Posteriorgram.bin(cents);
      for (int row : written.contains(other) ? new int[0] : rows(other.frames()).toArray()) {
        Range own = free[row];
        if (own != null
            && !Pitch.isSameNote(cents, own.from())
            && !Pitch.isSameNote(cents, own.to())) {
          IntStream.rangeClosed(Math.max(0, bin - 1), Math.min(Posteriorgram.BINS - 1, bin + 1))
              .forEach(k -> weights[row][k] *= TAKEN_WEIGHT);
        }
      }
    }
    return ViterbiTracker.track(chunk.posteriors().weighted(row -> weights[row]), HEARD_CENTS);
  }

  /** Without a note, or beyond the network's pitches, every weight is 0. */
  private static float[] prior(@Nullable Range freeCents) {
    float[] weights = new float[Posteriorgram.BINS];
    if (freeCents != null
        && HEARD_CENTS.holds(freeCents.from())
        && HEARD_CENTS.holds(freeCents.to())) {
      Range reach = freeCents.widened(PitchPrior.NOTE.reachCents());
      for (int bin = Math.max(0, Posteriorgram.bin(reach.from()));
          bin <= Math.min(weights.length - 1, Posteriorgram.bin(reach.to()));
          bin++) {
        double cents = Posteriorgram.cents(bin);
        weights[bin] = (float) Math.exp(PitchPrior.NOTE.logWeight(cents - freeCents.clamp(cents)));
      }
    }
    return weights;
  }

  /** Those that are centred on some frames of the recording. */
  private IntStream rows(Span frames) {
    Span own = frames.shifted(1 - chunk.frames().from());
    return IntStream.range(
        Math.max(0, own.from() / Posteriorgram.FRAMES_PER_ROW),
        Math.min(chunk.posteriors().rows(), own.to() / Posteriorgram.FRAMES_PER_ROW));
  }
}
