package undula.io.audio;

import java.util.List;
import java.util.Optional;
import undula.io.files.Decimals;
import undula.io.files.InputLimits;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Parameter;
import undula.music.Settings;
import undula.signal.UnusableInput;

/**
 * The stretch of a file that is analysed, and how the file's time maps to the analysis's. That
 * starts at 0, and runs at the speed of the performance.
 *
 * @param endS infinite for the end of the file
 * @param speed how many times too fast the file plays
 */
public record Excerpt(double startS, double endS, double speed) {
  public static final Excerpt WHOLE = new Excerpt(0, Double.POSITIVE_INFINITY, 1);

  public static final Parameter START =
      Parameter.time(
          "start",
          "Start",
          InputLimits.LONGEST_S,
          "Where the analysis starts, in seconds, m:ss.s or h:mm:ss. Times still count from the"
              + " start of the file");
  public static final Parameter END =
      Parameter.time(
          "end", "End", InputLimits.LONGEST_S, "Where it ends, likewise. 0 is the end of the file");
  public static final Parameter TRANSFER_SPEED =
      Parameter.number(
          "transfer-speed",
          "Transfer speed",
          "",
          0.25,
          4,
          1,
          "How many times too fast the file plays. Pitches and rates are divided by it, and times"
              + " stay the file's");

  // A length that is read off a player, or counted in a film's frames, is no more exact.
  private static final double SAME_END_S = 0.05;
  // Less of a note that an edge cuts has no pitch.
  private static final double LEAST_REMAINDER_S = 0.05;

  /**
   * The one that the settings ask for. It starts on a frame, so its frames are the whole file's.
   *
   * @throws IllegalArgumentException if it is empty
   */
  public static Excerpt of(Settings settings) {
    double startS = Curve.timeS(Curve.framesIn(settings.get(START)));
    double endS = settings.get(END) > 0 ? settings.get(END) : Double.POSITIVE_INFINITY;
    if (endS - startS < Curve.timeS(0.999)) {
      throw new UnusableInput(
          "start, at %s s, must be at least 0.01 s before end, at %s s"
              .formatted(settings.text(START), settings.text(END)));
    }
    return new Excerpt(startS, endS, settings.get(TRANSFER_SPEED));
  }

  /**
   * The sample rate at which a file's sound has its true speed.
   *
   * @throws IllegalArgumentException if that is beyond the limits
   */
  public int trueRateHz(int rateHz) {
    long trueHz = Math.round(rateHz / speed);
    if (trueHz < InputLimits.LOWEST_RATE_HZ || trueHz > InputLimits.HIGHEST_RATE_HZ) {
      throw new UnusableInput(
          "at a transfer speed of %s its sample rate of %s Hz stands for %s Hz, which is outside %s to %s Hz"
              .formatted(
                  TRANSFER_SPEED.format(speed),
                  rateHz,
                  trueHz,
                  InputLimits.LOWEST_RATE_HZ,
                  InputLimits.HIGHEST_RATE_HZ));
    }
    return (int) trueHz;
  }

  /** With the speed that the {@link #trueRateHz} has after rounding, so that no time drifts. */
  public Excerpt atRate(int rateHz) {
    return new Excerpt(startS, endS, (double) rateHz / trueRateHz(rateHz));
  }

  public Excerpt atFileSpeed() {
    return new Excerpt(startS, endS, 1);
  }

  /** The same stretch in a separate film, which starts at this time of the recording. */
  public Excerpt inFilm(double offsetS) {
    return new Excerpt(startS > 0 ? Math.max(0, startS - offsetS) : 0, endS - offsetS, speed);
  }

  public long firstSample(int rateHz) {
    return Math.round(startS * rateHz);
  }

  /** The first sample after it. */
  public long endSample(int rateHz) {
    return Math.round(endS * rateHz);
  }

  /** The analysis's time at a time of the file. */
  public double analysisS(double fileS) {
    return (fileS - startS) * speed;
  }

  /** The file's time at a time of the analysis. */
  public double fileS(double analysisS) {
    return startS + analysisS / speed;
  }

  /** The length of the analysis, if the file has this length. */
  public double analysedS(double fileLengthS) {
    return analysisS(Math.min(endS, fileLengthS));
  }

  /** What it holds of a stretch of the file, in the analysis's time. */
  public Optional<Interval> within(Interval time) {
    double fromS = Math.max(startS, time.startS());
    double toS = Math.min(endS, time.endS());
    boolean cut = fromS > time.startS() || toS < time.endS();
    return cut && toS - fromS < LEAST_REMAINDER_S
        ? Optional.empty()
        : Optional.of(new Interval(analysisS(fromS), analysisS(toS)));
  }

  /** The same for several, without those that lie outside. */
  public List<Interval> within(List<Interval> times) {
    return times.stream().flatMap(time -> within(time).stream()).toList();
  }

  /**
   * Refuses a file of this length if it ends before the excerpt.
   *
   * @param subject what the message calls the file
   * @throws IllegalArgumentException with the cause
   */
  public void checkStart(String subject, double fileLengthS) {
    if (startS > 0 && startS >= fileLengthS) {
      throw new UnusableInput(lateStart(subject, fileLengthS));
    }
  }

  String lateStart(String subject, double fileLengthS) {
    return "%s is %s s long, and the excerpt starts at %s s"
        .formatted(subject, Decimals.format(fileLengthS, 2), Decimals.format(startS, 2));
  }

  /** Whether an analysis of this length stopped at the excerpt's end, and not at the file's. */
  public boolean endsWith(double analysedS) {
    return fileS(analysedS) > endS - SAME_END_S;
  }

  /** Says that the file ends before the excerpt does, given the length of the analysis. */
  public Optional<String> warning(double analysedS) {
    return Double.isInfinite(endS) || endsWith(analysedS)
        ? Optional.empty()
        : Optional.of(
            "it is %s s long, so the excerpt ends there and not at %s s"
                .formatted(Decimals.format(fileS(analysedS), 2), Decimals.format(endS, 2)));
  }
}
