package undula.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import undula.pipeline.measure.F0Refiner;
import undula.signal.Sound;
import undula.signal.Span;
import undula.signal.Spool;

/** Works through notes on all cores. Notes that start close together share one stretch of sound. */
final class NoteBlocks {
  private static final int FRAMES = 800;

  /** Prepares for the notes in a stretch of sound. */
  interface Work<R> {
    /** The result takes a note, and the others that sound with it. */
    BiFunction<EnsembleNote, List<EnsembleNote>, R> in(Sound sound);
  }

  private NoteBlocks() {}

  /** Takes notes in the order of their expected starts, and keeps that order. */
  static <R> List<R> map(Spool spool, List<EnsembleNote> notes, Work<R> work) {
    List<List<EnsembleNote>> company = company(notes);
    IntUnaryOperator block = i -> notes.get(i).hypothesis().frames().from() / FRAMES;
    List<Span> blocks =
        Span.where(notes.size(), i -> true, i -> block.applyAsInt(i) != block.applyAsInt(i - 1));
    return spool.pass(
        blocks,
        indexes -> {
          List<EnsembleNote> own = notes.subList(indexes.from(), indexes.to());
          int to =
              own.stream().mapToInt(note -> note.hypothesis().frames().to()).max().orElseThrow();
          BiFunction<EnsembleNote, List<EnsembleNote>, R> each =
              work.in(
                  spool.sound(
                      new Span(own.get(0).hypothesis().frames().from(), to)
                          .widened(F0Refiner.MARGIN_FRAMES)));
          return IntStream.range(indexes.from(), indexes.to())
              .mapToObj(i -> each.apply(notes.get(i), company.get(i)))
              .toList();
        });
  }

  /** For each note, the others that sound with it or ring into it. */
  static List<List<EnsembleNote>> company(List<EnsembleNote> notes) {
    List<List<EnsembleNote>> company = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (EnsembleNote note : notes) {
      open.removeIf(
          i ->
              notes.get(i).hypothesis().frames().to() + SoftMasks.ECHO_FRAMES
                  <= note.hypothesis().frames().from());
      open.forEach(i -> company.get(i).add(note));
      company.add(new ArrayList<>(open.stream().map(notes::get).toList()));
      open.add(company.size() - 1);
    }
    company.forEach(others -> others.removeIf(other -> !other.isFound()));
    return company;
  }
}
