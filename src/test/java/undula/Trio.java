package undula;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.music.Pitch;

/** A short piece for three, as a score and as sound. Only the outer parts have vibrato. */
@SuppressWarnings("MutablePublicArray")
public final class Trio {
  public static final List<String> NAMES = List.of("Violin", "Viola", "Cello");
  public static final double[] RATES_HZ = {6.4, 0, 5.2};
  public static final double[] EXTENTS_CENTS = {22, 0, 14};
  public static final double NOTE_S = 0.9;

  /** Two notes to a bar. The viola often lies an octave or a twelfth above the cello. */
  public static final int[][] KEYS = {
    {76, 77, 74, 72, 76, 81, 79, 74, 77, 76, 71, 76},
    {60, 69, 67, 64, 68, 65, 64, 66, 62, 69, 62, 67},
    {48, 50, 47, 45, 52, 53, 48, 50, 46, 49, 43, 48}
  };

  private Trio() {}

  public static int[] bars(int... numbers) {
    return Arrays.stream(numbers).flatMap(bar -> IntStream.of(2 * bar - 2, 2 * bar - 1)).toArray();
  }

  public static float[] part(int part, double tuningCents, int... notes) {
    return Tone.inTurn(
        Arrays.stream(notes)
            .mapToObj(
                note ->
                    Tone.vibrato(
                        Pitch.hz(100 * (KEYS[part][note] - 69) + tuningCents + 3 * part),
                        NOTE_S,
                        RATES_HZ[part],
                        EXTENTS_CENTS[part]))
            .toArray(Tone[]::new));
  }

  public static float[] sound(double tuningCents, int... notes) {
    return Tone.together(
        part(0, tuningCents, notes), part(1, tuningCents, notes), part(2, tuningCents, notes));
  }

  public static float[] sound() {
    return sound(0, bars(1, 2, 3, 4, 5, 6));
  }

  /** The first three bars may be repeated. */
  public static String musicXml() {
    StringBuilder xml =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<score-partwise version=\"4.0\">\n<part-list>\n");
    for (int part = 0; part < KEYS.length; part++) {
      xml.append(
          "<score-part id=\"P%s\"><part-name>%s</part-name></score-part>\n"
              .formatted(part, NAMES.get(part)));
    }
    xml.append("</part-list>\n");
    for (int part = 0; part < KEYS.length; part++) {
      xml.append("<part id=\"P" + part + "\">\n");
      for (int bar = 0; bar < KEYS[part].length / 2; bar++) {
        xml.append("<measure number=\"" + (bar + 1) + "\">")
            .append(bar == 0 ? "<attributes><divisions>1</divisions></attributes>" : "")
            .append(note(KEYS[part][2 * bar], 2, "") + note(KEYS[part][2 * bar + 1], 2, ""))
            .append(bar == 2 ? "<barline><repeat direction=\"backward\"/></barline>" : "")
            .append("</measure>\n");
      }
      xml.append("</part>\n");
    }
    return xml + "</score-partwise>\n";
  }

  public static String note(int key, int duration, String more) {
    String name = Pitch.name(Pitch.hz(100 * (key - 69)), 440);
    return "<note><pitch><step>%s</step><alter>%s</alter><octave>%s</octave></pitch><duration>%s</duration>%s</note>"
        .formatted(name.charAt(0), name.contains("#") ? 1 : 0, key / 12 - 1, duration, more);
  }
}
