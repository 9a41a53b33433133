package undula.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import undula.dsp.Span;
import undula.media.Excerpt;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Spectrogram;
import undula.vibrato.Limits;
import undula.vibrato.NearMisses;
import undula.vibrato.PartLines;
import undula.vibrato.WowAndFlutter;

/**
 * The marked lines of a whole recording or excerpt, in the analysis's time. Every analysis ends by
 * building its parts from one.
 *
 * @param restLevelsDb the first part's level where it has no line
 */
record Transcription(
    Kind kind,
    double durationS,
    List<PartLines> parts,
    Curve restLevelsDb,
    @Nullable Spectrogram spectrogram,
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

    boolean hasPlayers() {
      return this == SCORE || this == VOICES || this == SILENT_FILM;
    }
  }

  static Transcription ofPlayers(
      Kind kind, double durationS, List<PartLines> parts, List<String> warnings) {
    return new Transcription(kind, durationS, parts, Curve.UNKNOWN, null, warnings);
  }

  Transcription with(List<PartLines> others) {
    return new Transcription(kind, durationS, others, restLevelsDb, spectrogram, warnings);
  }

  Transcription withWarnings(List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(more);
    return new Transcription(kind, durationS, parts, restLevelsDb, spectrogram, all);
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
    all.addAll(corrections.warnings(excerpt, durationS));
    NearMisses nearMisses = new NearMisses(Limits.of(settings));
    parts.subList(0, kind.hasPlayers() ? parts.size() : 1).stream()
        .flatMap(part -> part.lines().stream())
        .forEach(nearMisses::add);
    List<Part> built =
        WowAndFlutter.without(built(settings, corrections.notesWithin(excerpt)), all::add).stream()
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
      case MIX -> analysis.with(picture);
      case SCORE, VOICES, SILENT_FILM -> analysis.asEnsemble();
    };
  }

  private List<Part> built(Settings settings, @Nullable List<Interval> notes) {
    List<BitSet> sounding = parts.stream().map(Transcription::framesOf).toList();
    List<Part> built = new ArrayList<>();
    for (PartLines part : parts) {
      int index = built.size();
      List<Interval> own =
          notes == null
              ? null
              : notes.stream().filter(note -> holds(sounding, index, Span.during(note))).toList();
      built.add(
          part.build(
              settings,
              index + 1,
              Curve.framesIn(durationS),
              own,
              index == 0 ? restLevelsDb : Curve.UNKNOWN));
    }
    return built;
  }

  private static BitSet framesOf(PartLines part) {
    BitSet frames = new BitSet();
    part.phrases().forEach(line -> frames.set(line.span().from(), line.span().to()));
    return frames;
  }

  /** A given note belongs to the parts that sound in it, or else to the first. */
  private static boolean holds(List<BitSet> sounding, int part, Span note) {
    Predicate<BitSet> sounds = frames -> !frames.get(note.from(), note.to()).isEmpty();
    return sounds.test(sounding.get(part)) || (part == 0 && sounding.stream().noneMatch(sounds));
  }
}
