package undula.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import undula.score.Section.Ending;
import undula.score.Sign.Kind;
import undula.signal.Range;

/**
 * Follows a score's signs from its start to its end. After a da capo or dal segno, a section is
 * played once, with its last ending, unless the score asks for its repeat.
 */
final class PlayingOrder {
  private static final int MOST_STRETCHES = 10_000;
  private static final double NOT_RETURNED = -1;

  private final Navigation navigation;
  private final boolean repeats;
  private final NavigableSet<Double> stopsS = new TreeSet<>();
  // The sections whose body or one of whose endings ends at a time, inner ones first.
  private final Map<Double, List<Section>> sectionsByEndS = new HashMap<>();
  private final Map<Section, Integer> passes = new HashMap<>();
  private final Map<Double, Integer> arrivals = new HashMap<>();
  private final Set<Sign> taken = new HashSet<>();
  private double returnedFromS = NOT_RETURNED;

  private PlayingOrder(Navigation navigation, boolean repeats) {
    this.navigation = navigation;
    this.repeats = repeats;
    for (Section section : Sections.of(navigation)) {
      Stream.concat(Stream.of(section.bodyEndS()), section.endings().stream().map(Ending::endS))
          .forEach(
              endS -> sectionsByEndS.computeIfAbsent(endS, key -> new ArrayList<>()).add(section));
    }
    stopsS.addAll(sectionsByEndS.keySet());
    Stream.of(Kind.DA_CAPO, Kind.DAL_SEGNO, Kind.TO_CODA, Kind.FINE)
        .forEach(kind -> stopsS.addAll(navigation.of(kind).keySet()));
  }

  /**
   * The stretches of the score in the order of playing.
   *
   * @param repeats false to play straight through, with each section's last ending
   */
  static List<Range> of(Navigation navigation, boolean repeats) {
    return new PlayingOrder(navigation, repeats).stretches();
  }

  private List<Range> stretches() {
    List<Range> stretches = new ArrayList<>();
    double endS = navigation.durationS();
    double fromS = 0;
    for (double atS = 0; atS < endS; ) {
      double stopS = Objects.requireNonNullElse(stopsS.higher(atS), endS);
      atS = next(stopS);
      if (atS != stopS || atS >= endS) {
        stretches.add(new Range(fromS, stopS));
        fromS = atS;
      }
      if (stretches.size() > MOST_STRETCHES) {
        throw new IllegalArgumentException(
            "the score has more than the limit of " + MOST_STRETCHES + " repeats and jumps");
      }
    }
    return stretches;
  }

  /** Where playing goes on, once it has reached a time. */
  private double next(double timeS) {
    int arrival = arrivals.merge(timeS, 1, Integer::sum);
    if (timeS > returnedFromS) {
      returnedFromS = NOT_RETURNED;
    }
    List<Section> sections = sectionsByEndS.getOrDefault(timeS, List.of());
    return jump(timeS, arrival, true)
        .or(() -> repeat(sections, timeS))
        .or(() -> jump(timeS, arrival, false))
        .orElseGet(() -> onward(sections, timeS));
  }

  private int pass(Section section) {
    boolean repeated = repeats && (returnedFromS == NOT_RETURNED || section.afterJump());
    return repeated ? passes.getOrDefault(section, 1) : section.passes();
  }

  private Optional<Double> repeat(List<Section> sections, double timeS) {
    for (Section section : sections) {
      boolean leadsBack =
          section.endings().isEmpty()
              || section.endings().stream().anyMatch(it -> it.endS() == timeS && it.repeats());
      int pass = pass(section);
      if (leadsBack && pass < section.passes()) {
        passes.keySet().removeIf(inner -> isWithin(inner, section));
        passes.put(section, pass + 1);
        return Optional.of(section.startS());
      }
    }
    return Optional.empty();
  }

  private static boolean isWithin(Section inner, Section outer) {
    return inner.startS() >= outer.startS() && inner.endS() <= outer.endS();
  }

  /** Into the ending of this pass, or from an ending past the others. */
  private double onward(List<Section> sections, double timeS) {
    double nextS = timeS;
    for (Section section : sections) {
      double toS =
          timeS == section.bodyEndS()
              ? section.ending(pass(section)).map(Ending::startS).orElse(section.endS())
              : section.endS();
      nextS = Math.max(nextS, toS);
    }
    return nextS;
  }

  /**
   * Takes a jump that stands at a time, if one is due.
   *
   * @param stated whether to look at those that say at which times through they are taken. These go
   *     before a repeat at the same place, and the others after it
   */
  private Optional<Double> jump(double timeS, int arrival, boolean stated) {
    for (Kind kind : List.of(Kind.FINE, Kind.TO_CODA, Kind.DA_CAPO, Kind.DAL_SEGNO)) {
      Sign sign = navigation.of(kind).get(timeS);
      if (repeats
          && sign != null
          && (stated ? sign.times().contains(arrival) : isDueByDefault(sign, arrival))) {
        Optional<Double> targetS = take(sign);
        if (targetS.isPresent()) {
          return targetS;
        }
      }
    }
    return Optional.empty();
  }

  private boolean isDueByDefault(Sign sign, int arrival) {
    boolean returned = returnedFromS != NOT_RETURNED;
    return sign.times().isEmpty()
        && switch (sign.kind()) {
          case FINE -> returned;
          case TO_CODA ->
              !taken.contains(sign)
                  && (returned || (arrival == 2 && !navigation.returnsOver(sign.timeS())));
          default -> !taken.contains(sign);
        };
  }

  private Optional<Double> take(Sign sign) {
    taken.add(sign);
    if (sign.kind() == Kind.FINE) {
      // What follows the da capo is the next trio or movement.
      double nextS =
          returnedFromS == NOT_RETURNED
              ? Objects.requireNonNullElse(
                  navigation.movementStartsS().higher(sign.timeS()), navigation.durationS())
              : returnedFromS;
      returnedFromS = NOT_RETURNED;
      return Optional.of(nextS);
    }
    Optional<Double> targetS = navigation.targetS(sign);
    if (targetS.isPresent() && sign.kind() != Kind.TO_CODA) {
      returnedFromS = sign.timeS();
      passes.clear();
    }
    return targetS;
  }
}
