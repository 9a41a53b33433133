package undula.present.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.io.audio.Mp3Copy;
import undula.music.Analysis;
import undula.music.Settings;

/** The sound that a page carries, as MP3 in base 64. */
public final class PageSound {
  /** More sound would make a file that browsers do not open. */
  public static final int LONGEST_HOURS = 3;

  // At the lower rate half an hour still fits into a mail.
  private static final double SHORT_S = 600;
  private static final int SHORT_BITS_PER_S = 96_000;
  private static final int LONG_BITS_PER_S = 40_000;

  private PageSound() {}

  /** Takes the length of all sounds on the page. */
  public static boolean fits(double totalS) {
    return totalS <= 3600.0 * LONGEST_HOURS;
  }

  /** What was analysed of a recording, on a page that has so much sound in all. */
  public static String of(Analysis analysis, Path recording, double totalS) throws IOException {
    Settings settings = analysis.settings();
    int channel = (int) settings.get("channel");
    Excerpt excerpt = new Excerpt(analysis.startS(), analysis.endS(), 1);
    int bitsPerS = totalS > SHORT_S ? LONG_BITS_PER_S : SHORT_BITS_PER_S;
    byte[] mp3 = Mp3Copy.of(recording, AudioTrack.of(settings), channel, excerpt, bitsPerS);
    return Base64.getEncoder().encodeToString(mp3);
  }
}
