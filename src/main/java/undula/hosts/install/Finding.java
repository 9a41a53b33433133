package undula.hosts.install;

/**
 * One thing that was checked.
 *
 * @param remedy what to do; empty if all is well
 */
public record Finding(Grade grade, String subject, String text, String remedy) {
  /** Only a problem keeps the plugin or the usual command from working. */
  public enum Grade {
    OK,
    NOTE,
    PROBLEM
  }
}
