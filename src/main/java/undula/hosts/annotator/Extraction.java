package undula.hosts.annotator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import undula.hosts.extractor.Extractor;
import undula.hosts.extractor.Feature;
import undula.io.files.BadFile;
import undula.signal.UnusableInput;

/** The features of all transforms on one source. Outputs of one plugin share one run. */
public final class Extraction implements AutoCloseable {
  /**
   * What is asked of every source.
   *
   * @param segmentsS where summaries start afresh
   */
  public record Request(
      List<Transform> transforms,
      Set<String> summaries,
      boolean summaryOnly,
      List<Double> segmentsS,
      boolean normalise) {}

  final Source source;
  final List<Transform> transforms;
  final List<Rows> rows = new ArrayList<>();
  int rateHz;

  private final List<String> warnings = new ArrayList<>();
  private final Map<Transform, Extractor.Run> runs = new LinkedHashMap<>();
  private long samples;

  private Extraction(Source source, List<Transform> transforms) {
    this.source = source;
    this.transforms = transforms;
    transforms.forEach(transform -> rows.add(new Rows()));
  }

  public static Extraction of(Source source, Request request) throws IOException {
    Extraction extraction = new Extraction(source, request.transforms);
    try {
      extraction.extract(request.normalise ? 1 / peak(source) : 1);
      extraction.summarise(request);
      return extraction;
    } catch (IOException | UnusableInput | UncheckedIOException e) {
      extraction.close();
      Throwable cause =
          e instanceof UncheckedIOException ? Objects.requireNonNull(e.getCause()) : e;
      throw e instanceof BadFile bad
          ? bad
          : new BadFile(source.name(), String.valueOf(cause.getMessage()));
    } catch (RuntimeException e) {
      extraction.close();
      throw e;
    }
  }

  private static float peak(Source source) throws IOException {
    float[] peak = {0};
    source.read(
        (rateHz, channels) ->
            (block, count) -> {
              for (float[] channel : block) {
                for (int i = 0; i < count; i++) {
                  peak[0] =
                      Float.isFinite(channel[i])
                          ? Math.max(peak[0], Math.abs(channel[i]))
                          : peak[0];
                }
              }
            });
    return peak[0] > 0 ? peak[0] : 1;
  }

  private void extract(float gain) throws IOException {
    warnings.addAll(
        source.read(
            (rate, channels) -> {
              rateHz = rate;
              Map<String, List<Integer>> sharing = new TreeMap<>();
              for (int i = 0; i < transforms.size(); i++) {
                sharing
                    .computeIfAbsent(transforms.get(i).runKey(), key -> new ArrayList<>())
                    .add(i);
              }
              sharing.values().forEach(indexes -> start(indexes, channels));
              return (block, count) -> push(block, count, gain);
            }));
    runs.values().forEach(Extractor.Run::finish);
    runs.values().forEach(Extractor.Run::close);
    runs.clear();
  }

  private void start(List<Integer> indexes, int channels) {
    Transform first = transforms.get(indexes.get(0));
    Consumer<Feature> features =
        feature -> {
          double timeS = first.startS() + feature.timeS();
          Row row = new Row(timeS, feature.durationS(), feature.values(), feature.label(), "");
          for (int i : indexes) {
            if (transforms.get(i).output().equals(feature.output())) {
              rows.get(i).add(row);
            }
          }
        };
    runs.put(first, first.plugin().start(first.settings(), rateHz, channels, features));
  }

  private void push(float[][] block, int count, float gain) {
    for (int c = 0; c < block.length && gain != 1; c++) {
      for (int i = 0; i < count; i++) {
        block[c][i] *= gain;
      }
    }
    runs.forEach(
        (transform, run) -> {
          long from = Math.max(0, Math.round(transform.startS() * rateHz) - samples);
          long to = Math.min(count, Math.round(transform.endS() * rateHz) - samples);
          if (to > from) {
            run.push(block, (int) from, (int) (to - from));
          }
        });
    samples += count;
  }

  private void summarise(Request request) {
    for (int i = 0; i < transforms.size(); i++) {
      Transform transform = transforms.get(i);
      Set<String> names = new TreeSet<>(request.summaries);
      names.addAll(transform.summary().isEmpty() ? Set.of() : Set.of(transform.summary()));
      double endS = Math.max(transform.startS(), Math.min(durationS(), transform.endS()));
      TreeSet<Double> bordersS = new TreeSet<>(List.of(transform.startS(), endS));
      request.segmentsS.stream()
          .filter(timeS -> timeS > transform.startS() && timeS < endS)
          .forEach(bordersS::add);
      List<Row> summaries =
          names.isEmpty() ? List.of() : Summaries.of(rows.get(i), names, bordersS);
      if (request.summaryOnly || !transform.summary().isEmpty()) {
        rows.set(i, new Rows()).close();
      }
      summaries.forEach(rows.get(i)::add);
    }
  }

  double durationS() {
    return (double) samples / rateHz;
  }

  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    runs.values().forEach(Extractor.Run::close);
    rows.forEach(Rows::close);
  }
}
