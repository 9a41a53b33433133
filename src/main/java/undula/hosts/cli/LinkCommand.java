package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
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
    description =
        "Tie a score or a film to a recording, so that the plugins find them by the sound. A film is analysed now, and its sound is written as STEM.wav.",
    footer = {
      "%nExamples:",
      "  undula link quartet.flac --score quartet.mxl",
      "  undula link concert.mp4",
      "  undula link --list",
      "  undula link --remove quartet.flac"
    })
final class LinkCommand extends Subcommand {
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

  @Override
  Stream<OptionSpec> moreOptions() {
    return Stream.of(AudioTrack.PARAMETER, Film.PLAYERS, Film.MOTION, Film.PLAY_REST)
        .map(Subcommand::option);
  }

  @Override
  void run() throws IOException {

    Links links = new Links(Links.usualFolder(), terminal::warn);
    refuse("with --list", option -> list && !option.equals("list"));
    refuse("with --remove", option -> remove && !option.equals("remove"));
    if (list != (recording == null)) {
      throw wrong("name a recording, or give --list alone");
    }
    if (recording == null) {
      links.all().forEach(this::show);
    } else if (remove) {
      new Linking(links, terminal::warn).unlink(recording);
      terminal.line(recording + ": unlinked");
    } else {
      link(recording, new Linking(links, terminal::warn));
    }
  }

  private void link(Path file, Linking linking) throws IOException {
    boolean isFilm = VideoReader.contents(file).film();
    if (!isFilm && score == null && !film.isSeparate()) {
      throw wrong("give a film, or a recording with --score, --video or --remove");
    }
    refuseIf(
        !isFilm, "to a recording that is no film, for which no file is written", "out", "force");
    Map<String, Path> companions = new TreeMap<>();
    Analyser analyser = film.applied(this, analyser(), companions);
    companions.keySet().retainAll(Set.of("video"));
    if (score != null) {
      analyser = analyser.withScore(score);
      companions.put("score", score);
    }
    refuse(analyser.unusedOptions(true, isFilm || film.isSeparate()));
    if (isFilm) {
      Drafts.checkWritable(destination.folder);
    }
    linking.link(file, companions, analyser, terminal::progress);
    terminal.line(file + ": linked");
    if (isFilm) {
      Path sound =
          destination.folder.resolve(Stems.of(List.of(file)).values().iterator().next() + ".wav");
      Linking.writeSound(file, AudioTrack.of(analyser.settings()), sound, destination.force)
          .forEach(terminal::warn);
      terminal.line("  Open " + sound + " in Sonic Visualiser.");
    }
  }

  private void show(Link link) {
    terminal.line(link.recording());
    link.companions()
        .forEach(
            (role, file) ->
                terminal.line(
                    "  " + role + "  " + file + (Files.exists(file) ? "" : " (missing)")));
  }
}
