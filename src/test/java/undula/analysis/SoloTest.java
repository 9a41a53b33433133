package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Tone;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Trace;
import undula.signal.Series;

/** What is and is not vibrato in one line, and how exactly it is measured. */
class SoloTest {
  private static Region only(Analysis analysis) {
    assertThat(Tone.regions(analysis)).hasSize(1);
    return Tone.regions(analysis).get(0);
  }

  @Property(tries = 30, seed = "3", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void measuresAnyVibratoInRange(
      @ForAll @DoubleRange(min = 0, max = 6) double octaves,
      @ForAll @DoubleRange(min = 3, max = 11) double rateHz,
      @ForAll @DoubleRange(min = 5, max = 100) double extentCents) {
    double hz = 55 * Math.pow(2, octaves);
    Analysis analysis = Tone.vibrato(hz, 3, rateHz, extentCents).analysed();
    Region region = only(analysis);
    assertThat(region.pitchHz()).isCloseTo(hz, withinPercentage(0.2));
    assertThat(region.rateHz()).isCloseTo(rateHz, within(0.02));
    assertThat(region.extentCents()).isCloseTo(extentCents, withinPercentage(4));
    Part part = analysis.parts().get(0);
    assertThat(part.curve(Trace.RATE_HZ).at(150)).isCloseTo(rateHz, withinPercentage(1));
    assertThat(part.curve(Trace.EXTENT_CENTS).at(150)).isCloseTo(extentCents, withinPercentage(4));
  }

  @ParameterizedTest
  @CsvSource({"31,5,20", "4100,6,20", "440,5.5,195", "330,6,4"})
  void reachesTheEdgesOfTheRange(double hz, double rateHz, double extentCents) {
    Region region = only(Tone.vibrato(hz, 3, rateHz, extentCents).analysed());
    assertThat(region.pitchHz()).isCloseTo(hz, withinPercentage(0.3));
    assertThat(region.extentCents()).isCloseTo(extentCents, withinPercentage(4));
  }

  @Test
  void aVeryWideAndFastVibratoIsMeasuredThoughTheNetworkMayMissACycle() {
    List<Region> regions = Tone.regions(Tone.vibrato(880, 3, 10, 150).analysed());
    assertThat(regions.stream().mapToDouble(region -> region.time().durationS()).sum())
        .isGreaterThan(2.5);
    assertThat(regions)
        .allSatisfy(
            region -> {
              assertThat(region.pitchHz()).isCloseTo(880, withinPercentage(0.3));
              assertThat(region.extentCents()).isCloseTo(150, withinPercentage(4));
            });
  }

  @Test
  void curvesHaveNoDelay() {
    Part part = Tone.vibrato(440, 2, 6, 40).analysed().parts().get(0);
    for (int frame = 50; frame < 150; frame++) {
      double cents = 40 * Math.sin(2 * Math.PI * 6 * Curve.timeS(frame));
      assertThat(Pitch.cents(part.curve(Trace.F0_HZ).at(frame))).isCloseTo(cents, within(1.0));
      assertThat(part.curve(Trace.MODULATION_CENTS).at(frame)).isCloseTo(cents, within(1.0));
    }
  }

  @Test
  void lookAlikesAreNoVibrato() {
    Tone plain = Tone.straight(392, 3);
    Map<String, Tone> tones =
        Map.of(
            "straight", plain,
            "semitone trill", plain.bent(t -> 50 * Math.tanh(5 * Math.sin(2 * Math.PI * 6 * t))),
            "whole-tone trill", plain.bent(t -> 100 * Math.tanh(5 * Math.sin(2 * Math.PI * 7 * t))),
            "glide", plain.bent(t -> 400 * t),
            "scale", plain.bent(t -> 100 * (5 * t + Math.sin(10 * Math.PI * t) / (2 * Math.PI))),
            "tremolo", plain.shaped(t -> 6 * Math.sin(2 * Math.PI * 6 * t)),
            "bowed tremolo", plain.shaped(t -> -25 * Math.pow(Math.sin(Math.PI * 9 * t), 8)));
    tones.forEach((name, tone) -> assertThat(Tone.regions(tone.analysed())).as(name).isEmpty());
  }

  @Test
  void slowVibratoNeedsALowerLimit() {
    Tone slow = Tone.vibrato(300, 5, 1.8, 40);
    assertThat(Tone.regions(slow.analysed())).isEmpty();
    Analysis found = new Analyser().with("min-rate", 1.5).analyse(slow.samples(), Tone.RATE_HZ);
    assertThat(only(found).rateHz()).isCloseTo(1.8, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"yin", "mcleod"})
  void otherTrackersFindTheSameVibrato(String tracker) {
    float[] samples = Tone.vibrato(330, 2, 6, 30).samples();
    Region region = only(new Analyser().with("tracker", tracker).analyse(samples, Tone.RATE_HZ));
    assertThat(region.extentCents()).isCloseTo(30, within(1.0));
  }

  @Test
  void thePublishedFiltersHaveTheirKnownLoss() {
    float[] samples = Tone.vibrato(330, 3, 5, 40).samples();
    Analysis analysis = new Analyser().with("filters", "gleiser").analyse(samples, Tone.RATE_HZ);
    // Four passes through a second-order high-pass at 4 Hz.
    double gain = Math.pow(1 / (1 + Math.pow(4.0 / 5, 4)), 2);
    double[] extents = analysis.parts().get(0).curve(Trace.EXTENT_CENTS).slice(100, 100);
    assertThat(Series.mean(extents)).isCloseTo(40 * gain, withinPercentage(4));
  }

  @Test
  void aGuideChoosesTheOctave() {
    double[] guide = new double[200];
    Arrays.fill(guide, 235);
    Analyser guided = new Analyser().withGuide(new Curve(guide));
    Analysis analysis = guided.analyse(Tone.vibrato(440, 2, 6, 30).samples(), Tone.RATE_HZ);
    assertThat(only(analysis).pitchHz()).isCloseTo(220, within(0.5));
  }

  @Test
  void givenNotesReplaceTheOnesFound() {
    List<Interval> notes =
        List.of(new Interval(0.2, 1.2), new Interval(1.2, 2.5), new Interval(5, 6));
    Analysis analysis =
        new Analyser()
            .withNotes(notes)
            .analyse(Tone.vibrato(440, 3, 6, 30).samples(), Tone.RATE_HZ);
    assertThat(analysis.parts().get(0).notes()).extracting(Note::time).isEqualTo(notes);
    assertThat(Tone.regions(analysis)).extracting(Region::time).isEqualTo(notes.subList(0, 2));
    assertThat(analysis.warnings()).singleElement().asString().contains("after the recording ends");
  }

  @Test
  void aPitchTrackNeedsNoSound() {
    double[] hz = new double[300];
    Arrays.setAll(hz, i -> Pitch.hz(25 * Math.sin(2 * Math.PI * 5.5 * Curve.timeS(i))));
    Region region = only(new Analyser().withPitch(new Curve(hz)).analysePitch());
    assertThat(region.extentCents()).isCloseTo(25, within(0.3));
    assertThat(region.figures().get(Figure.LEVEL_DB)).isEmpty();
  }
}
