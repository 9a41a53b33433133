package undula.vibrato;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import undula.analysis.Analyser;

/**
 * Prints the cases that {@link Calibration} is asked about, for {@code training/calibrate}. Each
 * line of the input is a recording and its options as {@code name=value}, with tabs between. An
 * empty line follows its cases.
 */
public final class CalibrationCases {
  // Held here, since the logging system forgets a logger that nobody holds.
  private static final Logger LOG = Logger.getLogger(Calibration.class.getName());

  private CalibrationCases() {}

  public static void main(String[] arguments) throws IOException {
    LOG.setLevel(Level.ALL);
    LOG.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord each) {
            System.out.println(each.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
    BufferedReader jobs =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String job = jobs.readLine(); job != null; job = jobs.readLine()) {
      String[] words = job.split("\t", -1);
      Analyser analyser = new Analyser();
      for (int i = 1; i < words.length; i++) {
        String[] option = words[i].split("=", 2);
        analyser =
            switch (option[0]) {
              case "voices" -> analyser.withVoices(Integer.parseInt(option[1]));
              case "pitch" -> analyser.withPitch(Path.of(option[1]));
              default -> analyser.with(option[0], option[1]);
            };
      }
      analyser.analyse(Path.of(words[0]));
      System.out.println();
    }
  }
}
