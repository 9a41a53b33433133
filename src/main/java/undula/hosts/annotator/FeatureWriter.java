package undula.hosts.annotator;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.Outputs;
import undula.io.files.Stems;

/** One writer of a run: where its documents go. A file appears whole or not at all. */
public final class FeatureWriter implements AutoCloseable {
  private final WriterKind kind;
  private final Map<String, String> options;
  private final Writer standardOut;
  private final boolean several;
  private final Consumer<String> warn;
  private final Map<Path, Open> open = new LinkedHashMap<>();
  private final Set<Path> written = new HashSet<>();
  private Drafts drafts = new Drafts();
  private @Nullable Document ofStandardOut;

  private record Open(Document document, Writer text) {}

  /**
   * Prepares a writer.
   *
   * @param several whether there is more than one source
   * @throws IllegalArgumentException if its options cannot be used
   */
  public FeatureWriter(
      WriterKind kind,
      Map<String, String> options,
      Writer standardOut,
      boolean several,
      Consumer<String> warn) {
    this.warn = warn;
    this.kind = kind;
    this.options = options;
    this.standardOut = standardOut;
    this.several = several;
    String prefix = "--" + kind.id() + "-";
    if (Stream.of("many-files", "one-file", "stdout").filter(options::containsKey).count() > 1) {
      throw new IllegalArgumentException(
          "give only one of " + prefix + "one-file, -many-files and -stdout");
    }

    if (!options.getOrDefault("digits", "6").matches("[1-9]\\d?")) {
      throw new IllegalArgumentException(prefix + "digits must be 1 to 99");
    }
    if (!Files.isDirectory(Path.of(options.getOrDefault("basedir", ".")))) {
      throw new IllegalArgumentException(
          prefix + "basedir " + options.get("basedir") + " is no folder");
    }
  }

  /** Refuses a place that was named for all results and cannot be written, before any work. */
  public void checkWritable() throws BadFile {
    if (options.containsKey("one-file")) {
      Drafts.checkWritableFile(Path.of(options.get("one-file")));
    } else if (options.containsKey("basedir") && !isShared()) {
      Drafts.checkWritable(Path.of(options.get("basedir")));
    }
  }

  private boolean isPrinted() {
    return kind == WriterKind.DEFAULT || options.containsKey("stdout");
  }

  private boolean isShared() {
    return isPrinted() || options.containsKey("one-file");
  }

  private Path target(Source source, Transform transform) {
    String one = options.get("one-file");
    boolean each =
        kind == WriterKind.CSV || kind == WriterKind.LAB || options.containsKey("many-files");
    String name =
        Stems.withoutExtension(String.valueOf(source.name().getFileName()))
            + (each ? "_" + transform.id().replace(':', '_') : "")
            + "."
            + kind.ending;
    String folder = options.get("basedir");
    Path own = folder != null ? Path.of(folder, name) : source.name().resolveSibling(name);
    return (one != null ? Path.of(one) : own).normalize();
  }

  /** Refuses a source whose files may not be written, before any of them is touched. */
  private void check(Source source, List<Transform> transforms) throws BadFile {
    for (Transform transform : transforms) {
      Path file = target(source, transform);
      if (written.contains(file)) {
        throw new BadFile(
            source.name(), "another input of the same name has already written " + file);
      }
      if (Files.exists(file) && !options.containsKey("force")) {
        throw new BadFile(file, "it exists; --" + kind.id() + "-force replaces it");
      }
    }
  }

  public void write(Extraction from) throws IOException {
    if (!isPrinted() && !options.containsKey("append")) {
      check(from.source, from.transforms);
    }
    for (int i = 0; i < from.transforms.size(); i++) {
      if (isPrinted()) {
        if (ofStandardOut == null) {
          ofStandardOut = document(standardOut, OutputStream.nullOutputStream(), null, 0);
        }
        ofStandardOut.add(from, i);
        continue;
      }
      Path file = target(from.source, from.transforms.get(i));
      try {
        opened(file).document.add(from, i);
      } catch (IOException e) {
        close();
        throw BadFile.of(file, e);
      }
    }
    standardOut.flush();
    if (!isShared()) {
      finish(
          options.containsKey("append") || open.isEmpty()
              ? Outputs.of(from.source.name(), true)
              : Outputs.ofRecording(from.source.name(), true));
    }
  }

  private Open opened(Path file) throws IOException {
    Open known = open.get(file);
    if (known == null) {
      OutputStream bytes =
          new BufferedOutputStream(Channels.newOutputStream(Drafts.open(drafts.reserve(file))));
      long earlier =
          options.containsKey("append") && Files.exists(file) ? Files.copy(file, bytes) : 0;
      Writer text = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
      known = new Open(document(text, bytes, file, earlier), text);
      open.put(file, known);
    }
    return known;
  }

  private Document document(
      Writer text, OutputStream bytes, @Nullable Path file, long earlierBytes) {
    return switch (kind) {
      case CSV, LAB -> new TableDocument(text, options, kind == WriterKind.LAB, isShared());
      case DEFAULT -> new XmlDocument(text);
      case JAMS -> new JamsDocument(text, options, several && isShared());
      case MIDI -> new MidiDocument(bytes);
      case RDF -> new RdfDocument(text, options, file, earlierBytes);
    };
  }

  /** Ends the documents that are open, and puts them in their places. */
  public void finish() throws IOException {
    finish(Outputs.of(Path.of("."), true));
  }

  /** The outputs are forced, since the files that exist were allowed before the work. */
  private void finish(Outputs outputs) throws IOException {
    try {
      if (ofStandardOut != null) {
        ofStandardOut.finish();
        standardOut.flush();
      }
      for (Map.Entry<Path, Open> each : open.entrySet()) {
        try {
          each.getValue().document.finish();
          each.getValue().text.close();
        } catch (IOException e) {
          throw BadFile.of(each.getKey(), e);
        }
      }
      outputs.publish(drafts).forEach(warn);
      written.addAll(open.keySet());
    } finally {
      close();
    }
  }

  /** Drops what has not been finished. */
  @Override
  public void close() {
    open.values().forEach(each -> IOUtils.closeQuietly(each.text));
    open.clear();
    drafts.close();
    drafts = new Drafts();
  }
}
