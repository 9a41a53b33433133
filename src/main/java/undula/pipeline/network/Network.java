package undula.pipeline.network;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.commons.io.IOUtils;
import undula.signal.Workers;

/** A network with its input features, as {@code training/export.py} writes it. Thread-safe. */
public final class Network {
  /** Values in row-major order. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Tensor(float[] values, long[] shape) {
    public static Tensor of(float... values) {
      return new Tensor(values, new long[] {values.length});
    }
  }

  private static final OrtEnvironment RUNTIME = OnnxRuntime.start();

  // Each run holds up to 100 MB, and more runs than cores gain nothing.
  private static final Semaphore CORES = new Semaphore(Workers.COUNT);

  private final OrtSession session;

  /** Loads one of this package's ONNX files. */
  public Network(String resource) {
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      // The callers keep every core busy.
      options.setIntraOpNumThreads(1);
      // Its plan would take a second block of memory, and gains no time.
      options.setMemoryPatternOptimization(false);

      session =
          RUNTIME.createSession(IOUtils.toByteArray(Network.class.getResource(resource)), options);
    } catch (IOException | OrtException e) {
      throw new IllegalStateException("cannot load " + resource + ": " + e.getMessage(), e);
    }
  }

  /** Every output by its name, in row-major order. */
  public Function<String, float[]> run(Map<String, Tensor> inputs) {
    Map<String, OnnxTensor> given = new HashMap<>();
    Map<String, float[]> outputs = new HashMap<>();
    CORES.acquireUninterruptibly();
    try {
      for (Map.Entry<String, Tensor> input : inputs.entrySet()) {
        Tensor tensor = input.getValue();
        given.put(
            input.getKey(),
            OnnxTensor.createTensor(RUNTIME, FloatBuffer.wrap(tensor.values), tensor.shape));
      }
      try (OrtSession.Result result = session.run(given)) {
        result.forEach(
            output ->
                outputs.put(
                    output.getKey(), ((OnnxTensor) output.getValue()).getFloatBuffer().array()));
      }
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    } finally {
      CORES.release();
      OnnxValue.close(given);
    }
    return name -> Objects.requireNonNull(outputs.get(name), name);
  }
}
