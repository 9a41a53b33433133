package undula.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import undula.analysis.Analyser;
import undula.export.Plot;
import undula.export.Tables;
import undula.media.AudioReader;
import undula.media.BadFile;
import undula.media.Drafts;
import undula.media.SoundWriter;
import undula.music.Analysis;
import undula.synthesis.Instrument;
import undula.synthesis.Loop;
import undula.synthesis.MidiWriter;
import undula.synthesis.Mixer;
import undula.synthesis.Performance;
import undula.synthesis.Sampler;

/** Writes a performance, in the kind of file that each name's ending asks for. */
public final class Rendering {
  public static final List<String> ENDINGS = List.of("wav", "flac", "mid", "midi", "csv", "png");

  private static final double LONGEST_TONE_S = 60;

  private Rendering() {}

  public static String ending(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?s).*\\.", "")
        .toLowerCase(Locale.ROOT);
  }

  public static void write(
      Performance performance,
      Instrument instrument,
      Path score,
      List<Path> files,
      boolean force,
      DoubleConsumer progress)
      throws IOException {
    try (Drafts drafts = new Drafts()) {
      for (Path file : files) {
        if (Files.exists(file) && Files.isSameFile(file, score)) {
          throw new BadFile(score, "the result would replace this input; choose another --out");
        }
        switch (ending(file)) {
          case "mid", "midi" -> drafts.add(file, out -> MidiWriter.write(performance, out));
          case "csv" -> drafts.add(file, out -> Tables.curves(curves(performance), out));
          case "png" ->
              drafts.add(
                  file,
                  out -> Plot.write(curves(performance), String.valueOf(score.getFileName()), out));
          default -> sound(performance, instrument, file, drafts.reserve(file), progress);
        }
      }
      if (!force) {
        drafts.checkNoneDiffers(score);
      }
      drafts.commit();
    }
  }

  private static Analysis curves(Performance performance) {
    return new Analysis(
        performance.durationS(), new Analyser().settings(), performance.parts(), List.of());
  }

  private static void sound(
      Performance performance,
      Instrument instrument,
      Path file,
      Path draft,
      DoubleConsumer progress)
      throws BadFile {
    try (SoundWriter writer = new SoundWriter(ending(file).equals("flac"))) {
      writer.open(draft, Instrument.RATE_HZ);
      Mixer.play(performance, instrument, writer::add, progress);
      writer.finish();
    } catch (IOException e) {
      throw BadFile.of(file, e);
    }
  }

  /** The sampler for a folder of steady tones. Files that are none are reported and left out. */
  public static Instrument sampler(Path folder, Consumer<String> warnings) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new BadFile(folder, "not a folder");
    }
    List<Loop> loops = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files
              .filter(
                  each ->
                      Files.isRegularFile(each)
                          && !String.valueOf(each.getFileName()).startsWith("."))
              .sorted()
              .toList()) {
        try {
          loops.add(loop(file));
        } catch (BadFile e) {
          warnings.accept(e.getMessage() + "; it was left out");
        }
      }
    }
    if (loops.isEmpty()) {
      throw new BadFile(folder, "it holds no steady tones");
    }
    return new Sampler(loops);
  }

  private static Loop loop(Path file) throws IOException {
    AudioReader.Mono tone = AudioReader.mono(file, LONGEST_TONE_S);
    try {
      return Loop.of(
          tone.at(Instrument.RATE_HZ),
          new Analyser()
              .with("mode", "solo")
              .analyse(tone.samples(), tone.rateHz())
              .parts()
              .get(0));
    } catch (IllegalArgumentException e) {
      throw new BadFile(file, String.valueOf(e.getMessage()));
    }
  }
}
