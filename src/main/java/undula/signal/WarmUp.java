package undula.signal;

/**
 * Runs the kernels on zeros, so that Java compiles them while a recording is still being opened.
 * Until then the Vector API is a hundred times slower.
 */
public final class WarmUp {
  // Enough for the thresholds of install/undula.options.
  private static final int CALLS = 80;
  private static final int TERMS = 32;
  private static final int COUNT = 32;

  private WarmUp() {}

  /** Returns at once. */
  public static void start() {
    Workers.daemon(WarmUp::run).start();
  }

  private static void run() {
    Kernels kernels = Kernels.best();
    int[] shifts = Kernels.consecutive(TERMS);
    float[] zeros = new float[Kernels.TILE_ROWS * Kernels.TILE_COLUMNS];
    for (int call = 0; call < CALLS; call++) {
      kernels.weightedSum(zeros, 0, shifts, TERMS, zeros, 0, zeros, 0, COUNT);
    }

    for (int call = 0; call < CALLS; call++) {
      kernels.turnAndSum(zeros, zeros, zeros, zeros, zeros);
    }
  }
}
