package undula.present.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undula.Scenes.part;
import static undula.Scenes.straight;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import undula.Scenes;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Place;
import undula.music.Slide;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.music.VerdictOverride;
import undula.signal.Range;
import undula.signal.Span;

class PlotTest {
  // The rows of the picture that lie within the spectrogram.
  private static final int TOP_PX = 130;
  private static final int BOTTOM_PX = 500;

  private static BufferedImage picture(Analysis analysis) throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    Plot.write(analysis, "take", Sheet.screen(), png);
    return ImageIO.read(new ByteArrayInputStream(png.toByteArray()));
  }

  /** The columns in which a colour lies on the spectrogram. */
  private static IntSummaryStatistics columns(BufferedImage picture, Color colour) {
    return IntStream.range(0, picture.getWidth())
        .filter(
            x ->
                IntStream.range(TOP_PX, BOTTOM_PX)
                    .anyMatch(y -> picture.getRGB(x, y) == colour.getRGB()))
        .summaryStatistics();
  }

  private static Range rangeHz(Part... parts) {
    return PitchRange.hz(List.of(parts), Scenes.DURATION_S).orElseThrow();
  }

  @Test
  void vibratoStraightNotesAndOthersLieOverTheSpectrogramInTheirOwnColours() throws IOException {
    BufferedImage picture = picture(Scenes.accompanied("any"));
    IntSummaryStatistics vibrato = columns(picture, Panels.colour(0));
    double secondPx = (vibrato.getMax() - vibrato.getMin()) / 3.0;
    assertThat(secondPx).isBetween(280.0, 310.0);
    assertThat(vibrato.getCount() / secondPx).isCloseTo(2, within(0.1));
    IntSummaryStatistics straight = columns(picture, SpectrogramPanel.STRAIGHT);
    assertThat((straight.getMin() - vibrato.getMin()) / secondPx).isCloseTo(1, within(0.05));
    assertThat(straight.getCount() / secondPx).isCloseTo(2, within(0.1));
    assertThat(columns(picture, Panels.colour(1)).getCount() / secondPx)
        .isCloseTo(1.5, within(0.1));
  }

  @Test
  void theLegendNamesEachColour() {
    assertThat(labels(SpectrogramPanel.key(Scenes.accompanied("any"), Sheet.screen())))
        .containsExactly("Soloist: vibrato", "Soloist: no vibrato", "Part 2: vibrato of others");
  }

  private static List<String> labels(LegendItemCollection legend) {
    return IntStream.range(0, legend.getItemCount())
        .mapToObj(i -> legend.get(i).getLabel())
        .toList();
  }

  private static List<String> key(Analysis analysis) {
    return labels(PlotKey.of(analysis, Sheet.screen()));
  }

  private static Slide slide(double startS, double confidence) {
    Interval time = new Interval(startS, startS + 0.1);
    return new Slide(time, Slide.Kind.PORTAMENTO, 440, 494, 2000, 0, confidence);
  }

  /** The columns in which a colour lies below the key. */
  private static IntSummaryStatistics anywhere(BufferedImage picture, Color colour) {
    return IntStream.range(0, picture.getWidth())
        .filter(
            x ->
                IntStream.range(TOP_PX, picture.getHeight())
                    .anyMatch(y -> picture.getRGB(x, y) == colour.getRGB()))
        .summaryStatistics();
  }

  @Test
  void aSlideIsMarkedAtItsTimeAndADoubtfulOneApart() throws IOException {
    Analysis sure = Scenes.plain("any", Scenes.SOLOIST.withSlides(List.of(slide(0.95, 0.9))));
    BufferedImage picture = picture(sure);
    IntSummaryStatistics line = anywhere(picture, Panels.colour(0));
    assertThat(
            (anywhere(picture, SlideMarks.COLOUR).getAverage() - line.getMin())
                / (line.getMax() - line.getMin()))
        .isCloseTo(0.25, within(0.01));
    assertThat(key(sure)).containsExactly("Vibrato", "Slide up, down");
    assertThat(key(Scenes.plain("any", Scenes.SOLOIST.withSlides(List.of(slide(0.95, 0.6))))))
        .containsExactly("Vibrato", "Slide, doubtful");
  }

  @Test
  void anExcerptLooksAsTheSameNotesAtTheStartDo() throws IOException {
    Part late = part(1, Scenes.note(600, 601, 440, 5, 20), straight(601, 602, 494));
    Part early = part(1, Scenes.note(0, 1, 440, 5, 20), straight(1, 2, 494));
    BufferedImage excerpt =
        picture(Scenes.plain("any", late).withSoloist(Scenes.blank(), true).withStart(600));
    BufferedImage whole = picture(Scenes.plain("any", early).withSoloist(Scenes.blank(), true));
    for (Color colour : List.of(Panels.colour(0), SpectrogramPanel.STRAIGHT)) {
      assertThat(columns(excerpt, colour).getAverage())
          .isCloseTo(columns(whole, colour).getAverage(), within(1.0));
    }
    assertThat(excerpt.getRGB(1500, 300))
        .isEqualTo(whole.getRGB(1500, 300))
        .isNotEqualTo(Color.WHITE.getRGB());
  }

  @Test
  void aDeletedNoteLeavesTheSpectrogram() throws IOException {
    Part found = part(1, Scenes.note(0, 1, 440, 5, 20), straight(1, 2, 494));
    Part kept =
        new Part(
                1,
                "",
                found.notes().subList(0, 1),
                found.regions(),
                Map.of(Trace.F0_HZ, found.curve(Trace.F0_HZ)))
            .withDeletedNotes(found.notes().subList(1, 2));
    BufferedImage picture = picture(Scenes.plain("any", kept).withSoloist(Scenes.blank(), true));
    assertThat(columns(picture, Panels.colour(0)).getCount()).isGreaterThan(250);
    assertThat(columns(picture, SpectrogramPanel.STRAIGHT).getCount()).isZero();
  }

  @Test
  void aSkippedNoteIsNotCalledUnjudgedAndAForcedOneHasVibrato() {
    Analysis analysis =
        Scenes.plain(
            "any",
            new Part(
                1,
                "",
                List.of(ruled(0, VerdictOverride.SKIP), ruled(1, VerdictOverride.YES)),
                List.of(),
                Map.of()));
    assertThat(key(analysis)).containsExactly("Vibrato", "Skipped", "Corrected note");
    assertThat(
            labels(
                SpectrogramPanel.key(analysis.withSoloist(Scenes.blank(), false), Sheet.screen())))
        .endsWith("Soloist: skipped");
  }

  private static Note ruled(double startS, VerdictOverride ruling) {
    Note note = Scenes.sure(straight(startS, startS + 1, 440), 1);
    return new Note(note.time(), note.name(), note.figures().withOverride(ruling), note.place());
  }

  @Test
  void theKeyNamesWhatOccurs() {
    assertThat(key(Scenes.plain("any", Scenes.SOLOIST))).containsExactly("Vibrato");
    assertThat(key(Scenes.plain("any", Scenes.EVERY_VERDICT)))
        .containsExactly(
            "Vibrato",
            "Vibrato, doubtful",
            "No vibrato, doubtful",
            "Cannot tell",
            "Doubtful, and not counted",
            "A passage's rate or extent, ± its margin");
  }

  @Test
  void theNotesOfARenderedScoreAreNotMarkedAsUnjudged() {
    Note rendered =
        new Note(new Interval(0, 1), "A4", Figures.NONE.with(Figure.PITCH_HZ, 440), Place.NONE);
    assertThat(key(Scenes.plain("any", part(1, rendered)))).isEmpty();
  }

  @Test
  void doubtfulVibratoIsHatchedWhereOtherVibratoIsPlain() throws IOException {
    BufferedImage picture = picture(Scenes.plain("any", Scenes.EVERY_VERDICT));
    // A patch in the empty level panel, within the first note and then the third.
    assertThat(colours(picture, 200, 100)).isOne();
    assertThat(colours(picture, 800, 100)).isGreaterThan(1);
    assertThat(colours(picture(Scenes.with("min-confidence", 0, Scenes.EVERY_VERDICT)), 800, 100))
        .isOne();
  }

  private static long colours(BufferedImage picture, int x, int y) {
    return IntStream.of(picture.getRGB(x, y, 8, 1, null, 0, 8)).distinct().count();
  }

  @Test
  void aDoubtfulCurveIsDashedAndAnOrnamentIsNamed() {
    Analysis analysis = Scenes.plain("any", Scenes.EVERY_VERDICT);
    Panels panels = new Panels(analysis, analysis.parts());
    XYPlot rate = panels.rate();
    XYDataset lines = rate.getDataset();
    assertThat(List.of(lines.getYValue(0, 50), lines.getYValue(0, 250)))
        .containsExactly(5.0, Double.NaN);
    assertThat(List.of(lines.getYValue(1, 50), lines.getYValue(1, 250)))
        .containsExactly(Double.NaN, 7.0);
    assertThat(rate.getRenderer().getSeriesStroke(1)).isEqualTo(Strokes.dashes(1.5f));
    assertThat(PartRow.of(analysis, Scenes.EVERY_VERDICT, Sheet.screen(), 300).getAnnotations())
        .extracting(text -> ((XYTextAnnotation) text).getText())
        .containsExactly("trill", "5.0", "±20", "7.0?", "±40?");
  }

  @Test
  void aFilmSaysTheVerdictBesideTheHand() {
    FrameVerdicts verdicts = new FrameVerdicts(Scenes.EVERY_VERDICT, NoteFilter.DEFAULT);
    assertThat(List.of(0.5, 1.5, 2.5, 3.2, 4.0, 4.7))
        .extracting(timeS -> DrawnFilm.Hand.of(Scenes.EVERY_VERDICT, verdicts, timeS))
        .containsExactly(
            new DrawnFilm.Hand("5.0 Hz", true, false),
            new DrawnFilm.Hand("", false, false),
            new DrawnFilm.Hand("7.0 Hz?", true, true),
            new DrawnFilm.Hand("", false, true),
            new DrawnFilm.Hand("trill", false, false),
            new DrawnFilm.Hand("cannot tell", false, false));
  }

  @Test
  void aFilmShowsThePitchOfTheNoteSoFar() {
    Note note = Scenes.SOLOIST.notes().get(0);
    int first = Curve.frame(note.time().startS());
    PitchInset inset = PitchInset.at(Scenes.SOLOIST, note.time().startS() + 0.3).orElseThrow();
    assertThat(inset.note()).isEqualTo(note);
    assertThat(inset.frames()).isEqualTo(new Span(first, first + 31));
    assertThat(inset.hz().at(first + 30))
        .isEqualTo(Scenes.SOLOIST.curve(Trace.F0_HZ).at(first + 30));
    assertThat(PitchInset.at(Scenes.SOLOIST, Scenes.DURATION_S)).isEmpty();
  }

  @Test
  void aSpectrogramWithoutColumnsIsLeftOut() throws IOException {
    Spectrogram empty = new Spectrogram(0.01, 55, 100, List.of(), List.of());
    assertThat(picture(Scenes.plain("any", Scenes.SOLOIST).withSoloist(empty, false)).getHeight())
        .isEqualTo(1000);
  }

  @Test
  void strayNotesDoNotStretchThePitchAxis() {
    Part strays = part(2, straight(1, 1.3, 110), straight(4, 4.2, 1174));
    Analysis analysis = Scenes.plain("any", Scenes.SOLOIST, strays);
    XYPlot panel = new Panels(analysis, analysis.parts()).pitch("F0");
    assertThat(panel.getRangeAxis().getLowerBound()).isBetween(370.0, 440.0);
    assertThat(panel.getRangeAxis().getUpperBound()).isBetween(587.0, 700.0);
  }

  @Test
  void aHeldNoteFarAwayAndABriefOneNearbyAreNoStrays() {
    Range hz = rangeHz(part(1, straight(0, 9, 440), straight(9, 9.6, 1760)));
    assertThat(hz.to()).isCloseTo(1760, within(0.01));
    hz = rangeHz(part(1, straight(0, 9, 440), straight(9, 9.15, 659)));
    assertThat(hz.to()).isCloseTo(659, within(0.01));
  }

  @Test
  void aPlayerOfAnEnsembleHasTheirSlidesMarked() throws IOException {
    assertThat(key(Scenes.slidingDuet())).contains("Slide up, down");
    assertThat(anywhere(picture(Scenes.slidingDuet()), SlideMarks.COLOUR).getCount()).isPositive();
  }
}
