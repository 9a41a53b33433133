package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.ExampleTest;
import undula.Tone;
import undula.hosts.extractor.Catalogue;
import undula.hosts.extractor.Extractor;
import undula.hosts.extractor.Feature;
import undula.io.audio.VideoReader;
import undula.io.tables.ActivityFile;
import undula.io.tables.RecordingClock;
import undula.music.Settings;
import undula.released.Fixtures;

class FilmCommandsIT {
  @TempDir Path folder;

  private Path film() throws IOException {
    return Files.move(Fixtures.film(folder), folder.resolve("take.mp4"));
  }

  @Test
  void aFilmGivesActivityAndADrawnCopyThatRepeats() throws IOException {
    Object[] command = {
      "analyse", film(), "--out", folder, "--write", "csv,json,png,mp4", "--min-confidence", 0
    };
    assertThat(Commands.run(command).out()).contains("Film     1 player", "3 of 6 judged notes");
    assertThat(
            ActivityFile.read(folder.resolve("take.activity.csv"), 1, RecordingClock.UNKNOWN)
                .content()
                .get(0))
        .extracting(time -> Math.round(time.startS()))
        .containsExactly(0L, 2L, 4L);
    assertThat(VideoReader.contents(folder.resolve("take.seen.mp4")))
        .isEqualTo(new VideoReader.Contents(1, true));
    Files.delete(folder.resolve("take.json"));
    assertThat(Commands.run(command).err()).isEmpty();
  }

  @Test
  void aRecordingGivesNoActivityAndIsUpToDateWithoutIt() {
    Commands.run("analyse", ExampleTest.EXAMPLE, "--out", folder, "--write", "csv");
    assertThat(
            Commands.run("analyse", ExampleTest.EXAMPLE, "--out", folder, "--write", "csv").out())
        .contains("up to date");
    assertThat(folder.resolve("phrase.activity.csv")).doesNotExist();
  }

  @Test
  void classifiersAreLearnedFromAFilmsSound() throws IOException {
    Path film = film();
    Path model = folder.resolve("model.json");
    assertThat(Commands.run("train", "--films", film, "--out", model).err()).isEmpty();
    Commands run =
        Commands.run(
            "analyse",
            film,
            "--motion",
            "svm",
            "--motion-model",
            model,
            "--min-confidence",
            0,
            "--out",
            folder,
            "--write",
            "csv");
    assertThat(run.out()).contains("3 of 6 judged notes");
    assertThat(Commands.run("analyse", film, "--pitch-model", model, "--voices", 1).err())
        .contains("not a file of the kind undula-pitch-model");
  }

  @Test
  void aLinkedFilmReachesThePluginThroughItsSound() throws IOException {
    System.setProperty("undula.data", folder.toString());
    try {
      assertThat(Commands.run("link", film(), "--out", folder).err()).isEmpty();
      List<Feature> features = motion(0);
      assertThat(labels(features)).containsExactly("6.0 Hz ±20 c", "Player 1 plays");
      assertThat(features)
          .filteredOn(feature -> feature.output().id().equals("hand"))
          .hasSizeGreaterThan(750);
      assertThat(labels(motion(5))).containsExactly("6.0 Hz ±20 c (doubtful)", "Player 1 plays");
      Commands.run("link", "--remove", folder.resolve("take.wav"));
    } finally {
      System.clearProperty("undula.data");
    }
    assertThat(folder.resolve("undula/links")).isEmptyDirectory();
  }

  private List<Feature> motion(double minNoteLengthS) throws IOException {
    Extractor plugin = Catalogue.PLUGINS.get(4);
    Settings settings =
        Settings.defaultsOf(plugin.parameters())
            .with("min-confidence", 0)
            .with("min-note-length", minNoteLengthS);
    float[] sound = SeparateCommandTest.read(folder.resolve("take.wav"), 0);
    List<Feature> features = new ArrayList<>();
    try (Extractor.Run run = plugin.start(settings, Tone.RATE_HZ, 1, features::add)) {
      run.push(new float[][] {sound}, 0, sound.length);
      run.finish();
    }
    return features;
  }

  private static List<String> labels(List<Feature> features) {
    return features.stream()
        .map(Feature::label)
        .filter(label -> !label.isEmpty())
        .distinct()
        .toList();
  }
}
