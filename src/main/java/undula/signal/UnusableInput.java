package undula.signal;

/**
 * Says, in words fit for a user, why what they gave cannot be used. Any other {@link
 * IllegalArgumentException} within an analysis is a fault in Undula, and must not be blamed on a
 * file.
 */
public final class UnusableInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UnusableInput(String cause) {
    super(cause);
  }
}
