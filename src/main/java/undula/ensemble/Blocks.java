package undula.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import undula.dsp.Sound;
import undula.dsp.Span;
import undula.dsp.Spool;

/** Works through notes on all cores. Notes that start close together share one stretch of sound. */
final class Blocks {
  private static final int FRAMES = 800;

  /** The frames for which a note may still be heard after its end. */
  static final int ECHO_FRAMES = 15;

  /** Prepares for the notes in a stretch of sound. */
  interface Work<R> {
    /** The result takes a note, and the others that sound with it. */
    BiFunction<Heard, List<Heard>, R> in(Sound sound);
  }

  private Blocks() {}

  /** Takes notes in the order of their entries' starts, and keeps that order. */
  static <R> List<R> map(Spool spool, List<Heard> notes, Work<R> work) {
    List<List<Heard>> company = company(notes);
    IntUnaryOperator block = i -> notes.get(i).entry().frames().from() / FRAMES;
    List<Span> blocks =
        Span.where(notes.size(), i -> true, i -> block.applyAsInt(i) != block.applyAsInt(i - 1));
    return spool.pass(
        blocks,
        indexes -> {
          List<Heard> own = notes.subList(indexes.from(), indexes.to());
          int to = own.stream().mapToInt(note -> note.entry().frames().to()).max().orElseThrow();
          BiFunction<Heard, List<Heard>, R> each =
              work.in(spool.sound(new Span(own.get(0).entry().frames().from(), to)));
          return IntStream.range(indexes.from(), indexes.to())
              .mapToObj(i -> each.apply(notes.get(i), company.get(i)))
              .toList();
        });
  }

  /** For each note, the others that sound with it or ring into it. */
  static List<List<Heard>> company(List<Heard> notes) {
    List<List<Heard>> company = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (Heard note : notes) {
      open.removeIf(
          i -> notes.get(i).entry().frames().to() + ECHO_FRAMES <= note.entry().frames().from());
      open.forEach(i -> company.get(i).add(note));
      company.add(new ArrayList<>(open.stream().map(notes::get).toList()));
      open.add(company.size() - 1);
    }
    company.forEach(others -> others.removeIf(other -> !other.isFound()));
    return company;
  }
}
