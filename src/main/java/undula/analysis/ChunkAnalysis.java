package undula.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import undula.dsp.Chunk;
import undula.dsp.Sound;
import undula.music.Curve;
import undula.music.Settings;
import undula.pitch.Levels;
import undula.pitch.SoloPitch;
import undula.vibrato.Envelopes;
import undula.vibrato.Line;
import undula.vibrato.LineFinder;

/** Finds the lines of one chunk, with their vibrato. Safe on many threads at once. */
final class ChunkAnalysis implements Function<Chunk, Stretch> {
  private final Settings settings;
  private final Corrections corrections;

  ChunkAnalysis(Settings settings, Corrections corrections) {
    this.settings = settings;
    this.corrections = corrections;
  }

  @Override
  public Stretch apply(Chunk chunk) {
    Sound sound = chunk.sound();
    double[] levelsDb =
        Envelopes.asPublished(settings) ? Levels.asPublished(sound) : Levels.of(sound);
    Arrays.fill(levelsDb, chunk.soundingFrames(), levelsDb.length, Levels.SILENCE_DB);
    Arrays.setAll(levelsDb, i -> levelsDb[i] > Levels.SILENCE_DB ? levelsDb[i] : Double.NaN);
    List<Line> lines =
        new LineFinder(settings).lines(sound.firstFrame(), soloCents(sound, levelsDb), levelsDb);
    List<Line> own =
        lines.stream()
            .filter(line -> line.span().overlap(chunk.frames()) > 0)
            .map(line -> line.cutTo(chunk.frames()))
            .toList();
    return new Stretch(chunk.frames(), chunk.own().of(levelsDb), own);
  }

  private double[] soloCents(Sound sound, double[] levelsDb) {
    Curve given = corrections.pitchHz();
    if (given != null) {
      return Corrections.cents(given, sound.firstFrame(), sound.frames());
    }
    double[] guide = Corrections.cents(corrections.guideHz(), sound.firstFrame(), sound.frames());
    return new SoloPitch(settings).cents(sound, levelsDb, guide);
  }
}
