package undula.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.dsp.PitchAxis;
import undula.music.Curve;
import undula.music.Pitch;
import undula.music.Spectrogram;
import undula.salience.Salience;
import undula.vibrato.Line;
import undula.vibrato.Passage;

/** Gathers a spectrogram of bounded size, by halving its resolution whenever it is full. */
final class Overview {
  private static final int MOST_COLUMNS = 3200;

  private final List<byte[]> levelsDb = new ArrayList<>();
  private final List<BitSet> vibrato = new ArrayList<>();
  private int framesPerColumn = 1;
  private boolean mixed;

  void add(Stretch stretch) {
    Salience salience = stretch.salience();
    mixed |= stretch.mixed();
    if (salience == null) {
      return;
    }
    double[] least = new double[salience.frames().length()];
    Arrays.fill(least, 1);
    for (Line line : stretch.lines()) {
      int first = line.span().from() - salience.frames().from();
      for (Passage passage : line.passages()) {
        for (int i = first + passage.span().from(); i < first + passage.span().to(); i++) {
          // The published salience is above 0 nearly everywhere; only its crests are the vibrato.
          least[i] = line.hasPitch() ? 0 : 0.75 * salience.peaks()[i];
        }
      }
    }
    for (int i = 0; i < least.length; i++) {
      int column = column(salience.frames().from() + i);
      byte[] levels = levelsDb.get(column);
      for (int bin = 0; bin < levels.length; bin++) {
        levels[bin] = (byte) Math.max(levels[bin], salience.levelDb(i, bin));
        if (salience.at(i, bin) > least[i]) {
          vibrato.get(column).set(bin);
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

  @Nullable Spectrogram spectrogram() {
    PitchAxis axis = Salience.AXIS;
    return mixed
        ? new Spectrogram(
            Curve.timeS(framesPerColumn),
            Pitch.hz(axis.cents(0)),
            axis.stepCents(),
            levelsDb,
            vibrato)
        : null;
  }
}
