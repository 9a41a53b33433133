package undula.synthesis.rules;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import undula.io.files.BadFile;
import undula.io.files.TextFile;
import undula.music.Parameter;
import undula.music.Settings;

/**
 * The standard values and the strengths of the rules. A strength of 1 is the usual, and 0 is off.
 */
public final class Style {
  public static final Parameter RATE =
      Parameter.number(
          "rate", "Standard rate", "Hz", 2, 12, 6, "The rate of a note that no rule changes");
  public static final Parameter EXTENT =
      Parameter.number(
          "extent", "Standard extent", "cents", 1, 150, 20, "The extent (±) of such a note");
  public static final Parameter PHRASE_TIMING =
      rule("phrase-timing", "Phrase timing", "Phrases start and end more slowly");
  public static final Parameter PHRASE_LEVEL =
      rule("phrase-level", "Phrase level", "Phrases start and end more softly");
  public static final Parameter LEVEL_EXTENT =
      rule("level-extent", "Extent by level", "Louder is wider, between notes and within them");
  public static final Parameter CHARGE_EXTENT =
      rule("charge-extent", "Extent by charge", "Notes of more melodic charge are wider");
  public static final Parameter CHARGE_RATE =
      rule("charge-rate", "Rate by charge", "Notes of more melodic charge are faster");
  public static final Parameter FINAL_RATE =
      rule("final-rate", "Final rise", "The rate rises over a note's last three cycles");
  public static final Parameter DELAY =
      Parameter.number("delay", "Delay", "", 0, 2, 1, "The vibrato of a long note starts late");

  public static final List<Parameter> PARAMETERS =
      List.of(
          RATE,
          EXTENT,
          PHRASE_TIMING,
          PHRASE_LEVEL,
          LEVEL_EXTENT,
          CHARGE_EXTENT,
          CHARGE_RATE,
          FINAL_RATE,
          DELAY);
  public static final Settings USUAL = Settings.defaultsOf(PARAMETERS);

  private static final String FORMAT = "undula-style";
  private static final int VERSION = 1;

  private Style() {}

  /** Below 0 a rule works the other way round. */
  private static Parameter rule(String id, String name, String description) {
    return Parameter.number(id, name, "", -1, 2, 1, description);
  }

  /** Reads a style, which people also write by hand. What it leaves out keeps its default. */
  public static Settings read(Path file) throws BadFile {
    Settings style = USUAL;
    for (Map.Entry<String, String> entry : values(file).entrySet()) {
      String key = entry.getKey().strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
      if (key.equals("format") && !entry.getValue().equals(FORMAT)) {
        throw new BadFile(file, "not a style");
      }
      if (key.equals("format-version") && !entry.getValue().matches("0*" + VERSION + "(\\.0*)?")) {
        throw new BadFile(
            file, "its format_version is not " + VERSION + "; it may be from a later Undula");
      }
      try {
        style =
            key.matches("format|format-version|name|comment")
                ? style
                : style.with(key, entry.getValue());
      } catch (IllegalArgumentException e) {
        throw new BadFile(file, String.valueOf(e.getMessage()));
      }
    }
    return style;
  }

  /** A word processor's quotes, a decimal comma and a last comma are taken as they are meant. */
  private static Map<String, String> values(Path file) throws BadFile {
    String text =
        TextFile.read(file)
            .replaceAll("[“”]", "\"")
            .replace('\u00A0', ' ')
            .replace('−', '-')
            .replaceAll(",(\\s*})", "$1")
            .replaceAll("(:\\s*-?\\d+),(\\d)", "$1.$2");
    Map<String, String> values;
    try {
      values = new Gson().fromJson(text, new TypeToken<Map<String, String>>() {});
    } catch (JsonParseException e) {
      String cause = String.valueOf(ExceptionUtils.getRootCause(e).getMessage());
      throw new BadFile(
          file, "not a JSON object of numbers and words: " + cause.lines().findFirst().orElse(""));
    }
    if (values == null || values.containsValue(null)) {
      throw new BadFile(file, "each of its values must be a number or a word");
    }
    return values;
  }

  public static void write(Settings style, OutputStream out) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("format_version", VERSION);
    PARAMETERS.forEach(
        parameter ->
            json.addProperty(parameter.id(), Math.round(1000 * style.get(parameter)) / 1000.0));
    out.write(
        (new GsonBuilder().setPrettyPrinting().create().toJson(json) + "\n")
            .getBytes(StandardCharsets.UTF_8));
  }
}
