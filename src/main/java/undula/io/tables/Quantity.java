package undula.io.tables;

import java.util.Arrays;

/** What a column holds, and the words that name it, in lower case and without accents. */
enum Quantity {
  TIME("time times t timestamp zeit temps tiempo"),
  START(
      "start starts onset onsets begin beginning tmin xmin from first anfang beginn von debut inicio inizio startzeit"),
  END("end ends offset offsets stop tmax xmax to last ende bis fin fine endzeit"),
  DURATION("duration durations dur length len dauer lange duree duracion durata"),
  /** Its name implies Hz. */
  FREQUENCY(
      "f0 frequency frequencies freq fundamental frequenz grundfrequenz frequence frecuencia frequenza"),
  PITCH("pitch pitches tonhohe hauteur"),
  /** Of a layer of Sonic Visualiser, which may be anything. */
  VALUE("value values"),
  CONFIDENCE(
      "confidence conf periodicity harmonicity clarity probability probabilities prob probs strength"),
  VOICING("voiced voicing vuv"),
  PART("part player voice stimme spieler"),
  ROW_NUMBER("nr no n id index idx row number num unnamed"),
  /** Known to be none of the above, whatever else the name holds. */
  OTHER(
      "rate extent depth level volume loudness amplitude energy intensity velocity db percent change slope deviation "
          + "error margin sd std delta diff interval bend shift tuning vibrato modulation formant delay name label"),
  /** This and the next matter only in a table of recordings. */
  FILE("file files filename filepath path datei dateiname fichier archivo"),
  DATE("date dates day year recorded when datum tag jahr jour annee fecha ano data anno"),
  UNKNOWN("");

  private final String words;

  Quantity(String words) {
    this.words = words;
  }

  static Quantity of(String word) {
    return Arrays.stream(values())
        .filter(quantity -> (" " + quantity.words + " ").contains(" " + word + " "))
        .findFirst()
        .orElse(UNKNOWN);
  }

  boolean isTime() {
    return compareTo(DURATION) <= 0;
  }

  boolean isPitch() {
    return this == FREQUENCY || this == PITCH;
  }
}
