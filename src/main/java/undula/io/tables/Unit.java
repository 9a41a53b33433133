package undula.io.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a column's name may say that its numbers count. */
enum Unit {
  UNSTATED(""),
  SECONDS(
      "seconds",
      "s",
      "sec",
      "secs",
      "second",
      "sek",
      "sekunden",
      "secondes",
      "segundos",
      "secondi"),
  MILLISECONDS("milliseconds", "ms", "msec", "msecs", "millis", "millisecond", "millisekunden"),
  MINUTES("minutes", "mins", "minute", "minuten"),
  /** Sonic Visualiser calls a sample a frame. */
  SAMPLES("samples", "sample", "frames", "frame"),
  BARS("bars", "bar", "measures", "measure", "takt"),
  BEATS("beats", "beat", "quarters", "quarter", "quarterbeats", "qb"),
  TICKS("ticks", "tick", "div", "divs"),
  HZ("Hz", "hz", "hertz"),
  KHZ("kHz", "khz"),
  MIDI("MIDI numbers", "midi"),
  SEMITONES("semitones", "semitone", "st", "halbtone"),
  CENTS("cents", "cent", "ct"),
  MEL("mel", "mels"),
  BARK("Bark", "bark"),
  ERB("ERB", "erb"),
  LOGARITHM("a logarithm", "log", "ln", "lf0");

  private final String text;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> spellings;

  Unit(String text, String... spellings) {
    this.text = text;
    this.spellings = List.of(spellings);
  }

  /** The unit that a word in lower case names. */
  static Optional<Unit> of(String word) {
    return Arrays.stream(values())
        .filter(
            unit -> unit != UNSTATED && (unit.text.equals(word) || unit.spellings.contains(word)))
        .findFirst();
  }

  String text() {
    return text;
  }

  boolean isOfTime() {
    return compareTo(SECONDS) >= 0 && compareTo(TICKS) <= 0;
  }

  boolean isOfPitch() {
    return compareTo(HZ) >= 0;
  }

  /** Whether it has a fixed relation to seconds or to Hz. */
  boolean converts() {
    return compareTo(SAMPLES) <= 0 || (isOfPitch() && compareTo(CENTS) <= 0);
  }
}
