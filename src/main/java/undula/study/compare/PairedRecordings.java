package undula.study.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import undula.analysis.Analyser;
import undula.io.files.BadFile;
import undula.music.NoteFilter;
import undula.score.ScoreFile;
import undula.study.batch.InOrder;
import undula.study.pairs.CoveredNotes;
import undula.study.pairs.Pairing;
import undula.study.pairs.PairingText;
import undula.study.pairs.PairsPage;
import undula.study.pairs.PairsTable;
import undula.study.pairs.Performance;

/** The recordings of a comparison, each paired with the reference. */
public final class PairedRecordings {
  public static final String PAIRS = "comparison-pairs.csv";
  public static final String DIFFERENCES = "comparison-differences.csv";

  private final NoteFilter filter;
  private final List<Pairing> pairings = new ArrayList<>();
  private final Map<Performance, Recording> recordings = new LinkedHashMap<>();

  /**
   * Pairs them.
   *
   * @param score gives a stored reference its bars and beats. A fresh one was analysed with it
   * @param refused is told of each recording that is not paired
   */
  public PairedRecordings(
      Comparison comparison,
      Recording reference,
      @Nullable Path score,
      Analyser analyser,
      Consumer<BadFile> refused)
      throws IOException {
    filter = NoteFilter.of(analyser.settings());
    Map<Path, Path> names = comparison.names();
    Map<Path, String> titles = comparison.titles();
    Function<Recording, Performance> performance =
        each -> {
          String id = "" + names.get(each.file());
          return new Performance(id, titles.getOrDefault(each.file(), id), each.analysis(), filter);
        };
    if (reference.withoutAccompaniment().notes().isEmpty()) {
      throw new BadFile(reference.file(), "it has no notes, and so cannot be the reference");
    }
    List<Recording> others =
        comparison.grouped().stream()
            .filter(each -> !each.file().equals(reference.file()))
            .toList();
    if (others.isEmpty()) {
      throw new BadFile(reference.file(), "there is no other performance to pair with it");
    }
    Performance plain = performance.apply(reference);
    Performance first =
        score == null || !ComparedInputs.isStored(reference.file())
            ? plain
            : plain
                .placedIn(ScoreFile.read(score))
                .orElseThrow(
                    () -> new BadFile(score, "it does not fit the notes of " + reference.file()));
    recordings.put(first, reference);
    try (var results =
        new InOrder<>(
            others,
            others.size(),
            each -> paired(each, performance.apply(each), first, analyser))) {
      for (Recording each : others) {
        Optional<Pairing> pairing = results.next();
        if (pairing.isPresent()) {
          pairings.add(pairing.get());
          recordings.put(pairing.get().own(), each);
        } else {
          refused.accept(
              new BadFile(
                  each.file(), "it is not paired with " + reference.file() + ": " + cause(each)));
        }
      }
    }
  }

  /** A stored result is not analysed again. */
  private static Optional<Pairing> paired(
      Recording recording, Performance own, Performance reference, Analyser analyser)
      throws IOException {
    Optional<Pairing> pairing = Pairing.of(own, reference);
    return pairing.isEmpty() || ComparedInputs.isStored(recording.file())
        ? pairing
        : Optional.of(CoveredNotes.addedTo(pairing.get(), analyser, recording.file()));
  }

  private static String cause(Recording unpaired) {
    return unpaired.withoutAccompaniment().notes().isEmpty()
        ? "it has no notes"
        : "it is another piece, or they share too few notes to tell. Cut both to the passage that they share, or give --score";
  }

  public void writeTable(OutputStream out) throws IOException {
    PairsTable.write(pairings, filter, out);
  }

  public List<Pairing> pairings() {
    return Collections.unmodifiableList(pairings);
  }

  public void writePage(List<String> warnings, Consumer<String> warn, OutputStream out)
      throws IOException {
    Map<Performance, Path> sounds = new HashMap<>();
    for (Map.Entry<Performance, Recording> each : recordings.entrySet()) {
      each.getValue()
          .sound()
          .ifPresentOrElse(
              sound -> sounds.put(each.getKey(), sound),
              () ->
                  warn.accept(
                      "the page of pairs cannot play "
                          + each.getKey().name()
                          + ": its sound is not where it was analysed, nor beside its result"));
    }
    PairsPage.write(pairings, sounds, warnings, warn, out);
  }

  /** For the terminal, without line ends. */
  public List<String> lines() {
    return pairings.stream().flatMap(each -> new PairingText(each).lines().stream()).toList();
  }
}
