package undula.hosts.vamp;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.hosts.extractor.Extractor;
import undula.hosts.extractor.Feature;
import undula.hosts.extractor.Output;
import undula.hosts.extractor.UsableSettings;
import undula.music.Curve;
import undula.music.Parameter;
import undula.music.Settings;
import undula.signal.UnusableInput;

/** One plugin at work on one recording in a host. */
final class Instance implements AutoCloseable {
  // Sonic Visualiser takes about 700,000 features in one reply.
  private static final int MOST_AT_ONCE = 500_000;

  private final List<Output> outputs;
  private final Extractor.Run run;
  private final List<Feature> features = new ArrayList<>();
  private final float[][] block;
  private final int step;
  private long originNs;
  private boolean started;
  private boolean finished;
  private @Nullable Reply reply;

  Instance(Extractor plugin, float[] values, float rateHz, int channels, int step, int blockSize) {
    if (step < 1 || step > blockSize) {
      throw new UnusableInput("the step must not be longer than the block");
    }
    Settings settings = Settings.defaultsOf(plugin.parameters());
    for (int i = 0; i < values.length; i++) {
      Parameter parameter = plugin.parameters().get(i);
      // A host's 5.8f must mean what 5.8 means on the command line.
      double value = Double.parseDouble(Float.toString(values[i]));
      settings = settings.with(parameter.id(), parameter.nearest(value));
    }
    outputs = plugin.outputs();
    run =
        plugin.start(
            UsableSettings.nearest(settings, channels),
            Math.round(rateHz),
            channels,
            features::add);
    block = new float[channels][blockSize];
    this.step = step;
  }

  /** Takes a block. Overlapping blocks repeat samples, so only each one's first step is new. */
  @Nullable Pointer process(Pointer buffers, int sec, int nsec) {
    if (finished) {
      return null;
    }
    if (!started) {
      originNs = sec * 1_000_000_000L + nsec;
      started = true;
    }
    for (int c = 0; c < block.length; c++) {
      buffers.getPointer((long) c * Native.POINTER_SIZE).read(0, block[c], 0, block[c].length);
    }
    run.push(block, 0, step);
    return reply();
  }

  @Nullable Pointer finish() {
    if (finished) {
      return null;
    }
    finished = true;
    if (started) {
      run.push(block, step, block[0].length - step);
    }
    run.finish();
    return reply();
  }

  private @Nullable Pointer reply() {
    release();
    if (features.isEmpty()) {
      return null;
    }
    int stride = 1 + features.size() / MOST_AT_ONCE;
    features.removeIf(
        feature -> Double.isNaN(feature.durationS()) && Curve.frame(feature.timeS()) % stride != 0);
    Reply fresh = new Reply(outputs, features, originNs);
    reply = fresh;
    features.clear();
    return fresh.lists();
  }

  private void release() {
    if (reply != null) {
      reply.close();
      reply = null;
    }
  }

  @Override
  public void close() {
    release();
    run.close();
  }
}
