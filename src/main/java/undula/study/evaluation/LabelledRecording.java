package undula.study.evaluation;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import undula.io.files.BadFile;
import undula.io.files.Stems;
import undula.io.tables.LabelFile;
import undula.io.tables.LabelledNote;
import undula.io.tables.PitchFile;
import undula.io.tables.RecordingClock;
import undula.io.tables.TableReading;
import undula.music.Curve;
import undula.study.batch.Inputs;

/**
 * A recording, and its labels from the tables beside it.
 *
 * @param group the first subfolder that it lies in; empty if it lies in none
 * @param name its path within the folder
 * @param pitchHz {@link Curve#UNKNOWN} without a pitch track
 */
public record LabelledRecording(
    Path file, String group, String name, List<LabelledNote> notes, Curve pitchHz) {
  static final String NOTES = ".truth";
  static final String PITCH = ".truth-pitch";
  private static final List<String> ENDINGS = List.of(".csv", ".tsv", ".txt", ".xlsx");

  /**
   * Reads the labels of every recording in a folder, so that a bad table stops a run at once.
   *
   * @param out where results lie, which are no recordings
   * @param tables hears how each table was read
   * @param warn hears of each recording without labels
   */
  public static List<LabelledRecording> in(
      Path folder, Path out, int track, Consumer<TableReading<?>> tables, Consumer<String> warn)
      throws BadFile {
    if (!Files.isDirectory(folder)) {
      throw new BadFile(folder, Files.exists(folder) ? "not a folder" : "no such folder");
    }
    List<LabelledRecording> labelled = new ArrayList<>();
    for (Path file : Inputs.recordings(folder, out, warn)) {
      Optional<Path> notes = table(file, NOTES);
      if (notes.isEmpty()) {
        warn.accept(
            file + " has no " + beside(file, NOTES + ".csv").getFileName() + ", and is not scored");
        continue;
      }
      RecordingClock clock = RecordingClock.of(file, track);
      TableReading<List<LabelledNote>> reading = LabelFile.read(notes.get(), clock);
      tables.accept(reading);
      Curve pitchHz = Curve.UNKNOWN;
      Optional<Path> pitch = table(file, PITCH);
      if (pitch.isPresent()) {
        TableReading<Curve> line = PitchFile.track(pitch.get(), clock);
        tables.accept(line);
        pitchHz = line.content();
      }
      Path within =
          folder.toAbsolutePath().normalize().relativize(file.toAbsolutePath().normalize());
      labelled.add(
          new LabelledRecording(
              file,
              within.getNameCount() > 1 ? within.getName(0).toString() : "",
              within.toString().replace(File.separatorChar, '/'),
              reading.content(),
              pitchHz));
    }
    if (labelled.isEmpty()) {
      throw new BadFile(
          folder, "no recording in it has labels, such as take" + NOTES + ".csv beside take.wav");
    }
    return labelled;
  }

  private static Optional<Path> table(Path recording, String kind) throws BadFile {
    List<Path> tables =
        ENDINGS.stream()
            .map(ending -> beside(recording, kind + ending))
            .filter(Files::exists)
            .toList();
    if (tables.size() > 1) {
      throw new BadFile(
          recording,
          "its labels may be " + tables.get(0) + " or " + tables.get(1) + "; remove one");
    }
    return tables.stream().findFirst();
  }

  static Path beside(Path recording, String ending) {
    return recording.resolveSibling(
        Stems.withoutExtension(String.valueOf(recording.getFileName())) + ending);
  }
}
