package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.io.audio.AudioTrack;
import undula.io.audio.VideoReader;
import undula.io.files.Drafts;
import undula.io.files.Stems;
import undula.io.links.Link;
import undula.io.links.Links;
import undula.study.batch.Linking;
import undula.video.Film;

/** {@code undula link}. */
@Command(
    name = "link",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Tie a score or a film to a recording, so that the plugins find them by the sound. A film is analysed now, and its sound is written as STEM.wav.",
    footer = {
      "%nExamples:",
      "  undula link quartet.flac --score quartet.mxl",
      "  undula link concert.mp4",
      "  undula link --list",
      "  undula link --remove quartet.flac"
    })
final class LinkCommand implements Callable<Integer> {
  @Parameters(paramLabel = "RECORDING", arity = "0..1", description = "In any common format.")
  private @Nullable Path recording;

  @Option(names = "--score", paramLabel = "FILE", description = "Its score, in MIDI or MusicXML.")
  private @Nullable Path score;

  @Mixin private FilmOptions film = new FilmOptions();

  @Mixin private Destination destination = new Destination();

  @Option(names = "--list", description = "Show all links.")
  private boolean list;

  @Option(names = "--remove", description = "Remove the recording's link.")
  private boolean remove;

  private final Terminal terminal;
  private final CommandSpec spec = CommandSpec.forAnnotatedObject(this);
  private final Usage usage = new Usage(spec);

  private LinkCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  static CommandLine create(Terminal terminal) {
    CommandSpec spec = new LinkCommand(terminal).spec;
    ParameterOptions.addTo(
        spec, List.of(AudioTrack.PARAMETER, Film.PLAYERS, Film.MOTION, Film.PLAY_REST));
    return new CommandLine(spec);
  }

  @Override
  public Integer call() throws IOException {
    Consumer<String> warnings = text -> terminal.problem("warning: " + text);
    Links links = new Links(Links.usualFolder(), warnings);
    usage.refuse("with --list", option -> list && !option.equals("list"));
    usage.refuse("with --remove", option -> remove && !option.equals("remove"));
    if (list != (recording == null)) {
      throw usage.wrong("name a recording, or give --list alone");
    }
    if (recording == null) {
      links.all().forEach(this::show);
    } else if (remove) {
      new Linking(links, warnings).unlink(recording);
      terminal.result(Terminal.printable(recording) + ": unlinked\n");
    } else {
      link(recording, new Linking(links, warnings));
    }
    return 0;
  }

  private void link(Path file, Linking linking) throws IOException {
    boolean isFilm = VideoReader.contents(file).film();
    if (!isFilm && score == null && !film.isSeparate()) {
      throw usage.wrong("give a film, or a recording with --score, --video or --remove");
    }
    usage.refuseIf(
        !isFilm, "to a recording that is no film, for which no file is written", "out", "force");
    Map<String, Path> companions = new TreeMap<>();
    Analyser analyser =
        film.applied(spec, ParameterOptions.applied(spec, new Analyser()), companions);
    companions.keySet().retainAll(Set.of("video"));
    if (score != null) {
      analyser = analyser.withScore(score);
      companions.put("score", score);
    }
    usage.refuse(analyser.unusedOptions(true, isFilm || film.isSeparate()));
    if (isFilm) {
      Drafts.checkWritable(destination.folder);
    }
    linking.link(file, companions, analyser, terminal::progress);
    terminal.result(Terminal.printable(file) + ": linked\n");
    if (isFilm) {
      Path sound =
          destination.folder.resolve(Stems.of(List.of(file)).values().iterator().next() + ".wav");
      Linking.writeSound(file, AudioTrack.of(analyser.settings()), sound, destination.force)
          .forEach(terminal::warn);
      terminal.result("  Open " + Terminal.printable(sound) + " in Sonic Visualiser.\n");
    }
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
