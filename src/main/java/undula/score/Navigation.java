package undula.score;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import undula.dsp.Range;
import undula.media.Xml;

/** The repeats, endings and signs of a MusicXML score, by the index of their bar. */
final class Navigation {
  private static final Pattern DA_CAPO = Pattern.compile("(?i).*(\\bD\\. ?C\\.|da capo).*");
  private static final Pattern DAL_SEGNO = Pattern.compile("(?i).*(\\bD\\. ?S\\.|dal segno).*");

  private final TreeSet<Integer> forward = new TreeSet<>(Set.of(0));
  private final TreeSet<Integer> backward = new TreeSet<>();
  private final TreeSet<Integer> firstEndings = new TreeSet<>();
  private final TreeSet<Integer> laterEndings = new TreeSet<>();
  private final TreeSet<Integer> doubleBars = new TreeSet<>(Set.of(0));
  private final Map<String, TreeSet<Integer>> signs = new HashMap<>();

  void readBarline(int bar, Element barline) {
    boolean left = barline.getAttribute("location").equals("left");
    for (Element repeat : Xml.all(barline, "repeat")) {
      if (repeat.getAttribute("direction").equals("forward")) {
        forward.add(barline.getAttribute("location").equals("right") ? bar + 1 : bar);
      } else {
        backward.add(left ? bar - 1 : bar);
      }
    }
    for (Element ending : Xml.all(barline, "ending")) {
      if (ending.getAttribute("type").equals("start")) {
        (ending.getAttribute("number").matches("\\s*1(\\D.*)?") ? firstEndings : laterEndings)
            .add(bar);
      }
    }
    if (Xml.text(barline, "bar-style").equals("light-heavy") && !left) {
      doubleBars.add(bar + 1);
    }
  }

  void readSound(int bar, Element sound) {
    for (String name : List.of("dacapo", "segno", "dalsegno", "coda", "tocoda", "fine")) {
      if (sound.hasAttribute(name) && !sound.getAttribute(name).equals("no")) {
        sign(name).add(bar);
      }
    }
  }

  /** Some programs print the signs and leave out what they mean. */
  void readPrinted(int bar, Element directionType) {
    String words = ScoreFile.tidy(Xml.text(directionType, "words"));
    if (DA_CAPO.matcher(words).matches()) {
      sign("dacapo").add(bar);
    } else if (DAL_SEGNO.matcher(words).matches()) {
      sign("dalsegno").add(bar);
    } else if (!Xml.all(directionType, "segno").isEmpty()) {
      sign("segno").add(bar);
    } else if (words.matches("(?i)fine\\.?")) {
      sign("fine").add(bar);
    } else if (words.matches("(?i)(to|al) coda.*")) {
      sign("tocoda").add(bar);
    } else if (words.matches("(?i)coda\\.?") || !Xml.all(directionType, "coda").isEmpty()) {
      sign("coda").add(bar);
    }
  }

  /** Where only coda signs are printed, the first is the place to leave from. */
  private Set<Integer> toCodas() {
    return sign("tocoda").isEmpty() && sign("coda").size() == 2
        ? Set.of(sign("coda").first())
        : sign("tocoda");
  }

  private NavigableSet<Integer> sign(String name) {
    return signs.computeIfAbsent(name, key -> new TreeSet<>());
  }

  /** The stretches in the usual order: each repeat once, and none after a da capo or dal segno. */
  List<Range> order(List<Bar> bars, boolean repeats) {
    List<Range> stretches = new ArrayList<>();
    Set<Integer> repeated = new HashSet<>();
    Set<Integer> returned = new HashSet<>();
    int returnedUntil = -1;
    for (int bar = 0, from = 0; bar < bars.size(); ) {
      boolean again = bar <= returnedUntil;
      Integer next = bar + 1;
      if (repeats && !again && backward.contains(bar) && repeated.add(bar)) {
        next =
            Math.max(
                Objects.requireNonNull(forward.floor(bar)),
                Objects.requireNonNullElse(backward.lower(bar), -1) + 1);
      } else if (repeats
          && (sign("dacapo").contains(bar) || sign("dalsegno").contains(bar))
          && returned.add(bar)) {
        next = sign("dacapo").contains(bar) ? head(bar) : sign("segno").floor(bar);
        returnedUntil = bar;
      } else if (again && sign("fine").contains(bar)) {
        next = returnedUntil + 1;
      } else if (again && toCodas().contains(bar)) {
        next = sign("coda").higher(bar);
      } else if (firstEndings.contains(bar + 1)
          && (!repeats || again || repeated.contains(backward.higher(bar)))) {
        next = laterEndings.higher(bar + 1);
      }
      int to = Objects.requireNonNullElse(next, bar + 1);
      if (to != bar + 1 || to >= bars.size()) {
        stretches.add(new Range(bars.get(from).startS(), bars.get(bar).endS()));
        from = to;
      }
      bar = to;
    }
    return stretches;
  }

  /** The start of the movement whose da capo stands in a bar. Its fine has a double bar too. */
  private int head(int bar) {
    return Objects.requireNonNull(
        doubleBars.headSet(Objects.requireNonNullElse(sign("fine").floor(bar), 0), true).last());
  }

  /** Every jump that the signs allow. Which are taken, the recording tells. */
  List<Jump> jumps(List<Bar> bars) {
    Set<Jump> jumps = new LinkedHashSet<>();
    BiConsumer<Integer, @Nullable Integer> add =
        (after, to) -> {
          if (to != null && after >= 0 && to < bars.size() && to != after + 1) {
            jumps.add(new Jump(bars.get(after).endS(), bars.get(to).startS()));
          }
        };
    for (int bar : backward) {
      add.accept(bar, forward.floor(bar));
      // With no sign to go back to, a section starts after the last one.
      Integer section = doubleBars.floor(bar);
      Integer earlier = backward.lower(bar);
      int opened = Objects.requireNonNull(forward.floor(Math.max(0, bar)));
      add.accept(bar, section != null && section > opened ? section : null);
      add.accept(bar, earlier != null && earlier >= opened ? earlier + 1 : null);
    }
    for (int bar : laterEndings) {
      Integer first = firstEndings.lower(bar);
      add.accept(first == null ? -1 : first - 1, bar);
    }
    for (int bar : sign("dacapo")) {
      // In a file of several movements, the head is that of the movement.
      doubleBars.headSet(bar, true).forEach(head -> add.accept(bar, head));
      sign("fine").forEach(fine -> add.accept(fine, bar + 1));
    }
    sign("dalsegno").forEach(bar -> add.accept(bar, sign("segno").floor(bar)));
    toCodas().forEach(bar -> add.accept(bar, sign("coda").higher(bar)));
    return List.copyOf(jumps);
  }
}
