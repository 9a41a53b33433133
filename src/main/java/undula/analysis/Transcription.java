package undula.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import undula.io.audio.Excerpt;
import undula.io.files.BadFile;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Spectrogram;
import undula.pipeline.judge.NearMisses;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.parts.PartNotes;
import undula.pipeline.parts.WowAndFlutter;

/**
 * The marked lines of a whole recording or excerpt, in the analysis's time. Every analysis ends by
 * building its parts from one.
 *
 * @param restLevelsDb the first part's level where it has no line
 * @param givenLines the lines at the pitches of a user's notes
 */
record Transcription(
    Kind kind,
    double durationS,
    List<PartNotes> parts,
    Curve restLevelsDb,
    @Nullable Spectrogram spectrogram,
    Map<GivenNote, List<MeasuredNote>> givenLines,
    List<String> warnings) {
  /** What the parts stand for. */
  enum Kind {
    SOLO,
    ACCOMPANIED_SOLO,
    /** Only the notes with vibrato, whoever plays them. */
    MIX,
    SCORE,
    VOICES,
    SILENT_FILM;

    boolean isMix() {
      return this == ACCOMPANIED_SOLO || this == MIX;
    }

    boolean hasSoloist() {
      return this == SOLO || this == ACCOMPANIED_SOLO;
    }

    boolean hasPlayers() {
      return this == SCORE || this == VOICES || this == SILENT_FILM;
    }
  }

  static Transcription ofPlayers(
      Kind kind, double durationS, List<PartNotes> parts, List<String> warnings) {
    return new Transcription(kind, durationS, parts, Curve.UNKNOWN, null, Map.of(), warnings);
  }

  Transcription with(Map<GivenNote, List<MeasuredNote>> lines) {
    return new Transcription(kind, durationS, parts, restLevelsDb, spectrogram, lines, warnings);
  }

  Transcription with(List<PartNotes> others) {
    return new Transcription(
        kind, durationS, others, restLevelsDb, spectrogram, givenLines, warnings);
  }

  Transcription withWarnings(List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    // The sound and the picture of one film are cut short together.
    boolean cut = all.stream().anyMatch(text -> text.startsWith(BadFile.CUT_SHORT));
    more.stream().filter(text -> !cut || !text.startsWith(BadFile.CUT_SHORT)).forEach(all::add);
    return new Transcription(kind, durationS, parts, restLevelsDb, spectrogram, givenLines, all);
  }

  /**
   * Builds the parts, and takes them to the file's time.
   *
   * @param corrections as the user gave them
   * @param finish adds to each what is known of its player
   */
  Analysis analysis(
      Settings settings, Corrections corrections, Excerpt excerpt, UnaryOperator<Part> finish) {
    List<String> all = new ArrayList<>(warnings);
    excerpt.warning(durationS).ifPresent(all::add);
    all.addAll(corrections.warnings(excerpt, durationS, kind == Kind.SCORE));
    NearMisses nearMisses = new NearMisses(Limits.of(settings), excerpt.speed());
    parts.subList(0, kind.hasPlayers() ? parts.size() : 1).stream()
        .flatMap(part -> part.lines().stream())
        .forEach(nearMisses::add);
    PartAssembly assembly = new PartAssembly(this, settings);
    List<GivenNote> given = corrections.notesWithin(excerpt);
    List<Part> built =
        WowAndFlutter.without(
                given == null ? assembly.asFound() : assembly.corrected(given, excerpt, all::add),
                all::add)
            .stream()
            .map(finish)
            .toList();
    all.addAll(nearMisses.hints());
    FileTime file = new FileTime(excerpt, durationS);
    file.warning(built).ifPresent(all::add);
    Analysis analysis =
        new Analysis(file.durationS(), settings, built.stream().map(file::part).toList(), all)
            .withStart(excerpt.startS());
    Spectrogram picture = spectrogram == null ? null : file.spectrogram(spectrogram);
    return switch (kind) {
      case SOLO, ACCOMPANIED_SOLO -> analysis.withSoloist(picture, kind.isMix());
      case MIX -> analysis.asMix().withSpectrogram(picture);
      case SCORE, VOICES, SILENT_FILM -> analysis.asEnsemble();
    };
  }
}
