package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undula.music.Verdict.CANNOT_TELL;
import static undula.music.Verdict.NO;
import static undula.music.Verdict.YES;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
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
import undula.music.Ornament;
import undula.music.Reason;

class VerdictsTest {
  private static final Tone REST = Tone.straight(440, 0.3).shaped(t -> -400);

  private static Analysis analysed(String mode, Tone... tones) {
    return new Analyser().with("mode", mode).analyse(Tone.inTurn(tones), Tone.RATE_HZ);
  }

  private static List<Note> notes(Analysis analysis) {
    return analysis.parts().get(0).notes();
  }

  private static DoubleUnaryOperator alternating(double beatsHz, double cents) {
    return t -> cents * (1 + Math.tanh(6 * Math.sin(2 * Math.PI * beatsHz * t))) / 2;
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "solo"})
  void aNoteTooShortForTwoCyclesCannotBeTold(String mode) {
    Analysis analysis =
        analysed(
            mode,
            Tone.vibrato(440, 1, 5.5, 30),
            REST,
            Tone.vibrato(494, 0.2, 5.5, 30),
            REST,
            Tone.straight(523, 0.25),
            REST,
            Tone.straight(587, 1));
    assertThat(notes(analysis))
        .extracting(Note::verdict)
        .containsExactly(YES, CANNOT_TELL, CANNOT_TELL, NO);
    assertThat(notes(analysis).get(1).figures().orNaN(Figure.CONFIDENCE)).isZero();
    assertThat(analysis.summary().share().orElseThrow().value()).isEqualTo(0.5);
    assertThat(analysis.summary().notesNotJudged()).isEqualTo(2);
    assertThat(analysis.summary().notesLeftOut(Reason.SHORT)).isEqualTo(2);
  }

  @Test
  void aLongSyllableOfTalkHoldsNoPitch() {
    Tone syllable = Tone.straight(130, 0.55).bent(t -> 300 * Math.sin(4 * t) - 500 * t * t);
    assertThat(notes(analysed("auto", syllable, REST, syllable)))
        .isNotEmpty()
        .allMatch(note -> note.verdict() == CANNOT_TELL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1200, -700})
  void aGlideIsOneRowBetweenItsNotes(double cents) {
    Tone glide = Tone.straight(330, 4).bent(t -> cents * Math.max(0, Math.min(1, (t - 1) / 2)));
    Analysis analysis = analysed("auto", glide);
    assertThat(notes(analysis)).extracting(Note::verdict).containsExactly(NO, CANNOT_TELL, NO);
    assertThat(analysis.summary().notesLeftOut(Reason.UNSTEADY)).isOne();
  }

  @Test
  void aQuickScaleIsStillARowOfNotes() {
    Tone scale = Tone.straight(330, 1.2).bent(t -> 200 * Math.floor(t / 0.15));
    assertThat(notes(analysed("solo", scale)))
        .hasSize(8)
        .allMatch(note -> note.ornament().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"auto,6,100,TRILL", "solo,4,200,TRILL", "auto,8,200,TRILL", "solo,5,500,TREMOLO"})
  void twoNotesInTurnAreOneOrnament(String mode, double beatsHz, double cents, Ornament ornament) {
    List<Note> notes =
        notes(
            analysed(
                mode,
                Tone.straight(440, 2).bent(alternating(beatsHz, cents)),
                REST,
                Tone.vibrato(440, 1, 6, 20)));
    assertThat(notes).extracting(Note::verdict).containsExactly(CANNOT_TELL, YES);
    assertThat(notes.get(0).ornament()).contains(ornament);
    assertThat(notes.get(0).time().durationS()).isCloseTo(2, within(0.1));
    assertThat(notes.get(1).ornament()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"8,12", "12,25"})
  void quickStrokesOnOnePitchAreOneTremolo(double strokesHz, double depthDb) {
    Tone strokes =
        Tone.straight(392, 2)
            .shaped(t -> -depthDb * Math.pow(Math.cos(Math.PI * strokesHz * t), 2));
    assertThat(notes(strokes.analysed()))
        .singleElement()
        .satisfies(note -> assertThat(note.ornament()).contains(Ornament.TREMOLO));
  }

  @Test
  void repeatedNotesAreNoTremolo() {
    Tone strokes = Tone.straight(392, 2).shaped(t -> -20 * Math.pow(Math.cos(Math.PI * 4 * t), 8));
    assertThat(notes(strokes.analysed())).hasSize(8).allMatch(note -> note.ornament().isEmpty());
  }

  @Test
  void aGivenNoteIsJudgedOnItsOwnStretch() {
    Tone late = Tone.straight(440, 3).bent(t -> t < 1.5 ? 0 : 25 * Math.sin(12 * Math.PI * t));
    Analysis analysis =
        new Analyser()
            .withNotes(
                List.of(
                    new Interval(0, 1),
                    new Interval(1, 1.2),
                    new Interval(2, 3),
                    new Interval(3.2, 4)))
            .analyse(Tone.inTurn(late, REST, REST, REST, REST), Tone.RATE_HZ);
    assertThat(notes(analysis))
        .extracting(Note::verdict)
        .containsExactly(NO, CANNOT_TELL, YES, CANNOT_TELL);
  }

  /** Five notes of 1.3 s with rests between, on a medium whose speed swings. */
  private static Tone[] played(DoubleUnaryOperator mediumCents, DoubleUnaryOperator ownCents) {
    return IntStream.range(0, 10)
        .mapToObj(
            i ->
                i % 2 == 1
                    ? REST
                    : Tone.straight(262 * Math.pow(2, i / 12.0), 1.3)
                        .bent(
                            t ->
                                mediumCents.applyAsDouble(t + 0.8 * i) + ownCents.applyAsDouble(t)))
        .toArray(Tone[]::new);
  }

  @ParameterizedTest
  @CsvSource({"4.3,7", "9.1,15"})
  void flutterIsNamedAndIsNoVibrato(double rateHz, double cents) {
    Analysis analysis =
        analysed("auto", played(t -> cents * Math.sin(2 * Math.PI * rateHz * t), t -> 0));
    assertThat(analysis.warnings()).singleElement().asString().contains("flutter", rateHz + " Hz");
    assertThat(Tone.regions(analysis)).isEmpty();
    assertThat(notes(analysis)).hasSize(5).noneMatch(Note::hasVibrato);
    assertThat(analysis.summary().notesLeftOut(Reason.FLUTTER)).isEqualTo(5);
  }

  @Test
  void wowIsNamedAndLeavesThePlayersVibrato() {
    Analysis analysis =
        analysed(
            "auto",
            played(
                t -> 12 * Math.sin(2 * Math.PI * 1.3 * t),
                t -> 30 * Math.sin(2 * Math.PI * 5.8 * t)));
    assertThat(analysis.warnings()).singleElement().asString().contains("wow", "1.3 Hz");
    assertThat(notes(analysis)).extracting(Note::verdict).containsExactly(YES, YES, YES, YES, YES);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5.2, 5.5, 6})
  void aSteadyVibratoThatStartsWithEachNoteIsNoFlutter(double rateHz) {
    Analysis analysis =
        analysed("auto", played(t -> 0, t -> 12 * Math.sin(2 * Math.PI * rateHz * t)));
    assertThat(analysis.warnings()).isEmpty();
    assertThat(analysis.summary().notesWithVibrato()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"2.4,25,min-rate,2", "13,20,max-rate,14", "5,250,max-extent,263"})
  void aSwingJustOutsideALimitGetsAHintThatWorks(
      double rateHz, double cents, String option, double about) {
    float[] samples = Tone.vibrato(440, 3, rateHz, cents).samples();
    Analysis analysis = new Analyser().analyse(samples, Tone.RATE_HZ);
    assertThat(Tone.regions(analysis)).isEmpty();
    assertThat(analysis.warnings()).singleElement().asString().contains("--" + option);
    String value = analysis.warnings().get(0).replaceAll(".*--" + option + " (\\S+).*", "$1");
    assertThat(Double.parseDouble(value)).isCloseTo(about, within(0.02 * about));
    Analysis again = new Analyser().with(option, value).analyse(samples, Tone.RATE_HZ);
    assertThat(again.warnings()).isEmpty();
    assertThat(again.summary().notesWithVibrato()).isEqualTo(1);
  }

  @Test
  void aVibratoUnderTheUsersOwnLimitIsANo() {
    Analysis analysis =
        new Analyser()
            .with("min-extent", 25)
            .analyse(Tone.vibrato(440, 2, 6, 18).samples(), Tone.RATE_HZ);
    assertThat(notes(analysis)).extracting(Note::verdict).containsExactly(NO);
    assertThat(analysis.summary().notesJudged()).isEqualTo(1);
  }
}
