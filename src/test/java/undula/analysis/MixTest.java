package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Tone;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.signal.Series;

public class MixTest {
  /** Struck chords whose strings are doubled a little out of tune, so that they beat. */
  public static float[] piano(double seconds) {
    List<float[]> strings = new ArrayList<>();
    for (double hz : new double[] {131, 131.4, 196.3, 196.9, 329.6, 330.3}) {
      strings.add(
          Tone.straight(hz, seconds)
              .bent(t -> 200 * ((int) (t / 1.1) % 2))
              .shaped(t -> -8 - 12 * (t % 1.1))
              .samples());
    }
    return Tone.together(strings.toArray(float[][]::new));
  }

  private static List<Region> regions(Analyser analyser, float[]... sounds) {
    return Tone.regions(analyser.analyse(Tone.together(sounds), Tone.RATE_HZ));
  }

  private static void check(Region region, double hz, double rateHz, double extentCents) {
    assertThat(region.pitchHz()).isCloseTo(hz, withinPercentage(0.3));
    assertThat(region.rateHz()).isCloseTo(rateHz, within(0.05));
    assertThat(region.extentCents()).isCloseTo(extentCents, withinPercentage(8));
  }

  @ParameterizedTest
  @CsvSource({"auto,5.7,14", "mix,5.7,14", "auto,7.3,60"})
  void aQuietSoloUnderAPianoIsMeasured(String mode, double rateHz, double extentCents) {
    float[] solo = Tone.vibrato(466, 3, rateHz, extentCents).shaped(t -> -12).samples();
    List<Region> found = regions(new Analyser().with("mode", mode), solo, piano(3));
    assertThat(found).hasSize(1);
    check(found.get(0), 466, rateHz, extentCents);
  }

  @Test
  void aVeryHighNoteKeepsItsOctave() {
    float[] solo = Tone.vibrato(2400, 3, 5.7, 30).shaped(t -> -6).samples();
    Analyser analyser = new Analyser().with("mode", "mix").with("max-pitch", 4000);
    List<Region> found = regions(analyser, solo, piano(3));
    assertThat(found).hasSize(1);
    check(found.get(0), 2400, 5.7, 30);
  }

  @ParameterizedTest
  @CsvSource({"mix,490", "mix,622", "auto,622"})
  void aDoubleStopIsTwoRegionsFromHighToLow(String mode, double upperHz) {
    List<Region> found =
        regions(
            new Analyser().with("mode", mode),
            Tone.vibrato(392, 3, 5.8, 22).samples(),
            Tone.vibrato(upperHz, 3, 5.8, 22).samples());
    assertThat(found).hasSize(2);
    check(found.get(0), upperHz, 5.8, 22);
    check(found.get(1), 392, 5.8, 22);
  }

  @ParameterizedTest
  @ValueSource(doubles = {441, 392, 411.6, 420, 514.5, 529.2})
  void aStraightDoubleStopIsNoLowNote(double upperHz) {
    float[] sound =
        Tone.together(Tone.straight(294, 3).samples(), Tone.straight(upperHz, 3).samples());
    Analysis analysis = new Analyser().analyse(sound, Tone.RATE_HZ);
    assertThat(analysis.isMix()).isTrue();
    assertThat(Tone.regions(analysis)).isEmpty();
    assertThat(analysis.parts().get(0).notes())
        .allMatch(note -> note.figures().orNaN(Figure.PITCH_HZ) > 290);
    assertThat(new Analyser().with("mode", "solo").analyse(sound, Tone.RATE_HZ).warnings())
        .singleElement()
        .asString()
        .contains("two notes seem to sound at once");
  }

  @Test
  void aLowNoteWithoutItsFundamentalIsStillANote() {
    double[] sound = new double[3 * Tone.RATE_HZ];
    for (int harmonic = 3; harmonic <= 16; harmonic++) {
      for (int i = 0; i < sound.length; i++) {
        sound[i] += 0.2 / harmonic * Math.sin(2 * Math.PI * 98 * harmonic * i / Tone.RATE_HZ);
      }
    }
    Analysis analysis = new Analyser().analyse(Series.toFloats(sound), Tone.RATE_HZ);
    assertThat(analysis.parts().get(0).notes()).extracting(Note::name).containsExactly("G2");
  }

  @ParameterizedTest
  @ValueSource(doubles = {174.61, 261.63})
  void aStraightNoteGetsNoVibratoFromOneOnItsHarmonics(double lowerHz) {
    List<Region> found =
        regions(
            new Analyser(),
            Tone.vibrato(523.25, 3, 6, 30).samples(),
            Tone.straight(lowerHz, 3).samples());
    assertThat(found).hasSize(1);
    check(found.get(0), 523.25, 6, 30);
  }

  @Test
  void aDuetAcrossChunksKeepsItsTwoPassages() {
    List<Region> found =
        regions(
            new Analyser(),
            Tone.vibrato(294, 33, 5, 20).samples(),
            Tone.vibrato(523, 33, 6.5, 35).samples());
    assertThat(found).hasSize(2).allMatch(region -> region.time().durationS() > 32);
    check(found.get(0), 523, 6.5, 35);
    check(found.get(1), 294, 5, 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "mix"})
  void beatingAndAccompanimentAloneGiveNothing(String mode) {
    Analyser analyser = new Analyser().with("mode", mode);
    assertThat(regions(analyser, piano(4))).isEmpty();
    float[] weaker = Tone.straight(446, 3).shaped(t -> -5).samples();
    assertThat(regions(analyser, Tone.straight(440, 3).samples(), weaker)).isEmpty();
    assertThat(regions(analyser, Tone.straight(440, 5).samples(), Tone.straight(446, 5).samples()))
        .isEmpty();
  }

  @Test
  void theSpectrogramMarksTheHarmonicsWithVibrato() {
    Tone solo = Tone.vibrato(466, 3, 6, 30);
    assertThat(
            new Analyser().with("mode", "solo").analyse(solo.samples(), Tone.RATE_HZ).spectrogram())
        .isEmpty();
    Spectrogram picture =
        new Analyser()
            .analyse(Tone.together(solo.shaped(t -> -8).samples(), piano(3)), Tone.RATE_HZ)
            .spectrogram()
            .orElseThrow();
    assertThat(IntStream.range(0, picture.bins()).filter(bin -> picture.hasVibrato(150, bin)))
        .isNotEmpty()
        .allMatch(
            bin -> Pitch.offHarmonicCents(Pitch.cents(picture.hz(bin)), Pitch.cents(466)) < 45);
  }

  @Test
  void aRoomsNoiseAroundASoloMakesNoMix() {
    float[] sound =
        Tone.inTurn(
            Tone.straight(1, 10).shaped(t -> -200),
            Tone.vibrato(466, 3, 6, 30),
            Tone.straight(1, 10).shaped(t -> -200));
    Random random = new Random(1);
    for (int i = 0; i < sound.length; i++) {
      sound[i] += (float) (0.001 * random.nextGaussian());
    }
    Analysis analysis = new Analyser().analyse(sound, Tone.RATE_HZ);
    assertThat(analysis.isMix()).isFalse();
    assertThat(analysis.summary().notesWithVibrato()).isEqualTo(1);
  }

  @Test
  void aSpanWithoutAPitchIsOneNoteOfTheSoloist() {
    float[] sound =
        Tone.together(
            Tone.vibrato(523, 6, 6.5, 35).samples(), Tone.vibrato(294, 2, 5, 20).samples());
    Analyser analyser = new Analyser().withNotes(List.of(new Interval(0, 2), new Interval(4, 6)));
    assertThat(analyser.analyse(sound, Tone.RATE_HZ).parts())
        .extracting(part -> part.notes().size())
        .containsExactly(2, 0);
    assertThatThrownBy(() -> analyser.withNotes(List.of(new Interval(1, 1e9))))
        .hasMessageContaining("12 hours");
  }

  /** Section 3.2 of Driedger et al. */
  @Test
  void thePublishedBankOf285ReadsThePapersThreeTones() {
    double[][] tones = {{7, 40}, {5, 200}, {10, 70}};
    float[] solo =
        Tone.inTurn(
            Arrays.stream(tones).map(t -> Tone.vibrato(587, 2, t[0], t[1])).toArray(Tone[]::new));
    Part part =
        new Analyser()
            .with("templates", "driedger-285")
            .analyse(Tone.together(solo, piano(6)), Tone.RATE_HZ)
            .parts()
            .get(0);
    for (int i = 0; i < tones.length; i++) {
      assertThat(Series.median(part.curve(Trace.RATE_HZ).slice(200 * i + 30, 140)))
          .isEqualTo(tones[i][0]);
      assertThat(part.curve(Trace.LEVEL_DB).at(200 * i + 100)).isBetween(-30.0, 0.0);
      assertThat(Series.median(part.curve(Trace.EXTENT_CENTS).slice(200 * i + 30, 140)))
          .isCloseTo(tones[i][1], within(10.0));
    }
    assertThat(part.regions()).isNotEmpty().allMatch(region -> Double.isNaN(region.pitchHz()));
  }

  @Test
  void aBankOfOnesOwnSpansTheLimits() {
    Analyser own =
        new Analyser()
            .with("templates", "driedger-own")
            .with("min-rate", 3.25)
            .with("max-rate", 4)
            .with("min-extent", 85)
            .with("max-extent", 140)
            .with("extent-step", 25);
    List<Region> found = regions(own, Tone.vibrato(587, 3, 3.75, 110).samples());
    assertThat(found)
        .extracting(Region::rateHz, Region::extentCents)
        .containsExactly(org.assertj.core.api.Assertions.tuple(3.75, 110.0));
  }
}
