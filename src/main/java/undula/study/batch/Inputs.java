package undula.study.batch;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import undula.io.files.BadFile;
import undula.io.files.FileNames;
import undula.io.files.Listing;
import undula.io.files.Stems;
import undula.io.files.TextFile;
import undula.io.files.Written;

/** Finds the recordings in folders and playlists. */
public final class Inputs {
  /** What a folder is searched for. A file that is named may have any ending. */
  public static final List<String> ENDINGS =
      List.of(
          "3gp", "aac", "aif", "aifc", "aiff", "ape", "au", "avi", "caf", "flac", "m4a", "m4v",
          "mka", "mkv", "mov", "mp2", "mp3", "mp4", "mpg", "mts", "oga", "ogg", "opus", "w64",
          "wav", "webm", "wma", "wmv", "wv");

  private Inputs() {}

  /** Whether a name in a folder is a recording's, and none of our own results. */
  public static boolean isRecording(String name) {
    return ENDINGS.stream().anyMatch(ending -> name.toLowerCase(Locale.ROOT).endsWith("." + ending))
        && ResultFile.ALL.stream().noneMatch(result -> name.endsWith(result.ending()));
  }

  public static boolean isCollection(Path input) {
    return Files.isDirectory(input) || Stems.ending(input).matches("m3u8?");
  }

  /** Files come before subfolders, each by name. Hidden ones and linked folders are skipped. */
  public static List<Path> walk(Path folder, Predicate<Path> wanted) throws BadFile {
    List<Path> entries = entries(folder);
    List<Path> files = new ArrayList<>(entries);
    files.removeIf(each -> Files.isDirectory(each) || !wanted.test(each));
    for (Path each : entries) {
      // A folder that cannot be read then fails as an input does, and the others are still done.
      if (Files.isDirectory(each) && !Files.isSymbolicLink(each)) {
        files.addAll(Files.isReadable(each) ? walk(each, wanted) : List.of(each));
      }
    }
    return files;
  }

  /** By name, without the hidden ones. */
  static List<Path> entries(Path folder) throws BadFile {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(each -> !String.valueOf(each.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw BadFile.of(folder, e);
    }
  }

  /** The recordings of a folder or a playlist, or else the file itself. */
  public static List<Path> expanded(Path input, Consumer<String> warn) throws BadFile {
    return recordings(input, input, warn);
  }

  /** The same, without the folder for the results where that lies among the recordings. */
  public static List<Path> recordings(Path input, Path out, Consumer<String> warn) throws BadFile {
    if (!Files.isDirectory(input)) {
      return isCollection(input) ? listed(input) : List.of(input);
    }
    boolean holdsOut =
        absolute(out).startsWith(absolute(input)) && !absolute(out).equals(absolute(input));
    Predicate<Path> isInOut = file -> holdsOut && absolute(file).startsWith(absolute(out));
    List<Path> sounds = walk(input, file -> isRecording(file.toString()) && !isInOut.test(file));
    Set<Path> own = OwnSounds.among(sounds);
    if (!own.isEmpty()) {
      warn.accept(
          "Undula's own output is no recording, and is taken only where you name it: "
              + Listing.of(own.stream().map(Path::toString).toList()));
    }
    return sounds.stream().filter(file -> !own.contains(file)).toList();
  }

  /**
   * The paths in a text file, one in each line. An address is never fetched, and so is not found.
   */
  public static List<Path> listed(Path list) throws BadFile {
    List<Path> files = new ArrayList<>();
    for (String line : TextFile.read(list).lines().map(String::strip).toList()) {
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      try {
        String local = local(line);
        Path named = FileNames.resolve(local);
        Stream<Path> places =
            Stream.of(
                list.resolveSibling(named), named, list.resolveSibling(local.replace('\\', '/')));
        files.add(places.filter(Files::exists).findFirst().orElse(named));
      } catch (IllegalArgumentException e) {
        throw new BadFile(list, "'" + line + "' is no file's name");
      }
    }
    return files;
  }

  /** An address, and a path on another machine, become relative names, which reach no network. */
  private static String local(String line) {
    String path = line;
    if (line.startsWith("file:/")) {
      // Players leave brackets, # and % in such addresses unescaped, which java.net.URI refuses.
      path =
          URLDecoder.decode(
                  line.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"),
                  StandardCharsets.UTF_8)
              .replaceFirst("^file:(//localhost(?=/)|//(?=/))?", "")
              .replaceFirst("^/(?=[A-Za-z]:)", "");
    }
    return path.replaceFirst("^([a-z]{2,}:)?[\\\\/]{2,}", "");
  }

  /**
   * Each recording with the name of its results. Those of a collection keep its folders, and one
   * whose name another recording's results have keeps more of them.
   */
  public static Map<Path, Path> stems(List<Path> inputs, Path out, Consumer<String> warn)
      throws BadFile {
    List<Path> files = new ArrayList<>();
    Map<Path, Integer> folders = new HashMap<>();
    for (Path input : inputs) {
      Path root = absolute(Files.isDirectory(input) ? input : input.resolveSibling("."));
      List<Path> found = recordings(input, out, warn);
      if (found.isEmpty()) {
        throw new BadFile(input, "it holds no recordings");
      }
      int own = Files.isDirectory(input) && inputs.size() > 1 ? 1 : 0;
      for (Path file : found) {
        Path place = absolute(file);
        if (isCollection(input) && place.startsWith(root)) {
          folders.putIfAbsent(place, place.getNameCount() - root.getNameCount() - 1 + own);
        }
      }
      files.addAll(found);
    }
    while (true) {
      Map<Path, Path> stems = Stems.of(files, file -> folders.getOrDefault(file, 0));
      boolean settled = true;
      for (Map.Entry<Path, Path> stem : stems.entrySet()) {
        Path file = absolute(stem.getKey());
        Optional<String> other = otherRecording(out.resolve(stem.getValue()), file);
        if (other.isPresent() && folders.merge(file, 1, Integer::sum) < file.getNameCount()) {
          warn.accept(
              "%s.* are the results of %s, so those of %s keep its folder in their name"
                  .formatted(out.resolve(stem.getValue()), other.get(), stem.getKey()));
          settled = false;
        }
      }
      if (settled) {
        return stems;
      }
    }
  }

  private static Optional<String> otherRecording(Path stem, Path input) throws BadFile {
    for (ResultFile result : ResultFile.ALL) {
      Path file = result.path(stem);
      Optional<Written> written = Files.exists(file) ? Written.of(file) : Optional.empty();
      if (written.isPresent()) {
        boolean other =
            Files.isRegularFile(input)
                && Files.isReadable(input)
                && written.get().isOfAnother(file, input);
        return other ? Optional.of(written.get().recording()) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
