package undula.study.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.FileBytes;
import undula.io.files.FileNames;
import undula.io.files.Written;
import undula.io.results.ResultReader;
import undula.io.results.StoredResult;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Filming;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Settings;

/**
 * One result in a comparison.
 *
 * @param file the result's JSON, or the recording that was analysed for the comparison
 * @param place where the recording lay, if that is on record
 */
public record Recording(Path file, StoredResult result, Optional<Path> place) {
  private static final double SAME_LENGTH_S = 0.001;
  // The filter shapes no note, and each recording has its own track, passage and speed.
  private static final Set<Parameter> NOT_COMPARED =
      Set.of(
          NoteFilter.MIN_CONFIDENCE,
          NoteFilter.MIN_NOTE_LENGTH,
          AudioTrack.PARAMETER,
          Excerpt.START,
          Excerpt.END,
          Excerpt.TRANSFER_SPEED);

  static Recording read(Path json, boolean withCurves) throws BadFile {
    return new Recording(
        json,
        withCurves ? ResultReader.read(json) : ResultReader.readWithoutCurves(json),
        Written.of(json)
            .map(
                written ->
                    FileNames.resolved(FileNames.folder(json), Path.of(written.recording()))));
  }

  /**
   * Of a fresh analysis.
   *
   * @param given what the analyser was given besides its settings, by role
   */
  static Recording of(Path sound, Analysis analysis, Map<String, String> given) throws BadFile {
    Map<String, String> inputs = new HashMap<>(given);
    inputs.put("recording", String.valueOf(sound.getFileName()));
    // As a stored result has it: with its tutti, and without the picture that they are found in.
    Analysis kept =
        analysis.hasSoloist()
            ? analysis.withStoredSoloist(!analysis.foundNoSoloist(), analysis.tuttiStretches())
            : analysis;
    StoredResult result =
        StoredResult.of(kept.withSpectrogram(null), inputs, FileBytes.sha256(sound));
    return new Recording(sound, result, Optional.of(FileNames.place(sound)));
  }

  /** Its curves take most of its memory. */
  Recording withoutCurves() {
    return with(parts().stream().map(Part::withoutCurves).toList());
  }

  /**
   * The file that was analysed, if it has sound and is unchanged: in its place, or beside the
   * result.
   */
  Optional<Path> sound() throws BadFile {
    if (!result.inputs().containsKey("recording")
        || analysis().filming().filter(Filming::silent).isPresent()) {
      return Optional.empty();
    }
    Stream<Path> beside =
        Stream.of(name()).filter(name -> name.matches("[^/\\\\\\x00]+")).map(file::resolveSibling);
    for (Path sound : Stream.concat(place.stream(), beside).filter(Files::isRegularFile).toList()) {
      if (result.recordingSha256().isEmpty()
          || result.recordingSha256().equals(FileBytes.sha256(sound))) {
        return Optional.of(sound);
      }
    }
    return Optional.empty();
  }

  Analysis analysis() {
    return result.analysis();
  }

  /** The recording's file name. */
  String name() {
    return result.recordingName();
  }

  List<Part> parts() {
    return analysis().parts();
  }

  Recording with(List<Part> others) {
    return new Recording(file, result.with(analysis().withParts(others)), place);
  }

  /** The soloist's part if there is a soloist, and else all. */
  public Recording withoutAccompaniment() {
    return analysis().hasSoloist() ? with(parts().subList(0, 1)) : this;
  }

  /** Whether a soloist was looked for, and has no note. */
  boolean lacksSoloist() {
    return analysis().hasSoloist() && parts().get(0).notes().isEmpty();
  }

  boolean isCorrected() {
    return result.inputs().containsKey("notes") || result.inputs().containsKey("guide");
  }

  /** The options that shaped the notes, with their values. */
  Map<String, String> options() {
    Settings settings = analysis().settings();
    Map<String, String> options = new LinkedHashMap<>();
    settings.parameters().stream()
        .filter(each -> !NOT_COMPARED.contains(each))
        .forEach(each -> options.put(each.id(), settings.text(each)));
    for (Map.Entry<String, String> input : result.inputs().entrySet()) {
      // Each piece has its own score, notes or film, so only their use is a setting.
      String role = input.getKey();
      boolean isSetting = role.equals("voices") || role.endsWith("_model");
      options.put(role.replace('_', '-'), isSetting ? input.getValue() : "given");
    }
    options.remove("recording");
    return options;
  }

  boolean mayBeOf(Path recording) throws BadFile {
    return result.recordingSha256().isEmpty()
        || place.equals(Optional.of(FileNames.place(recording)))
        || result.recordingSha256().equals(FileBytes.sha256(recording));
  }

  /** Without digests, it takes the same name and length, and mostly the same notes. */
  boolean isOfSameFile(Recording other) {
    if (!result.recordingSha256().isEmpty() && !other.result.recordingSha256().isEmpty()) {
      return result.recordingSha256().equals(other.result.recordingSha256());
    }
    if (!name().equals(other.name())
        || Math.abs(analysis().durationS() - other.analysis().durationS()) > SAME_LENGTH_S) {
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
    Analysis one = analysis();
    Analysis two = other.analysis();
    double sharedS = Math.min(one.endS(), two.endS()) - Math.max(one.startS(), two.startS());
    return isOfSameFile(other)
        && 2 * sharedS > Math.min(one.durationS(), two.durationS())
        && Stream.of("track", "channel")
            .allMatch(
                id -> choice(id) == 0 || other.choice(id) == 0 || choice(id) == other.choice(id));
  }

  /** 0 leaves the choice to Undula, and so may be any. */
  private double choice(String parameter) {
    return analysis().settings().get(parameter);
  }

  /** The folder that its file lies in. */
  Path folder() {
    return file.toAbsolutePath().normalize().resolveSibling(".").normalize();
  }

  /** All parts but those of fixed pitch. */
  List<Part> comparedParts() {
    return parts().stream().filter(part -> !part.hasFixedPitch()).toList();
  }

  List<Note> notes() {
    return comparedParts().stream().flatMap(part -> part.notes().stream()).toList();
  }
}
