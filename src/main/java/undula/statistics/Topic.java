package undula.statistics;

import static undula.statistics.Against.FROM_END_S;
import static undula.statistics.Against.FROM_START_S;
import static undula.statistics.Against.LENGTH_S;
import static undula.statistics.Against.LEVEL_DB;
import static undula.statistics.Against.NOTHING;
import static undula.statistics.Against.PHASE_DEG;
import static undula.statistics.Against.PITCH_CLASS;
import static undula.statistics.Against.PITCH_MIDI;
import static undula.statistics.Quantity.ASYMMETRY;
import static undula.statistics.Quantity.DELAY_S;
import static undula.statistics.Quantity.END_RATE_CHANGE_PERCENT;
import static undula.statistics.Quantity.EXTENT_CENTS;
import static undula.statistics.Quantity.EXTENT_CHANGE_PERCENT;
import static undula.statistics.Quantity.EXTENT_JITTER_PERCENT;
import static undula.statistics.Quantity.INTONATION_CENTS;
import static undula.statistics.Quantity.INTONATION_DISTANCE_CENTS;
import static undula.statistics.Quantity.PITCH_IN_EXTENTS;
import static undula.statistics.Quantity.RATE_CHANGE_PERCENT;
import static undula.statistics.Quantity.RATE_HZ;
import static undula.statistics.Quantity.RATE_JITTER_PERCENT;
import static undula.statistics.Quantity.SHARE;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The statistics that one figure shows. */
public enum Topic {
  ALONG_NOTE(
      "Along the note",
      "The cycle at each time, against the note's own rate and extent. Only long notes reach the far times."),
  CYCLE_SHAPE(
      "The shape of a cycle",
      "With an asymmetry above 0, the pitch rises more slowly than it falls."),
  LENGTH("Against the length of a note", "Each note counts at the nearest length."),
  PITCH("Against pitch", "Each note counts at the nearest C or F#."),
  LEVEL(
      "Against level",
      "The level is counted from the median of each player's notes in a recording."),
  REGULARITY(
      "Delay and regularity",
      "The delay runs from the start of a note to its vibrato. Jitter is the mean change from one cycle to the next."),
  INTONATION(
      "Intonation",
      "The centre pitch of all judged notes, against equal temperament in each recording's own tuning.");

  /** One quantity against one thing. */
  public record Relation(Quantity quantity, Against against) {
    /** Delays and jitters are so skewed that the interval of their slope would be too narrow. */
    boolean hasSlope() {
      return quantity == RATE_HZ || quantity == EXTENT_CENTS;
    }
  }

  private final String title;
  private final String explanation;

  Topic(String title, String explanation) {
    this.title = title;
    this.explanation = explanation;
  }

  public String title() {
    return title;
  }

  public String explanation() {
    return explanation;
  }

  /** As in the names of files, such as {@code along-note}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public List<Relation> relations() {
    return switch (this) {
      case ALONG_NOTE ->
          List.of(
              new Relation(RATE_CHANGE_PERCENT, FROM_START_S),
              new Relation(RATE_CHANGE_PERCENT, FROM_END_S),
              new Relation(EXTENT_CHANGE_PERCENT, FROM_START_S),
              new Relation(EXTENT_CHANGE_PERCENT, FROM_END_S),
              new Relation(END_RATE_CHANGE_PERCENT, NOTHING));
      case CYCLE_SHAPE ->
          List.of(new Relation(PITCH_IN_EXTENTS, PHASE_DEG), new Relation(ASYMMETRY, NOTHING));
      case LENGTH -> vibratoAgainst(LENGTH_S);
      case PITCH -> vibratoAgainst(PITCH_MIDI);
      case LEVEL -> vibratoAgainst(LEVEL_DB);
      case REGULARITY ->
          Stream.of(LENGTH_S, NOTHING)
              .flatMap(
                  against ->
                      Stream.of(DELAY_S, RATE_JITTER_PERCENT, EXTENT_JITTER_PERCENT)
                          .map(each -> new Relation(each, against)))
              .toList();
      case INTONATION ->
          List.of(
              new Relation(INTONATION_CENTS, PITCH_CLASS),
              new Relation(INTONATION_DISTANCE_CENTS, NOTHING));
    };
  }

  private static List<Relation> vibratoAgainst(Against against) {
    return Stream.of(RATE_HZ, EXTENT_CENTS, SHARE)
        .map(each -> new Relation(each, against))
        .toList();
  }
}
