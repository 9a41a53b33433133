package undula.synthesis.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Series;

/** Melodic charge: how remarkable a note is against its chord, or else against its key. */
final class Charge {
  // Friberg's values (1991), for each semitone above the root.
  private static final double[] VALUES = {0, 6.5, 2, 4.5, 4, 2.5, 6, 1, 5.5, 3, 3.5, 5};
  // The key profiles of Krumhansl and Kessler (1982).
  private static final double[] MAJOR = {
    6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88
  };
  private static final double[] MINOR = {
    6.33, 2.68, 3.52, 5.38, 2.60, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17
  };

  private final Score score;
  private final Map<Integer, double[]> weightsBySignature = new HashMap<>();

  /** For each bar, the notes that sound in it. */
  private final List<List<ScoreNote>> inBar;

  Charge(Score score) {
    this.score = score;
    inBar = Stream.<List<ScoreNote>>generate(ArrayList::new).limit(score.bars().size()).toList();
    for (ScoreNote note : score.notes()) {
      weightsBySignature
              .computeIfAbsent(signature(note), key -> new double[12])[pitchClass(note)] +=
          note.endS() - note.startS();
      for (int bar = note.bar();
          bar < inBar.size() && score.bars().get(bar).startS() < note.endS();
          bar++) {
        inBar.get(bar).add(note);
      }
    }
  }

  private int signature(ScoreNote note) {
    return score.harmony().keyed() ? score.bars().get(note.bar()).fifths() : 0;
  }

  private static int pitchClass(ScoreNote note) {
    return (int) Math.round(note.midi()) % 12;
  }

  /** Takes a note at its written time. */
  double of(ScoreNote note) {
    Map.Entry<Double, Integer> symbol = score.harmony().rootsByS().floorEntry(note.startS() + 1e-6);
    int root = symbol != null ? symbol.getValue() : triadRoot(note).orElseGet(() -> tonic(note));
    return VALUES[Math.floorMod(pitchClass(note) - root, 12)];
  }

  /**
   * The root of a major or minor triad that sounds whole at a note's start; the lowest if several
   * do.
   */
  private OptionalInt triadRoot(ScoreNote note) {
    double atS = note.startS() + 1e-3;
    List<Integer> sounding =
        inBar.get(note.bar()).stream()
            .filter(other -> other.startS() <= atS && atS < other.endS())
            .sorted(Comparator.comparingDouble(ScoreNote::midi))
            .map(Charge::pitchClass)
            .toList();
    return sounding.stream()
        .mapToInt(root -> root)
        .filter(
            root ->
                sounding.contains((root + 7) % 12)
                    && (sounding.contains((root + 4) % 12) || sounding.contains((root + 3) % 12)))
        .findFirst();
  }

  /** A signature leaves the choice between a major key and its minor, unless it says minor. */
  private int tonic(ScoreNote note) {
    double[] weights = Objects.requireNonNull(weightsBySignature.get(signature(note)));
    int major = Math.floorMod(7 * signature(note), 12);
    boolean keyed = score.harmony().keyed();
    boolean minor = keyed && score.bars().get(note.bar()).minor();
    double[] fits = new double[24];
    Arrays.setAll(
        fits,
        key -> {
          double[] profile = new double[12];
          Arrays.setAll(profile, i -> (key < 12 ? MAJOR : MINOR)[Math.floorMod(i - key, 12)]);
          boolean allowed = !keyed || key == 12 + (major + 9) % 12 || (key == major && !minor);
          return allowed ? Series.correlation(weights, 0, profile, 0, 12) : -2;
        });
    return Series.highest(fits) % 12;
  }
}
