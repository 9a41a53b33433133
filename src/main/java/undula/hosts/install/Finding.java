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

  static Finding ok(String subject, String text) {
    return new Finding(Grade.OK, subject, text, "");
  }

  static Finding note(String subject, String text, String remedy) {
    return new Finding(Grade.NOTE, subject, text, remedy);
  }

  static Finding problem(String subject, String text, String remedy) {
    return new Finding(Grade.PROBLEM, subject, text, remedy);
  }
}
