package undula.synthesis.retouch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Reason;
import undula.music.Region;
import undula.music.Trace;
import undula.music.Verdict;
import undula.signal.Series;
import undula.signal.Span;
import undula.synthesis.rules.Played;

/** Which notes are changed, and how. Those that are not certain enough are left alone. */
public final class NoteSelection {
  /** A note is changed as a whole, so a longer one would take too much memory. */
  public static final int LONGEST_NOTE_S = 30;

  // Both fades, and a cycle between them.
  private static final int LEAST_FRAMES = 25;

  /**
   * One note that is to be changed.
   *
   * @param frames of the recording, in which the change lies
   * @param change is worked out only when its sound is there, to save memory
   */
  record Chosen(Span frames, Supplier<PitchChange> change) {}

  final List<Chosen> chosen = new ArrayList<>();
  private final Target target;
  private final NoteFilter filter;
  private final List<Note> changed = new ArrayList<>();
  private final Map<Note, String> leftAlone = new HashMap<>();

  public NoteSelection(Target target, NoteFilter filter) {
    this.target = target;
    this.filter = filter;
  }

  /**
   * Adds the notes of a part.
   *
   * @param ruled the vibrato that takes the place of a note's own, for those that are to get one
   */
  public void add(Part part, Map<Note, Played> ruled) {
    Map<Note, List<Region>> passages = part.regionsOfNotes();
    for (Note note : part.notes()) {
      Played rule = ruled.get(note);
      Optional<Reason> doubt = filter.reason(note, part);
      boolean wanted =
          rule != null
              ? note.hasVibrato() || hasVibrato(rule)
              : note.hasVibrato() && !target.equals(Target.UNCHANGED);
      if (doubt.isPresent()) {
        // A note that is too short for a vibrato has nothing to change.
        if (wanted || (note.verdict() == Verdict.CANNOT_TELL && doubt.get() != Reason.SHORT)) {
          leftAlone.put(note, doubt.get().text());
        }
      } else if (wanted) {
        choose(part, note, passages.getOrDefault(note, List.of()), rule)
            .ifPresentOrElse(why -> leftAlone.put(note, why), () -> changed.add(note));
      }
    }
    chosen.sort(Comparator.comparingInt(each -> each.frames.from()));
  }

  private static boolean hasVibrato(Played rule) {
    return rule.envelope().extentCents(rule.time().durationS()) > 0;
  }

  /** Gives why the note cannot be changed, if it cannot. */
  private Optional<String> choose(
      Part part, Note note, List<Region> passages, @Nullable Played rule) {
    Span whole = Span.during(note.time());
    if (note.time().durationS() > LONGEST_NOTE_S) {
      return Optional.of("long");
    }
    double[] cents =
        Arrays.stream(part.curve(note, Trace.F0_HZ).slice(whole.from(), whole.length()))
            .map(Pitch::cents)
            .toArray();
    Span held = HeldSpan.of(note, passages, part.slides(), cents);
    double[] own = held.shifted(-whole.from()).of(cents);
    int[] known = IntStream.range(0, own.length).filter(i -> !Double.isNaN(own[i])).toArray();
    if (2 * known.length < own.length
        || (note.hasVibrato() && note.figures().get(Figure.EXTENT_CENTS).isEmpty())) {
      return Optional.of(Reason.UNHEARD.text());
    }
    if (held.length() < LEAST_FRAMES) {
      return Optional.of(Reason.UNSTEADY.text());
    }
    // A straight line bridges a dropout.
    double[] frames = Arrays.stream(known).asDoubleStream().toArray();
    double[] values = Arrays.stream(known).mapToDouble(i -> own[i]).toArray();
    Arrays.setAll(own, i -> Series.at(values, Series.positionOf(frames, i)));
    chosen.add(new Chosen(held, () -> new PitchChange(note, held, own, target, rule)));
    return Optional.empty();
  }

  public List<Note> changed() {
    return changed;
  }

  public Map<Note, String> leftAlone() {
    return leftAlone;
  }
}
