package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import undula.io.files.BadFile;
import undula.io.tables.PhraseFile;
import undula.score.Score;
import undula.score.ScoreFile;
import undula.study.batch.Attempt;
import undula.synthesis.rules.Phrases;
import undula.synthesis.rules.Reading;

/** The options that say how the rules read a score. */
final class ScoreOptions {
  @Option(
      names = "--parts",
      paramLabel = "N",
      split = ",",
      description = "The parts to take, counted from 1 (default all).")
  private List<Integer> parts = new ArrayList<>();

  @Option(
      names = "--phrases",
      paramLabel = "FILE",
      description = "Your own phrases: the first and last bar of each. They may nest.")
  private @Nullable Path phrases;

  Reading reading(Path scoreFile) throws IOException {
    Score score = ScoreFile.read(scoreFile);
    Path file = phrases;
    return file == null
        ? new Reading(score, null)
        : Attempt.blaming(
            file, () -> new Reading(score, Phrases.given(score, PhraseFile.read(file))));
  }

  /** The chosen ones of so many parts in a file, counted from 0. */
  Set<Integer> parts(int count, Path file) throws BadFile {
    for (int part : parts) {
      if (part < 1 || part > count) {
        throw new BadFile(file, "it has no part " + part + ", only " + count);
      }
    }
    return IntStream.range(0, count)
        .filter(part -> parts.isEmpty() || parts.contains(part + 1))
        .boxed()
        .collect(Collectors.toSet());
  }
}
