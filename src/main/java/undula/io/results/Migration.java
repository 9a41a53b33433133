package undula.io.results;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.published.driedger.Bank;

/**
 * Brings the JSON of another release up to date as it is read. No other code knows how releases
 * differ. A key that a release lacks needs nothing here, since it reads as unknown.
 */
final class Migration {
  private static final String UNCALIBRATED =
      "release 0.1.0's confidence is no probability, so --min-confidence is not applied; it takes"
          + " short notes for straight, so there is no share; and its intervals lack the error of"
          + " measuring. Analyse the recording again";

  private Migration() {}

  /** Changes the result in place, and gives what a user must be told of it. */
  static List<String> apply(JsonObject result) {
    JsonObject parameters = result.getAsJsonObject("parameters");
    if (new JsonPrimitive("harmonic").equals(parameters.get(Bank.TEMPLATES.id()))) {
      parameters.addProperty(Bank.TEMPLATES.id(), "network");
    }
    // The limit came in together with the confidence as a probability.
    if (parameters.has(NoteFilter.MIN_CONFIDENCE.id())) {
      return List.of();
    }
    for (JsonElement part : result.getAsJsonArray("parts")) {
      for (String table : List.of("regions", "notes")) {
        part.getAsJsonObject()
            .getAsJsonArray(table)
            .forEach(row -> fromFirstRelease(row.getAsJsonObject()));
      }
    }
    return List.of(UNCALIBRATED);
  }

  private static void fromFirstRelease(JsonObject row) {
    row.remove(Figure.CONFIDENCE.column());
    // A verdict of no is now told from none by its share.
    if (new JsonPrimitive("no").equals(row.get("vibrato"))) {
      row.addProperty(Figure.VIBRATO_SHARE.column(), 0);
    }
  }
}
