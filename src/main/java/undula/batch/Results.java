package undula.batch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import undula.export.AudacityLabels;
import undula.export.DrawnFilm;
import undula.export.FigureStyle;
import undula.export.Plot;
import undula.export.ResultJson;
import undula.export.Session;
import undula.export.Sheet;
import undula.export.Tables;
import undula.export.TextGrid;
import undula.media.AudioReader;
import undula.media.AudioTrack;
import undula.media.BadFile;
import undula.media.Drafts;
import undula.media.FileNames;
import undula.media.VideoReader;
import undula.media.WavWriter;
import undula.music.Analysis;
import undula.report.Report;
import undula.salience.SpectrogramBuilder;

/**
 * An analysis, and what else its files are made from.
 *
 * @param names of the input and its companions, by their role
 * @param film the file to draw on
 * @param warn is told where a file falls short
 */
record Results(
    Analysis analysis,
    Path input,
    boolean pitchOnly,
    Path film,
    Map<String, String> names,
    Path stem,
    FigureStyle style,
    Consumer<String> warn) {
  // What Sonic Visualiser opens on every system.
  private static final Pattern OPENED_BY_HOST =
      Pattern.compile("(?i).*\\.(wav|w64|aiff?|flac|ogg|oga|opus|mp3)");
  private static final int SILENCE_RATE_HZ = 8000;

  /** Writes a file's draft. Empty if this analysis has no such file. */
  Optional<Path> draft(ResultFile file, Drafts drafts) throws IOException {
    Path target = file.path(stem);
    if (!has(file)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (file) {
          case REGIONS -> drafts.add(target, out -> Tables.regions(analysis, out));
          case NOTES -> drafts.add(target, out -> Tables.notes(analysis, out));
          case SLIDES -> drafts.add(target, out -> Tables.slides(analysis, out));
          case CURVES -> drafts.add(target, out -> Tables.curves(analysis, out));
          case ACTIVITY -> drafts.add(target, out -> Tables.activity(analysis, out));
          case JSON -> drafts.add(target, out -> ResultJson.write(analysis, names, out));
          case PLOT, PLOT_SVG, PLOT_PDF -> drafts.add(target, out -> writePlot(file, out));
          case REPORT ->
              drafts.add(
                  target,
                  out -> Report.write(withSpectrogram(), names, hasSound() ? input : null, out));
          case SESSION -> drafts.add(target, this::writeSession);
          case SESSION_SOUND -> drafts.addFile(target, this::writeSound);
          case NOTE_LABELS -> drafts.add(target, out -> AudacityLabels.notes(analysis, out));
          case REGION_LABELS -> drafts.add(target, out -> AudacityLabels.regions(analysis, out));
          case SLIDE_LABELS -> drafts.add(target, out -> AudacityLabels.slides(analysis, out));
          case TEXT_GRID -> drafts.add(target, out -> TextGrid.write(analysis, out));
          case DRAWN_FILM ->
              drafts.addFile(
                  target,
                  draft ->
                      DrawnFilm.write(
                          analysis,
                          film,
                          film.equals(input) ? AudioTrack.of(analysis.settings()) : 0,
                          draft));
        });
  }

  private void writePlot(ResultFile file, OutputStream out) throws IOException {
    Sheet sheet = new Sheet(file.format.figure().orElseThrow(), style, warn);
    Plot.write(analysis, String.valueOf(input.getFileName()), sheet, out);
  }

  private boolean has(ResultFile file) throws BadFile {
    return switch (file) {
      case ACTIVITY, DRAWN_FILM -> analysis.filming().isPresent();
      case SESSION_SOUND ->
          !hasSound()
              || AudioTrack.of(analysis.settings()) > 1
              || FileNames.isLossy(input)
              || !OPENED_BY_HOST.matcher(String.valueOf(input.getFileName())).matches();
      default -> true;
    };
  }

  /** The analyses that need none do not spend the time on it. */
  private Analysis withSpectrogram() throws IOException {
    return analysis.spectrogram().isPresent() || !hasSound()
        ? analysis
        : analysis.withSpectrogram(SpectrogramBuilder.of(input, analysis.settings()));
  }

  private boolean hasSound() throws BadFile {
    return !pitchOnly && VideoReader.contents(input).sound();
  }

  private void writeSession(OutputStream out) throws IOException {
    int rateHz = SILENCE_RATE_HZ;
    if (hasSound()) {
      try (AudioReader reader = AudioReader.open(input, AudioTrack.of(analysis.settings()))) {
        rateHz = reader.rateHz();
      }
    }
    Session.write(
        analysis,
        has(ResultFile.SESSION_SOUND) ? ResultFile.SESSION_SOUND.path(stem) : input,
        rateHz,
        out);
  }

  /** A session needs a sound, even if it is only silence. */
  private void writeSound(Path draft) throws IOException {
    if (hasSound()) {
      WavWriter.convert(input, AudioTrack.of(analysis.settings()), draft);
      return;
    }
    try (WavWriter writer = new WavWriter(Drafts.open(draft), SILENCE_RATE_HZ, 1)) {
      for (int second = 0; second < analysis.endS(); second++) {
        writer.write(new float[1][SILENCE_RATE_HZ], 0, SILENCE_RATE_HZ);
      }
    }
  }
}
