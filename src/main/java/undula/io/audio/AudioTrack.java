package undula.io.audio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import undula.io.files.InputLimits;
import undula.music.Parameter;
import undula.music.Settings;

/**
 * The audio stream of a file that is analysed.
 *
 * @param number counted from 1
 * @param warning says which was taken, where the user may have meant another
 */
public record AudioTrack(int number, Optional<String> warning) {
  public static final Parameter PARAMETER =
      Parameter.number(
              "track",
              "Audio track",
              "",
              0,
              InputLimits.MOST_CHANNELS,
              0,
              "The audio stream of a file that has several, counted from 1. 0 takes the first that has sound")
          .inStepsOf(1);

  // An unplugged input's hiss and hum stay below this.
  private static final double SOUND_DB = -55;

  // Where all tracks are that soft, those within this of the loudest still count.
  private static final double SOFT_RANGE_DB = 15;
  private static final double SILENCE_DB = -120;
  private static final double FRAME_S = 0.1;

  /** The track that the settings name; 0 leaves the choice open. */
  public static int of(Settings settings) {
    return (int) settings.get(PARAMETER);
  }

  /** The first of a file's tracks that has sound in an excerpt. */
  public static AudioTrack firstWithSound(Path file, int tracks, Excerpt excerpt) {
    double[] levelsDb =
        IntStream.rangeClosed(1, tracks)
            .mapToDouble(track -> levelDb(file, track, excerpt))
            .toArray();
    double loudestDb = Arrays.stream(levelsDb).max().orElse(SILENCE_DB);
    double leastDb =
        loudestDb > SOUND_DB ? SOUND_DB : Math.max(SILENCE_DB, loudestDb - SOFT_RANGE_DB);
    List<Integer> sounding =
        IntStream.rangeClosed(1, tracks)
            .filter(track -> levelsDb[track - 1] > leastDb)
            .boxed()
            .toList();
    int number = sounding.isEmpty() ? 1 : sounding.get(0);
    if (number == 1 && sounding.size() < 2) {
      return new AudioTrack(1, Optional.empty());
    }
    String named = sounding.stream().map(String::valueOf).collect(Collectors.joining(", "));
    return new AudioTrack(
        number,
        Optional.of(
            "of its %s audio tracks, %s sound; track %s was analysed, and --track chooses another"
                .formatted(
                    tracks,
                    sounding.size() == 1 ? "only " + named + " has" : named + " have",
                    number)));
  }

  /** The level of the loudest tenth of a second, read only until it shows sound. */
  private static double levelDb(Path file, int track, Excerpt excerpt) {
    try (AudioReader reader = AudioReader.open(file, track)) {
      Meter meter = new Meter(reader.channels(), (int) (FRAME_S * reader.rateHz()));
      reader.readWhile(excerpt, meter::add, () -> meter.levelDb() <= SOUND_DB);
      return meter.levelDb();
    } catch (IOException e) {
      // Phones add tracks in encodings of their own.
      return SILENCE_DB;
    }
  }

  /** Takes the variance, since an offset is no sound. */
  private static final class Meter {
    private final double[] sums;
    private final double[] squares;
    private final int frameSamples;
    private int samples;
    private double highest;

    Meter(int channels, int frameSamples) {
      sums = new double[channels];
      squares = new double[channels];
      this.frameSamples = frameSamples;
    }

    void add(float[][] channels, int count) {
      for (int i = 0; i < count; i++) {
        boolean full = ++samples == frameSamples;
        for (int c = 0; c < sums.length; c++) {
          double sample = Float.isFinite(channels[c][i]) ? channels[c][i] : 0;
          sums[c] += sample;
          squares[c] += sample * sample;
          if (full) {
            highest = Math.max(highest, (squares[c] - sums[c] * sums[c] / samples) / samples);
            sums[c] = 0;
            squares[c] = 0;
          }
        }
        samples = full ? 0 : samples;
      }
    }

    double levelDb() {
      return Math.max(SILENCE_DB, 10 * Math.log10(highest));
    }
  }
}
