package undula.io.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Puts the drafts of one input in their places without losing anything. Only a file that is as
 * Undula wrote it, and no other recording's result, is ever replaced. Any other is set aside.
 *
 * @param recordingSha256 empty unless the files are results of the input as a recording
 * @param ownSha256s of files that are known to be Undula's
 */
public record Outputs(Path input, String recordingSha256, Set<String> ownSha256s, boolean force) {
  /** Is part of the message about results that were not replaced. */
  public static final String LEFT_ALONE = "left alone; --force";

  private static final Pattern SET_ASIDE = Pattern.compile(".*\\.kept-\\d+(\\.[^.]*)?");

  /** For files that belong to no one recording. A refusal names the input. */
  public static Outputs of(Path input, boolean force) {
    return new Outputs(input, "", Set.of(), force);
  }

  /** For the results of a recording. */
  public static Outputs ofRecording(Path recording, boolean force) throws BadFile {
    return new Outputs(recording, FileBytes.sha256(recording), Set.of(), force);
  }

  /** Whether a file's name is one under which files are set aside. */
  public static boolean isSetAside(Path file) {
    return SET_ASIDE.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** Why an existing file is not this input's to replace; empty if it is. */
  public Optional<String> whyKept(Path file) throws BadFile {
    String sha256 = FileBytes.sha256(file);
    Optional<Written> written = Written.of(file);
    if (written.isEmpty()) {
      return ownSha256s.contains(sha256)
          ? Optional.empty()
          : Optional.of("is not known to be Undula's");
    }
    if (!written.get().sha256().equals(sha256)) {
      return Optional.of("has been edited");
    }
    String other = written.get().recordingSha256();
    return recordingSha256.isEmpty() || other.isEmpty() || other.equals(recordingSha256)
        ? Optional.empty()
        : Optional.of("is a result of " + written.get().recording() + " as it was then");
  }

  /** The same as {@link #publish(Drafts, List)}, where no file is to go. */
  public List<String> publish(Drafts drafts) throws IOException {
    return publish(drafts, List.of());
  }

  /**
   * Commits the drafts, and returns a warning for each file that was set aside.
   *
   * @param superseded files that go without a draft to replace them
   * @throws BadFile naming every file at stake, if there is one and this is not forced
   */
  public List<String> publish(Drafts drafts, List<Path> superseded) throws IOException {
    Map<Path, Path> draftOfTarget = drafts.results();
    List<Path> atStake = new ArrayList<>(superseded);
    for (Map.Entry<Path, Path> draft : draftOfTarget.entrySet()) {
      if (Files.exists(draft.getKey()) && Drafts.differs(draft.getKey(), draft.getValue())) {
        atStake.add(draft.getKey());
      }
    }
    Map<Path, String> kept = new LinkedHashMap<>();
    for (Path file : atStake) {
      whyKept(file).ifPresent(reason -> kept.put(file, reason));
    }
    if (!force && !atStake.isEmpty()) {
      throw refusal(atStake, kept);
    }
    List<String> warnings = new ArrayList<>();
    kept.forEach(
        (file, reason) -> {
          Path aside = freeName(file);
          drafts.moveFirst(file, aside);
          warnings.add("%s %s, and is kept as %s".formatted(file, reason, aside));
        });
    for (Path file : superseded) {
      drafts.supersede(file);
      drafts.supersede(Written.place(file));
    }
    for (Map.Entry<Path, Path> draft : draftOfTarget.entrySet()) {
      String recording =
          recordingSha256.isEmpty()
              ? ""
              : FileNames.relative(FileNames.folder(draft.getKey()), input);
      Written written = new Written(drafts.sha256(draft.getValue()), recording, recordingSha256);
      if (!Written.of(draft.getKey()).equals(Optional.of(written))) {
        drafts.add(Written.place(draft.getKey()), written::writeTo);
      }
    }
    drafts.commit();
    return warnings;
  }

  private BadFile refusal(List<Path> atStake, Map<Path, String> kept) {
    boolean one = atStake.size() == 1;
    StringBuilder cause = new StringBuilder(StringUtils.join(atStake, ", "));
    cause.append(one ? " holds a different result and was " : " hold different results and were ");
    cause.append(LEFT_ALONE).append(one ? " replaces it" : " replaces them");
    kept.forEach(
        (file, reason) ->
            cause.append(
                ". %s %s, and would be kept as %s"
                    .formatted(file.getFileName(), reason, freeName(file).getFileName())));
    return new BadFile(input, cause.toString());
  }

  private static Path freeName(Path file) {
    String name = String.valueOf(file.getFileName());
    String stem = Stems.withoutExtension(name);
    for (int number = 1; ; number++) {
      Path free = file.resolveSibling(stem + ".kept-" + number + name.substring(stem.length()));
      if (!Files.exists(free, LinkOption.NOFOLLOW_LINKS)) {
        return free;
      }
    }
  }
}
