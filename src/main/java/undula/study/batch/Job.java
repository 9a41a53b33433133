package undula.study.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import undula.analysis.Analyser;
import undula.analysis.Version;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.FileBytes;
import undula.io.files.FileNames;
import undula.io.files.InputGuard;
import undula.io.files.Outputs;
import undula.io.results.Column;
import undula.io.results.NotesMidi;
import undula.io.results.RecordingRow;
import undula.music.Analysis;
import undula.present.plot.FigureStyle;
import undula.present.text.SummaryText;
import undula.statistics.Statistics;

/** What is to be done with each input of a run. */
public final class Job {
  private final Analyser analyser;
  private final boolean pitchOnly;
  private final Map<String, Path> companions;
  private final Map<String, String> remarks;
  private final List<ResultFile> files;
  private final FigureStyle style;
  private final boolean force;
  private final String recipe;

  /**
   * Prepares a job.
   *
   * @param pitchOnly whether the input is the analyser's pitch track, without sound
   * @param companions the files that the analyser was given, by their role
   * @param remarks whatever else it was given that its settings do not show, by its role
   */
  public Job(
      Analyser analyser,
      boolean pitchOnly,
      Map<String, Path> companions,
      Map<String, String> remarks,
      Set<Format> formats,
      FigureStyle style,
      boolean force)
      throws BadFile {
    this.analyser = analyser;
    this.pitchOnly = pitchOnly;
    this.companions = new TreeMap<>(companions);
    this.remarks = new TreeMap<>(remarks);
    this.style = style;
    this.force = force;
    files = ResultFile.ALL.stream().filter(file -> formats.containsAll(file.formats())).toList();
    StringBuilder text = new StringBuilder(Version.text() + build() + analyser.settings());
    // What a build with other columns has stored is never up to date.
    text.append(RecordingRow.NAMES).append(Column.NOTES.stream().map(Column::name).toList());
    for (Map.Entry<String, Path> companion : this.companions.entrySet()) {
      text.append(companion.getKey()).append(FileBytes.sha256(companion.getValue()));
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
      return Attempt.on(input, () -> attempt(input, stem, progress));
    } catch (IOException e) {
      return Outcome.failed(input, stem, String.valueOf(e.getMessage()));
    }
  }

  private Outcome attempt(Path input, Path stem, DoubleConsumer progress) throws IOException {
    BadFile.checkReadable(input);
    Map<String, String> names = new LinkedHashMap<>();
    names.put(pitchOnly ? "pitch" : "recording", String.valueOf(input.getFileName()));
    companions.forEach((role, file) -> names.put(role, String.valueOf(file.getFileName())));
    names.putAll(remarks);
    InputGuard guard =
        new InputGuard(Stream.concat(Stream.of(input), Stream.ofNullable(companions.get("video"))));
    String sha256 = FileBytes.sha256(input);
    Stamp stamp = new Stamp(stem, DigestUtils.sha256Hex(recipe + names + sha256));
    boolean current = !force;
    for (ResultFile file : files) {
      Drafts.checkIsNoInput(
          file.path(stem), Stream.concat(Stream.of(input), companions.values().stream()));
      current = current && stamp.vouchesFor(styledKey(file, input, stem), file.path(stem));
    }
    if (current) {
      List<String> warnings = warnings(stamp, input, stem);
      return new Outcome(
          input, stem, null, true, stamp.summary(), stamp.figures(), warnings, List.of());
    }
    Drafts.checkWritable(FileNames.folder(stem));
    Analysis analysis = pitchOnly ? analyser.analysePitch() : analyser.analyse(input, progress);
    String summary = SummaryText.of(analysis);
    List<String> figures = RecordingRow.of(analysis);
    Set<String> warnings = new LinkedHashSet<>(analysis.warnings());
    if (files.contains(ResultFile.DRAWN_FILM) && analysis.filming().isEmpty()) {
      warnings.add("no players were seen, so there is no film to draw on");
    }
    if (files.contains(ResultFile.MIDI) && !NotesMidi.hasNotes(analysis)) {
      warnings.add("no note has a pitch, so there is no MIDI file");
    }
    guard.checkUnchanged();
    try (Drafts drafts = new Drafts()) {
      Path film = companions.getOrDefault("video", input);
      List<Statistics> statistics =
          files.stream().anyMatch(file -> file.formats().contains(Format.STATISTICS))
              ? Statistics.of(analysis)
              : List.of();
      Results results =
          new Results(analysis, statistics, input, sha256, pitchOnly, film, names, stem, style);
      Map<ResultFile, Path> draftOfFile = new LinkedHashMap<>();
      for (ResultFile file : files) {
        if (results.has(file)) {
          draftOfFile.put(file, drafts.reserve(file.path(stem)));
        } else {
          stamp.note(key(file, input, stem), "");
        }
      }
      warnings.addAll(results.write(draftOfFile));
      guard.checkUnchanged();
      for (Map.Entry<ResultFile, Path> draft : draftOfFile.entrySet()) {
        ResultFile file = draft.getKey();
        stamp.note(key(file, input, stem), drafts.sha256(draft.getValue()));
        stamp.note(styledKey(file, input, stem), drafts.sha256(draft.getValue()));
      }

      stamp.addTo(drafts, summary, figures, List.copyOf(warnings));
      Set<String> earlier = new Stamp(stem).sha256s(figures.get(0));
      List<String> setAside = new Outputs(input, sha256, earlier, force).publish(drafts);
      return new Outcome(
          input, stem, null, false, summary, figures, warnings(stamp, input, stem), setAside);
    }
  }

  /** Those of the analysis, and one for each file beside its results that could pass for one. */
  private List<String> warnings(Stamp stamp, Path input, Path stem) {
    Stream<String> left =
        ResultFile.ALL.stream()
            .filter(file -> !stamp.knows(key(file, input, stem)))
            .map(file -> file.path(stem))
            .filter(file -> Files.exists(file) && !companions.containsValue(file))
            .map(file -> file + " is left from another analysis, and is no part of this one");
    return Stream.concat(stamp.warnings().stream(), left).toList();
  }

  /** A figure in another style still belongs to this analysis, but is not up to date. */
  private String styledKey(ResultFile file, Path input, Path stem) {
    return key(file, input, stem) + (file.isFigure() ? DigestUtils.sha256Hex("" + style) : "");
  }

  /** A session has a sound of its own unless its recording lies beside it. */
  private static String key(ResultFile file, Path input, Path stem) {
    return file.ending()
        + (file.formats().contains(Format.SV) && Results.isBeside(input, stem) ? " beside" : "");
  }
}
