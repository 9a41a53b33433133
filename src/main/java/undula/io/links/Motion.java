package undula.io.links;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.io.files.Decimals;
import undula.io.files.ModelFile;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Region;
import undula.music.Trace;

/**
 * What a linked film shows. It is analysed when it is linked, so a host decodes no film.
 *
 * @param players from left to right
 */
public record Motion(List<Player> players) {
  static final ModelFile<Motion> FILE = new ModelFile<>("undula-motion", 1, Motion.class);

  /** Curves have a value for every 10 ms. JSON has no NaN, so null stands for unknown. */
  public record Player(
      List<@Nullable Float> handPx,
      List<@Nullable Float> rateHz,
      List<Swing> swings,
      List<Interval> activity) {}

  /**
   * One passage of vibrato.
   *
   * @param confidence the lower of its own and its note's; null in a link that was stored without
   * @param noteS the length of its note; null if unknown
   */
  public record Swing(
      Interval time,
      double rateHz,
      @Nullable Double extentCents,
      @Nullable Double confidence,
      @Nullable Double noteS) {
    private static Swing of(Region region, Part part) {
      Optional<Note> note = part.noteOf(region);
      return new Swing(
          region.time(),
          region.rateHz(),
          Double.isNaN(region.extentCents()) ? null : region.extentCents(),
          Math.min(
              region.figures().get(Figure.CONFIDENCE).orElse(1),
              note.map(own -> own.figures().get(Figure.CONFIDENCE).orElse(1)).orElse(1.0)),
          note.map(own -> own.time().durationS()).orElse(null));
    }

    /** What the filter says of the region that this was made from. */
    public boolean counts(NoteFilter filter) {
      return filter.counts(
          Objects.requireNonNullElse(confidence, 1.0),
          Objects.requireNonNullElse(noteS, Double.POSITIVE_INFINITY));
    }
  }

  public static Motion of(Analysis analysis) {
    Map<Integer, Player> players = new TreeMap<>();
    for (Part part : analysis.parts()) {
      List<Swing> swings = part.regions().stream().map(region -> Swing.of(region, part)).toList();
      part.sight()
          .ifPresent(
              sight ->
                  players.put(
                      sight.player(),
                      new Player(
                          stored(part, Trace.HAND_PX),
                          stored(part, Trace.RATE_HZ),
                          swings,
                          sight.activity())));
    }
    return new Motion(List.copyOf(players.values()));
  }

  private static List<@Nullable Float> stored(Part part, Trace trace) {
    List<@Nullable Float> values = new ArrayList<>();
    for (double value : part.curve(trace).slice(0, part.curve(trace).frames())) {
      values.add(
          Double.isNaN(value) ? null : Float.valueOf(Decimals.format(value, trace.decimals())));
    }
    return values;
  }

  boolean isWhole() {
    return players.stream()
        .allMatch(
            player ->
                Stream.of(player.handPx, player.rateHz, player.activity).allMatch(Objects::nonNull)
                    && player.swings.stream().map(Swing::time).allMatch(Objects::nonNull));
  }
}
