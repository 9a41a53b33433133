package undula.pipeline.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import undula.signal.Span;

/** Arranges notes of any kind in time. */
public final class Lines {
  private Lines() {}

  /** The fewest lines, each in order of time, in which no two notes overlap. */
  public static <T> List<List<T>> of(List<T> notes, Function<T, Span> frames) {
    List<List<T>> lines = new ArrayList<>();
    for (T note :
        notes.stream()
            .sorted(Comparator.comparingInt(each -> frames.apply(each).from()))
            .toList()) {
      lines.stream()
          .filter(line -> frames.apply(line.get(line.size() - 1)).to() <= frames.apply(note).from())
          .findFirst()
          .ifPresentOrElse(line -> line.add(note), () -> lines.add(new ArrayList<>(List.of(note))));
    }
    return lines;
  }

  /** Divides a line at each rest that is longer than this. */
  public static <T> List<List<T>> phrases(
      List<T> line, Function<T, Span> frames, int mostRestFrames) {
    return Span.where(
            line.size(),
            i -> true,
            i ->
                frames.apply(line.get(i)).from() - frames.apply(line.get(i - 1)).to()
                    > mostRestFrames)
        .stream()
        .map(run -> line.subList(run.from(), run.to()))
        .toList();
  }
}
