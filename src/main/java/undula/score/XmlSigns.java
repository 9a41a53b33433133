package undula.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.w3c.dom.Element;
import undula.media.Xml;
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

  private static final Pattern DA_CAPO = Pattern.compile("(?i)\\bD\\. ?C\\b|da capo");
  private static final Pattern DAL_SEGNO = Pattern.compile("(?i)\\bD\\. ?S\\b|dal segno");

  /** Where a sign stands in the file, and how exactly that is where it acts. */
  private record Written(Kind kind, Position at, Source source, String name, Set<Integer> times) {}

  /** In rising order of trust. */
  private enum Source {
    PRINT,
    SOUND,
    BARLINE
  }

  private final List<Written> written = new ArrayList<>();
  private final Set<Position> barlines = new HashSet<>();

  void readBarline(Element barline, Position cursor) {
    String location = XmlValues.attribute(barline, "location");
    boolean middle = location.equals("middle");
    Position at = middle ? cursor : location.equals("left") ? cursor.barStart() : cursor.barEnd();
    if (Xml.has(barline, "bar-style") || Xml.has(barline, "repeat")) {
      barlines.add(at);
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
        ScoreFile.tidy(
            Xml.all(direction, "direction-type", "words").stream()
                .map(Element::getTextContent)
                .collect(Collectors.joining(" ")));
    if (DA_CAPO.matcher(words).find()) {
      printed(Kind.DA_CAPO, at);
    } else if (DAL_SEGNO.matcher(words).find()) {
      printed(Kind.DAL_SEGNO, at);
    } else if (Xml.has(direction, "direction-type", "segno")) {
      printed(Kind.SEGNO, at);
    } else if (words.matches("(?i)\\(?fine\\.?\\)?")) {
      printed(Kind.FINE, at);
    } else if (words.matches("(?i)(to|al|alla) coda.*")) {
      printed(Kind.TO_CODA, at);
    } else if (words.matches("(?i)coda\\.?") || Xml.has(direction, "direction-type", "coda")) {
      printed(Kind.CODA, at);
    }
  }

  private void printed(Kind kind, Position at) {
    written.add(new Written(kind, at, Source.PRINT, "", Set.of()));
  }

  /** The signs in order of time, each once however many parts have it. */
  List<Sign> timed(Timeline timeline) {
    Map<List<Object>, Sign> signs = new LinkedHashMap<>();
    for (Written each : withToCoda(onePerBar())) {
      Sign sign =
          new Sign(each.kind, timeline.timeS(acting(each, timeline)), each.name, each.times);
      signs.merge(
          List.of(sign.kind(), sign.timeS()),
          sign,
          (one, other) -> one.times().isEmpty() && !other.times().isEmpty() ? other : one);
    }
    return signs.values().stream().sorted(Comparator.comparingDouble(Sign::timeS)).toList();
  }

  /** Parts may have one sign at different places of a bar. The most trusted, latest one holds. */
  private List<Written> onePerBar() {
    Map<List<Object>, Written> best = new LinkedHashMap<>();
    Comparator<Written> trust = Comparator.comparing(Written::source).thenComparing(Written::at);
    List<Written> kept = new ArrayList<>();
    for (Written each : written) {
      if (each.source == Source.BARLINE) {
        kept.add(each);
      } else {
        best.merge(
            List.of(each.kind, each.at.bar()),
            each,
            (one, other) -> trust.compare(other, one) > 0 ? other : one);
      }
    }
    // The coda's sign is also printed where the jump to it leaves.
    best.values().stream()
        .filter(
            each ->
                each.kind != Kind.CODA
                    || each.source != Source.PRINT
                    || !best.containsKey(List.of(Kind.TO_CODA, each.at.bar())))
        .forEach(kept::add);
    return kept;
  }

  /** Where there are only two coda signs, the first is the place to leave from. */
  private static List<Written> withToCoda(List<Written> signs) {
    List<Position> codas =
        signs.stream()
            .filter(it -> it.kind == Kind.CODA)
            .map(Written::at)
            .distinct()
            .sorted()
            .toList();
    if (codas.size() != 2 || signs.stream().anyMatch(it -> it.kind == Kind.TO_CODA)) {
      return signs;
    }
    return signs.stream()
        .map(
            it ->
                it.kind == Kind.CODA && it.at.equals(codas.get(0))
                    ? new Written(Kind.TO_CODA, it.at, it.source, "", it.times)
                    : it)
        .toList();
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
    boolean printed = sign.source == Source.PRINT;
    return switch (sign.kind) {
      case DA_CAPO, DAL_SEGNO, TO_CODA -> at.barEnd();
      case FINE -> first || (printed && barlines.contains(at.barEnd())) ? at.barEnd() : at;
      default -> printed && timeline.endsBar(at) ? at.barStart() : at;
    };
  }
}
