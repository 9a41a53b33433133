package undula.present.text;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import undula.analysis.Retouching;
import undula.music.Note;

/** What {@code retouch} prints. */
public final class RetouchText {
  private RetouchText() {}

  /** Indented for a terminal, without line ends. */
  public static List<String> lines(Retouching done) {
    long straight = done.changed().stream().filter(note -> !note.hasVibrato()).count();
    long swinging = done.changed().size() - straight;
    String changed =
        Words.joined(
            ", and ",
            Words.when(swinging > 0, Words.count(swinging, "note") + " with vibrato"),
            Words.when(straight > 0, Words.count(straight, "straight note")));
    List<String> leftAlone = new ArrayList<>();
    done.leftAlone().stream()
        .collect(
            Collectors.groupingBy(
                Retouching.LeftAlone::cause,
                TreeMap::new,
                Collectors.mapping(each -> where(each.note()), Collectors.toList())))
        .forEach((cause, places) -> leftAlone.add(cause + ": " + String.join(", ", places)));
    return Fact.inColumns(
        List.of(
            Fact.of("Changed", changed.isEmpty() ? "no note" : changed),
            new Fact("Left", leftAlone)));
  }

  private static String where(Note note) {
    return (note.name() + " at " + Words.clock(note.time().startS())).strip();
  }
}
