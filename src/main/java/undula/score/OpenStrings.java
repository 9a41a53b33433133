package undula.score;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The usual tunings of the instruments whose natural harmonics are written where touched. */
enum OpenStrings {
  GUITAR("guitar|gitarre|chitarra", 24, 64, 59, 55, 50, 45, 40),
  CELLO("cell[oei]|^vl?c\\b", 42, 57, 50, 43, 36),
  DOUBLE_BASS(
      "[ck]ontr[ae]b+ass(?!oon| )|contrabajo|(double|string) ?bass|^[ck]b\\b", 43, 43, 38, 33, 28),
  VIOLA("viol[ae]s?\\b|bratsche|^vla\\b", 41, 69, 62, 55, 48),
  VIOLIN("viol[ií]n|violons?\\b|geige|fiddle|^vl?n\\b", 40, 76, 69, 62, 55);

  private final Pattern names;
  private final int program;
  private final int[] midi;

  OpenStrings(String names, int program, int... midi) {
    this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
    this.program = program;
    this.midi = midi;
  }

  static Optional<OpenStrings> of(Instrumentation.Declared part) {
    return Stream.concat(
            Stream.of(part.partName(), part.sound(), part.instrumentName())
                .flatMap(name -> Stream.of(values()).filter(it -> it.names.matcher(name).find())),
            Stream.of(values()).filter(it -> it.program == part.program()))
        .findFirst();
  }

  /** The sounding pitches, from the first string, which is the highest. */
  List<Integer> midi() {
    return Arrays.stream(midi).boxed().toList();
  }
}
