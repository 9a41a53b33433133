package undula.pipeline.network;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.io.File;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.filefilter.FalseFileFilter;
import org.apache.commons.io.filefilter.TrueFileFilter;

/** Starts ONNX Runtime, in a host too, with its telemetry off. */
final class OnnxRuntime {
  private OnnxRuntime() {}

  static OrtEnvironment start() {
    // In a host on Windows, the bundled Java's C++ library is not where the system looks for it.
    for (String name : List.of("msvcp140.dll", "msvcp140_1.dll")) {
      File library = new File(System.getProperty("java.home"), "bin/" + name);
      if (library.isFile()) {
        System.load(library.getPath());
      }
    }
    // Where the build has unpacked the library. Otherwise it is unpacked for each run.
    File unpacked =
        new File(
            FileUtils.toFile(OrtSession.class.getProtectionDomain().getCodeSource().getLocation())
                .getParentFile(),
            "onnxruntime");
    if (unpacked.isDirectory()) {
      System.getProperties().putIfAbsent("onnxruntime.native.path", unpacked.getPath());
    }
    // ONNX Runtime makes a folder in the temporary one even then, which must exist while it starts.
    File temporary = FileUtils.getTempDirectory();
    boolean made = temporary.mkdir();
    if (!temporary.canWrite()) {
      throw new IllegalStateException("the temporary folder " + temporary + " cannot be written");
    }
    try {
      OrtEnvironment runtime =
          OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      runtime.setTelemetry(false);
      return runtime;
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    } finally {
      if (made) {
        FileUtils.listFilesAndDirs(temporary, FalseFileFilter.INSTANCE, TrueFileFilter.INSTANCE)
            .stream()
            .sorted(Comparator.reverseOrder())
            .forEach(File::delete);
      }
    }
  }
}
