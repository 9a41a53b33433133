package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.music.Part;
import undula.published.dinesh.PitchTraining;
import undula.published.dinesh.Sample;
import undula.signal.Spool;
import undula.study.batch.Attempt;
import undula.video.MotionTraining;

/** {@code undula train}. */
@Command(
    name = "train",
    description =
        "Learn a model for --multipitch duan or for films from solos, which are labelled from their own sound.",
    footer = {
      "%nExample:",
      "  undula train solos/*.flac --out viols.json",
      "  undula analyse consort.flac --voices 4 --pitch-model viols.json",
      "  undula train --films pupils/*.mp4 --out pupils.json",
      "  undula analyse lesson.mp4 --motion-model pupils.json"
    })
final class TrainCommand extends Subcommand {
  private static final int LEAST_NOTES = 10;
  private static final int MOST_ROUNDS = 100_000;

  @Parameters(paramLabel = "SOLO", arity = "1..*", description = "Recordings of one player each.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The model to write.")
  private Path out = Path.of("");

  @Option(
      names = "--films",
      description = "Learn play, rest and vibrato from the picture, in place of pitches.")
  private boolean films;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "How long to learn; a round is six seconds of random chords (default 400).")
  private int rounds = 400;

  @Option(names = "--force", description = "Replace the file if it exists.")
  private boolean force;

  @Override
  void run() throws IOException {
    refuseIf(films, "with --films, whose classifiers are not learned in rounds", "rounds");
    if (rounds < 1 || rounds > MOST_ROUNDS) {
      throw wrong("--rounds must be 1 to " + MOST_ROUNDS);
    }
    if (Files.exists(out) && !force) {
      throw new BadFile(out, "it exists and was " + Outputs.LEFT_ALONE + " replaces it");
    }
    Drafts.checkIsNoInput(out, inputs.stream());
    Drafts.checkWritableFile(out);
    if (films) {
      learnMotion();
    } else {
      learnPitches();
    }
  }

  private void write(Drafts.Content model) throws IOException {
    try (Drafts drafts = new Drafts()) {
      drafts.add(out, model);
      Outputs.of(inputs.get(0), force).publish(drafts).forEach(terminal::warn);
    }
  }

  private void learnMotion() throws IOException {
    MotionTraining training = new MotionTraining();
    for (int i = 0; i < inputs.size(); i++) {
      training.add(inputs.get(i), heard(inputs.get(i)));
      terminal.progress((i + 1.0) / inputs.size());
    }
    write(Attempt.blaming(inputs.get(0), training::model)::write);
    terminal.line(
        out + ": learned from " + inputs.size() + (inputs.size() == 1 ? " film" : " films"));
  }

  private void learnPitches() throws IOException {
    List<List<Sample>> recordings = new ArrayList<>();
    for (Path input : inputs) {
      Part part = heard(input);
      try (Spool spool = new Spool()) {
        AudioReader.spool(input, 0, spool);
        recordings.add(Sample.of(spool, part));
      }
    }
    recordings.removeIf(List::isEmpty);
    int notes = recordings.stream().mapToInt(List::size).sum();
    if (notes < LEAST_NOTES) {
      throw new BadFile(
          inputs.get(0),
          "the recordings hold " + notes + " steady notes, and " + LEAST_NOTES + " are needed");
    }
    write(PitchTraining.run(recordings, rounds, terminal::progress)::write);
    terminal.line(out + ": learned from " + notes + " notes");
  }

  /** What the sound of a solo says. */
  private static Part heard(Path solo) throws IOException {
    Analyser analyser = new Analyser().with("mode", "solo").with("evidence", "sound");
    return analyser.analyse(solo).parts().get(0);
  }
}
