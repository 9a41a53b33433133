package undula.score;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import undula.score.Sign.Kind;
import undula.signal.Range;

/** A score's signs by their time, and where each of them leads. */
final class Navigation {
  private final Map<Kind, NavigableMap<Double, Sign>> signs = new EnumMap<>(Kind.class);
  private final NavigableMap<Double, Bar> barsByStartS = new TreeMap<>();
  private final NavigableSet<Double> renumberedS = new TreeSet<>(Set.of(0.0));
  private final NavigableSet<Double> movementStartsS = new TreeSet<>();
  private final double durationS;

  Navigation(List<Sign> all, List<Bar> bars) {
    all.forEach(sign -> of(sign.kind()).put(sign.timeS(), sign));
    bars.forEach(bar -> barsByStartS.put(bar.startS(), bar));
    durationS = bars.isEmpty() ? 0 : bars.get(bars.size() - 1).endS();
    for (int i = 1; i < bars.size(); i++) {
      if (bars.get(i).number().matches("[01]") && !bars.get(i - 1).number().matches("[01]")) {
        renumberedS.add(bars.get(i).startS());
      }
    }
    movementStartsS.addAll(of(Kind.FINAL_BARLINE).keySet());
    movementStartsS.removeAll(of(Kind.BACKWARD_REPEAT).keySet());
    movementStartsS.addAll(renumberedS);
  }

  NavigableMap<Double, Sign> of(Kind kind) {
    return signs.computeIfAbsent(kind, key -> new TreeMap<>());
  }

  double durationS() {
    return durationS;
  }

  /** Where bar numbers start again, and after a final barline that is no repeat. */
  NavigableSet<Double> movementStartsS() {
    return movementStartsS;
  }

  double barEndS(double timeS) {
    return barAt(timeS).endS();
  }

  double barLengthS(double timeS) {
    return barAt(timeS).endS() - barAt(timeS).startS();
  }

  private Bar barAt(double timeS) {
    return Objects.requireNonNull(barsByStartS.floorEntry(timeS)).getValue();
  }

  /** Every da capo and dal segno. */
  Stream<Sign> returns() {
    return Stream.concat(of(Kind.DA_CAPO).values().stream(), of(Kind.DAL_SEGNO).values().stream());
  }

  /** Whether a later da capo or dal segno leads back to this time or before it. */
  boolean returnsOver(double timeS) {
    return returns()
        .anyMatch(sign -> sign.timeS() > timeS && targetS(sign).orElse(durationS) <= timeS);
  }

  /** Where a da capo, a dal segno or a jump to the coda leads. Empty if the score lacks that. */
  Optional<Double> targetS(Sign jump) {
    return switch (jump.kind()) {
      case DA_CAPO -> Optional.of(capoS(jump.timeS()));
      case DAL_SEGNO ->
          named(jump, of(Kind.SEGNO).headMap(jump.timeS(), false).descendingMap().values());
      case TO_CODA -> named(jump, of(Kind.CODA).tailMap(jump.timeS(), false).values());
      default -> Optional.empty();
    };
  }

  /** The nearest of the jump's name, or else the nearest. */
  private static Optional<Double> named(Sign jump, Collection<Sign> nearestFirst) {
    return Stream.concat(
            nearestFirst.stream()
                .filter(sign -> !jump.name().isEmpty() && sign.name().equals(jump.name())),
            nearestFirst.stream())
        .map(Sign::timeS)
        .findFirst();
  }

  /**
   * The start of a da capo's movement. The first part of that movement may end with a final barline
   * too, so the start is sought before the place where the da capo ends.
   */
  private double capoS(double timeS) {
    double numberedS = Objects.requireNonNullElse(renumberedS.lower(timeS), 0.0);
    double previousS = Objects.requireNonNullElse(of(Kind.DA_CAPO).lowerKey(timeS), 0.0);
    Optional<Double> exitS =
        Stream.of(Kind.FINE, Kind.TO_CODA)
            .flatMap(kind -> Stream.ofNullable(of(kind).lowerKey(timeS)))
            .max(Double::compare);
    // Each of several trios may lead back to the one minuet.
    double startS =
        exitS
            .map(movementStartsS::lower)
            .orElse(movementStartsS.contains(previousS) ? previousS : 0);
    return Math.max(numberedS, startS);
  }

  /** Every jump that the signs allow. Which are taken, the recording tells. */
  List<Jump> jumps() {
    Set<Jump> jumps = new LinkedHashSet<>();
    for (boolean repeats : List.of(true, false)) {
      List<Range> order = PlayingOrder.of(this, repeats);
      for (int i = 1; i < order.size(); i++) {
        add(jumps, order.get(i - 1).to(), order.get(i).from());
      }
    }
    for (Section section : Sections.of(this)) {
      section.endings().forEach(ending -> add(jumps, section.bodyEndS(), ending.startS()));
    }
    // With no sign to go back to, players may take a section to start after any earlier one.
    for (double timeS : of(Kind.BACKWARD_REPEAT).keySet()) {
      double openedS = Objects.requireNonNullElse(of(Kind.FORWARD_REPEAT).lowerKey(timeS), 0.0);
      add(jumps, timeS, openedS);
      for (Kind kind : List.of(Kind.FINAL_BARLINE, Kind.BACKWARD_REPEAT)) {
        Double earlierS = of(kind).lowerKey(timeS);
        if (earlierS != null
            && earlierS > openedS
            && !of(Kind.ENDING_START).containsKey(earlierS)) {
          add(jumps, timeS, earlierS);
        }
      }
    }
    // In a file of several movements, a da capo's may start after any final barline.
    for (double timeS : of(Kind.DA_CAPO).keySet()) {
      add(jumps, timeS, 0.0);
      of(Kind.FINAL_BARLINE).headMap(timeS).keySet().forEach(headS -> add(jumps, timeS, headS));
    }
    for (Sign toCoda : of(Kind.TO_CODA).values()) {
      targetS(toCoda).ifPresent(toS -> add(jumps, toCoda.timeS(), toS));
    }
    return List.copyOf(jumps);
  }

  private void add(Set<Jump> jumps, double fromS, double toS) {
    if (toS != fromS && toS < durationS) {
      jumps.add(new Jump(fromS, toS));
    }
  }
}
