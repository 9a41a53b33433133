package undula.score;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import undula.score.MidiNotes.Played;

/**
 * Joins the parts of a MIDI file that are the strings of one guitar or bass, each on its channel.
 * They differ from an ensemble of guitars in that one hand can reach all that sounds together.
 */
final class GuitarStrings {
  // General MIDI's guitars and basses.
  private static final int FIRST_PROGRAM = 24;
  private static final int LAST_PROGRAM = 39;

  // From the highest string, with the low B that some instruments have.
  private static final List<List<Integer>> TUNINGS =
      List.of(List.of(64, 59, 55, 50, 45, 40, 35), List.of(43, 38, 33, 28, 23));
  // Strings may be tuned down.
  private static final int LOWEST_FRET = -4;
  private static final int HIGHEST_FRET = 24;
  private static final int WIDEST_REACH_FRETS = 5;
  // A recording has slips, and strings that ring on.
  private static final double MOST_UNPLAYABLE_SHARE = 0.1;

  // Fewer lines may fit one hand by chance, and so must take turns within one track.
  private static final int FEWEST_STRINGS_IN_CHORDS = 4;
  private static final double MOST_OVERLAP_SHARE = 0.25;

  private GuitarStrings() {}

  /** Takes and gives each part's notes in order of their starts. */
  static List<List<Played>> joined(Collection<List<Played>> parts, IntFunction<String> trackName) {
    List<List<Played>> joined = new ArrayList<>(parts);
    Map<Integer, List<List<Played>>> byProgram =
        parts.stream()
            .filter(part -> mayBeString(part, trackName.apply(part.get(0).track())))
            .collect(Collectors.groupingBy(part -> part.get(0).program()));
    for (List<List<Played>> strings : byProgram.values()) {
      List<Played> notes =
          strings.stream()
              .flatMap(List::stream)
              .sorted(Comparator.comparingLong(Played::fromTick))
              .toList();
      if (strings.size() > 1
          && count(notes, Played::channel) == strings.size()
          && (strings.size() >= FEWEST_STRINGS_IN_CHORDS
              || (count(notes, Played::track) == 1 && isOneLine(notes)))
          && fitsOneHand(notes)) {
        joined.set(joined.indexOf(strings.get(0)), notes);
        joined.removeAll(strings);
      }
    }
    return joined;
  }

  private static boolean mayBeString(List<Played> part, String trackName) {
    int program = part.get(0).program();
    boolean guitar =
        (program >= FIRST_PROGRAM && program <= LAST_PROGRAM)
            || (program == 0 && OpenStrings.GUITAR.names().matcher(trackName).find());
    return guitar && count(part, Played::channel) == 1 && isOneLine(part);
  }

  private static long count(List<Played> notes, ToIntFunction<Played> property) {
    return notes.stream().mapToInt(property).distinct().count();
  }

  private static boolean isOneLine(List<Played> notes) {
    long totalTicks = 0;
    long overlapTicks = 0;
    long endTick = 0;
    for (Played note : notes) {
      totalTicks += note.toTick() - note.fromTick();
      overlapTicks += Math.max(0, Math.min(endTick, note.toTick()) - note.fromTick());
      endTick = Math.max(endTick, note.toTick());
    }
    return overlapTicks <= MOST_OVERLAP_SHARE * totalTicks;
  }

  /** Neighbouring channels are neighbouring strings, from any string and in either direction. */
  private static boolean fitsOneHand(List<Played> notes) {
    IntSummaryStatistics channels = notes.stream().mapToInt(Played::channel).summaryStatistics();
    int width = channels.getMax() - channels.getMin() + 1;
    for (List<Integer> tuning : TUNINGS) {
      for (int first = 0; first + width <= tuning.size(); first++) {
        List<Integer> open = tuning.subList(first, first + width);
        if (isPlayable(notes, note -> open.get(note.channel() - channels.getMin()))
            || isPlayable(notes, note -> open.get(channels.getMax() - note.channel()))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isPlayable(List<Played> notes, ToIntFunction<Played> openKey) {
    ToIntFunction<Played> fret = note -> note.key() - openKey.applyAsInt(note);
    int capo = Math.max(0, notes.stream().mapToInt(fret).min().orElse(0));
    Map<Integer, Played> lastByChannel = new HashMap<>();
    int unplayable = 0;
    for (Played note : notes) {
      lastByChannel.put(note.channel(), note);
      IntSummaryStatistics stopped =
          lastByChannel.values().stream()
              .filter(held -> held.toTick() > note.fromTick())
              .mapToInt(fret)
              .filter(each -> each > capo)
              .summaryStatistics();
      if (fret.applyAsInt(note) < LOWEST_FRET
          || fret.applyAsInt(note) > HIGHEST_FRET
          || (stopped.getCount() > 1 && stopped.getMax() - stopped.getMin() > WIDEST_REACH_FRETS)) {
        unplayable++;
      }
    }
    return unplayable <= MOST_UNPLAYABLE_SHARE * notes.size();
  }
}
