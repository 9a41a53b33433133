package undula.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import undula.io.files.Xml;
import undula.score.Sign.Kind;

/** Collects the repeats, endings and jumps of all parts of a MusicXML score. */
final class XmlSigns {
  private static final Map<String, Kind> SOUNDS =
      Map.of(
          "forward-repeat", Kind.FORWARD_REPEAT,
          "segno", Kind.SEGNO,
          "coda", Kind.CODA,
          "dacapo", Kind.DA_CAPO,
          "dalsegno", Kind.DAL_SEGNO,
          "tocoda", Kind.TO_CODA,
          "fine", Kind.FINE);

  /** Where a sign stands in the file, and how exactly that is where it acts. */
  private record Written(Kind kind, Position at, Source source, String name, Set<Integer> times) {
    boolean returns() {
      return kind == Kind.DA_CAPO || kind == Kind.DAL_SEGNO;
    }
  }

  /** In rising order of trust. */
  private enum Source {
    /** Words such as "Aria da capo", which may be a title. */
    PRINT_WITH_NAME,
    PRINT,
    SOUND,
    BARLINE
  }

  private final List<Written> written = new ArrayList<>();
  private final Set<Position> barlines = new HashSet<>();
  // Those that end a section, unlike the start of a repeat.
  private final Set<Position> closings = new HashSet<>();

  void readBarline(Element barline, Position cursor) {
    String location = XmlValues.attribute(barline, "location");
    boolean middle = location.equals("middle");
    Position at = middle ? cursor : location.equals("left") ? cursor.barStart() : cursor.barEnd();
    if (Xml.has(barline, "bar-style") || Xml.has(barline, "repeat")) {
      barlines.add(at);
    }
    if (Xml.text(barline, "bar-style").matches("light-.*|heavy-heavy")) {
      closings.add(at);
    }
    if (Xml.text(barline, "bar-style").equals("light-heavy")) {
      onBarline(Kind.FINAL_BARLINE, at, Set.of());
    }
    // A sign that opens something is often written first in its bar without a location.
    Position opening = location.isEmpty() && cursor.quarters() == 0 ? cursor : at;
    for (Element repeat : Xml.all(barline, "repeat")) {
      if (XmlValues.is(repeat, "direction", "forward")) {
        onBarline(Kind.FORWARD_REPEAT, opening, Set.of());
      } else {
        closings.add(at);
        onBarline(Kind.BACKWARD_REPEAT, at, timesPlayed(repeat));
        if (XmlValues.is(repeat, "after-jump", "yes")) {
          onBarline(Kind.REPEAT_AFTER_JUMP, at, Set.of());
        }
      }
    }
    for (Element ending : Xml.all(barline, "ending")) {
      if (XmlValues.is(ending, "type", "start")) {
        Set<Integer> times = XmlValues.times(ending.getAttribute("number"));
        onBarline(
            Kind.ENDING_START,
            middle ? cursor : cursor.barStart(),
            times.isEmpty() ? XmlValues.times(ending.getTextContent()) : times);
      } else {
        onBarline(Kind.ENDING_STOP, at, Set.of());
      }
    }
    for (Map.Entry<String, Kind> sign : Map.of("segno", Kind.SEGNO, "coda", Kind.CODA).entrySet()) {
      if (barline.hasAttribute(sign.getKey()) || Xml.has(barline, sign.getKey())) {
        String name = XmlValues.attribute(barline, sign.getKey());
        written.add(new Written(sign.getValue(), opening, Source.BARLINE, name, Set.of()));
      }
    }
  }

  private static Set<Integer> timesPlayed(Element repeat) {
    String times = repeat.getAttribute("times");
    return times.isBlank() ? Set.of() : Set.of((int) XmlValues.number(times, 0));
  }

  private void onBarline(Kind kind, Position at, Set<Integer> times) {
    written.add(new Written(kind, at, Source.BARLINE, "", times));
  }

  /**
   * Reads a {@code sound} element.
   *
   * @param fineAt where the final note ends, if the element is a fine
   */
  void readSound(Element sound, Position at, Position fineAt) {
    Set<Integer> times = XmlValues.times(sound.getAttribute("time-only"));
    SOUNDS.forEach(
        (attribute, kind) -> {
          String name = XmlValues.attribute(sound, attribute);
          if (sound.hasAttribute(attribute) && !name.equals("no")) {
            written.add(
                new Written(kind, kind == Kind.FINE ? fineAt : at, Source.SOUND, name, times));
          }
        });
  }

  /** Some programs print the signs and leave out what they mean. */
  void readPrinted(Element direction, Position at) {
    if (Xml.all(direction, "sound").stream()
        .anyMatch(sound -> SOUNDS.keySet().stream().anyMatch(sound::hasAttribute))) {
      return;
    }
    String words =
        Xml.all(direction, "direction-type", "words").stream()
            .map(Element::getTextContent)
            .collect(Collectors.joining(" "));
    JumpWords sign = JumpWords.of(words).orElse(null);
    if (sign != null) {
      Source source = sign.named() ? Source.PRINT_WITH_NAME : Source.PRINT;
      written.add(new Written(sign.kind(), at, source, "", sign.times()));
    } else if (Xml.has(direction, "direction-type", "segno")) {
      written.add(new Written(Kind.SEGNO, at, Source.PRINT, "", Set.of()));
    } else if (Xml.has(direction, "direction-type", "coda")) {
      written.add(new Written(Kind.CODA, at, Source.PRINT, "", Set.of()));
    }
  }

  /** The signs in order of time, each once however many parts have it. */
  List<Sign> timed(Timeline timeline) {
    Map<List<Object>, Sign> signs = new LinkedHashMap<>();
    List<Written> orders = written.stream().filter(it -> !isTitle(it, timeline)).toList();
    for (Written each : withToCoda(onePerBar(orders))) {
      // With a da capo to come, "Fine the second time" means after it.
      boolean counted =
          each.times.isEmpty()
              || each.source != Source.PRINT
              || orders.stream().noneMatch(it -> it.returns() && it.at.compareTo(each.at) > 0);
      double timeS = timeline.timeS(acting(each, timeline));
      Sign sign = new Sign(each.kind, timeS, each.name, counted ? each.times : Set.of());
      signs.merge(
          List.of(sign.kind(), sign.timeS()),
          sign,
          (one, other) -> one.times().isEmpty() && !other.times().isEmpty() ? other : one);
    }
    return signs.values().stream().sorted(Comparator.comparingDouble(Sign::timeS)).toList();
  }

  /** A title stands where music starts, and an order where a section ends. */
  private boolean isTitle(Written sign, Timeline timeline) {
    Position at = sign.at;
    if (sign.source != Source.PRINT_WITH_NAME) {
      return sign.source == Source.PRINT && sign.returns() && at.equals(new Position(0, 0));
    }
    if (at.bar() == 0 || at.quarters() > 0) {
      return at.bar() == 0;
    }
    // A movement's first repeat may open right after its upbeat.
    return barlines.contains(at)
        ? !closings.contains(at.barEnd()) && at.bar() + 1 < timeline.barCount()
        : sectionEnd(at, timeline).isEmpty();
  }

  /** The barline or the score's end after this bar or the next. */
  private Optional<Position> sectionEnd(Position at, Timeline timeline) {
    return Stream.of(at.barEnd(), at.barEnd().barEnd())
        .filter(end -> barlines.contains(end) || end.bar() == timeline.barCount())
        .findFirst();
  }

  /** Parts may have one sign at different places of a bar. The most trusted, latest one holds. */
  private static List<Written> onePerBar(List<Written> written) {
    Map<List<Object>, Written> best = new LinkedHashMap<>();
    Comparator<Written> trust = Comparator.comparing(Written::source).thenComparing(Written::at);
    List<Written> kept = new ArrayList<>();
    for (Written each : written) {
      if (each.source == Source.BARLINE) {
        kept.add(each);
      } else {
        best.merge(List.of(each.kind, each.at.bar()), each, BinaryOperator.maxBy(trust));
      }
    }
    // The coda's sign is also printed where the jump to it leaves.
    for (Written each : best.values()) {
      boolean printedCoda = each.kind == Kind.CODA && each.source == Source.PRINT;
      if (!printedCoda || !best.containsKey(List.of(Kind.TO_CODA, each.at.bar()))) {
        kept.add(each);
      }
    }
    return kept;
  }

  /** Where there are only two coda signs, the first is the place to leave from. */
  private static List<Written> withToCoda(List<Written> signs) {
    TreeSet<Position> codas = new TreeSet<>();
    signs.stream().filter(it -> it.kind == Kind.CODA).forEach(it -> codas.add(it.at));
    if (codas.size() == 2 && signs.stream().noneMatch(it -> it.kind == Kind.TO_CODA)) {
      signs.replaceAll(
          it ->
              it.kind == Kind.CODA && it.at.equals(codas.first())
                  ? new Written(Kind.TO_CODA, it.at, it.source, "", it.times)
                  : it);
    }
    return signs;
  }

  /**
   * Words such as "D.C." stand anywhere over the bar at whose end they act, unless a barline within
   * the bar is beside them. A fine follows its final note, but programs also write it first in the
   * bar, or print it over the last note before a double bar.
   */
  private Position acting(Written sign, Timeline timeline) {
    Position at = sign.at;
    boolean first = at.quarters() == 0;
    if (sign.source == Source.BARLINE || (!first && barlines.contains(at))) {
      return at;
    }
    if (sign.source == Source.PRINT_WITH_NAME) {
      // Such long words often begin in the bar before.
      return sectionEnd(at, timeline).orElse(at.barEnd());
    }
    boolean printed = sign.source == Source.PRINT;
    return switch (sign.kind) {
      case DA_CAPO, DAL_SEGNO, TO_CODA -> at.barEnd();
      case FINE -> first || (printed && barlines.contains(at.barEnd())) ? at.barEnd() : at;
      default -> printed && timeline.endsBar(at) ? at.barStart() : at;
    };
  }
}
