package undula.present.page;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import undula.analysis.Version;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.io.audio.Mp3Copy;
import undula.io.files.Xml;
import undula.music.Analysis;
import undula.music.Settings;
import undula.present.text.PartNames;

/** Puts the page together from its template, its scripts, the figures and the sound. */
public final class Report {
  /** A longer sound would make a file that browsers do not open. */
  static final int LONGEST_SOUND_HOURS = 3;

  // At the lower rate half an hour still fits into a mail.
  private static final double SHORT_S = 600;
  private static final int SHORT_BITS_PER_S = 96_000;
  private static final int LONG_BITS_PER_S = 40_000;
  private static final List<String> SCRIPTS =
      List.of(
          "data",
          "bars",
          "timeline",
          "plots",
          "lanes",
          "curves",
          "panels",
          "gestures",
          "card",
          "table",
          "main");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Report() {}

  /**
   * Writes the page.
   *
   * @param names of the input, and then of its companions, by their role
   * @param recording null if there is no sound
   */
  public static void write(
      Analysis analysis, Map<String, String> names, @Nullable Path recording, OutputStream out)
      throws IOException {
    String script = script();
    String template = resource("page.html");
    Writer page = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    boolean tooLong = analysis.durationS() > 3600.0 * LONGEST_SOUND_HOURS;
    int done = 0;
    // One pass, so that a name that looks like a slot stays a name.
    for (Matcher slot = SLOT.matcher(template); slot.find(); done = slot.end()) {
      page.write(template, done, slot.start() - done);
      switch (slot.group(1)) {
        case "title" -> page.write(Xml.escaped(names.values().iterator().next()));
        case "summary" -> page.write(SummaryHtml.of(analysis));
        case "numbering" -> page.write(Xml.escaped(PartNames.numbering(analysis)));
        case "provenance" -> page.write(Xml.escaped(provenance(analysis, names)));
        case "style" -> page.write(plotting("dist/uPlot.min.css") + resource("page.css"));
        case "script" -> page.write(script);
        case "digest" -> page.write(Base64.getEncoder().encodeToString(DigestUtils.sha256(script)));
        case "data" -> ReportData.write(analysis, page);
        case "silence" ->
            page.write(
                recording != null && tooLong
                    ? "The sound of a recording of over "
                        + LONGEST_SOUND_HOURS
                        + " hours is left out."
                    : "There is no sound to play.");
        case "sound" -> {
          if (recording != null && !tooLong) {
            page.write(sound(analysis, recording));
          }
        }
        default -> throw new IllegalStateException(slot.group());
      }
    }
    page.write(template.substring(done));
    page.flush();
  }

  private static String provenance(Analysis analysis, Map<String, String> names) {
    String files =
        names.entrySet().stream()
            .map(name -> name.getKey() + ": " + name.getValue())
            .collect(Collectors.joining("; "));
    return "Undula " + Version.text() + "; " + files + "; " + analysis.settings();
  }

  private static String sound(Analysis analysis, Path recording) throws IOException {
    Settings settings = analysis.settings();
    int channel = (int) settings.get("channel");
    Excerpt excerpt = new Excerpt(analysis.startS(), analysis.endS(), 1);
    int bitsPerS = analysis.durationS() > SHORT_S ? LONG_BITS_PER_S : SHORT_BITS_PER_S;
    byte[] mp3 = Mp3Copy.of(recording, AudioTrack.of(settings), channel, excerpt, bitsPerS);
    return Base64.getEncoder().encodeToString(mp3);
  }

  private static String script() throws IOException {
    StringBuilder script = new StringBuilder("/*\n" + plotting("LICENSE") + "*/\n");
    script.append(plotting("dist/uPlot.iife.min.js")).append("\n(() => {\n'use strict';\n");
    for (String name : SCRIPTS) {
      script.append(resource(name + ".js"));
    }
    // Browsers make all line ends the same before they check the digest.
    return script.append("})();\n").toString().replace("\r", "");
  }

  private static String plotting(String name) throws IOException {
    String version = resource("version.properties").replace("uplot=", "").strip();
    return resource("/META-INF/resources/webjars/uplot/" + version + "/" + name);
  }

  private static String resource(String name) throws IOException {
    URL file = Objects.requireNonNull(Report.class.getResource(name), name);
    return IOUtils.toString(file, StandardCharsets.UTF_8);
  }
}
