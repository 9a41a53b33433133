package undula.study.evaluation;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import undula.io.audio.Recorder;
import undula.io.files.Decimals;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.io.results.Tables;
import undula.music.Curve;
import undula.signal.Workers;
import undula.study.batch.InOrder;
import undula.study.scenes.Scene;

/** Writes the generated scenes as a labelled folder, which any other tool can be tried on too. */
public final class SceneFiles {
  private SceneFiles() {}

  /** Refuses to replace other files of those names, unless forced. Returns the warnings. */
  public static List<String> write(Path folder, boolean force) throws IOException {
    List<Scene> scenes = Scene.all();
    try (Drafts drafts = new Drafts();
        var sounds = new InOrder<>(scenes, Workers.COUNT, Scene::sound)) {
      for (Scene scene : scenes) {
        float[] sound = sounds.next();
        Path file = folder.resolve(scene.name() + ".flac");
        drafts.addFile(file, draft -> writeSound(sound, draft));
        Stream<List<String>> notes = scene.notes().stream().map(EvaluationTables::cells);
        drafts.add(
            LabelledRecording.beside(file, LabelledRecording.NOTES + ".csv"),
            out -> Tables.write(EvaluationTables.LABEL_COLUMNS, notes, out));
        drafts.add(
            LabelledRecording.beside(file, LabelledRecording.PITCH + ".csv"),
            out -> writePitch(scene.pitchHz(), out));
      }
      return Outputs.of(folder, force).publish(drafts);
    }
  }

  private static void writeSound(float[] sound, Path draft) throws IOException {
    try (Recorder recorder = Recorder.lossless(Drafts.open(draft), true, Scene.RATE_HZ)) {
      recorder.add(new float[][] {sound}, sound.length);
      recorder.finish();
    }
  }

  private static void writePitch(Curve hz, OutputStream out) throws IOException {
    CSVPrinter csv = Tables.printer(out);
    csv.printRecord("time_s", "f0_hz");
    for (int frame = 0; frame < hz.frames(); frame++) {
      csv.printRecord(Decimals.format(Curve.timeS(frame), 2), Decimals.format(hz.at(frame), 2));
    }
    csv.flush();
  }
}
