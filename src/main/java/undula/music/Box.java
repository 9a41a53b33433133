package undula.music;

/** A rectangle in a film's pixels, as it is shown. The origin is at the top left. */
public record Box(double x, double y, double width, double height) {
  public Box {
    if (!(width > 0 && height > 0 && Double.isFinite(x + y + width + height))) {
      throw new IllegalArgumentException("a box needs a width and a height");
    }
  }
}
