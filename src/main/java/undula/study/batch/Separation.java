package undula.study.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import undula.analysis.Analyser;
import undula.analysis.AnalysisStream;
import undula.io.audio.AudioReader;
import undula.io.audio.AudioTrack;
import undula.io.audio.Recorder;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.FileNames;
import undula.io.files.InputGuard;
import undula.io.files.Outputs;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Trace;
import undula.pipeline.salience.SalienceMask;
import undula.published.driedger.Bank;
import undula.signal.Splitter;
import undula.signal.UnusableInput;

/** Writes the layers of one recording as sound files that sum to it. */
public final class Separation {
  private static final String PART = "part-";

  /** The name of a layer's file: its stem, and the layer. */
  static final Pattern LAYER =
      Pattern.compile(
          "(.+)\\.(vibrato|rest|soloist|accompaniment|"
              + PART
              + "\\d+(?:-[\\p{L}\\p{N}-]*)?)\\.wav");

  private final Path input;
  private final Path stem;
  private final boolean force;

  private final List<Path> allInputs;
  private final InputGuard guard;

  /** Takes all inputs of the run too, so that none is replaced. */
  public Separation(Path input, Path stem, boolean force, List<Path> allInputs) {
    this.allInputs = allInputs;
    guard = new InputGuard(Stream.of(input));
    this.input = input;
    this.stem = stem;
    this.force = force;
  }

  /**
   * Writes a file for each part of an ensemble, or else STEM.vibrato.wav and STEM.rest.wav. Returns
   * the warnings.
   */
  public List<String> run(Analyser analyser, DoubleConsumer progress) throws IOException {
    Settings settings = analyser.settings();
    SalienceMask mask =
        new SalienceMask(Bank.isPublished(settings) ? settings.get(Bank.THRESHOLD) : 0);
    List<Splitter.Masks> ofParts = new ArrayList<>();
    Analysis analysis =
        analyse(
            analyser,
            (stream, lengthS) -> {
              stream.listenToMasks(ofParts::add);
              stream.listenToSalience(
                  salience -> {
                    mask.add(salience);
                    progress.accept(Math.min(1, Curve.timeS(salience.frames().to()) / lengthS));
                  });
            });
    List<String> warnings = new ArrayList<>(analysis.warnings());
    List<String> parts = analysis.parts().stream().map(Separation::name).toList();
    warnings.addAll(
        ofParts.isEmpty()
            ? write(settings, List.of("vibrato", "rest"), mask)
            : write(settings, parts, ofParts.get(0)));
    return warnings;
  }

  /** Writes STEM.soloist.wav, from part 1, and STEM.accompaniment.wav. Returns the warnings. */
  public List<String> runForSoloist(Analyser analyser, DoubleConsumer progress) throws IOException {
    Analysis analysis =
        analyse(
            analyser,
            (stream, lengthS) ->
                stream.listen(
                    (trace, firstFrame, values) ->
                        progress.accept(
                            Math.min(1, Curve.timeS(firstFrame + values.length) / lengthS))));
    Part soloist = analysis.parts().get(0);
    List<String> warnings = new ArrayList<>(analysis.warnings());
    if (soloist.notes().isEmpty()) {
      warnings.add("no soloist was found, so the sound is left in the accompaniment");
    }
    SoloistMask mask = new SoloistMask(soloist.curve(Trace.F0_HZ));
    warnings.addAll(write(analyser.settings(), List.of("soloist", "accompaniment"), mask));
    return warnings;
  }

  /** The listeners are attached before any sound, given the recording's rough length in seconds. */
  private Analysis analyse(Analyser analyser, ObjDoubleConsumer<AnalysisStream> attachListeners)
      throws IOException {
    try (AudioReader reader = AudioReader.open(input, AudioTrack.of(analyser.settings()));
        AnalysisStream stream = analyser.stream(reader.rateHz(), reader.channels())) {

      attachListeners.accept(stream, reader.roughDurationS());
      reader.read((channels, count) -> stream.push(channels, 0, count));
      return stream.finish();
    } catch (UnusableInput e) {
      throw new BadFile(input, String.valueOf(e.getMessage()));
    }
  }

  /** A part's name may hold anything, so only its letters and digits go into a file's. */
  private static String name(Part part) {
    String name = (PART + part.number() + "-" + part.name()).replaceAll("[^\\p{L}\\p{N}]+", "-");
    return name.replaceFirst("^(.{0,40}).*", "$1").replaceFirst("-$", "");
  }

  private List<String> write(Settings settings, List<String> names, Splitter.Masks masks)
      throws IOException {
    List<Recorder> writers = new ArrayList<>();
    try (Drafts drafts = new Drafts();
        AudioReader reader = AudioReader.open(input, AudioTrack.of(settings))) {
      Outputs outputs = Outputs.ofRecording(input, force);
      List<String> warnings = new ArrayList<>();
      List<Path> superseded = earlierParts(names, outputs, warnings::add);
      try {
        for (String name : names) {
          Path target = stem.resolveSibling(stem.getFileName() + "." + name + ".wav");
          Drafts.checkIsNoInput(target, allInputs.stream());
          writers.add(
              Recorder.floats(
                  Drafts.open(drafts.reserve(target)), reader.rateHz(), reader.channels()));
        }
        Splitter.Sink sink =
            (layer, block, from, to) -> Uncheck.run(() -> writers.get(layer).add(block, from, to));
        Splitter splitter =
            new Splitter(reader.rateHz(), reader.channels(), names.size(), masks, sink);
        warnings.addAll(reader.read(splitter::push));
        splitter.finish();
        for (Recorder writer : writers) {
          writer.finish();
        }
      } catch (UncheckedIOException e) {
        throw BadFile.of(stem, Objects.requireNonNull(e.getCause()));
      } finally {
        for (Recorder writer : writers) {
          writer.close();
        }
      }
      guard.checkUnchanged();
      warnings.addAll(outputs.publish(drafts, superseded));
      return warnings;
    } catch (IOException e) {
      throw BadFile.of(stem, e);
    }
  }

  /**
   * The parts of an earlier run go with the parts that replace them, or the files would no longer
   * sum to the input. Layers of another kind, and the user's own files, stay with a warning.
   */
  private List<Path> earlierParts(List<String> names, Outputs outputs, Consumer<String> warn)
      throws IOException {
    List<Path> parts = new ArrayList<>();
    if (!Files.isDirectory(FileNames.folder(stem))) {
      return parts;
    }
    try (Stream<Path> files = Files.list(FileNames.folder(stem))) {
      for (Path file : files.sorted().toList()) {
        Matcher name = LAYER.matcher(String.valueOf(file.getFileName()));
        if (!name.matches()
            || !name.group(1).equals(String.valueOf(stem.getFileName()))
            || names.contains(name.group(2))) {
          continue;
        }
        if (name.group(2).startsWith(PART)
            && names.get(0).startsWith(PART)
            && outputs.whyKept(file).isEmpty()) {
          Drafts.checkIsNoInput(file, allInputs.stream());
          parts.add(file);
        } else {
          warn.accept(file + " is left from another separation, and is no part of this sum");
        }
      }
    }
    return parts;
  }
}
