package undula.study.batch;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.Written;
import undula.study.batch.CollectionFiles.Stored;

/**
 * Keeps the tables of a collection in step with its results. Tables may lie in the run's folder,
 * above it and below it, and each pair gathers the results below itself.
 */
public final class CollectionTables {
  private final Run run;
  private final Path folder;
  private final boolean isOwn;
  // By the stem of their results, counted from the folder.
  private final Map<Path, Outcome> outcomes = new LinkedHashMap<>();
  private final Consumer<String> warn;

  private CollectionTables(Run run, Path folder, boolean isOwn, Consumer<String> warn) {
    this.run = run;
    this.folder = folder;
    this.isOwn = isOwn;
    this.warn = warn;
  }

  /**
   * Starts or updates all tables that a run bears on, and warns of those that stay stale.
   *
   * @param updated hears of each pair that was there and has changed
   * @throws IOException if the run's own tables cannot be written
   */
  public static void update(Run run, Consumer<String> updated, Consumer<String> warn)
      throws IOException {
    Path out = run.out().toAbsolutePath().normalize();
    Path real = Files.exists(run.out()) ? run.out().toRealPath() : out;
    Map<Path, CollectionTables> byFolder = new LinkedHashMap<>();
    Set<Path> seen = new HashSet<>();
    if (run.startsTables()) {
      byFolder.put(real, new CollectionTables(run, run.out(), true, warn));
    }
    for (Outcome outcome : run.outcomes()) {
      Path stem = real.resolve(out.relativize(outcome.stem().toAbsolutePath().normalize()));
      for (Path above = stem.getParent(); above != null; above = above.getParent()) {
        if (!byFolder.containsKey(above) && seen.add(above) && holdsTables(above)) {
          Path named = above.startsWith(real) ? run.out().resolve(real.relativize(above)) : above;
          byFolder.put(above, new CollectionTables(run, named, above.equals(real), warn));
        }
        CollectionTables tables = byFolder.get(above);
        if (tables != null) {
          tables.outcomes.put(above.relativize(stem), outcome);
        }
      }
    }
    for (CollectionTables tables : byFolder.values()) {
      boolean existed = holdsTables(tables.folder);
      if (tables.updateOrWarn() && existed) {
        updated.accept(tables.names());
      }
    }
  }

  private static boolean holdsTables(Path folder) {
    return Files.isRegularFile(folder.resolve(CollectionFiles.RECORDINGS))
        || Files.isRegularFile(folder.resolve(CollectionFiles.NOTES));
  }

  private String names() {
    return folder.resolve(CollectionFiles.RECORDINGS) + " and " + CollectionFiles.NOTES;
  }

  private boolean starts() {
    return isOwn && run.startsTables();
  }

  /** Where all earlier results were left alone, so are the tables that gather them. */
  private boolean hasNews() {
    return starts()
        ? !holdsTables(folder) || !outcomes.values().stream().allMatch(Outcome::wasRefused)
        : outcomes.values().stream().anyMatch(each -> each.failure() == null);
  }

  private boolean updateOrWarn() throws IOException {
    if (!hasNews()) {
      return false;
    }
    try {
      // Looking first leaves no lock in a folder whose tables are about other results.
      return (starts() || merge(stored()).bearsOnTables()) && writeLocked(false);
    } catch (StoredCsv.Foreign e) {
      if (starts() && run.isOfCollection() && run.force()) {
        warn.accept(names() + " were written anew, since " + e.getMessage());
        return writeLocked(true);
      }
      warnOfStale(e.getMessage() + "; move them away, and analyse the whole collection again");
    } catch (IOException e) {
      if (starts()) {
        throw BadFile.of(folder.resolve(CollectionFiles.RECORDINGS), e);
      }
      warnOfStale(String.valueOf(BadFile.of(folder, e).getMessage()));
    }
    return false;
  }

  private void warnOfStale(String cause) {
    warn.accept(names() + " were not updated, and may be stale: " + cause);
  }

  private Stored stored() throws IOException {
    return starts() && !Files.exists(folder.resolve(CollectionFiles.RECORDINGS))
        ? Stored.NONE
        : CollectionFiles.read(folder);
  }

  private CollectionMerge merge(Stored stored) throws BadFile {
    return new CollectionMerge(run, folder, isOwn, stored, outcomes);
  }

  /** Runs that end at the same time take turns, so that none undoes another's rows. */
  private boolean writeLocked(boolean anew) throws IOException {
    for (String name : List.of(CollectionFiles.RECORDINGS, CollectionFiles.NOTES)) {
      Drafts.checkIsNoInput(folder.resolve(name), run.companions().stream());
    }
    Path hidden = Files.createDirectories(folder.resolve(Written.FOLDER));
    try (FileChannel lock =
        FileChannel.open(
            hidden.resolve("tables.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      waitFor(lock);
      CollectionMerge merge = merge(anew ? Stored.NONE : stored());
      boolean hasNotes = !anew && Files.exists(folder.resolve(CollectionFiles.NOTES));
      boolean changed = CollectionFiles.write(folder, merge.contents(hasNotes), hasNotes, warn);
      merge.warnings().forEach(text -> warn.accept(names() + " " + text));
      return changed;
    }
  }

  /** Closing the channel ends the lock. */
  private static void waitFor(FileChannel lock) {
    try {
      lock.lock();
    } catch (IOException expected) {
      // Some network drives have no locks, and a run by itself needs none.
    }
  }
}
