package undula.pipeline.measure;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import undula.music.Pitch;
import undula.pipeline.model.Lines;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Partials;
import undula.pipeline.model.Precision;
import undula.pipeline.network.Network;
import undula.pipeline.network.Network.Tensor;
import undula.signal.Parallel;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** Runs the refiner network, which undoes what a room and other players did to a note's pitch. */
public final class F0Refiner {
  /** The networks have heard little beyond these pitches, G1 and G7. */
  public static final Range TAUGHT_CENTS = new Range(-3800, 3400);

  // The network was trained to see so far into a rest.
  private static final int MARGIN_FRAMES = 12;
  private static final int MOST_HARMONICS = 16;
  private static final double HIGHEST_HZ = 7000;
  // A long phrase is measured in blocks, so that it needs no more memory than a short one.
  private static final int BLOCK_FRAMES = 1000;
  private static final int CONTEXT_FRAMES = 100;
  private static final Map<String, Row> OUTPUTS =
      Map.of(
          "correction_cents",
          Row.CORRECTION_CENTS,
          "vibrato",
          Row.VIBRATO_LOGIT,
          "note_vibrato",
          Row.NOTE_VIBRATO_LOGIT,
          "presence",
          Row.PRESENCE_LOGIT,
          "slide",
          Row.SLIDE_LOGIT,
          "start",
          Row.START_LOGIT,
          "rate_margin",
          Row.LOG_RATE_MARGIN,
          "extent_margin",
          Row.LOG_EXTENT_MARGIN);
  private static final Network NETWORK = new Network("refiner.onnx");

  private final @Nullable Sound sound;
  private final Precision precision;

  F0Refiner(@Nullable Sound sound, Precision precision) {
    this.sound = precision == Precision.UNCHECKED ? null : sound;
    this.precision = precision;
  }

  /**
   * Measures each note of a line with those that it follows or leads to.
   *
   * @param neighbours the other lines. A pitch of NaN in one is a rest
   */
  List<MeasuredNote> measure(List<NoteHypothesis> line, List<List<NoteHypothesis>> neighbours) {
    return Parallel.flatMap(
        Lines.phrases(line, NoteHypothesis::frames, 2 * MARGIN_FRAMES),
        phrase -> phrase.stream().map(along(joined(phrase), neighbours)::noteOf).toList());
  }

  /** One track through a phrase and its margins. Each frame of a rest takes the nearest pitch. */
  private static NoteHypothesis joined(List<NoteHypothesis> notes) {
    Span frames =
        new Span(notes.get(0).frames().from(), notes.get(notes.size() - 1).frames().to())
            .widened(MARGIN_FRAMES);
    double[] track = new double[frames.length()];
    int from = 0;
    for (int k = 0; k < notes.size(); k++) {
      Span own = notes.get(k).frames().shifted(-frames.from());
      int to =
          k + 1 == notes.size()
              ? track.length
              : (own.to() + notes.get(k + 1).frames().from() - frames.from()) / 2;
      for (; from < to; from++) {
        track[from] = Series.at(notes.get(k).coarseCents(), from - own.from());
      }
    }
    return new NoteHypothesis(0, frames, track, 1);
  }

  private MeasuredNote along(NoteHypothesis phrase, List<List<NoteHypothesis>> neighbours) {
    double[] track = phrase.coarseCents();
    double lowestHz = Pitch.hz(Series.quantile(track, 0, track.length, 0));
    int harmonics =
        sound == null ? 1 : (int) Math.max(1, Math.min(MOST_HARMONICS, HIGHEST_HZ / lowestHz));
    Partials partials =
        new Partials(new double[harmonics][track.length], new double[harmonics][track.length]);
    Map<Row, double[]> rows = new EnumMap<>(Row.class);
    Map<String, double[][]> into =
        new HashMap<>(Map.of("power", partials.powers(), "coherence", partials.coherence()));
    OUTPUTS.forEach(
        (name, row) ->
            into.put(
                name,
                new double[][] {rows.computeIfAbsent(row, absent -> new double[track.length])}));
    int blocks = (track.length + BLOCK_FRAMES - 1) / BLOCK_FRAMES;
    Parallel.forEach(
        blocks,
        block -> {
          Span own =
              new Span(
                  (int) ((long) block * track.length / blocks),
                  (int) ((block + 1L) * track.length / blocks));
          Span read = own.widened(CONTEXT_FRAMES).within(new Span(0, track.length));
          Function<String, float[]> outputs =
              run(phrase, read.shifted(phrase.frames().from()), harmonics, neighbours);
          into.forEach((name, values) -> copy(outputs.apply(name), read, own, values));
        });
    rows.put(
        Row.CENTS,
        precision.isRough() ? MathArrays.ebeAdd(track, rows.get(Row.CORRECTION_CENTS)) : track);
    double logFactor = Math.log(marginFactor());
    for (Row margin : List.of(Row.LOG_RATE_MARGIN, Row.LOG_EXTENT_MARGIN)) {
      rows.computeIfPresent(
          margin, (row, logs) -> Arrays.stream(logs).map(log -> log + logFactor).toArray());
    }
    return new MeasuredNote(
        new MeasuredNote.Origin(0, phrase.frames().from(), 1, precision, null), rows, partials);
  }

  private double marginFactor() {
    return switch (precision) {
      // About half of a margin is for the error of the correction, which a dry line does not get.
      case EXACT -> 0.5;
      // The training knows a note's edges. With an alignment's, new ensembles err this much more.
      case EXPECTED -> 1.2;
      case COARSE, UNCHECKED -> 1;
    };
  }

  private Function<String, float[]> run(
      NoteHypothesis phrase, Span frames, int harmonics, List<List<NoteHypothesis>> neighbours) {
    return NETWORK.run(
        Map.of(
            "samples", Tensor.of(samples(frames)),
            "track_midi", Tensor.of(midi(List.of(List.of(phrase)), frames).values()),
            "neighbours_midi", midi(neighbours, frames),
            "numbers",
                Tensor.of(
                    Series.toFloats(
                        IntStream.rangeClosed(1, harmonics).asDoubleStream().toArray()))));
  }

  private float[] samples(Span frames) {
    if (sound == null) {
      return new float[frames.length() * Sound.HOP_SAMPLES];
    }
    Span own = frames.shifted(-sound.firstFrame());
    return Arrays.copyOfRange(sound.samples(), sound.centre(own.from()), sound.centre(own.to()));
  }

  /** A row for each line that sounds in some frames, and at least one. A rest is 0. */
  private static Tensor midi(List<List<NoteHypothesis>> lines, Span frames) {
    List<List<NoteHypothesis>> sounding =
        lines.stream()
            .filter(line -> line.stream().anyMatch(note -> note.frames().overlap(frames) > 0))
            .toList();
    int rows = Math.max(1, sounding.size());
    float[] midi = new float[rows * frames.length()];
    for (int row = 0; row < sounding.size(); row++) {
      for (NoteHypothesis note : sounding.get(row)) {
        Span both = note.frames().within(frames);
        for (int frame = both.from(); frame < both.to(); frame++) {
          double cents = note.coarseCents()[frame - note.frames().from()];
          midi[row * frames.length() + frame - frames.from()] =
              Double.isNaN(cents) ? 0 : (float) (69 + cents / 100);
        }
      }
    }
    return new Tensor(midi, new long[] {rows, frames.length()});
  }

  private static void copy(float[] output, Span read, Span own, double[][] into) {
    for (int row = 0; row < into.length; row++) {
      for (int i = own.from(); i < own.to(); i++) {
        into[row][i] = output[row * read.length() + i - read.from()];
      }
    }
  }
}
