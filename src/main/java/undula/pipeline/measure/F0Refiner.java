package undula.pipeline.measure;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undula.music.Pitch;
import undula.pipeline.model.F0Contour;
import undula.pipeline.model.F0Contour.Head;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.network.Network;
import undula.pipeline.network.Network.Tensor;
import undula.signal.Parallel;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** Measures notes with the refiner network, which undoes what a room and others did to them. */
public final class F0Refiner {
  /** The network was trained to see so far into a rest. */
  public static final int MARGIN_FRAMES = 12;

  /** The networks have heard little beyond these pitches, G1 and G7. */
  public static final Range TAUGHT_CENTS = new Range(-3800, 3400);

  /** For a pitch line whose shape is all the evidence there is. */
  public static final F0Refiner WITHOUT_SOUND = new F0Refiner(null);

  private static final int MOST_HARMONICS = 16;
  private static final double HIGHEST_HZ = 7000;
  // A long phrase is measured in blocks, so that it needs no more memory than a short one.
  private static final int BLOCK_FRAMES = 1000;
  private static final int CONTEXT_FRAMES = 100;

  private static final Network NETWORK = new Network("refiner.onnx");

  private final @Nullable Sound sound;

  public F0Refiner(@Nullable Sound sound) {
    this.sound = sound;
  }

  /**
   * Takes one player's notes in order of time. Each is measured with those that it follows or leads
   * to.
   */
  public List<F0Contour> measure(List<NoteHypothesis> notes) {
    return Parallel.flatMap(NoteHypothesis.phrases(notes, 2 * MARGIN_FRAMES), this::phrase);
  }

  private List<F0Contour> phrase(List<NoteHypothesis> notes) {
    Span frames =
        new Span(notes.get(0).frames().from(), notes.get(notes.size() - 1).frames().to())
            .widened(MARGIN_FRAMES);
    double[] track = new double[frames.length()];
    int from = 0;
    for (int k = 0; k < notes.size(); k++) {
      // Each frame of a rest takes the nearest pitch.
      Span own = notes.get(k).frames().shifted(-frames.from());
      int to =
          k + 1 == notes.size()
              ? track.length
              : (own.to() + notes.get(k + 1).frames().from() - frames.from()) / 2;
      for (; from < to; from++) {
        track[from] = Series.at(notes.get(k).coarseCents(), from - own.from());
      }
    }
    F0Contour whole =
        measure(new NoteHypothesis(frames, track, 1, notes.get(0).alone()), List.of());
    return notes.stream()
        .map(
            note -> {
              F0Contour own = whole.cutTo(note.frames());
              return new F0Contour(
                  note, own.correctionCents(), own.powers(), own.coherence(), own.heads());
            })
        .toList();
  }

  /**
   * Measures one note, whose frames include the margins.
   *
   * @param neighboursCents other players' pitch in these frames, NaN where they rest
   */
  public F0Contour measure(NoteHypothesis note, List<double[]> neighboursCents) {
    double[] track = note.coarseCents();
    double lowestHz = Pitch.hz(Series.quantile(track, 0, track.length, 0));
    int harmonics =
        sound == null ? 1 : (int) Math.max(1, Math.min(MOST_HARMONICS, HIGHEST_HZ / lowestHz));
    double[][] correction = new double[1][track.length];
    double[][] powers = new double[harmonics][track.length];
    double[][] coherence = new double[harmonics][track.length];
    Map<String, double[][]> rows =
        new HashMap<>(
            Map.of("correction_cents", correction, "power", powers, "coherence", coherence));
    Map<Head, double[]> heads = new EnumMap<>(Head.class);
    for (Head head : Head.values()) {
      heads.put(head, new double[track.length]);
      rows.put(head.name().toLowerCase(Locale.ROOT), new double[][] {heads.get(head)});
    }
    int blocks = (track.length + BLOCK_FRAMES - 1) / BLOCK_FRAMES;
    Parallel.forEach(
        blocks,
        block -> {
          Span own =
              new Span(
                  (int) ((long) block * track.length / blocks),
                  (int) ((block + 1L) * track.length / blocks));
          Span read = own.widened(CONTEXT_FRAMES).within(new Span(0, track.length));
          Map<String, Tensor> inputs = new HashMap<>(inputs(note, read, harmonics));
          inputs.put("neighbours_midi", midi(neighboursCents, read));
          Function<String, float[]> outputs = NETWORK.run(inputs);
          rows.forEach((name, into) -> copy(outputs.apply(name), read, own, into));
        });
    if (note.alone() && sound != null) {
      // About half of a margin is for the error of the correction, which a dry line does not get.
      for (Head margin : List.of(Head.RATE_MARGIN, Head.EXTENT_MARGIN)) {
        heads.computeIfPresent(
            margin, (head, logs) -> Arrays.stream(logs).map(log -> log - Math.log(2)).toArray());
      }
    }
    return new F0Contour(note, correction[0], powers, coherence, heads);
  }

  /** What the harmonics are measured from, in some frames counted from the start of a note. */
  Map<String, Tensor> inputs(NoteHypothesis note, Span own, int harmonics) {
    return Map.of(
        "samples", Tensor.of(samples(own.shifted(note.frames().from()))),
        "track_midi", Tensor.of(midi(List.of(note.coarseCents()), own).values()),
        "numbers",
            Tensor.of(
                Series.toFloats(IntStream.rangeClosed(1, harmonics).asDoubleStream().toArray())));
  }

  private float[] samples(Span frames) {
    if (sound == null) {
      return new float[frames.length() * Sound.HOP_SAMPLES];
    }
    Span own = frames.shifted(-sound.firstFrame());
    return Arrays.copyOfRange(sound.samples(), sound.centre(own.from()), sound.centre(own.to()));
  }

  /** A row for each line, and at least one. A rest is 0. */
  private static Tensor midi(List<double[]> linesCents, Span frames) {
    int rows = Math.max(1, linesCents.size());
    float[] midi = new float[rows * frames.length()];
    int at = 0;
    for (double[] line : linesCents) {
      for (double cents : frames.of(line)) {
        midi[at++] = Double.isNaN(cents) ? 0 : (float) (69 + cents / 100);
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
