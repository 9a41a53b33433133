package undula.dsp;

/** Picks the kernels once. The tuned class is compiled apart, so it is found by name. */
final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";

  static final Kernels BEST = load();

  private KernelChoice() {}

  private static Kernels load() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // --add-modules prints a warning that nothing turns off, and this way prints none. It
        // needs the export that the jar's manifest and the shim ask for.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Class.forName("undula.dsp.VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // This Java lacks the module, or has changed it: it is still incubating.
      return new PlainKernels();
    }
  }
}
