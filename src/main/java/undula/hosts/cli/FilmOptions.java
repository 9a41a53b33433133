package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import undula.analysis.Analyser;
import undula.io.files.BadFile;
import undula.music.Box;

/** The options that concern a film's picture. */
final class FilmOptions {
  @Option(
      names = "--video",
      paramLabel = "FILE",
      description = "A separate film of the recording. Their sound gives their offset.")
  private @Nullable Path video;

  @Option(
      names = "--hand",
      paramLabel = "X,Y,W,H",
      description =
          "The box, in pixels, that a left hand keeps to. One for each player who needs it.")
  private List<String> hands = new ArrayList<>();

  @Option(
      names = "--motion-model",
      paramLabel = "FILE",
      description = "Classifiers from 'undula train --films'.")
  private @Nullable Path model;

  boolean isSeparate() {
    return video != null;
  }

  /** What changes the result, and is neither a setting nor a file. */
  Map<String, String> remarks() {
    return hands.isEmpty() ? Map.of() : Map.of("hands", String.join("; ", hands));
  }

  /** The analyser with these options. The files that it was given are noted by their role. */
  Analyser applied(Subcommand command, Analyser plain, Map<String, Path> companions)
      throws IOException {
    Analyser analyser = plain.withHands(hands.stream().map(text -> box(command, text)).toList());
    if (video != null) {
      BadFile.checkReadable(video);
      analyser = analyser.withVideo(video);
      companions.put("video", video);
    }
    if (model != null) {
      analyser = analyser.withMotionModel(model);
      companions.put("motion_model", model);
    }
    return analyser;
  }

  private static Box box(Subcommand command, String text) {
    if (!text.replace(" ", "").matches("(\\d{1,5},){2}[1-9]\\d{0,4},[1-9]\\d{0,4}")) {
      throw command.wrong(
          "--hand takes left, top, width and height in whole pixels, not '" + text + "'");
    }
    double[] numbers =
        Pattern.compile(",").splitAsStream(text).mapToDouble(Double::parseDouble).toArray();
    return new Box(numbers[0], numbers[1], numbers[2], numbers[3]);
  }
}
