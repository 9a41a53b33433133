package undula.study.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.FileBytes;
import undula.io.files.FileNames;
import undula.music.Analysis;
import undula.music.Figure;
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
    Path file, String name, Sound sound, Provenance provenance, Listing listing, List<Part> parts) {
  private static final double SAME_LENGTH_S = 0.001;

  /**
   * What was analysed.
   *
   * @param sha256 of the recording's file; empty in results up to 0.2.0
   * @param place where that file lay, if that is on record
   */
  record Sound(String sha256, Optional<Path> place, double startS, double durationS) {}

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
  public static Recording of(Path file, Analysis analysis, Map<String, String> inputs)
      throws BadFile {
    return new Recording(
        file,
        String.valueOf(file.getFileName()),
        new Sound(
            FileBytes.sha256(file),
            Optional.of(FileNames.place(file)),
            analysis.startS(),
            analysis.durationS()),
        Provenance.of(analysis.settings(), inputs),
        Listing.of(
            analysis.isMix(),
            analysis.hasSoloist(),
            analysis.filming().filter(Filming::silent).isPresent()),
        analysis.parts().stream().map(StoredNotes::asStored).toList());
  }

  /** The soloist's part if there is a soloist, and else all. */
  public Recording withoutAccompaniment() {
    return listing == Listing.SOLOIST ? with(parts.stream().limit(1).toList()) : this;
  }

  /** Whether a soloist was looked for, and has no note. */
  boolean lacksSoloist() {
    return listing == Listing.SOLOIST && parts.get(0).notes().isEmpty();
  }

  Recording with(List<Part> others) {
    return new Recording(file, name, sound, provenance, listing, others);
  }

  boolean mayBeOf(Path recording) throws BadFile {
    return sound.sha256.isEmpty()
        || sound.place.equals(Optional.of(FileNames.place(recording)))
        || sound.sha256.equals(FileBytes.sha256(recording));
  }

  /** Without digests, it takes the same name and length, and mostly the same notes. */
  boolean isOfSameFile(Recording other) {
    if (!sound.sha256.isEmpty() && !other.sound.sha256.isEmpty()) {
      return sound.sha256.equals(other.sound.sha256);
    }
    if (!name.equals(other.name)
        || Math.abs(sound.durationS - other.sound.durationS) > SAME_LENGTH_S) {
      return false;
    }
    Set<String> own = noteKeys();
    Set<String> others = other.noteKeys();
    return 2 * own.stream().filter(others::contains).count() >= Math.min(own.size(), others.size());
  }

  private Set<String> noteKeys() {
    return notes().stream()
        .map(
            note ->
                Decimals.format(note.time().startS(), 1)
                    + " "
                    + Decimals.format(note.figures().get(Figure.RATE_HZ).orElse(0), 1))
        .collect(Collectors.toSet());
  }

  /** Another passage or channel of one file is another take. */
  boolean isOfSameTake(Recording other) {
    double sharedS =
        Math.min(sound.startS + sound.durationS, other.sound.startS + other.sound.durationS)
            - Math.max(sound.startS, other.sound.startS);
    return isOfSameFile(other)
        && 2 * sharedS > Math.min(sound.durationS, other.sound.durationS)
        && Stream.of("track", "channel")
            .allMatch(
                id -> choice(id) == 0 || other.choice(id) == 0 || choice(id) == other.choice(id));
  }

  /** 0 leaves the choice to Undula, and so may be any. */
  private double choice(String parameter) {
    return Decimals.parse(provenance.parameters().getOrDefault(parameter, "0"));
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
