package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Hall;
import undula.Tone;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Note;
import undula.music.Part;
import undula.music.Region;

class SoloistTest {
  private static final float[] PHRASE =
      Tone.inTurn(
          Tone.vibrato(440, 1.5, 5.5, 40),
          Tone.straight(523.25, 1.5),
          Tone.vibrato(659.26, 1.5, 6.5, 25));

  private static Analysis analysed(Analyser analyser, float[]... sounds) {
    return analyser.analyse(Tone.together(sounds), Tone.RATE_HZ);
  }

  private static List<Note> heldNotes(Part part) {
    return part.notes().stream().filter(note -> note.time().durationS() > 0.3).toList();
  }

  private static void checkPhrase(Analysis analysis) {
    assertThat(analysis.hasSoloist()).isTrue();
    assertThat(analysis.parts()).hasSize(1);
    List<Note> notes = heldNotes(analysis.parts().get(0));
    assertThat(notes).extracting(Note::name).containsExactly("A4", "C5", "E5");
    assertThat(notes).extracting(Note::hasVibrato).containsExactly(true, false, true);
    List<Region> regions = Tone.regions(analysis);
    assertThat(regions.get(0).rateHz()).isCloseTo(5.5, within(0.1));
    assertThat(regions.get(0).extentCents()).isCloseTo(40, withinPercentage(8));
    assertThat(regions.get(1).rateHz()).isCloseTo(6.5, within(0.1));
    assertThat(regions.get(1).extentCents()).isCloseTo(25, withinPercentage(8));
  }

  @Test
  void overAPianoEveryNoteIsInPartOne() {
    Analysis analysis = analysed(new Analyser(), PHRASE, MixTest.piano(4.5));
    checkPhrase(analysis);
    assertThat(analysis.isMix()).isTrue();
  }

  @Test
  void inAHallTheEchoIsNoPartAndTheExtentIsThatOfThePlaying() {
    checkPhrase(analysed(new Analyser(), Hall.around(PHRASE)));
  }

  @Test
  void aDroneIsNoNote() {
    checkPhrase(
        analysed(new Analyser(), PHRASE, Tone.straight(110, 4.5).shaped(t -> -4).samples()));
  }

  @ParameterizedTest
  @CsvSource({"flute,F#5", "bass,G#2"})
  void theInstrumentSaysWhomToFollow(String instrument, String name) {
    Analysis analysis =
        analysed(
            new Analyser().with("instrument", instrument),
            Tone.vibrato(740, 3, 6.5, 25).samples(),
            Tone.vibrato(103.8, 3, 5, 20).samples());
    assertThat(heldNotes(analysis.parts().get(0))).extracting(Note::name).containsExactly(name);
    assertThat(Tone.regions(analysis)).hasSize(2);
  }

  @Test
  void anExplicitLimitWinsOverTheInstrumentsCompass() {
    Analyser violin = new Analyser().with("instrument", "violin").with("mode", "solo");
    float[] low = Tone.vibrato(131, 2, 6, 20).samples();
    assertThat(analysed(violin, low).parts().get(0).notes())
        .extracting(Note::name)
        .doesNotContain("C3");
    assertThat(analysed(violin.with("min-pitch", 100), low).parts().get(0).notes())
        .extracting(Note::name)
        .containsExactly("C3");
  }

  @ParameterizedTest
  @CsvSource({"max-pitch,640", "max-rate,6.35", "min-extent,25.7"})
  void aVibratoJustPastALimitIsLeftOut(String limit, double value) {
    assertThat(Tone.regions(analysed(new Analyser().with(limit, value), PHRASE)))
        .extracting(Region::name)
        .containsExactly("A4");
  }

  @Test
  void threeWideCyclesAreOneNoteWithVibrato() {
    float[] note =
        Tone.inTurn(Tone.straight(1, 0.5).shaped(t -> -200), Tone.vibrato(587.3, 0.55, 5.5, 160));
    Part soloist = analysed(new Analyser(), note, MixTest.piano(2)).parts().get(0);
    assertThat(soloist.notes())
        .filteredOn(each -> each.time().endS() > 0.55 && each.time().startS() < 1)
        .extracting(Note::name)
        .containsExactly("D5");
    assertThat(soloist.regions().get(0).extentCents()).isCloseTo(160, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 2, 1.5})
  void aGlitchInAPitchTrackDoesNotBreakTheNote(double factor) {
    double[] hz = new double[200];
    Arrays.setAll(hz, i -> 440 * Math.pow(2, 120 * Math.sin(2 * Math.PI * 0.06 * i) / 1200));
    for (int frame : new int[] {40, 93, 94, 150}) {
      hz[frame] *= factor;
    }
    Analysis analysis = new Analyser().withPitch(new Curve(hz)).analysePitch();
    assertThat(analysis.parts().get(0).notes()).hasSize(1);
    assertThat(Tone.regions(analysis)).hasSize(1);
    assertThat(Tone.regions(analysis).get(0).extentCents()).isCloseTo(120, withinPercentage(1));
  }

  @Test
  void aDoubledPeriodDoesNotBreakTheNote() {
    Tone subharmonics = Tone.vibrato(110, 3, 5.5, 50).shaped(t -> t > 1.2 && t < 1.5 ? -6 : -200);
    Analysis analysis =
        analysed(new Analyser(), Tone.vibrato(220, 3, 5.5, 50).samples(), subharmonics.samples());
    assertThat(analysis.parts().get(0).notes()).extracting(Note::name).containsExactly("A3");
  }

  @Test
  void aShortNoteAnOctaveDownStaysANote() {
    float[] leap =
        Tone.inTurn(Tone.straight(440, 1), Tone.straight(220, 0.3), Tone.straight(440, 1));
    assertThat(analysed(new Analyser(), leap).parts().get(0).notes())
        .extracting(Note::name)
        .containsExactly("A4", "A3", "A4");
  }

  @Test
  void aTrackerThatCannotApplyIsWarnedOf() {
    assertThat(
            analysed(new Analyser().with("tracker", "yin"), PHRASE, MixTest.piano(4.5)).warnings())
        .singleElement()
        .asString()
        .contains("only to a dry solo");
  }
}
