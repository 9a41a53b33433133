package undula.released;

import static undula.released.Fixtures.undula;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import undula.analysis.Analyser;
import undula.hosts.cli.Commands;
import undula.hosts.extractor.Catalogue;
import undula.hosts.extractor.Extractor;
import undula.music.Parameter;
import undula.released.Fact.Kind;

/** Lists what the build on the class path offers to scripts, hosts and readers of its files. */
final class ProductInterface {
  // The end of an option's help, such as "(380 to 500 Hz; default 440)."
  private static final Pattern VALUES = Pattern.compile("\\(([^();]+); default ([^()]+)\\)\\.$");
  private static final Pattern RANGE =
      Pattern.compile("(\\S+) to ([-\\d.]+)[^,]*(?:, in steps of (\\S+))?");
  private static final int BAD_INPUT = 1;
  private static final int WRONG_USAGE = 2;

  private final Map<Fact, String> facts = new TreeMap<>(Comparator.comparing(Fact::toString));
  private final Path folder;

  private ProductInterface(Path folder) {
    this.folder = folder;
  }

  /** Runs the commands in an empty folder. */
  static Map<Fact, String> describe(Path folder) throws IOException {
    ProductInterface product = new ProductInterface(folder);
    CommandLine root = Commands.parser();
    product.command("undula", root.getCommandSpec());
    root.getSubcommands().forEach((name, sub) -> product.command(name, sub.getCommandSpec()));
    product.undeclaredChoices();
    new Analyser().settings().parameters().forEach(each -> product.parameter("Analyser", each));
    Catalogue.PLUGINS.forEach(product::plugin);
    product.outputFiles();
    return product.facts;
  }

  static void write(Map<Fact, String> facts, Path file) throws IOException {
    Files.writeString(
        file,
        facts.entrySet().stream()
            .map(fact -> (fact.getKey() + "\t" + fact.getValue()).strip() + "\n")
            .collect(Collectors.joining()));
  }

  static Map<Fact, String> read(Path file) throws IOException {
    Map<Fact, String> facts = new TreeMap<>(Comparator.comparing(Fact::toString));
    for (String line : Files.readAllLines(file)) {
      String[] cells = line.split("\t", 3);
      Kind kind = Kind.valueOf(cells[0].toUpperCase(Locale.ROOT));
      facts.put(new Fact(kind, cells[1]), cells.length > 2 ? cells[2] : "");
    }
    return facts;
  }

  private void add(Kind kind, String name, String value) {
    facts.put(new Fact(kind, name), value);
  }

  private void name(String name) {
    add(Kind.NAME, name, "");
  }

  private void command(String command, CommandSpec spec) {
    add(
        Kind.REQUIRED,
        command,
        spec.options().stream()
            .filter(OptionSpec::required)
            .map(OptionSpec::longestName)
            .collect(Collectors.joining(" ")));
    spec.positionalParameters()
        .forEach(each -> arity(command + " argument " + each.index().min(), each.arity()));
    for (OptionSpec option : spec.options()) {
      for (String name : option.names()) {
        option(command + " " + name, option);
      }
    }
  }

  private void arity(String name, CommandLine.Range arity) {
    add(Kind.RANGE, name + " (arity)", arity.min() + " " + arity.max() + " 1");
  }

  private void option(String name, OptionSpec option) {
    arity(name, option.arity());
    if (option.isMultiValue()) {
      name(name + " (repeated)");
    }
    if (!option.splitRegex().isEmpty()) {
      name(name + " (split at " + option.splitRegex() + ")");
    }
    Matcher values = VALUES.matcher(String.join(" ", option.description()));
    if (!values.find()) {
      return;
    }
    add(Kind.DEFAULT, name, values.group(2));
    Matcher range = RANGE.matcher(values.group(1));
    if (range.matches()) {
      String step = range.group(3) == null ? "0" : range.group(3);
      add(Kind.RANGE, name, range.group(1) + " " + range.group(2) + " " + step);
    } else {
      Stream.of(values.group(1).split(", ")).forEach(choice -> name(name + "=" + choice));
    }
  }

  /** Values that a command checks by itself, so that only trying them shows them. */
  private void undeclaredChoices() {
    String out = folder.resolve("unused").toString();
    String regions = "vamp:undula:vibrato:regions";
    for (String command : List.of("analyse", "separate", "compare")) {
      probe(command, "--voices", "", "auto 1 2 3 4 5 6 7 8", "--out", out);
    }
    probe(
        "analyse", "--write", "", "csv json png svg pdf html sv labels textgrid mp4", "--out", out);
    probe("compare", "--by", "", "folder part recording", "--out", out);
    probe("render", "--out", out, ".wav .flac .mid .csv .png");
    probe("train", "--rounds", "", "1 100000", "--out", out + ".json");
    probe("annotate", "--writer", "", "csv default jams lab midi rdf", "-d", regions);
    String summaries = "min max mean median mode sum variance sd count";
    probe("annotate", "--summary", "", summaries, "-d", regions, "-w", "csv");
    Pattern.compile("\\s+")
        .splitAsStream(undula("annotate", "--list-formats"))
        .forEach(ending -> name("input ." + ending));
  }

  /** A value is accepted if the command gets as far as missing its input. */
  private void probe(String command, String option, String prefix, String values, String... more) {
    List<String> words = new ArrayList<>(List.of(command, folder.resolve("absent.wav").toString()));
    words.addAll(List.of(more));
    words.add(option);
    if (status(words, prefix + "nonsense") != WRONG_USAGE) {
      throw new AssertionError(command + " " + option + " no longer refuses an unknown value");
    }
    Stream.of(values.split(" "))
        .filter(value -> status(words, prefix + value) == BAD_INPUT)
        .forEach(value -> name(command + " " + option + "=" + value));
  }

  private static int status(List<String> words, String last) {
    return Commands.run(Stream.concat(words.stream(), Stream.of(last)).toArray()).status();
  }

  private void plugin(Extractor plugin) {
    String id = "vamp:" + Catalogue.LIBRARY + ":" + plugin.id();
    plugin.outputs().forEach(output -> name(id + ":" + output.id()));
    plugin.parameters().forEach(each -> parameter(id, each));
  }

  private void parameter(String owner, Parameter parameter) {
    String name = owner + " " + parameter.id();
    add(Kind.DEFAULT, name, parameter.format(parameter.defaultValue()));
    add(Kind.RANGE, name, parameter.least() + " " + parameter.most() + " " + parameter.step());
    for (int i = 0; i < parameter.choices().size(); i++) {
      add(Kind.INDEX, name + "=" + parameter.choices().get(i), Integer.toString(i));
    }
  }

  private void outputFiles() throws IOException {
    Path inputs = Files.createDirectory(folder.resolve("inputs"));
    Path violin = Fixtures.violin(inputs);
    Fixtures.film(inputs);
    Path score = Fixtures.score(folder);
    Path out = folder.resolve("out");
    undula("analyse", inputs, "--out", out, "--write", "csv,json,png,html,sv,labels,textgrid,mp4");
    undula("analyse", Fixtures.trio(folder), "--score", score, "--out", out, "--write", "json");
    Path again = Files.copy(out.resolve("trio.json"), folder.resolve("again.json"));
    undula("compare", out.resolve("trio.json"), again, "--out", out);
    undula("fit", violin, "--out", out);
    undula("render", score, "--out", out.resolve("rendered.csv"));
    Path labelled = Files.createDirectory(folder.resolve("labelled"));
    Files.copy(violin, labelled.resolve(violin.getFileName()));
    Files.writeString(labelled.resolve("violin.truth.csv"), "start_s,end_s,vibrato\n0,1,yes\n");
    undula("evaluate", labelled, "--out", out);
    try (Stream<Path> files = Files.list(out)) {
      for (Path file : files.toList()) {
        outputFile(file);
      }
    }
  }

  private void outputFile(Path file) throws IOException {
    String name = file.getFileName().toString();
    if (name.endsWith(".csv")) {
      add(Kind.COLUMNS, name, Files.readAllLines(file).get(0));
    } else if (name.endsWith(".json") && !name.startsWith(".")) {
      keys(name + " $", JsonParser.parseString(Files.readString(file)));
    } else if (!name.startsWith(".")) {
      name("file " + name);
    }
  }

  private void keys(String path, JsonElement value) {
    facts.merge(new Fact(Kind.KEY, path), type(value), (old, next) -> old.isEmpty() ? next : old);
    if (value.isJsonObject()) {
      value.getAsJsonObject().asMap().forEach((key, inner) -> keys(path + "." + key, inner));
    } else if (value.isJsonArray()) {
      // Whether an array has any numbers or warnings depends on the analysis.
      value.getAsJsonArray().asList().stream()
          .filter(JsonElement::isJsonObject)
          .forEach(inner -> keys(path + "[]", inner));
    }
  }

  private static String type(JsonElement value) {
    if (value instanceof JsonPrimitive primitive) {
      return primitive.isNumber() ? "number" : primitive.isBoolean() ? "boolean" : "string";
    }
    return value.isJsonObject() ? "object" : value.isJsonArray() ? "array" : "";
  }
}
