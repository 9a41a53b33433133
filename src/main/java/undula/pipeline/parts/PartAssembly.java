package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import undula.io.audio.Excerpt;
import undula.io.files.Decimals;
import undula.io.files.Listing;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.music.Note;
import undula.music.Part;
import undula.music.Settings;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.slides.PartSlides;
import undula.signal.Span;

/** Builds a transcription's parts, with the notes that were found or with a user's. */
public final class PartAssembly {

  private final Transcription heard;
  private final NoteBuilder notes;

  public PartAssembly(Transcription heard, Settings settings) {
    this.heard = heard;
    notes = new NoteBuilder(settings);
  }

  public List<Part> asFound() {
    List<Part> parts = new ArrayList<>();
    for (PartNotes judged : heard.parts()) {
      Part part = builder(parts.size(), judged).of(judged.builtNotes(notes));
      parts.add(
          canSlide(part, judged.player())
              ? part.withSlides(PartSlides.of(judged.notes(), part.notes(), List.of()))
              : part);
    }
    return parts;
  }

  /** Takes the notes in the analysis's time. */
  public List<Part> corrected(List<GivenNote> given, Excerpt excerpt, Consumer<String> warnings) {
    List<PartNotes> all = new ArrayList<>(heard.parts());
    int named = given.stream().flatMapToInt(note -> note.part().stream()).max().orElse(0);
    while (all.size() < named) {
      all.add(new PartNotes(Lineup.Player.UNNAMED, List.of()));
    }
    NoteCorrection correction =
        new NoteCorrection(
            all, heard.lineup().players().size() == 1, given, heard.givenNotes(), notes);
    unheard(correction.unheard(), excerpt).ifPresent(warnings);
    // Bare spans only say where to measure, and leave the curves whole.
    boolean bare =
        given.stream().allMatch(note -> note.part().isEmpty() && note.pitchHz().isEmpty());
    List<Part> parts = new ArrayList<>();
    for (PartNotes judged : all) {
      int index = parts.size();
      List<Note> dropped = correction.dropped(index);
      BitSet gone = frames(dropped.stream().map(note -> Span.during(note.time())));
      Part part =
          builder(index, judged)
              .corrected(
                  correction.notes(index),
                  bare
                      ? judged.notes()
                      : MeasuredNote.where(judged.notes(), frame -> !gone.get(frame)))
              .withDeletedNotes(correction.deleted(index));
      parts.add(
          canSlide(part, judged.player())
              ? part.withSlides(
                  PartSlides.of(
                      overlaid(judged.notes(), correction.newPieces(index), part),
                      part.notes(),
                      dropped))
              : part);
    }
    return parts;
  }

  /** The found pieces with the new ones in their place, unless those only add a double stop. */
  private static List<MeasuredNote> overlaid(
      List<MeasuredNote> found, List<MeasuredNote> added, Part part) {
    BitSet doubled =
        frames(
            part.notes().stream()
                .filter(note -> note.edit().isEmpty())
                .map(note -> Span.during(note.time())));
    BitSet taken = new BitSet();
    List<MeasuredNote> pieces = new ArrayList<>();
    for (MeasuredNote piece : added) {
      pieces.addAll(
          MeasuredNote.where(List.of(piece), frame -> !taken.get(frame) && !doubled.get(frame)));
      taken.set(piece.span().from(), piece.span().to());
    }
    taken.andNot(doubled);
    pieces.addAll(MeasuredNote.where(found, frame -> !taken.get(frame)));
    pieces.sort(Comparator.comparingInt(piece -> piece.span().from()));
    return pieces;
  }

  private static BitSet frames(Stream<Span> spans) {
    BitSet frames = new BitSet();
    spans.forEach(span -> frames.set(span.from(), span.to()));
    return frames;
  }

  private Optional<String> unheard(List<GivenNote> all, Excerpt excerpt) {
    List<String> times =
        all.stream()
            .map(note -> note.time().startS())
            .filter(startS -> startS < heard.durationS())
            .map(startS -> Decimals.format(excerpt.fileS(startS), 2))
            .toList();
    return times.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "nothing was heard at the pitch of the given note%s at %s"
                .formatted(times.size() > 1 ? "s" : "", Listing.of(times, " s")));
  }

  /** Slides lie between notes, so they need a player whose every note is there. */
  private boolean canSlide(Part part, Lineup.Player player) {
    return heard.lineup().hasPart(part.number() - 1) && player.heard() && !player.fixedPitch();
  }

  private PartBuilder builder(int index, PartNotes judged) {
    return new PartBuilder(
        index + 1,
        judged,
        Curve.framesIn(heard.durationS()),
        index == 0 ? heard.restLevelsDb() : Curve.UNKNOWN);
  }
}
