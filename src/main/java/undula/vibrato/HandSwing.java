package undula.vibrato;

import java.util.List;
import undula.dsp.Series;

/** The vibrato in a hand's displacement, which has been scaled as if it were cents. */
public final class HandSwing {
  // The shape cannot tell a hand from a bouncing bow that has been taken for it.
  private static final double MOST_PROBABILITY = 0.9;

  private final Line line;
  private final Detector detector;
  private final Evidence evidence;

  public HandSwing(double[] swing, Limits limits) {
    line = Line.plain(0, swing, Series.unknown(swing.length), 0);
    detector = new Detector(swing, limits, Detector.Strictness.HAND);
    evidence = new Evidence(Evidence.Source.GIVEN, swing.length);
    detector.addTo(evidence, 0);
  }

  public double[] displacement() {
    return line.row(Line.Row.CENTS);
  }

  public List<Passage> passages() {
    return detector.passages();
  }

  /** Of any passage of this hand, by the picture alone. */
  public Reliability reliability(Passage passage) {
    Reliability shape = Calibration.ofPassage(line, passage, evidence);
    return new Reliability(
        Math.min(MOST_PROBABILITY, shape.confidence()),
        shape.rateMarginHz(),
        shape.extentMarginShare());
  }
}
