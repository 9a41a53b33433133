package undula.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import undula.analysis.Analyser;
import undula.analysis.Version;
import undula.export.DrawnFilm;
import undula.export.RecordingRow;
import undula.export.SummaryText;
import undula.media.BadFile;
import undula.media.Digests;
import undula.media.Drafts;
import undula.music.Analysis;

/** What is to be done with each input of a run. */
public final class Job {
  private final Analyser analyser;
  private final boolean pitchOnly;
  private final Map<String, Path> companions;
  private final List<String> endings;
  private final boolean force;
  private final String recipe;

  /**
   * Prepares a job.
   *
   * @param pitchOnly whether the input is the analyser's pitch track, without sound
   * @param companions the files that the analyser was given, by their role
   * @param remarks whatever else it was given that its settings do not show
   */
  public Job(
      Analyser analyser,
      boolean pitchOnly,
      Map<String, Path> companions,
      String remarks,
      Set<Format> formats,
      boolean force)
      throws BadFile {
    this.analyser = analyser;
    this.pitchOnly = pitchOnly;
    this.companions = new TreeMap<>(companions);
    this.force = force;
    endings = formats.stream().sorted().flatMap(format -> format.endings().stream()).toList();
    StringBuilder text =
        new StringBuilder(Version.text() + build() + analyser.settings() + remarks);
    for (Map.Entry<String, Path> companion : this.companions.entrySet()) {
      text.append(companion.getKey()).append(Digests.of(companion.getValue()));
    }
    recipe = text.toString();
  }

  /** Tells two builds of one version apart. */
  private static String build() {
    String jar = System.getProperty("java.class.path", "");
    return Long.toString(new File(jar).lastModified());
  }

  /** Analyses one input and writes its files, unless they are up to date. Never throws. */
  Outcome run(Path input, Path stem, DoubleConsumer progress) {
    try {
      return Attempt.of(input, () -> attempt(input, stem, progress)).get();
    } catch (IOException e) {
      return Outcome.failed(input, stem, String.valueOf(e.getMessage()));
    }
  }

  private Outcome attempt(Path input, Path stem, DoubleConsumer progress) throws IOException {
    BadFile.checkReadable(input);
    Map<String, String> names = new LinkedHashMap<>();
    names.put(pitchOnly ? "pitch" : "recording", String.valueOf(input.getFileName()));
    companions.forEach((role, file) -> names.put(role, String.valueOf(file.getFileName())));
    Stamp stamp = new Stamp(stem, Digests.of(recipe + names + Digests.of(input)));
    boolean current = !force;
    for (String ending : endings) {
      checkIsNoInput(file(stem, ending), input);
      current = current && stamp.vouchesFor(ending, file(stem, ending));
    }
    if (current) {
      return new Outcome(
          input, stem, null, true, stamp.summary(), stamp.figures(), stamp.warnings());
    }
    Analysis analysis = pitchOnly ? analyser.analysePitch() : analyser.analyse(input, progress);
    String summary = SummaryText.of(analysis);
    List<String> warnings = new ArrayList<>(analysis.warnings());
    if (endings.contains(Format.DRAWN_FILM) && analysis.filming().isEmpty()) {
      warnings.add("no players were seen, so there is no film to draw on");
    }
    try (Drafts drafts = new Drafts()) {
      for (String ending : endings) {
        if (!Format.applies(ending, analysis)) {
          stamp.noteNone(ending);
        } else if (ending.equals(Format.DRAWN_FILM)) {
          Path draft = drafts.reserve(file(stem, ending));
          DrawnFilm.write(analysis, companions.getOrDefault("video", input), draft);
          stamp.note(ending, draft);
        } else {
          stamp.note(
              ending, drafts.add(file(stem, ending), Format.content(ending, analysis, names)));
        }
      }
      if (!force) {
        drafts.checkNoneDiffers(input);
      }
      stamp.addTo(drafts, summary, RecordingRow.of(analysis), warnings);
      drafts.commit();
    }
    return new Outcome(input, stem, null, false, summary, RecordingRow.of(analysis), warnings);
  }

  /** People correct a table of notes in place, and give it back. Even --force must not eat it. */
  private void checkIsNoInput(Path result, Path input) throws IOException {
    for (Path given : Stream.concat(Stream.of(input), companions.values().stream()).toList()) {
      if (Files.exists(result) && Files.isSameFile(result, given)) {
        throw new BadFile(given, "the result would replace this input; choose another --out");
      }
    }
  }

  private static Path file(Path stem, String ending) {
    return stem.resolveSibling(stem.getFileName() + ending);
  }
}
