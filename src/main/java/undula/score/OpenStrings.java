package undula.score;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The usual tuning of an instrument whose natural harmonics are written where they are touched.
 *
 * @param program of General MIDI, counted from 0
 * @param midi the sounding pitches, from the first string, which is the highest
 */
record OpenStrings(Pattern names, int program, List<Integer> midi) {
  static final OpenStrings GUITAR = tuned("guitar|gitarre|chitarra", 24, 64, 59, 55, 50, 45, 40);

  // "Violoncello" and "viola" must be tried before the violin's names.
  private static final List<OpenStrings> ALL =
      List.of(
          GUITAR,
          tuned("cell[oei]|^vl?c\\b", 42, 57, 50, 43, 36),
          tuned(
              "[ck]ontr[ae]b+ass(?!oon| )|contrabajo|(double|string) ?bass|^[ck]b\\b",
              43,
              43,
              38,
              33,
              28),
          tuned("viol[ae]s?\\b|bratsche|^vla\\b", 41, 69, 62, 55, 48),
          tuned("viol[ií]n|violons?\\b|geige|fiddle|^vl?n\\b", 40, 76, 69, 62, 55));

  private static OpenStrings tuned(String names, int program, Integer... midi) {
    return new OpenStrings(
        Pattern.compile(names, Pattern.CASE_INSENSITIVE), program, List.of(midi));
  }

  static Optional<OpenStrings> of(Instrumentation.Declared part) {
    return Stream.concat(
            Stream.of(part.partName(), part.sound(), part.instrumentName())
                .flatMap(name -> ALL.stream().filter(it -> it.names.matcher(name).find())),
            ALL.stream().filter(it -> it.program == part.program()))
        .findFirst();
  }
}
