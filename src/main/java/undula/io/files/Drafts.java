package undula.io.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Files that appear whole or not at all. Each is written beside its place under a hidden name, and
 * none takes its place before all are written.
 */
public final class Drafts implements AutoCloseable {
  /** Writes one file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes one file, given its path. */
  public interface FileContent {
    void writeTo(Path file) throws IOException;
  }

  private static final String SUFFIX = ".draft";

  private static final Pattern DRAFT = Pattern.compile("\\.\\w{16}\\.(\\d{1,9})\\.draft");
  private static final Set<Path> SWEPT = ConcurrentHashMap.newKeySet();
  private static final AtomicInteger TRIALS = new AtomicInteger();

  private final Map<Path, Path> draftOfTarget = new LinkedHashMap<>();
  private final Map<Path, String> sha256OfDraft = new HashMap<>();
  private final Map<Path, Path> movedFirst = new LinkedHashMap<>();
  private final List<Path> superseded = new ArrayList<>();

  /** Writes one file by itself. */
  public static void write(Path target, Content content) throws IOException {
    try (Drafts drafts = new Drafts()) {
      drafts.add(target, content);
      drafts.commit();
    }
  }

  /** Writes a draft, and returns where it lies. */
  public Path add(Path target, Content content) throws BadFile {
    return addFile(target, streamed(content));
  }

  /** The same, for a writer that must open the file itself. */
  public Path addFile(Path target, FileContent content) throws BadFile {
    Path draft = reserve(target);
    BadFile.run(target, () -> content.writeTo(draft));
    return draft;
  }

  /** Opens a draft for a writer of bytes. */
  public static FileContent streamed(Content content) {
    return draft -> {
      try (OutputStream out =
          new BufferedOutputStream(Channels.newOutputStream(open(draft)), 1 << 16)) {
        content.writeTo(out);
      }
    };
  }

  /** Names a draft that the caller writes. */
  public Path reserve(Path target) throws BadFile {
    checkIsNoFolder(target);
    Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
    Path draft = folder.resolve(draftName(String.valueOf(target.getFileName())));
    sweep(folder);
    draftOfTarget.put(target, draft);
    BadFile.run(target, () -> PendingFiles.create(draft));
    return draft;
  }

  private static String draftName(String name) {
    return "." + FileNames.shortened(name) + "." + ProcessHandle.current().pid() + SUFFIX;
  }

  /** Opens a draft to write it. One that was removed, as the process ends, is not made again. */
  public static SeekableByteChannel open(Path draft) throws IOException {
    return Files.newByteChannel(draft, StandardOpenOption.WRITE);
  }

  /** Refuses a folder that cannot take results, before any work for it. */
  public static void checkWritable(Path folder) throws BadFile {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new BadFile(folder, existing + " is a file, where a folder is needed");
    }
    // Only a trial tells: permissions do not show a full disk, or a share that is read-only.
    Path trial = existing.resolve(draftName("trial " + TRIALS.incrementAndGet()));
    try {
      PendingFiles.create(trial);
      Files.write(trial, new byte[1], StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new BadFile(folder, "results cannot be written there: " + BadFile.reason(folder, e));
    } finally {
      PendingFiles.remove(trial);
    }
  }

  /** The same for a file's folder. */
  public static void checkWritableFile(Path file) throws BadFile {
    checkIsNoFolder(file);
    checkWritable(FileNames.folder(file));
  }

  private static void checkIsNoFolder(Path target) throws BadFile {
    if (Files.isDirectory(target)) {
      throw new BadFile(target, "is a folder, where a file is to be written");
    }
  }

  /** Has a file removed when the drafts take their places. */
  void supersede(Path file) {
    superseded.add(file);
  }

  /** Has a file moved out of the way of the drafts. */
  void moveFirst(Path file, Path to) {
    movedFirst.put(file, to);
  }

  /** Each draft by its target, but for Undula's hidden records. */
  Map<Path, Path> results() {
    Map<Path, Path> results = new LinkedHashMap<>(draftOfTarget);
    results.keySet().removeIf(Drafts::isRecord);
    return results;
  }

  private static boolean isRecord(Path target) {
    return FileNames.folder(target).endsWith(Written.FOLDER);
  }

  /** Of a draft that has been written. */
  public String sha256(Path draft) throws BadFile {
    String known = sha256OfDraft.get(draft);
    String sha256 = known != null ? known : FileBytes.sha256(draft);
    sha256OfDraft.put(draft, sha256);
    return sha256;
  }

  /** Drops the drafts that equal their targets, and returns whether any is left. */
  public boolean keepChanged() throws BadFile {
    for (Map.Entry<Path, Path> entry : results().entrySet()) {
      if (!differs(entry.getKey(), entry.getValue())) {
        PendingFiles.remove(entry.getValue());
        draftOfTarget.remove(entry.getKey());
      }
    }
    return !draftOfTarget.isEmpty();
  }

  static boolean differs(Path target, Path draft) throws BadFile {
    return !Files.exists(target) || BadFile.call(target, () -> Files.mismatch(target, draft)) >= 0;
  }

  /** People correct a result in place, and give it back. Even --force must not eat an input. */
  public static void checkIsNoInput(Path target, Stream<? extends @Nullable Path> inputs)
      throws IOException {
    for (Path input : inputs.filter(Objects::nonNull).toList()) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
        throw new BadFile(input, "the result would replace this input; choose another --out");
      }
    }
  }

  /**
   * Replaces whatever is there. A file that a user may have edited goes through {@link Outputs}.
   */
  public void commit() throws IOException {
    PendingFiles.uninterrupted(this::takePlaces);
  }

  private void takePlaces() throws BadFile {
    for (Map.Entry<Path, Path> move : movedFirst.entrySet()) {
      BadFile.run(move.getKey(), () -> Files.move(move.getKey(), move.getValue()));
    }
    // Records go first, so that a killed run leaves no finished result without its record.
    List<Path> targets = new ArrayList<>(draftOfTarget.keySet());
    targets.sort(Comparator.comparing(target -> !isRecord(target)));
    for (Path target : targets) {
      Path draft = Objects.requireNonNull(draftOfTarget.get(target));
      BadFile.run(target, () -> Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE));
    }
    for (Path file : superseded) {
      BadFile.run(file, () -> Files.deleteIfExists(file));
    }
  }

  /** Removes the drafts that a killed process left in a folder. */
  public static void sweep(Path folder) {
    if (!SWEPT.add(folder)) {
      return;
    }
    try (DirectoryStream<Path> left = Files.newDirectoryStream(folder, ".*" + SUFFIX)) {
      for (Path draft : left) {
        Matcher name = DRAFT.matcher(String.valueOf(draft.getFileName()));
        if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
          PendingFiles.delete(draft);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A folder that is not there yet holds none.
    }
  }

  /** Removes the drafts that were not committed. */
  @Override
  public void close() {
    draftOfTarget.values().forEach(PendingFiles::remove);
  }
}
