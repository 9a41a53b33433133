package undula.hosts.annotator;

import java.util.List;
import java.util.Locale;

/** The writers, with the options that each takes as {@code --WRITER-OPTION}. */
public enum WriterKind {
  CSV(
      "csv",
      "basedir one-file stdout force append separator omit-filename sample-timing end-times fill-ends digits"),
  DEFAULT("", ""),
  JAMS("json", "basedir many-files one-file stdout force append digits network"),
  LAB("lab", "basedir stdout force append fill-ends digits"),
  MIDI("mid", "basedir many-files one-file force append"),
  RDF(
      "n3",
      "basedir many-files one-file stdout force append plain audiofile-uri track-uri maker-uri network");

  final String ending;
  private final String options;

  WriterKind(String ending, String options) {
    this.ending = ending;
    this.options = options;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<String> options() {
    return options.isEmpty() ? List.of() : List.of(options.split(" "));
  }

  public static boolean takesValue(String option) {
    return option.matches("basedir|one-file|separator|digits|.*-uri");
  }
}
