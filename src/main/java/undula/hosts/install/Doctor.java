package undula.hosts.install;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.io.files.BadFile;
import undula.io.files.TextFile;

/** Follows a host's steps to the plugin, and the plugin's to Java, and says where they fail. */
public final class Doctor {
  private static final int OLDEST_JAVA = 17;
  private static final String REINSTALL = "run: undula install";
  private static final String QUARANTINE = "com.apple.quarantine";
  private static final int PATIENCE_S = 10;

  private final Machine machine;
  private final List<Finding> findings = new ArrayList<>();

  private Doctor(Machine machine) {
    this.machine = machine;
  }

  /** Checks the plugin that hosts would find. */
  public static List<Finding> examine(Machine machine) throws IOException {
    Doctor doctor = new Doctor(machine);
    Optional<Path> folder = doctor.findFolder();
    if (folder.isPresent()) {
      Path shim = folder.get().resolve(machine.kind().shim);
      doctor.checkFiles(folder.get());
      doctor.checkQuarantine(folder.get());
      doctor.checkProcessor(shim);
      doctor.checkLoading(shim);
      doctor.checkJava(folder.get(), Processors.of(shim));
    }
    return doctor.findings;
  }

  private List<Path> holding(Stream<Path> folders) {
    return folders
        .filter(folder -> Files.exists(folder.resolve(machine.kind().shim)))
        .map(Machine::real)
        .distinct()
        .toList();
  }

  private Optional<Path> findFolder() {
    List<Path> searched = machine.searchedFolders();
    String names = searched.stream().map(Path::toString).collect(Collectors.joining(", "));
    boolean replaced = !machine.paths("VAMP_PATH").isEmpty();
    ok(
        "VAMP_PATH",
        (replaced ? "set, so hosts look only in " : "not set, so hosts look in ") + names);
    if (searched.stream().anyMatch(folder -> !folder.isAbsolute())) {
      note(
          "VAMP_PATH",
          "a folder in it depends on where the host starts; hosts do not expand ~",
          "write whole paths");
    }
    List<Path> found = holding(searched.stream());
    if (!found.isEmpty()) {
      ok("Folder", "the plugin is in " + found.get(0));
      if (!HostCodePage.canName(found.get(0))) {
        problem(
            "Folder",
            HostCodePage.UNFIT,
            "remove it with undula uninstall --dir, then " + REINSTALL);
      }
      for (Path other : found.subList(1, found.size())) {
        note("Folder", "a second copy is in " + other, "remove it with undula uninstall --dir");
      }
      return Optional.of(found.get(0));
    }
    Optional<Path> missed =
        holding(Stream.concat(Stream.of(machine.ownFolder()), machine.standardFolders().stream()))
            .stream()
            .findFirst();
    if (missed.isPresent()) {
      problem(
          "Folder",
          "the plugin is in " + missed.get() + ", where hosts do not look",
          machine.adviceToSearch(missed.get()));
    } else {
      problem("Folder", "the plugin is in none of them", REINSTALL);
    }
    return missed;
  }

  private void checkFiles(Path folder) throws IOException {
    List<String> missing =
        Stream.concat(Stream.of(Installation.JAR), new Installation(folder).files().stream())
            .filter(name -> !Files.isReadable(folder.resolve(name)))
            .distinct()
            .toList();
    Path own = Installation.ownJar();
    if (!missing.isEmpty()) {
      String more = missing.size() > 1 ? ", and " + (missing.size() - 1) + " more" : "";
      problem("Files", missing.get(0) + " is missing or unreadable" + more, REINSTALL);
    } else if (Files.isRegularFile(own)
        && Files.mismatch(own, folder.resolve(Installation.JAR)) >= 0) {
      note("Files", "the plugin is another build than this command", REINSTALL);
    } else {
      ok("Files", "complete");
    }
  }

  /** macOS marks what a browser has downloaded, and hosts may not load a marked library. */
  private void checkQuarantine(Path folder) {
    Optional<Path> xattr =
        machine.kind() == Machine.Kind.MACOS ? machine.program("xattr") : Optional.empty();
    if (xattr.isEmpty()) {
      return;
    }
    Path shim = folder.resolve(machine.kind().shim);
    Path jvm = folder.resolve(Installation.RUNTIME).resolve(machine.kind().jvmLibrary);
    for (Path file : List.of(shim, jvm)) {
      List<String> query = List.of(xattr.get().toString(), "-p", QUARANTINE, file.toString());
      if (ChildProcess.status(query, PATIENCE_S).orElse(1) == 0) {
        String marked =
            Machine.quoted("" + shim) + " " + Machine.quoted("" + folder.resolve("undula"));
        problem(
            "Quarantine",
            "macOS has marked the plugin as a download, so hosts may not load it",
            "run: xattr -dr " + QUARANTINE + " " + marked);
        return;
      }
    }
    ok("Quarantine", "not marked");
  }

  private void checkProcessor(Path shim) {
    Set<String> ours = Processors.of(shim);
    Set<String> hosts = machine.sonicVisualiser().map(Processors::of).orElse(Set.of());
    String text = "the plugin is for " + String.join(" and ", ours);
    if (ours.isEmpty()) {
      problem("Processor", shim + " is no library", REINSTALL);
    } else if (hosts.isEmpty()) {
      note(
          "Processor",
          text + "; Sonic Visualiser's program was not found",
          "use a host for the same processor");
    } else if (Processors.fit(ours, hosts)) {
      ok("Processor", text + ", like Sonic Visualiser");
    } else {
      problem(
          "Processor",
          text + ", and Sonic Visualiser for " + String.join(" and ", hosts),
          "install both for the same 64-bit processor");
    }
  }

  private void checkLoading(Path shim) {
    try (NativeLibrary library = NativeLibrary.getInstance(shim.toString())) {
      Function list = library.getFunction("vampGetPluginDescriptor");
      long count =
          IntStream.iterate(0, i -> list.invokePointer(new Object[] {2, i}) != null, i -> i + 1)
              .count();
      ok("Loading", "it lists " + count + " plugins");
    } catch (LinkageError e) {
      String cause =
          String.valueOf(e.getMessage()).lines().limit(2).collect(Collectors.joining(" "));
      problem(
          "Loading",
          cause,
          SystemLibraries.glibcRemedy(e)
              .orElse("install any library that this names, then " + REINSTALL));
    }
  }

  /** In the order of native/java_home.c. */
  private List<Path> javaHomes(Path folder) throws BadFile {
    List<Path> homes = new ArrayList<>(List.of(folder.resolve(Installation.RUNTIME)));
    Path note = folder.resolve(Installation.JAVA_NOTE);
    if (note.toFile().length() > 0) {
      TextFile.read(note).lines().limit(1).forEach(line -> homes.add(Path.of(line)));
    }
    homes.addAll(machine.paths("JAVA_HOME"));
    machine.program("java").ifPresent(java -> homes.add(java.resolve("../..").normalize()));
    return homes;
  }

  private void checkJava(Path folder, Set<String> processors) throws BadFile {
    Set<String> refusals = new LinkedHashSet<>();
    for (Path home : javaHomes(folder)) {
      Path release = home.resolve("release");
      if (release.toFile().length() == 0) {
        continue;
      }
      Matcher stated = Pattern.compile("JAVA_VERSION=\"(\\d{1,4})").matcher(TextFile.read(release));
      int version = stated.find() ? Integer.parseInt(stated.group(1)) : 0;
      Set<String> own = Processors.of(home.resolve(machine.kind().jvmLibrary));
      if (version < OLDEST_JAVA) {
        refusals.add(home + " is older than version " + OLDEST_JAVA);
      } else if (own.isEmpty() || !Processors.fit(own, processors)) {
        refusals.add(home + " has no JVM for the plugin's processor");
      } else {
        ok("Java", "version " + version + " in " + home);
        return;
      }
    }
    String why = refusals.isEmpty() ? "the plugin finds none" : String.join("; ", refusals);
    problem("Java", why + ", so hosts list the plugin but cannot run it", REINSTALL);
  }

  private void ok(String subject, String text) {
    findings.add(new Finding(Finding.Grade.OK, subject, text, ""));
  }

  private void note(String subject, String text, String remedy) {
    findings.add(new Finding(Finding.Grade.NOTE, subject, text, remedy));
  }

  private void problem(String subject, String text, String remedy) {
    findings.add(new Finding(Finding.Grade.PROBLEM, subject, text, remedy));
  }
}
