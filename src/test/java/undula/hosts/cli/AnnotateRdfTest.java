package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.hosts.extractor.Catalogue;

/** The Turtle that {@code annotate} writes and reads. */
class AnnotateRdfTest {
  private static final String REGIONS = "vamp:undula:vibrato:regions";

  @TempDir Path folder;
  private Path sound;

  @BeforeEach
  void write() throws IOException {
    sound = Tone.write(folder.resolve("a #1+50%.wav"), Tone.vibrato(440, 1, 5, 20).samples());
  }

  private static Commands rdf(Object... more) {
    return Commands.run(
        Stream.concat(Stream.of("annotate", "-d", REGIONS, "-w", "rdf"), Stream.of(more))
            .toArray());
  }

  private static Model graph(String turtle, Path place) throws IOException {
    Model graph = new LinkedHashModel();
    new TurtleParser()
        .setRDFHandler(new StatementCollector(graph))
        .parse(new StringReader(turtle), place.toUri().toString());
    return graph;
  }

  private static List<Statement> with(Model graph, String property) {
    return graph.stream().filter(it -> it.getPredicate().getLocalName().equals(property)).toList();
  }

  private static Stream<Path> recordings(Model graph) {
    return with(graph, "encodes").stream()
        .map(it -> Path.of(URI.create(it.getSubject().stringValue())));
  }

  @Test
  void aFileNamesItsRecordingRelativeToItself() throws IOException {
    Path results = Files.createDirectory(folder.resolve("results"));
    assertThat(rdf(sound).status()).isZero();
    assertThat(rdf("--rdf-basedir", results, sound).status()).isZero();
    Path moved = folder.resolve("moved");
    for (String name : List.of("a #1+50%.n3", "results/a #1+50%.n3")) {
      String turtle = Files.readString(folder.resolve(name));
      assertThat(turtle).doesNotContain("file:", folder.getFileName().toString());
      assertThat(recordings(graph(turtle, moved.resolve(name))))
          .containsExactly(moved.resolve(sound.getFileName()));
    }
  }

  @Test
  void standardOutputNamesARecordingAsItWasGiven() throws IOException {
    assertThat(rdf("--rdf-stdout", sound).out()).contains("<" + sound.toUri() + ">");
    Path here = Path.of("").toAbsolutePath();
    String turtle = rdf("--rdf-stdout", here.relativize(sound)).out();
    assertThat(turtle).doesNotContain("file:");
    assertThat(recordings(graph(turtle, here.resolve("out.n3")))).containsExactly(sound);
  }

  @Test
  void aGivenUriStaysAsItIs() throws IOException {
    assertThat(rdf("--rdf-audiofile-uri", "file:///music/a <b>.wav", sound).status()).isZero();
    assertThat(Files.readString(folder.resolve("a #1+50%.n3")))
        .contains("<file:///music/a%20%3Cb%3E.wav> a mo:AudioFile");
  }

  @Test
  void appendedEventsHaveTheirOwnTimesAndTimeline() throws IOException {
    Path file = folder.resolve("all.n3");
    rdf("--rdf-one-file", file, sound);
    rdf("--rdf-one-file", file, "--rdf-append", sound);
    Model graph = graph(Files.readString(file), file);
    assertThat(with(graph, "label"))
        .map(it -> it.getObject().stringValue())
        .containsExactly("5.0 Hz ±20 c", "5.0 Hz ±20 c");
    assertThat(with(graph, "onTimeLine"))
        .map(Statement::getSubject)
        .hasSize(4)
        .doesNotHaveDuplicates();
    assertThat(with(graph, "onTimeLine").stream().map(Statement::getObject).distinct()).hasSize(2);
    assertThat(with(graph, "plugin_version"))
        .map(Statement::getObject)
        .map(Value::stringValue)
        .containsOnly("" + Catalogue.version());
  }

  @Test
  void aTransformOfAnEarlierVersionRunsWithAWarningAndOneOfALaterIsRefused() throws IOException {
    assertThat(runAskingFor(Catalogue.version()).err()).isEmpty();
    Commands earlier = runAskingFor(1);
    assertThat(earlier.out()).contains("5.0 Hz ±20 c");
    assertThat(earlier.err()).contains("t.n3: warning: it names version 1 of");
    Commands later = runAskingFor(Catalogue.version() + 1);
    assertThat(later.status()).isOne();
    assertThat(later.err()).contains("t.n3: it asks for version " + (Catalogue.version() + 1));
  }

  private Commands runAskingFor(int version) throws IOException {
    String skeleton =
        Commands.run("annotate", "-s", REGIONS)
            .out()
            .replaceFirst("(plugin_version \")\\d+", "$1" + version);
    Path transform = Files.writeString(folder.resolve("t.n3"), skeleton);
    return Commands.run("annotate", "-t", transform, "-w", "csv", "--csv-stdout", sound);
  }
}
