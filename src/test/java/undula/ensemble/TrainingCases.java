package undula.ensemble;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import undula.analysis.Analyser;
import undula.dsp.Span;
import undula.dsp.Spool;
import undula.media.AudioReader;
import undula.music.Place;
import undula.network.FeatureMap;
import undula.pitch.F0Refiner;
import undula.soloist.NetworkTracks;
import undula.vibrato.Calibration;

/**
 * Runs the analyses that the training asks for. Each line of the input is a recording and its
 * options as {@code name=value}, with tabs between. The cases that {@link Calibration} and that of
 * slides are asked about are printed, and then an empty line. With {@code inputs=FILE}, the
 * refiner's input for each note of an ensemble goes to that file.
 */
public final class TrainingCases {
  // Held here, since the logging system forgets a logger that nobody holds.
  private static final Logger CALIBRATION = Logger.getLogger(Calibration.class.getName());
  private static final Logger REFINER = Logger.getLogger(F0Refiner.class.getName());
  private static final Logger SLIDES = Logger.getLogger("undula.slides.SlideCalibration");
  private static final int FEATURE_SCALE = 4096;

  private static OutputStream inputs = OutputStream.nullOutputStream();

  private TrainingCases() {}

  public static void main(String[] arguments) throws IOException {
    listen(CALIBRATION, each -> System.out.println(each.getMessage()));
    listen(SLIDES, each -> System.out.println(each.getMessage()));
    listen(REFINER, each -> write(each.getParameters()));
    BufferedReader jobs =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String job = jobs.readLine(); job != null; job = jobs.readLine()) {
      run(job.split("\t", -1));
      inputs.close();
      inputs = OutputStream.nullOutputStream();
      System.out.println();
    }
  }

  private static void run(String[] words) throws IOException {
    Analyser analyser = new Analyser();
    Optional<Path> placed = Optional.empty();
    REFINER.setLevel(Level.OFF);
    for (int i = 1; i < words.length; i++) {
      String[] option = words[i].split("=", 2);
      switch (option[0]) {
        case "voices" -> analyser = analyser.withVoices(Integer.parseInt(option[1]));
        case "pitch" -> analyser = analyser.withPitch(Path.of(option[1]));
        case "placed" -> placed = Optional.of(Path.of(option[1]));
        case "inputs" -> {
          inputs = new BufferedOutputStream(Files.newOutputStream(Path.of(option[1])));
          REFINER.setLevel(Level.ALL);
        }
        default -> analyser = analyser.with(option[0], option[1]);
      }
    }
    if (placed.isEmpty()) {
      analyser.analyse(Path.of(words[0]));
      return;
    }
    List<NoteHypothesis> notes =
        Files.readAllLines(placed.get()).stream().map(TrainingCases::hypothesis).toList();
    int parts = 1 + notes.stream().mapToInt(NoteHypothesis::part).max().orElse(0);
    try (Spool spool = new Spool()) {
      AudioReader.spool(Path.of(words[0]), 0, spool);
      NetworkTracks tracks = new NetworkTracks(spool, analyser.settings());
      Ensemble.of(spool, tracks, Collections.nCopies(parts, ""), notes, analyser.settings())
          .parts();
    }
  }

  /** A score's note that is already aligned: part, first and last frame, cents, and fixed pitch. */
  private static NoteHypothesis hypothesis(String row) {
    int[] cells = Arrays.stream(row.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    return new NoteHypothesis(
        cells[0],
        new Span(cells[1], cells[2]),
        cells[3],
        1,
        cells[4] == 1,
        Optional.empty(),
        Place.NONE);
  }

  /** As {@code training/ensemble_task.py} reads it. */
  private static synchronized void write(Object[] logged) {
    double[] coarseCents = (double[]) logged[1];
    FeatureMap map = (FeatureMap) logged[2];
    NoteHypothesis note = ((SoftMasks) logged[3]).hypothesis;
    int values = map.channels() * map.rows() * map.columns();
    ByteBuffer bytes =
        ByteBuffer.allocate(20 + 4 * coarseCents.length + 2 * values)
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(note.part()).putInt((int) logged[0]);
    bytes.putInt(map.channels()).putInt(map.rows()).putInt(map.columns());
    Arrays.stream(coarseCents).forEach(cents -> bytes.putFloat((float) cents));
    for (int channel = 0; channel < map.channels(); channel++) {
      for (int row = 0; row < map.rows(); row++) {
        for (int i = 0; i < map.columns(); i++) {
          int value = Math.round(FEATURE_SCALE * map.get(row, channel, i));
          bytes.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value)));
        }
      }
    }
    try {
      inputs.write(bytes.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void listen(Logger log, Consumer<LogRecord> listener) {
    log.setLevel(Level.ALL);
    log.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord each) {
            listener.accept(each);
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }
}
