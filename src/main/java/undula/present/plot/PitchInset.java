package undula.present.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Trace;
import undula.signal.Span;

/**
 * The name of the note that a player holds, and the last second of its pitch, for a film's frame.
 *
 * @param frames of that second, as far as they belong to the note
 */
record PitchInset(Note note, Curve hz, Span frames) {
  private static final int SHOWN_FRAMES = 100;
  // The scale is the note's own, and no finer than this, so that a straight note looks straight.
  private static final double LEAST_REACH_CENTS = 40;
  private static final Color GROUND = new Color(0, 0, 0, 150);

  /** Empty in a rest, and where no pitch is known. Of a double stop, the higher note. */
  static Optional<PitchInset> at(Part part, double timeS) {
    int now = Curve.frame(timeS);
    return part.notes().stream()
        .filter(note -> note.time().startS() <= timeS && timeS < note.time().endS())
        .filter(note -> !note.name().isEmpty())
        .reduce((one, other) -> other.pitchCents() > one.pitchCents() ? other : one)
        .map(
            note ->
                new PitchInset(
                    note,
                    part.curve(note, Trace.F0_HZ),
                    Span.during(note.time()).within(new Span(now + 1 - SHOWN_FRAMES, now + 1))));
  }

  /** To the right of the hand, or to its left at the edge of the picture. */
  void draw(Graphics2D pen, Box hand, int pictureWidth, Color colour) {
    float size = pen.getFont().getSize2D();
    double width = 4.5 * size;
    double right = hand.x() + hand.width() + size / 4;
    double left = right + width <= pictureWidth ? right : hand.x() - size / 4 - width;
    double top = Math.max(0, hand.y());
    pen.setColor(GROUND);
    pen.fill(new Rectangle2D.Double(left, top, width, 3.2 * size));
    pen.setColor(colour);
    pen.drawString(note.name(), (float) (left + size / 5), (float) (top + size));
    pen.draw(curve(new Rectangle2D.Double(left, top + 1.2 * size, width, 1.9 * size)));
  }

  private Path2D curve(Rectangle2D area) {
    Span whole = Span.during(note.time());
    double reachCents = LEAST_REACH_CENTS;
    for (int frame = whole.from(); frame < whole.to(); frame++) {
      reachCents = Math.abs(cents(frame)) > reachCents ? Math.abs(cents(frame)) : reachCents;
    }
    Path2D path = new Path2D.Double();
    for (int frame = frames.from(); frame < frames.to(); frame++) {
      double x = area.getMaxX() - area.getWidth() * (frames.to() - frame) / SHOWN_FRAMES;
      double y = area.getCenterY() - area.getHeight() / 2 * cents(frame) / reachCents;
      if (Double.isNaN(y)) {
        continue;
      }
      if (frame == frames.from() || Double.isNaN(cents(frame - 1))) {
        path.moveTo(x, y);
      } else {
        path.lineTo(x, y);
      }
    }
    return path;
  }

  private double cents(int frame) {
    return Pitch.cents(hz.at(frame)) - note.pitchCents();
  }
}
