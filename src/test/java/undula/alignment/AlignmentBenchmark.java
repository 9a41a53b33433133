package undula.alignment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import undula.Tone;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.music.Curve;
import undula.music.Pitch;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Spool;

/** Times the alignment of a 60-minute trio beside that of its first 6 minutes. */
public final class AlignmentBenchmark {
  private static final int SEMITONES = -3;

  private AlignmentBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    // The first run pays for compiling.
    timeS(6);
    double shortS = timeS(6);
    System.out.printf("time at 10 x the length: %.1f%n", timeS(60) / shortS);
  }

  private static double timeS(int minutes) throws IOException {
    Score score = LongWork.of(minutes);
    Path file = Files.createTempFile("undula", ".wav");
    try (Spool spool = new Spool()) {
      AudioReader.spool(Tone.write(file, played(score)), 0, spool);
      long startNs = System.nanoTime();
      Alignment alignment =
          Alignment.of(score, spool, new Analyser().settings(), OptionalInt.empty());
      double timeS = (System.nanoTime() - startNs) / 1e9;
      double right = alignment.notes().stream().filter(AlignmentBenchmark::isOnTime).count();
      System.out.printf(
          "%d minutes: %.1f s, onsets within 100 ms %.3f%n",
          minutes, timeS, right / score.notes().size());
      return timeS;
    } finally {
      Files.delete(file);
    }
  }

  private static boolean isOnTime(Placed placed) {
    double playedS = LongWork.playedS(LongWork.writtenS(placed.note()));
    return Math.abs(Curve.timeS(placed.frames().from()) - playedS) <= 0.1;
  }

  private static float[] played(Score score) {
    float[] sound = new float[(int) (Tone.RATE_HZ * (LongWork.playedS(score.durationS()) + 1))];
    for (ScoreNote note : score.notes()) {
      double startS = LongWork.playedS(note.startS());
      double hz = Pitch.hz(note.cents() + 100 * SEMITONES);
      float[] tone =
          Tone.vibrato(hz, LongWork.playedS(note.endS()) - startS, 5.5 + note.part() / 3.0, 20)
              .samples();
      for (int i = 0, at = (int) (startS * Tone.RATE_HZ); i < tone.length; i++) {
        sound[at + i] += tone[i] / 3;
      }
    }
    return sound;
  }
}
