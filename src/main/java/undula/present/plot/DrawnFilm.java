package undula.present.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import undula.io.audio.AudioReader;
import undula.io.audio.Excerpt;
import undula.io.audio.Picture;
import undula.io.audio.Recorder;
import undula.io.audio.VideoReader;
import undula.io.files.Drafts;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Filming;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Sight;
import undula.music.Trace;
import undula.music.Verdict;
import undula.present.text.FigureText;
import undula.present.text.LabelText;

/**
 * A copy of a film or of its excerpt, with each player, their left hand, its pitch and rate, and
 * play or rest drawn in.
 */
public final class DrawnFilm {
  private static final double WIDEST_PIXELS = 1920;
  private static final Color PLAYS = new Color(80, 220, 120);
  private static final Color RESTS = new Color(170, 170, 170);
  private static final Color SWINGS = new Color(255, 200, 40);

  private static final String KEY = "Left hand: amber is vibrato, dashed is doubtful";

  private final Analysis analysis;
  private final Map<Part, FrameVerdicts> verdicts = new HashMap<>();
  private final Excerpt excerpt;
  private final VideoReader film;

  private final double scaleX;
  private final double scaleY;
  private final int width;
  private final int height;
  private boolean more = true;

  private DrawnFilm(Analysis analysis, Excerpt excerpt, VideoReader film) {
    this.excerpt = excerpt;
    this.analysis = analysis;
    this.film = film;

    NoteFilter filter = NoteFilter.of(analysis.settings());
    analysis.parts().forEach(part -> verdicts.put(part, new FrameVerdicts(part, filter)));
    // The copy has square pixels, so that what is drawn keeps its shape in every player.
    double aspect = film.pixelAspect();
    double stretchX = Math.max(1, aspect);
    double stretchY = Math.max(1, 1 / aspect);
    double longest = Math.max(stretchX * film.width(), stretchY * film.height());
    double reduction = Math.ceil(longest / WIDEST_PIXELS);
    scaleX = stretchX / reduction;
    scaleY = stretchY / reduction;
    width = (int) Math.max(1, Math.round(scaleX * film.width()));
    height = (int) Math.max(1, Math.round(scaleY * film.height()));
  }

  /** Takes the source's audio track, or 0 for the first that has sound. */
  public static void write(Analysis analysis, Path source, int track, Path draft)
      throws IOException {
    Fonts.drawing(() -> copy(analysis, source, track, draft));
  }

  private static void copy(Analysis analysis, Path source, int track, Path draft)
      throws IOException {
    Excerpt excerpt = Excerpt.of(analysis.settings()).atFileSpeed().inFilm(offsetS(analysis));
    try (VideoReader film = VideoReader.open(source, excerpt);
        AudioReader sound =
            VideoReader.contents(source).sound() ? AudioReader.open(source, track) : null) {
      DrawnFilm drawn = new DrawnFilm(analysis, excerpt, film);
      int rateHz = sound == null ? 0 : sound.rateHz();
      int channels = sound == null ? 0 : sound.channels();
      try (Recorder writer =
          Recorder.film(Drafts.open(draft), drawn.width, drawn.height, rateHz, channels)) {
        if (sound != null) {
          drawn.addWith(sound, writer);
        }
        drawn.addUntil(Double.POSITIVE_INFINITY, writer);
        writer.finish();
      }
    }
  }

  private static double offsetS(Analysis analysis) {
    return analysis.filming().map(Filming::offsetS).orElse(0.0);
  }

  private void addWith(AudioReader sound, Recorder writer) throws IOException {
    double[] timeS = {0};
    sound.read(
        excerpt,
        (channels, count) -> {
          writer.add(channels, count);
          timeS[0] += (double) count / sound.rateHz();
          addUntil(timeS[0], writer);
        });
  }

  private void addUntil(double endS, Recorder writer) throws IOException {
    for (; more && film.timeS() <= endS; more = film.advance()) {
      Picture frame = film.colour(width, height);
      BufferedImage image =
          new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_3BYTE_BGR);
      byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
      System.arraycopy(frame.pixels(), 0, pixels, 0, pixels.length);
      Graphics2D pen = image.createGraphics();
      pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      float size = Math.max(13, Math.min(width, height) / 36f);
      pen.setFont(Panels.TEXT.deriveFont(Font.BOLD, size));
      pen.setStroke(new BasicStroke(size / 9));
      double timeS = excerpt.fileS(film.timeS()) + offsetS(analysis);
      for (Part part : analysis.parts()) {
        part.sight().ifPresent(sight -> draw(pen, part, sight, timeS));
      }
      pen.setFont(Panels.TEXT.deriveFont(0.8f * size));
      shadowed(pen, KEY, Color.WHITE, size / 4, height - size / 3);
      pen.dispose();
      writer.add(image, film.timeS());
    }
  }

  private void draw(Graphics2D pen, Part part, Sight sight, double timeS) {
    boolean plays =
        sight.activity().stream().anyMatch(time -> time.startS() <= timeS && timeS < time.endS());
    String text = part.title() + (plays ? " plays" : " rests");
    box(pen, shown(sight.area()), plays ? PLAYS : RESTS, text, 1);
    Hand hand = Hand.of(part, Objects.requireNonNull(verdicts.get(part)), timeS);
    Stroke solid = pen.getStroke();
    if (hand.doubtful) {
      float size = pen.getFont().getSize2D();
      pen.setStroke(
          new BasicStroke(
              size / 9,
              BasicStroke.CAP_BUTT,
              BasicStroke.JOIN_MITER,
              1,
              new float[] {size / 3},
              0));
    }
    Box handBox = shown(sight.handAt(timeS));
    Color colour = hand.vibrato ? SWINGS : Color.WHITE;
    box(pen, handBox, colour, hand.text, -0.3);
    pen.setStroke(solid);
    PitchInset.at(part, timeS).ifPresent(inset -> inset.draw(pen, handBox, width, colour));
  }

  private Box shown(Box box) {
    return new Box(scaleX * box.x(), scaleY * box.y(), scaleX * box.width(), scaleY * box.height());
  }

  /** What is said of a left hand at one time. */
  record Hand(String text, boolean vibrato, boolean doubtful) {
    static Hand of(Part part, FrameVerdicts verdicts, double timeS) {
      int frame = Curve.frame(timeS);
      boolean doubtful = verdicts.isDoubtful(frame);
      String rate = FigureText.SHORT_RATE.of(part.curve(Trace.RATE_HZ).at(frame));
      if (!rate.isEmpty()) {
        return new Hand(rate + (doubtful ? "?" : ""), true, doubtful);
      }
      String unjudged =
          part.notes().stream()
              .filter(note -> note.time().startS() <= timeS && timeS < note.time().endS())
              .filter(note -> note.verdict() == Verdict.CANNOT_TELL)
              .map(LabelText::ofUnjudged)
              .findFirst()
              .orElse("");
      return new Hand(unjudged, false, doubtful);
    }
  }

  private static void box(Graphics2D pen, Box box, Color colour, String text, double linesDown) {
    pen.setColor(colour);
    pen.draw(new Rectangle2D.Double(box.x(), box.y(), box.width(), box.height()));
    float size = pen.getFont().getSize2D();
    float y = (float) Math.max(size, box.y() + linesDown * size);
    shadowed(pen, text, colour, (float) box.x() + size / 4, y);
  }

  private static void shadowed(Graphics2D pen, String text, Color colour, float x, float y) {
    float size = pen.getFont().getSize2D();
    pen.setColor(Color.BLACK);
    pen.drawString(text, x + size / 12, y + size / 12);
    pen.setColor(colour);
    pen.drawString(text, x, y);
  }
}
