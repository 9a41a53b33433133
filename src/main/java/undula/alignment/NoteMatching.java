package undula.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import undula.alignment.FoundNotes.InPart;
import undula.music.Curve;
import undula.music.Pitch;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;

/**
 * Says which note of a score each found note is. Octaves are ignored, since an arrangement moves
 * single passages by them.
 */
public final class NoteMatching {
  // Of the time that either note takes. A note that was found in two halves still passes.
  private static final double LEAST_OVERLAP = 0.3;

  private record Candidate(Placed placed, InPart heard, double overlap) {}

  private final FoundNotes found;
  private final boolean sameParts;
  private final ScoreAligner.Result aligned;
  private final Map<InPart, ScoreNote> matches = new HashMap<>();
  private final Set<Placed> matched = new HashSet<>();

  /** From the best candidate down, each takes its two notes if they are still free. */
  private NoteMatching(FoundNotes found, Score score, ScoreAligner.Result aligned) {
    this.found = found;
    this.aligned = aligned;
    sameParts = found.parts() == score.partNames().size();
    for (Candidate each : candidates()) {
      if (!matches.containsKey(each.heard) && matched.add(each.placed)) {
        matches.put(each.heard, each.placed.note());
      }
    }
  }

  /** Empty if the notes are of another piece, or too few to tell. */
  public static Map<InPart, ScoreNote> of(FoundNotes found, Score score) {
    PitchActivity activity =
        new PitchActivity(found.peaks(), ScoreChords.voices(score), PitchProfile.PITCH_CLASSES);
    ScoreAligner aligner = new ScoreAligner(score, activity);
    if (aligner.soundingS() == 0) {
      return Map.of();
    }
    // The search of all keys takes most of the time, and is needless if one fits nearly everywhere.
    return inKeys(List.of(aligner.likeliestShift()), KeySearch.NEARLY_ALL, aligner, found, score)
        .or(() -> inKeys(Alignment.ALL_KEYS, 0, aligner, found, score))
        .orElse(Map.of());
  }

  private static Optional<Map<InPart, ScoreNote>> inKeys(
      List<Integer> shifts,
      double leastShare,
      ScoreAligner aligner,
      FoundNotes found,
      Score score) {
    KeySearch.Trial key = aligner.fit(shifts, false).map(KeySearch.Fit::trial).orElse(null);
    if (key == null) {
      return Optional.empty();
    }
    List<Take> takes = aligner.takes(key);
    NoteMatching all = new NoteMatching(found, score, aligner.placed(takes, key.shift(), false));
    Agreement agreement = all.agreement();
    List<Take> kept = takes.stream().filter(take -> agreement.beatsChance(take.timeS())).toList();
    if (!aligner.suffice(kept) || aligner.fittingShare(kept) < leastShare) {
      return Optional.empty();
    }
    NoteMatching best =
        kept.equals(takes)
            ? all
            : new NoteMatching(found, score, aligner.placed(kept, key.shift(), false));
    // A take runs on for a while into a cadenza, where some notes match by chance.
    for (Range timeS : best.agreement().strangeS()) {
      best.matches.keySet().removeIf(each -> timeS.holds(found.timeS(each.note()).middle()));
    }
    return Optional.of(best.matches);
  }

  private List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    List<InPart> notes = found.notes();
    List<InPart> near = new ArrayList<>();
    int next = 0;
    for (Placed placed : aligned.notes()) {
      Range timeS = timeS(placed);
      for (;
          next < notes.size() && found.timeS(notes.get(next).note()).from() < timeS.to();
          next++) {
        near.add(notes.get(next));
      }
      near.removeIf(each -> found.timeS(each.note()).to() <= timeS.from());
      for (InPart heard : near) {
        double overlap = overlap(timeS, found.timeS(heard.note()));
        if (overlap > LEAST_OVERLAP && mayBeOne(placed.note(), heard)) {
          candidates.add(new Candidate(placed, heard, overlap));
        }
      }
    }
    candidates.sort(Comparator.comparingDouble(each -> -each.overlap));
    return candidates;
  }

  private boolean mayBeOne(ScoreNote written, InPart heard) {
    double aboveCents = heard.note().pitchCents() - aligned.transposition().cents(written);
    return Pitch.isSameNote(Math.IEEEremainder(aboveCents, 1200), 0)
        && (!sameParts || heard.part() == written.part());
  }

  private static double overlap(Range one, Range other) {
    return (Math.min(one.to(), other.to()) - Math.max(one.from(), other.from()))
        / (Math.max(one.to(), other.to()) - Math.min(one.from(), other.from()));
  }

  private static Range timeS(Placed placed) {
    return new Range(Curve.timeS(placed.frames().from()), Curve.timeS(placed.frames().to()));
  }

  private Agreement agreement() {
    return new Agreement(
        found.notes().stream()
            .map(
                each ->
                    new Agreement.Entry(
                        each.part(),
                        each.note().pitchCents(),
                        found.timeS(each.note()),
                        each.note().time().durationS(),
                        matches.containsKey(each))),
        aligned.notes().stream()
            .map(
                each ->
                    new Agreement.Entry(
                        each.note().part(),
                        each.note().cents(),
                        timeS(each),
                        each.note().endS() - each.note().startS(),
                        matched.contains(each))));
  }
}
