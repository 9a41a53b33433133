package undula.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import undula.batch.Recordings;
import undula.links.Link;
import undula.links.Links;

/** {@code undula link}. */
@Command(
    name = "link",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Tie a score to a recording, so that the plugins find it by the sound.",
    footer = {
      "%nExamples:",
      "  undula link quartet.flac --score quartet.mxl",
      "  undula link --list",
      "  undula link --remove quartet.flac"
    })
final class LinkCommand implements Callable<Integer> {
  @Parameters(paramLabel = "RECORDING", arity = "0..1", description = "In any common format.")
  private @Nullable Path recording;

  @Option(names = "--score", paramLabel = "FILE", description = "Its score, in MIDI or MusicXML.")
  private @Nullable Path score;

  @Option(names = "--list", description = "Show all links.")
  private boolean list;

  @Option(names = "--remove", description = "Remove the recording's link.")
  private boolean remove;

  private final Terminal terminal;
  private final CommandSpec spec = CommandSpec.forAnnotatedObject(this);

  private LinkCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  static CommandLine create(Terminal terminal) {
    return new CommandLine(new LinkCommand(terminal).spec);
  }

  @Override
  public Integer call() throws IOException {
    Links links = new Links(Links.usualFolder(), text -> terminal.problem("warning: " + text));
    if (list && recording == null && score == null && !remove) {
      links.all().forEach(this::show);
    } else if (!list && recording != null && score == null && remove) {
      Recordings.unlink(recording, links);
      terminal.result(Terminal.printable(recording) + ": unlinked\n");
    } else if (!list && recording != null && score != null && !remove) {
      Recordings.link(recording, score, links);
      terminal.result(Terminal.printable(recording) + ": linked\n");
    } else {
      throw new ParameterException(
          spec.commandLine(),
          "give a recording with --score or with --remove, or give --list alone");
    }
    return 0;
  }

  private void show(Link link) {
    terminal.result(Terminal.printable(link.recording()) + "\n");
    link.companions()
        .forEach(
            (role, file) ->
                terminal.result(
                    "  "
                        + Terminal.printable(role + "  " + file)
                        + (Files.exists(file) ? "" : " (missing)")
                        + "\n"));
  }
}
