package undula.pipeline.slides;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Hall;
import undula.Tone;
import undula.analysis.Analyser;
import undula.analysis.MixTest;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Slide;

public class SlidesTest {
  /** A logistic glide whose middle is at a time, and which takes so long from 10 to 90 %. */
  public static DoubleUnaryOperator glide(double middleS, double durationS, double cents) {
    return t -> cents / (1 + Math.pow(81, (middleS - t) / durationS));
  }

  private static List<Slide> slides(float[] samples) {
    return new Analyser().analyse(samples, Tone.RATE_HZ).parts().get(0).slides();
  }

  private static Slide only(float[] samples) {
    List<Slide> slides = slides(samples);
    assertThat(slides).hasSize(1);
    return slides.get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "0.08,300,0,0.8",
    "0.15,-100,0,0.8",
    // The vibrato spans half of the interval, and the calibration doubts such a slide.
    "0.4,200,50,0.5",
    "0.12,-700,30,0.8",
    "1,500,25,0.8"
  })
  void aPortamentoIsMeasuredThroughAnyVibrato(
      double durationS, double cents, double extentCents, double leastConfidence) {
    Slide slide =
        only(Tone.vibrato(330, 4, 5.5, extentCents).bent(glide(2, durationS, cents)).samples());
    assertThat(slide.kind()).isEqualTo(Slide.Kind.PORTAMENTO);
    assertThat(slide.time().startS()).isCloseTo(2 - durationS / 2, within(0.01 + 0.03 * durationS));
    assertThat(slide.time().durationS()).isCloseTo(durationS, withinPercentage(7));
    assertThat(slide.fromHz()).isCloseTo(330, withinPercentage(0.5));
    assertThat(slide.intervalCents()).isCloseTo(cents, within(12.0));
    assertThat(slide.steepestCentsPerS())
        .isCloseTo(cents * Math.log(81) / 4 / durationS, withinPercentage(12));
    assertThat(slide.levelDipDb()).isLessThan(0.5);
    assertThat(slide.confidence()).isGreaterThan(leastConfidence);
  }

  @Test
  void theDipIsCountedFromTheSofterNote() {
    Tone tone =
        Tone.straight(330, 3)
            .bent(glide(1.5, 0.2, 400))
            .shaped(t -> (t < 1.5 ? 0 : -3) - 9 * Math.exp(-Math.pow((t - 1.55) / 0.05, 2)));
    assertThat(only(tone.samples()).levelDipDb()).isCloseTo(9, within(1.5));
  }

  @Test
  void aScoopAndAFallHaveOneNoteEach() {
    Tone tone =
        Tone.vibrato(330, 2, 6, 15)
            .bent(t -> -300 * Math.max(0, 1 - t / 0.2) - 500 * Math.max(0, 1 - (2 - t) / 0.25));
    List<Slide> slides = slides(tone.samples());
    assertThat(slides).extracting(Slide::kind).containsExactly(Slide.Kind.SCOOP, Slide.Kind.FALL);
    assertThat(slides.get(0).toHz()).isCloseTo(330, withinPercentage(0.5));
    assertThat(slides.get(0).intervalCents()).isCloseTo(300, withinPercentage(15));
    assertThat(slides.get(1).intervalCents()).isCloseTo(-500, withinPercentage(15));
  }

  @Test
  void theAccompaniedSoloistsSlideIsFoundAndTheEchoOfACleanChangeIsNone() {
    Tone tone =
        Tone.vibrato(523, 4, 5.8, 20).bent(glide(1.3, 0.15, -300)).bent(t -> t < 2.7 ? 0 : 100);
    Slide slide = only(Hall.around(Tone.together(tone.samples(), MixTest.piano(4))));
    assertThat(slide.time().startS()).isCloseTo(1.225, within(0.04));
    assertThat(slide.intervalCents()).isCloseTo(-300, within(20.0));
  }

  @ParameterizedTest
  @CsvSource({"3.2,150", "4.5,190", "5.5,100", "7,60"})
  void vibratoIsNoSlide(double rateHz, double extentCents) {
    assertThat(slides(Tone.vibrato(330, 2.3, rateHz, extentCents).samples())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.08, 0.12, 0.2, 0.5})
  void aLegatoScaleIsNoSlide(double noteS) {
    Tone tone = Tone.straight(262, 2 + 6 * noteS);
    for (int step = 0; step < 7; step++) {
      tone = tone.bent(glide(1 + step * noteS, 0.025, step % 4 == 2 ? 100 : 200));
    }
    assertThat(slides(tone.samples())).isEmpty();
  }

  @Test
  void aTrillIsNoSlide() {
    assertThat(
            slides(
                Tone.straight(330, 3)
                    .bent(t -> 100 * Math.tanh(2.5 * Math.sin(7 * Math.PI * t)))
                    .samples()))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.3,300", "0.6,-400", "1,500", "1,200"})
  void vibratoThatStartsDuringASlideIsFound(double durationS, double cents) {
    Tone tone =
        Tone.straight(330, 3 + durationS)
            .bent(glide(2, durationS, cents))
            .bent(t -> t < 2 ? 0 : 30 * Math.sin(12 * Math.PI * t));
    Analysis analysis = tone.analysed();
    assertThat(analysis.parts().get(0).slides()).hasSize(1);
    List<Region> regions = Tone.regions(analysis);
    assertThat(regions).hasSize(1);
    assertThat(regions.get(0).time().startS()).isCloseTo(2, within(0.17));
    assertThat(regions.get(0).rateHz()).isCloseTo(6, within(0.05));
    assertThat(regions.get(0).extentCents()).isCloseTo(30, withinPercentage(6));
  }

  @Test
  void aSlideAcrossTwoChunksIsOneAndTheSummaryCountsPlayingTime() {
    Tone rest = Tone.straight(330, 28).shaped(t -> -300);
    Analysis analysis =
        new Analyser()
            .analyse(
                Tone.inTurn(rest, Tone.straight(330, 4).bent(glide(2, 0.3, 400))), Tone.RATE_HZ);
    assertThat(analysis.summary().slides()).hasValue(1);
    assertThat(analysis.summary().slidesPerMinute().orElseThrow()).isCloseTo(15, within(0.3));
    assertThat(analysis.summary().medianSlideDurationS().orElseThrow().value())
        .isCloseTo(0.3, within(0.01));
  }

  @Test
  void aPitchTrackHasSlidesWithoutLevelsAndAMixHasNoneMeasured() {
    double[] hz = new double[300];
    Arrays.setAll(hz, i -> Pitch.hz(glide(1.5, 0.2, 300).applyAsDouble(Curve.timeS(i))));
    Part part = new Analyser().withPitch(new Curve(hz)).analysePitch().parts().get(0);
    assertThat(part.slides()).singleElement().extracting(Slide::levelDipDb).isEqualTo(Double.NaN);
    Analysis mix =
        new Analyser()
            .with("mode", "mix")
            .analyse(Tone.vibrato(330, 2, 6, 30).samples(), Tone.RATE_HZ);
    assertThat(mix.summary().slides()).isEmpty();
  }
}
