package undula.pipeline.judge;

import java.util.Arrays;
import java.util.List;
import undula.pipeline.measure.NoteMeasurer;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Reliability;
import undula.signal.Series;

/** The vibrato in a hand's displacement, which has been scaled as if it were cents. */
public final class HandSwing {
  // The shape cannot tell a hand from a bouncing bow that has been taken for it.
  private static final double MOST_PROBABILITY = 0.9;

  private final double[] displacement;
  private final PassageDetector detector;

  public HandSwing(double[] swing, Limits limits) {
    displacement = swing;
    detector = new PassageDetector(swing, limits, PassageDetector.Strictness.HAND);
  }

  public double[] displacement() {
    return displacement;
  }

  public List<Passage> passages() {
    return detector.passages();
  }

  /** Of any passage of this hand, by the picture alone. It is judged as a pitch track would be. */
  public Reliability reliability(Passage passage) {
    double[] swing = passage.span().of(displacement);
    double centre = Series.mean(swing);
    MeasuredNote line =
        NoteMeasurer.ofShape(
            passage.span(), Arrays.stream(swing).map(cents -> cents - centre).toArray());
    Reliability shape = Reliability.of(line, passage.shifted(-passage.span().from()));
    return shape.withConfidence(Math.min(MOST_PROBABILITY, shape.confidence()));
  }
}
