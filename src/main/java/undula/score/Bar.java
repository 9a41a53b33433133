package undula.score;

/**
 * One bar.
 *
 * @param number as printed
 * @param fifths the sounding key's sharps, or minus its flats
 */
public record Bar(String number, double startS, double endS, int fifths, boolean minor) {}
