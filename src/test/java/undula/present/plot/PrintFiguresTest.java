package undula.present.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import undula.Scenes;
import undula.music.Analysis;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Slide;

class PrintFiguresTest {
  private static final String NAME = "Dvořák & Чайковский <1>.flac";

  private final List<String> warnings = new ArrayList<>();

  private byte[] figure(
      Analysis analysis, String title, FigureFormat format, double widthMm, boolean grey)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Sheet sheet =
        new Sheet(format, new FigureStyle(OptionalDouble.of(widthMm), grey), warnings::add);
    Plot.write(analysis, title, sheet, out);
    return out.toByteArray();
  }

  private static Analysis accompanied() {
    Slide slide =
        new Slide(new Interval(0.95, 1.05), Slide.Kind.PORTAMENTO, 440, 494, 2000, 0, 0.9);
    return Scenes.plain("any", Scenes.EVERY_VERDICT.withSlides(List.of(slide)), Scenes.OTHER)
        .withSoloist(Scenes.blank(), true);
  }

  private static Analysis ensemble(int players) {
    Part[] parts = new Part[players];
    Arrays.setAll(
        parts, i -> Scenes.part(i + 1, Scenes.EVERY_VERDICT.notes().toArray(Note[]::new)));
    return Scenes.plain("any", parts).asEnsemble();
  }

  @ParameterizedTest
  @CsvSource({"60,false", "85,true", "170,false"})
  void aPdfHasItsWidthFitsAPageAndIsLegible(double widthMm, boolean grey) throws IOException {
    for (Analysis analysis : List.of(accompanied(), ensemble(4), ensemble(8))) {
      PrintedPage page = new PrintedPage(figure(analysis, NAME, FigureFormat.PDF, widthMm, grey));
      assertThat(page.widthMm).isCloseTo(widthMm, within(0.01));
      assertThat(page.heightMm).isLessThan(225.1);
      assertThat(page.text).contains(NAME, "Rate (Hz)", "Time (s)", "Cannot tell", "Part 2");
      page.checkLegible();
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void tooManyPanelsForAPageAreWarnedOf() throws IOException {
    new PrintedPage(figure(ensemble(24), NAME, FigureFormat.PDF, 85, false)).checkLegible();
    assertThat(warnings).singleElement().asString().contains("too many panels");
  }

  @Test
  void anSvgHasRealTextAndOnlyTheSpectrogramAsAnImage() throws Exception {
    byte[] bytes = figure(accompanied(), NAME + "\u0001", FigureFormat.SVG, 85, false);
    Element svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(bytes))
            .getDocumentElement();
    assertThat(svg.getAttribute("width")).isEqualTo("85.00mm");
    assertThat(svg.getElementsByTagName("image").getLength()).isOne();
    NodeList texts = svg.getElementsByTagName("text");
    assertThat(
            IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent().strip()))
        .contains(NAME, "Slide up, down", "Extent (± cents)");
  }

  @ParameterizedTest
  @EnumSource(FigureFormat.class)
  void theSameAnalysisGivesTheSameBytes(FigureFormat format) throws IOException {
    assertThat(figure(accompanied(), NAME, format, 85, true))
        .isEqualTo(figure(accompanied(), NAME, format, 85, true));
  }

  @Test
  void aPngForPrintStoresItsResolutionAndAGreyOneHasNoColour() throws IOException {
    for (Analysis analysis :
        List.of(accompanied(), ensemble(2), ensemble(2).asMix().withSpectrogram(Scenes.blank()))) {
      byte[] png = figure(analysis, NAME, FigureFormat.PNG, 85, true);
      BufferedImage picture = ImageIO.read(new ByteArrayInputStream(png));
      int perMetre =
          ByteBuffer.wrap(png)
              .getInt(new String(png, StandardCharsets.ISO_8859_1).indexOf("pHYs") + 4);
      assertThat(perMetre * 0.0254).isCloseTo(400, within(0.01));
      assertThat(1000.0 * picture.getWidth() / perMetre).isCloseTo(85, within(0.05));
      int width = picture.getWidth();
      assertThat(
              IntStream.of(picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width))
                  .distinct())
          .allMatch(rgb -> (rgb & 0xFFFFFF) == 0x010101 * (rgb & 0xFF));
    }
  }

  @Test
  void aNameInAnyScriptCanBeReadFromThePdfAndAMissingLetterIsWarnedOf() throws IOException {
    // No font has the last, which Unicode leaves unassigned.
    for (String name : List.of("二泉映月", "♭ flat", "مقام بياتي", "take \u0378")) {
      assertThat(new PrintedPage(figure(accompanied(), name, FigureFormat.PDF, 85, false)).text)
          .contains(name);
    }
    assertThat(warnings).last().asString().contains("no font", "take \u0378");
  }

  @Test
  void anHourOfShortNotesStaysSmall() throws IOException {
    Note[] notes = new Note[9000];
    Random random = new Random(1);
    Arrays.setAll(
        notes,
        i ->
            Scenes.sure(
                Scenes.note(
                    0.4 * i, 0.4 * i + 0.3, 300 + random.nextInt(300), 5 + random.nextDouble(), 20),
                0.7 + 0.3 * random.nextDouble()));
    Analysis hour =
        new Analysis(3600, accompanied().settings(), List.of(Scenes.part(1, notes)), List.of());
    assertThat(figure(hour, NAME, FigureFormat.SVG, 170, false).length).isLessThan(1_500_000);
    assertThat(figure(hour, NAME, FigureFormat.PDF, 170, false).length).isLessThan(500_000);
  }
}
