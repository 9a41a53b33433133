package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import undula.analysis.Analyser;
import undula.pipeline.sources.voices.MultiPitch;
import undula.pipeline.sources.voices.Voices;

/** The options that tell the players of an ensemble apart. */
final class EnsembleOptions {
  @Option(
      names = "--score",
      paramLabel = "FILE",
      description = "The score, in MIDI or MusicXML. Each of its parts is measured.")
  private @Nullable Path score;

  @Option(
      names = "--transpose",
      paramLabel = "N",
      description = "The recording lies N semitones above the score. By default this is found.")
  private @Nullable Integer transposition;

  @Option(
      names = "--voices",
      paramLabel = "N",
      description =
          "Without a score: the most who may play, from 1 to " + Voices.MOST + ", or auto.")
  private @Nullable String voices;

  @Option(
      names = "--activity",
      paramLabel = "FILE",
      description = "In place of --voices: when each player plays, as part, start and end.")
  private @Nullable Path activity;

  @Option(
      names = "--pitch-model",
      paramLabel = "FILE",
      description = "A model from 'undula train', to find voices with. Implies --multipitch duan.")
  private @Nullable Path model;

  /** What changes the result, and is neither a setting nor a file. */
  Map<String, String> remarks() {
    Map<String, String> remarks = new TreeMap<>();
    if (voices != null) {
      remarks.put("voices", voices.strip().toLowerCase(Locale.ROOT));
    }
    if (transposition != null) {
      remarks.put("transpose", transposition.toString());
    }
    return remarks;
  }

  /** The analyser with these options. The files that it was given are noted by their role. */
  Analyser applied(Subcommand command, Analyser plain, Map<String, Path> companions)
      throws IOException {
    if (Stream.of(score, voices, activity).filter(Objects::nonNull).count() > 1) {
      throw command.wrong("give only one of --score, --voices and --activity");
    }
    Analyser analyser = plain;
    if (voices != null) {
      String word = voices.strip().toLowerCase(Locale.ROOT);
      if (!word.matches("auto|[1-" + Voices.MOST + "]")) {
        throw command.wrong(
            "--voices must be 1 to " + Voices.MOST + ", or auto, not '" + voices + "'");
      }
      analyser = analyser.withVoices(word.equals("auto") ? 0 : Integer.parseInt(word));
    }
    if (score != null) {
      analyser = analyser.withScore(score);
      companions.put("score", score);
    }
    if (transposition != null) {
      try {
        analyser = analyser.withTransposition(transposition);
      } catch (IllegalArgumentException e) {
        throw command.wrong("--" + e.getMessage());
      }
    }
    if (activity != null) {
      analyser = analyser.withActivity(activity);
      companions.put("activity", activity);
    }
    if (model != null) {
      command.refuseIf(
          !MultiPitch.isPublished(plain.settings()),
          "unless it is duan, for which --pitch-model gives a model",
          "multipitch");
      analyser = analyser.withPitchModel(model);
      companions.put("pitch_model", model);
    }
    return analyser;
  }
}
