package undula.music;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import undula.internal.Internal;

/** A coarse picture of a recording over pitch, with the vibrato picked out. Immutable. */
public final class Spectrogram {
  private final double stepS;
  private final double lowestHz;
  private final double stepCents;
  private final byte[][] levelsDb;
  private final List<BitSet> vibrato;

  /**
   * Takes the levels and the marked bins of each column.
   *
   * @hidden
   */
  @Internal
  public Spectrogram(
      double stepS,
      double lowestHz,
      double stepCents,
      List<byte[]> levelsDb,
      List<BitSet> vibrato) {
    this.stepS = stepS;
    this.lowestHz = lowestHz;
    this.stepCents = stepCents;
    this.levelsDb = levelsDb.stream().map(byte[]::clone).toArray(byte[][]::new);
    this.vibrato = vibrato.stream().map(bins -> (BitSet) bins.clone()).toList();
  }

  public int columns() {
    return levelsDb.length;
  }

  public int bins() {
    return levelsDb.length == 0 ? 0 : levelsDb[0].length;
  }

  /** The width of a column. A longer recording has wider ones. */
  public double stepS() {
    return stepS;
  }

  /**
   * The same picture, with columns of another width.
   *
   * @hidden
   */
  @Internal
  public Spectrogram withStepS(double widthS) {
    return new Spectrogram(widthS, lowestHz, stepCents, List.of(levelsDb), vibrato);
  }

  /** The frequency at a bin's centre. */
  public double hz(double bin) {
    return Pitch.hz(Pitch.cents(lowestHz) + bin * stepCents);
  }

  public int levelDb(int column, int bin) {
    return levelsDb[column][bin];
  }

  /** The level of a column's strongest bin. */
  int peakDb(int column) {
    return IntStream.range(0, bins()).map(bin -> levelDb(column, bin)).max().orElse(Byte.MIN_VALUE);
  }

  public boolean hasVibrato(int column, int bin) {
    return vibrato.get(column).get(bin);
  }
}
