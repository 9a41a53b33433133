package undula.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import undula.Puppets;
import undula.Tone;
import undula.Trio;
import undula.hosts.cli.Commands;

/** The inputs that the pinned files were made from. Stored links recognise these very sounds. */
public final class Fixtures {
  static final Path RELEASES = Path.of("src/test/resources/released");

  /** Links hold absolute paths, so the pinned ones name this in place of a temporary folder. */
  static final String LINKED_FOLDER = "/recordings";

  private static final Set<Integer> FILM_SECONDS_WITH_VIBRATO = Set.of(0, 4, 6);

  private Fixtures() {}

  static Path trio(Path folder) throws IOException {
    return Tone.write(folder.resolve("trio.wav"), Trio.sound());
  }

  static Path score(Path folder) throws IOException {
    return Files.writeString(folder.resolve("trio.musicxml"), Trio.musicXml());
  }

  /** The trio's first part alone. */
  static Path violin(Path folder) throws IOException {
    return Tone.write(folder.resolve("violin.wav"), Trio.part(0, 0, Trio.bars(1, 2, 3, 4, 5, 6)));
  }

  /** Six notes and two rests of a second each. */
  public static float[] filmSound() {
    Tone rest = Tone.straight(440, 1).shaped(t -> -300);
    return Tone.inTurn(
        Tone.vibrato(440, 1, 6, 20),
        rest,
        Tone.straight(494, 1),
        rest,
        Tone.vibrato(523, 1, 6, 20),
        Tone.straight(587, 1),
        Tone.vibrato(494, 1, 6, 20),
        Tone.straight(440, 1));
  }

  public static Path film(Path folder) throws IOException {
    return new Puppets(8, 25, List.of(Fixtures::handPx))
        .write(folder.resolve("film.mp4"), filmSound());
  }

  private static double handPx(double timeS) {
    return FILM_SECONDS_WITH_VIBRATO.contains((int) timeS)
        ? 2.5 * Math.sin(2 * Math.PI * 6 * timeS)
        : 0;
  }

  /** Runs a command that must succeed, and returns its standard output. */
  static String undula(Object... arguments) {
    Commands run = Commands.run(arguments);
    if (run.status() != 0) {
      throw new AssertionError(Arrays.toString(arguments) + " failed: " + run.err());
    }
    return run.out();
  }
}
