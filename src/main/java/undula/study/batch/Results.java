package undula.study.batch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import undula.io.audio.AudioReader;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.io.audio.Recorder;
import undula.io.audio.VideoReader;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.FileNames;
import undula.io.results.NotesMidi;
import undula.io.results.ResultJson;
import undula.io.results.Session;
import undula.music.Analysis;
import undula.pipeline.salience.SpectrogramBuilder;
import undula.present.page.Report;
import undula.present.page.StatisticsPage;
import undula.present.plot.DrawnFilm;
import undula.present.plot.FigureFormat;
import undula.present.plot.FigureStyle;
import undula.present.plot.Plot;
import undula.present.plot.Sheet;
import undula.present.plot.StatisticsFigure;
import undula.statistics.Statistics;
import undula.statistics.Topic;

/**
 * An analysis, and what else its files are made from.
 *
 * @param statistics empty unless their files are asked for
 * @param names of the input and its companions, by their role
 * @param film the file to draw on
 */
record Results(
    Analysis analysis,
    List<Statistics> statistics,
    Path input,
    String inputSha256,
    boolean pitchOnly,
    Path film,
    Map<String, String> names,
    Path stem,
    FigureStyle style) {
  // What Sonic Visualiser opens on every system.
  private static final Pattern OPENED_BY_HOST =
      Pattern.compile("(?i).*\\.(wav|w64|aiff?|flac|ogg|oga|opus|mp3)");
  private static final int SILENCE_RATE_HZ = 8000;

  /** Writes drafts on all cores, and gives the warnings of where they fall short. */
  List<String> write(Map<ResultFile, Path> draftOfFile) throws IOException {
    List<String> warnings = new ArrayList<>();
    try (var written = new InOrder<>(draftOfFile.entrySet(), draftOfFile.size(), this::write)) {
      for (int i = 0; i < draftOfFile.size(); i++) {
        warnings.addAll(written.next());
      }
    }
    return warnings;
  }

  private List<String> write(Map.Entry<ResultFile, Path> draft) throws BadFile {
    List<String> warnings = new ArrayList<>();
    try {
      draft.getKey().content().of(this, warnings::add).writeTo(draft.getValue());
    } catch (IOException e) {
      throw BadFile.of(draft.getKey().path(stem), e);
    }
    return warnings;
  }

  void writeJson(OutputStream out) throws IOException {
    ResultJson.write(analysis, names, inputSha256, out);
  }

  void writeFilm(Path draft) throws IOException {
    DrawnFilm.write(analysis, film, film.equals(input) ? track() : 0, draft);
  }

  void writePlot(FigureFormat format, Consumer<String> warn, OutputStream out) throws IOException {
    Plot.write(analysis, String.valueOf(input.getFileName()), new Sheet(format, style, warn), out);
  }

  void writeStatistics(Topic topic, FigureFormat format, Consumer<String> warn, OutputStream out)
      throws IOException {
    StatisticsFigure.write(topic, statistics, new Sheet(format, style, warn), out);
  }

  void writeStatistics(OutputStream out) throws IOException {
    new StatisticsPage()
        .add(statistics)
        .write(
            String.valueOf(input.getFileName()),
            analysis.warnings(),
            Report.provenance(analysis, names),
            out);
  }

  boolean has(ResultFile file) throws BadFile {
    if (file.equals(ResultFile.SESSION_SOUND)) {
      return !hasSound() || !hostOpensInput();
    }
    if (file.equals(ResultFile.MIDI)) {
      return NotesMidi.hasNotes(analysis);
    }
    return analysis.filming().isPresent()
        || !List.of(ResultFile.ACTIVITY, ResultFile.DRAWN_FILM).contains(file);
  }

  static boolean isBeside(Path input, Path stem) {
    return FileNames.place(FileNames.folder(input)).equals(FileNames.place(FileNames.folder(stem)));
  }

  /** Sonic Visualiser finds a sound by its whole path, or else only beside the session. */
  private boolean hostOpensInput() {
    return isBeside(input, stem)
        && track() <= 1
        && !FileNames.isLossy(input)
        && OPENED_BY_HOST.matcher(String.valueOf(input.getFileName())).matches();
  }

  void writeReport(OutputStream out) throws IOException {
    if (hasSound()) {
      Report.write(withSpectrogram(), names, input, out);
    } else {
      Report.write(analysis, names, null, out);
    }
  }

  /** The analyses that need none do not spend the time on it. */
  private Analysis withSpectrogram() throws IOException {
    return analysis.spectrogram().isPresent()
        ? analysis
        : analysis.withSpectrogram(SpectrogramBuilder.of(input, analysis.settings()));
  }

  private boolean hasSound() throws BadFile {
    return !pitchOnly && VideoReader.contents(input).sound();
  }

  void writeSession(OutputStream out) throws IOException {
    int rateHz = SILENCE_RATE_HZ;
    if (hasSound()) {
      try (AudioReader reader = AudioReader.open(input, track())) {
        rateHz = reader.rateHz();
      }
    }
    Path sound = has(ResultFile.SESSION_SOUND) ? ResultFile.SESSION_SOUND.path(stem) : input;
    Session.write(analysis, sound, rateHz, out);
  }

  /** A session needs a sound, even if it is only silence. */
  void writeSound(Path draft) throws IOException {
    if (hasSound()) {
      Recorder.convert(input, track(), Excerpt.of(analysis.settings()).atFileSpeed(), draft);
      return;
    }
    try (Recorder writer = Recorder.floats(Drafts.open(draft), SILENCE_RATE_HZ, 1)) {
      writer.addSilence((long) Math.ceil(analysis.endS()) * SILENCE_RATE_HZ);
      writer.finish();
    }
  }

  private int track() {
    return AudioTrack.of(analysis.settings());
  }
}
