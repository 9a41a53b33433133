package undula.study.pairs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Part;
import undula.music.Summary;
import undula.signal.Series;

/** One performance, paired note by note with the reference. */
public final class Pairing {
  /** The figures whose differences are given. */
  static final List<Figure> COMPARED = List.of(Figure.RATE_HZ, Figure.EXTENT_CENTS, Figure.DELAY_S);

  private static final Map<Figure, Figure> MARGINS =
      Map.of(
          Figure.RATE_HZ, Figure.RATE_MARGIN_HZ, Figure.EXTENT_CENTS, Figure.EXTENT_MARGIN_CENTS);

  // A delay has no margin of its own. This is about how well the start of a note is known.
  private static final double DELAY_MARGIN_S = 0.05;

  private final Performance own;
  private final Performance reference;
  private final List<Pair> pairs;

  /** A note of either performance, with its partner if it has one. */
  record Row(Optional<PlayedNote> own, Optional<PlayedNote> reference) {}

  /** The median of the differences at so many notes of the reference. */
  record Difference(Estimate estimate, int notes) {}

  private Pairing(Performance own, Performance reference, List<Pair> pairs) {
    this.own = own;
    this.reference = reference;
    this.pairs = pairs;
  }

  /** Empty if they are different pieces, or too short to tell. */
  public static Optional<Pairing> of(Performance own, Performance reference) {
    Map<PlayedNote, PlayedNote> matches = own.matches(reference);
    List<Pair> pairs =
        own.notes().stream()
            .flatMap(
                note -> Stream.ofNullable(matches.get(note)).map(other -> new Pair(note, other)))
            .toList();
    return pairs.isEmpty() ? Optional.empty() : Optional.of(new Pairing(own, reference, pairs));
  }

  public Performance own() {
    return own;
  }

  Performance reference() {
    return reference;
  }

  /** In the order played. A note of the reference comes again in a repeat that only this takes. */
  List<Pair> pairs() {
    return pairs;
  }

  /** All notes in the order played. One that only the reference has follows the pair before it. */
  List<Row> rows() {
    Map<PlayedNote, PlayedNote> partners =
        pairs.stream().collect(Collectors.toMap(Pair::own, Pair::reference));
    Set<PlayedNote> paired = new HashSet<>(partners.values());
    List<Row> rows = new ArrayList<>();
    Map<PlayedNote, List<Row>> following = new HashMap<>();
    List<Row> run = rows;
    for (PlayedNote note : reference.notes()) {
      if (paired.contains(note)) {
        run = new ArrayList<>();
        following.put(note, run);
      } else {
        run.add(new Row(Optional.empty(), Optional.of(note)));
      }
    }
    for (PlayedNote note : own.notes()) {
      Optional<PlayedNote> partner = Optional.ofNullable(partners.get(note));
      rows.add(new Row(Optional.of(note), partner));
      partner.map(following::remove).ifPresent(rows::addAll);
    }
    return rows;
  }

  /**
   * Over the notes of one of the reference's parts that have vibrato in both. The times that a note
   * of the reference is paired share its error, and so count as one. Each recording's hall may
   * shift all of its readings.
   */
  Optional<Difference> difference(Figure figure, Part part) {
    List<Pair> known =
        pairs.stream()
            .filter(
                pair ->
                    pair.reference().part.equals(part) && Double.isFinite(pair.difference(figure)))
            .toList();
    if (known.isEmpty()) {
      return Optional.empty();
    }
    double[] differences =
        known.stream()
            .collect(
                Collectors.groupingBy(
                    Pair::reference, Collectors.averagingDouble(pair -> pair.difference(figure))))
            .values()
            .stream()
            .mapToDouble(each -> each)
            .toArray();
    double margin =
        Series.median(known.stream().mapToDouble(pair -> margin(pair, figure)).toArray());
    return Optional.of(
        new Difference(
            Estimate.median(differences).widened(Summary.SHARED_ERROR * margin),
            differences.length));
  }

  /** The pairs that differ by more than their margin, from the furthest beyond it. */
  List<Pair> mostDifferent(Figure figure) {
    ToDoubleFunction<Pair> beyond =
        pair -> Math.abs(pair.difference(figure)) - margin(pair, figure);
    return pairs.stream()
        .filter(pair -> beyond.applyAsDouble(pair) > 0)
        .sorted(Comparator.comparingDouble(beyond).reversed())
        .toList();
  }

  /** Of a difference. An unknown margin adds nothing. */
  private static double margin(Pair pair, Figure figure) {
    Figure margin = MARGINS.get(figure);
    return margin == null
        ? DELAY_MARGIN_S
        : Math.hypot(
            pair.own().note.figures().get(margin).orElse(0),
            pair.reference().note.figures().get(margin).orElse(0));
  }

  /** How far it lies above the reference, in the median. NaN if no pair has both pitches. */
  double aboveCents() {
    double[] cents =
        pairs.stream()
            .mapToDouble(pair -> pair.own().note.pitchCents() - pair.reference().note.pitchCents())
            .filter(Double::isFinite)
            .toArray();
    return cents.length == 0 ? Double.NaN : Series.median(cents);
  }

  /** The length of its paired notes, over that of the reference's. */
  double slowness() {
    return pairs.stream().mapToDouble(pair -> pair.own().time.durationS()).sum()
        / pairs.stream().mapToDouble(pair -> pair.reference().time.durationS()).sum();
  }
}
