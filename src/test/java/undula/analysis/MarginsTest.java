package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Hall;
import undula.Tone;
import undula.Trio;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Region;

class MarginsTest {
  private static Analysis analysed(float[] samples) {
    return new Analyser().analyse(samples, Tone.RATE_HZ);
  }

  private static Figures first(Analysis analysis) {
    return Tone.regions(analysis).get(0).figures();
  }

  /** Notes of 0.5 to 1.2 s, whose vibrato wavers as a player's does. */
  private static float[] melody(int notes) {
    Random random = new Random(5);
    return Tone.inTurn(
        IntStream.range(0, notes)
            .mapToObj(
                i -> {
                  double rateHz = 5 + 2 * random.nextDouble();
                  double cents = 12 + 30 * random.nextDouble();
                  double phase = 7 * random.nextDouble();
                  return Tone.straight(
                          294 * Math.pow(2, i * 5 % 12 / 12.0), 0.5 + 0.7 * random.nextDouble())
                      .bent(
                          t ->
                              cents
                                  * (1 + 0.2 * Math.sin(5 * t + phase))
                                  * Math.sin(
                                      2 * Math.PI * rateHz * t + 0.4 * Math.sin(6 * t + phase)))
                      .shaped(t -> -4 * t);
                })
            .toArray(Tone[]::new));
  }

  @Test
  void theyAreTinyForALongDryNoteAndWideForThreeCyclesInAHall() {
    Figures dry = first(Tone.vibrato(440, 3, 6, 25).analysed());
    Figures wet =
        first(
            analysed(
                Hall.around(
                    Tone.inTurn(
                        Tone.straight(392, 1),
                        Tone.vibrato(523, 0.55, 6, 25),
                        Tone.straight(349, 1)))));
    assertThat(dry.orNaN(Figure.RATE_MARGIN_HZ)).isBetween(0.001, 0.02);
    assertThat(dry.orNaN(Figure.EXTENT_MARGIN_CENTS)).isBetween(0.01, 0.5);
    assertThat(dry.orNaN(Figure.CONFIDENCE)).isGreaterThan(0.97);
    assertThat(wet.orNaN(Figure.RATE_MARGIN_HZ)).isBetween(0.07, 1.0);
    assertThat(wet.orNaN(Figure.EXTENT_MARGIN_CENTS)).isBetween(1.5, 12.0);
  }

  @Test
  void inAHallTheyMostlyHoldTheDryReading() {
    float[] melody = melody(30);
    List<Region> dry = Tone.regions(analysed(melody));
    List<Region> wet = analysed(Hall.around(melody)).parts().get(0).regions();
    assertThat(wet).hasSizeGreaterThan(24);
    assertThat(
            wet.stream()
                .filter(region -> holds(region, dry, Figure.RATE_HZ, Figure.RATE_MARGIN_HZ)))
        .hasSizeGreaterThan(wet.size() * 3 / 4);
    assertThat(
            wet.stream()
                .filter(
                    region -> holds(region, dry, Figure.EXTENT_CENTS, Figure.EXTENT_MARGIN_CENTS)))
        .hasSizeGreaterThan(wet.size() * 3 / 4);
  }

  private static boolean holds(Region region, List<Region> dry, Figure figure, Figure margin) {
    double middleS = region.time().startS() + region.time().durationS() / 2;
    return dry.stream()
        .filter(other -> other.time().startS() < middleS && other.time().endS() > middleS)
        .anyMatch(
            other ->
                Math.abs(other.figures().orNaN(figure) - region.figures().orNaN(figure))
                    <= region.figures().orNaN(margin));
  }

  @Test
  void aPartOfAPassageHasWiderMarginsThanTheWhole() {
    float[] samples = Hall.around(Tone.vibrato(440, 3, 6, 25).samples());
    Figures whole = first(analysed(samples));
    Figures part =
        first(
            new Analyser().withNotes(List.of(new Interval(1, 1.6))).analyse(samples, Tone.RATE_HZ));
    for (Figure margin : List.of(Figure.RATE_MARGIN_HZ, Figure.EXTENT_MARGIN_CENTS)) {
      assertThat(part.orNaN(margin)).isGreaterThan(2 * whole.orNaN(margin));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mode,auto,0",
    "mode,solo,0",
    "mode,mix,0",
    "templates,driedger-30,0",
    "detector,cycles,3",
    "detector,fourier,3"
  })
  void everyPathGivesThem(String parameter, String value, int voices) {
    Analyser analyser = new Analyser().with(parameter, value);
    Analysis analysis =
        voices > 0
            ? analyser.withVoices(voices).analyse(Trio.sound(0, Trio.bars(1, 2)), Tone.RATE_HZ)
            : analyser.analyse(Tone.vibrato(440, 2, 6, 60).samples(), Tone.RATE_HZ);
    assertThat(Tone.regions(analysis))
        .isNotEmpty()
        .allSatisfy(region -> checkMargins(region.figures()));
    analysis.parts().stream()
        .flatMap(part -> part.notes().stream())
        .filter(Note::hasVibrato)
        .forEach(note -> checkMargins(note.figures()));
  }

  private static void checkMargins(Figures figures) {
    assertThat(figures.orNaN(Figure.RATE_MARGIN_HZ)).isBetween(0.001, 5.0);
    assertThat(figures.orNaN(Figure.EXTENT_MARGIN_CENTS)).isBetween(0.01, 100.0);
    assertThat(figures.orNaN(Figure.CONFIDENCE)).isStrictlyBetween(0.0, 1.0);
  }

  @ParameterizedTest
  @CsvSource({"0.005,0,1", "0.337,1e-4,0.1", "26.31,0,1"})
  void silenceOrRoomToneInFrontAndTheGainChangeNothing(double frontS, double hiss, double gain) {
    float[] sound = Hall.around(melody(9));
    int front = (int) (frontS * Tone.RATE_HZ);
    float[] later = new float[front + sound.length];
    Random random = new Random(2);
    for (int i = 0; i < later.length; i++) {
      later[i] = (float) (gain * (i < front ? hiss * random.nextGaussian() : sound[i - front]));
    }
    List<Region> before = Tone.regions(analysed(sound));
    List<Region> after = Tone.regions(analysed(later));
    assertThat(after).hasSameSizeAs(before).hasSizeGreaterThan(6);
    for (int i = 0; i < before.size(); i++) {
      Figures figures = before.get(i).figures();
      assertThat(after.get(i).time().startS() - frontS)
          .isCloseTo(before.get(i).time().startS(), within(0.1));
      assertThat(after.get(i).rateHz())
          .isCloseTo(before.get(i).rateHz(), within(figures.orNaN(Figure.RATE_MARGIN_HZ)));
      assertThat(after.get(i).extentCents())
          .isCloseTo(
              before.get(i).extentCents(), within(figures.orNaN(Figure.EXTENT_MARGIN_CENTS)));
    }
  }
}
