package undula.salience;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import undula.dsp.Span;
import undula.music.Pitch;

/**
 * A template that fits at one place.
 *
 * @param frame the template's middle
 * @param votes of each harmonic, from the fundamental up
 */
@SuppressWarnings("ArrayRecordComponent")
public record Match(int frame, double centreCents, Template template, int[] votes) {
  public int total() {
    int total = 0;
    for (int vote : votes) {
      total += vote;
    }
    return total;
  }

  /** The votes without the best harmonic's: a single partial may just be beating. */
  public int seconded() {
    return total() - Arrays.stream(votes).max().orElse(0);
  }

  /** The frames that its template covers. */
  public Span span() {
    return new Span(frame - Template.REACH, frame + Template.REACH + 1);
  }

  double partialCents(int index) {
    return centreCents + Pitch.harmonicCents(index + 1);
  }

  /** The same match without the votes of partials that are already explained. */
  public Match without(DoublePredicate explainedCents) {
    int[] kept = new int[votes.length];
    Arrays.setAll(kept, h -> votes[h] > 0 && explainedCents.test(partialCents(h)) ? 0 : votes[h]);
    return new Match(frame, centreCents, template, kept);
  }
}
