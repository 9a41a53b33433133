package undula.io.tables;

import java.util.Locale;
import java.util.Optional;

/** The ways in which a table's cell says yes or no. */
final class YesNo {
  private YesNo() {}

  /** Empty if the cell says neither. */
  static Optional<Boolean> of(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "yes", "y", "true", "1", "1.0", "x", "ja", "wahr", "oui", "vrai", "si", "sí", "sì" ->
          Optional.of(true);
      case "no", "n", "false", "0", "0.0", "nein", "falsch", "non", "faux" -> Optional.of(false);
      default -> Optional.empty();
    };
  }
}
