package undula.study.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Scenes;
import undula.Tone;
import undula.Tune;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Slide;

class PairingTest {
  private static final Tune TUNE = Tune.of(1, 120);

  private static Performance performance(String name, Analysis analysis) {
    return new Performance(name, name, analysis, NoteFilter.DEFAULT);
  }

  private static Optional<Pairing> pair(Tune own, Tune reference) {
    return Pairing.of(performance("B", own.analysis()), performance("A", reference.analysis()));
  }

  /** Nearly all notes are paired, and none but a few with another note than their own. */
  private static Pairing assertPaired(Tune own, Tune reference, double leastShare) {
    Pairing pairing = pair(own, reference).orElseThrow();
    long right =
        pairing.pairs().stream()
            .filter(
                pair ->
                    own.steps().get(pairing.own().notes().indexOf(pair.own())).index()
                        == reference
                            .steps()
                            .get(pairing.reference().notes().indexOf(pair.reference()))
                            .index())
            .count();
    assertThat(right).isGreaterThanOrEqualTo((long) (leastShare * own.steps().size()));
    assertThat(pairing.pairs().size() - right).isLessThanOrEqualTo(2);
    return pairing;
  }

  @Property(tries = 12, seed = "28")
  void anyTempoKeyOctaveAndTuningIsFollowed(
      @ForAll @IntRange(min = 1, max = 1000) int seed,
      @ForAll @IntRange(min = -3600, max = 2400) int cents,
      @ForAll @IntRange(min = 55, max = 180) int slownessPercent) {
    Tune tune = Tune.of(seed, 70);
    Pairing pairing =
        assertPaired(tune.free(slownessPercent / 100.0, seed).higher(cents), tune, 0.95);
    assertThat(pairing.aboveCents()).isCloseTo(cents, within(5.0));
  }

  @Test
  void aCutLeavesItsNotesUnpairedInTheirPlace() {
    Pairing pairing = assertPaired(TUNE.stretches(0, 40, 70, 120).free(1.2, 1), TUNE, 0.95);
    assertThat(pairing.rows().subList(42, 68)).allMatch(row -> row.own().isEmpty());
    assertThat(pairing.rows().stream().flatMap(row -> row.reference().stream()))
        .containsExactlyElementsOf(pairing.reference().notes());
  }

  @Test
  void aRepeatIsPairedTwiceAndCountsOnce() {
    Tune repeated = TUNE.stretches(0, 50, 0, 120).fasterVibrato(0.4).free(0.9, 2);
    Pairing pairing = assertPaired(repeated, TUNE, 0.95);
    Pairing.Difference rate =
        pairing.difference(Figure.RATE_HZ, pairing.reference().parts().get(0)).orElseThrow();
    assertThat(rate.estimate().value()).isCloseTo(0.4, within(0.002));
    assertThat(rate.notes())
        .isBetween(80, (int) TUNE.steps().stream().filter(step -> step.rateHz() > 0).count());
    assertPaired(TUNE, repeated, 0.95);
  }

  @Test
  void aPassageMayLieInAnotherOctave() {
    assertPaired(
        TUNE.stretches(0, 40).then(TUNE.stretches(40, 120).higher(-1200)).free(1, 3), TUNE, 0.95);
  }

  @Test
  void anExcerptIsFoundInTheWhole() {
    assertPaired(TUNE.stretches(60, 85).higher(300).free(1.1, 4), TUNE, 0.9);
    assertPaired(TUNE.higher(300), TUNE.stretches(60, 85), 0.18);
  }

  @Test
  void aCadenzaIsNotPairedByForce() {
    Tune cadenza =
        Tune.of(99, 40)
            .with(step -> new Tune.Step(-1, step.cents(), step.lengthS(), step.rateHz()));
    assertPaired(TUNE.stretches(0, 60).then(cadenza).then(TUNE.stretches(60, 120)), TUNE, 0.7);
  }

  @Property(tries = 25, seed = "28")
  void anotherPieceInTheSameKeyIsRefused(@ForAll @IntRange(min = 2, max = 1000) int seed) {
    assertThat(pair(Tune.of(seed, 25 + seed % 40), TUNE.stretches(0, 60))).isEmpty();
  }

  @Test
  void eachPlayerOfAnEnsembleIsPairedWithTheSamePlayer() {
    Tune bass = TUNE.higher(-1200);
    Analysis reference = Tune.analysis(TUNE.part(1), bass.part(2)).asEnsemble();
    Analysis own =
        Tune.analysis(TUNE.free(1.2, 5).part(1), bass.free(1.2, 5).fasterVibrato(-1).part(2))
            .asEnsemble();
    Pairing pairing = Pairing.of(performance("B", own), performance("A", reference)).orElseThrow();
    assertThat(String.join("\n", new PairingText(pairing).lines()))
        .contains("Part 1: no clear difference, 0.00 Hz", "Part 2: 1.00 Hz slower");
    assertThat(pairing.pairs())
        .hasSizeGreaterThan(230)
        .allMatch(pair -> pair.own().part.number() == pair.reference().part.number());
  }

  @Test
  void notesInATuttiThatTheReferencePlaysAreFoundAsDoubtful(@TempDir Path folder)
      throws IOException {
    Tune tune =
        TUNE.stretches(0, 30).with(step -> new Tune.Step(step.index(), step.cents(), 0.65, 5.7));
    Tone[] tones =
        tune.steps().stream()
            .map(step -> Tone.vibrato(Pitch.hz(step.cents()), step.lengthS(), 6.2, 20))
            .toArray(Tone[]::new);
    Path sound = Tone.write(folder.resolve("b.wav"), Tone.inTurn(tones));
    Analysis heard = new Analyser().analyse(sound);
    Part early =
        Scenes.part(
            1,
            heard.parts().get(0).notes().stream()
                .filter(note -> note.time().endS() < 14.5)
                .toArray(Note[]::new));
    Analysis lost =
        heard
            .withParts(List.of(early))
            .withStoredSoloist(true, List.of(new Interval(14.3, heard.endS())));
    Pairing before =
        Pairing.of(performance("B", lost), performance("A", tune.analysis())).orElseThrow();
    Pairing after = CoveredNotes.addedTo(before, new Analyser(), sound);
    assertThat(before.pairs()).hasSize(22);
    assertThat(after.pairs()).hasSize(30);
    assertThat(after.pairs().subList(22, 30))
        .allMatch(pair -> pair.own().note.hasVibrato() && !pair.own().counted);
    Part part = before.reference().parts().get(0);
    assertThat(after.difference(Figure.RATE_HZ, part))
        .isEqualTo(before.difference(Figure.RATE_HZ, part));
  }

  private static Slide into(Part part, int index, Slide.Kind kind, double confidence) {
    Note before = part.notes().get(index - 1);
    Note note = part.notes().get(index);
    Interval time = new Interval(note.time().startS() - 0.08, note.time().startS() + 0.04);
    return new Slide(
        time,
        kind,
        Pitch.hz(before.pitchCents()),
        Pitch.hz(note.pitchCents()),
        2000,
        0,
        confidence);
  }

  @Test
  void theTextSaysWhoIsFasterAndWhoSlidesWhere() {
    Tune tune = TUNE.with(step -> new Tune.Step(step.index(), step.cents(), 1, 6));
    Part a = tune.part(1);
    Part b =
        tune.with(
                step ->
                    new Tune.Step(
                        step.index(),
                        step.cents(),
                        1,
                        step.index() == 7
                            ? 4
                            : step.index() == 9 ? Double.NaN : 6.3 + 0.1 * (step.index() % 3)))
            .part(1);
    Slide.Kind glide = Slide.Kind.PORTAMENTO;
    a =
        a.withSlides(
            List.of(
                into(a, 10, glide, 0.9),
                into(a, 20, glide, 0.9),
                into(a, 30, glide, 0.9),
                into(a, 40, glide, 0.9)));
    // A doubtful slide, and a fall where the other has a portamento, are no differences.
    b =
        b.withSlides(
            List.of(
                into(b, 10, glide, 0.9),
                into(b, 30, glide, 0.6),
                into(b, 40, Slide.Kind.FALL, 0.9),
                into(b, 50, glide, 0.9)));
    Pairing pairing =
        Pairing.of(performance("B", Tune.analysis(b)), performance("A", Tune.analysis(a)))
            .orElseThrow();
    assertThat(String.join("\n", new PairingText(pairing).lines()))
        .contains(
            "B against A: 120 of its 120 notes paired",
            "0.40 Hz faster (95 % interval 0.40 to 0.40) on 119 shared notes")
        .containsPattern("most in rate on \\w+ at 0:07.5: 4.00 Hz, against 6.00 Hz at 0:07.5")
        .containsPattern("Vibrato  both on 119 notes\\s+only A on 1 note: \\w+ at 0:09.5\\n")
        .containsPattern(
            "Slides   both on 1 note\\s+only B on 1 note: \\w+ at 0:50.5\\s+only A on 1 note: \\w+ at 0:20.5\\n");
  }
}
