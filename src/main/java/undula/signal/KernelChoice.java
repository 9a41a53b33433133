package undula.signal;

/** Picks the kernels once. The tuned classes are compiled apart, so they are found by name. */
final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";

  static final Kernels FLOATS = tuned("VectorKernels", Kernels.class, new PlainKernels());
  static final ByteKernels BYTES =
      tuned("VectorByteKernels", ByteKernels.class, new PlainByteKernels());

  private KernelChoice() {}

  private static <T> T tuned(String name, Class<T> type, T plain) {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // --add-modules prints a warning that nothing turns off, and this way prints none. It
        // needs the export that the jar's manifest and the shim ask for.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      ModuleLayer.boot().findModule(MODULE).ifPresent(KernelChoice.class.getModule()::addReads);
      return Class.forName("undula.signal." + name)
          .asSubclass(type)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // This Java lacks the module, or has changed it: it is still incubating.
      return plain;
    }
  }
}
