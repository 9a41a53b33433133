package undula.pipeline.salience;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undula.io.audio.AudioReader;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.music.Curve;
import undula.music.Pitch;
import undula.music.Settings;
import undula.music.Spectrogram;
import undula.signal.Intake;
import undula.signal.PitchAxis;
import undula.signal.Span;

/** Gathers a spectrogram of bounded size, by halving its resolution whenever it is full. */
public final class SpectrogramBuilder {
  private static final int MOST_COLUMNS = 3200;

  private final List<byte[]> levelsDb = new ArrayList<>();
  private final List<BitSet> vibrato = new ArrayList<>();
  private int framesPerColumn = 1;

  /** Of the sound that an analysis with these settings hears, with no vibrato marked. */
  public static @Nullable Spectrogram of(Path recording, Settings settings) throws IOException {
    SpectrogramBuilder builder = new SpectrogramBuilder();
    try (AudioReader reader = AudioReader.open(recording, AudioTrack.of(settings))) {
      Excerpt excerpt = Excerpt.of(settings).atRate(reader.rateHz());
      try (Intake<Map.Entry<Span, LogSpectrogram>> intake =
          new Intake<>(
              excerpt.trueRateHz(reader.rateHz()),
              reader.channels(),
              (int) settings.get("channel"),
              chunk -> Map.entry(chunk.frames(), new LogSpectrogram(chunk)),
              each -> builder.add(each.getKey(), each.getValue()))) {
        reader.read(excerpt, (channels, count) -> intake.push(channels, 0, count));
        intake.finish();
      }
      Spectrogram picture = builder.spectrogram();
      return picture == null ? null : picture.withStepS(picture.stepS() / excerpt.speed());
    }
  }

  /** Takes the chunks in order of time. */
  public void add(Span frames, LogSpectrogram chunk) {
    for (int i = 0; i < frames.length(); i++) {
      byte[] levels = levelsDb.get(column(frames.from() + i));
      byte[] now = chunk.levelsDb(i);
      for (int bin = 0; bin < levels.length; bin++) {
        levels[bin] = (byte) Math.max(levels[bin], now[bin]);
      }
    }
  }

  /** Marks where the salience of a chunk that has been added exceeds the least of each frame. */
  public void mark(Salience salience, double[] least) {
    for (int i = 0; i < least.length; i++) {
      BitSet bins = vibrato.get((salience.frames().from() + i) / framesPerColumn);
      for (int bin = 0; bin < Salience.AXIS.bins(); bin++) {
        if (salience.at(i, bin) > least[i]) {
          bins.set(bin);
        }
      }
    }
  }

  private int column(int frame) {
    if (frame / framesPerColumn == MOST_COLUMNS) {
      halve();
    }
    if (frame / framesPerColumn == levelsDb.size()) {
      byte[] silent = new byte[Salience.AXIS.bins()];
      Arrays.fill(silent, Byte.MIN_VALUE);
      levelsDb.add(silent);
      vibrato.add(new BitSet());
    }
    return frame / framesPerColumn;
  }

  private void halve() {
    for (int column = 0; column < MOST_COLUMNS / 2; column++) {
      byte[] levels = levelsDb.get(2 * column);
      for (int bin = 0; bin < levels.length; bin++) {
        levels[bin] = (byte) Math.max(levels[bin], levelsDb.get(2 * column + 1)[bin]);
      }
      vibrato.get(2 * column).or(vibrato.get(2 * column + 1));
      levelsDb.set(column, levels);
      vibrato.set(column, vibrato.get(2 * column));
    }
    levelsDb.subList(MOST_COLUMNS / 2, MOST_COLUMNS).clear();
    vibrato.subList(MOST_COLUMNS / 2, MOST_COLUMNS).clear();
    framesPerColumn *= 2;
  }

  public @Nullable Spectrogram spectrogram() {
    PitchAxis axis = Salience.AXIS;
    return !levelsDb.isEmpty()
        ? new Spectrogram(
            Curve.timeS(framesPerColumn),
            Pitch.hz(axis.cents(0)),
            axis.stepCents(),
            levelsDb,
            vibrato)
        : null;
  }
}
