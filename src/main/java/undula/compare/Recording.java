package undula.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import undula.music.Analysis;
import undula.music.Filming;
import undula.music.Note;
import undula.music.Part;

/**
 * What a comparison needs of one result.
 *
 * @param name the recording's file name
 * @param parts with their notes and slides only
 */
public record Recording(
    Path file, String name, Provenance provenance, Listing listing, List<Part> parts) {
  /** Which notes a result lists. */
  public enum Listing {
    EVERY_NOTE,
    /** Every note of part 1; further parts hold only the vibrato of others. */
    SOLOIST,
    VIBRATO_ONLY;

    static Listing of(boolean mix, boolean soloist, boolean silentFilm) {
      if (soloist) {
        return SOLOIST;
      }
      return mix || silentFilm ? VIBRATO_ONLY : EVERY_NOTE;
    }
  }

  /**
   * Of a fresh analysis.
   *
   * @param inputs what the analyser was given besides its settings, by role
   */
  public static Recording of(Path file, Analysis analysis, Map<String, String> inputs) {
    return new Recording(
        file,
        String.valueOf(file.getFileName()),
        Provenance.of(analysis.settings(), inputs),
        Listing.of(
            analysis.isMix(),
            analysis.hasSoloist(),
            analysis.filming().filter(Filming::silent).isPresent()),
        analysis.parts().stream().map(StoredNotes::asStored).toList());
  }

  /** The soloist's part if there is a soloist, and else all. */
  public Recording withoutAccompaniment() {
    return listing == Listing.SOLOIST
        ? new Recording(file, name, provenance, listing, parts.stream().limit(1).toList())
        : this;
  }

  /** The folder that its file lies in. */
  Path folder() {
    return file.toAbsolutePath().normalize().resolveSibling(".").normalize();
  }

  /** Whether a part lists its notes without vibrato too, as a share needs. */
  boolean listsEveryNote(Part part) {
    return listing == Listing.EVERY_NOTE || (listing == Listing.SOLOIST && part.number() == 1);
  }

  /** All parts but those of fixed pitch. */
  List<Part> comparedParts() {
    return parts.stream().filter(part -> !part.hasFixedPitch()).toList();
  }

  List<Note> notes() {
    return comparedParts().stream().flatMap(part -> part.notes().stream()).toList();
  }
}
