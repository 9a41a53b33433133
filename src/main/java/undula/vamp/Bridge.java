package undula.vamp;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import undula.dsp.UnusableInput;
import undula.extractor.Catalogue;
import undula.extractor.Extractor;

/** The calls that the shim makes into Java. See native/jvm.h. Nothing thrown here reaches C. */
public final class Bridge {
  /** Starts an instance; gives its handle, or 0. */
  public interface Open extends Callback {
    int invoke(int plugin, Pointer parameters, float rateHz, int channels, int step, int block);
  }

  /** Takes a block, or ends the recording if there is none; gives the features, or null. */
  public interface Feed extends Callback {
    @Nullable Pointer invoke(int handle, @Nullable Pointer buffers, int sec, int nsec);
  }

  /** Ends an instance. */
  public interface Close extends Callback {
    void invoke(int handle);
  }

  private static final Map<Integer, Instance> INSTANCES = new ConcurrentHashMap<>();
  private static final AtomicInteger LAST_HANDLE = new AtomicInteger();

  // JNA frees a callback that Java no longer holds.
  private static final List<Callback> CALLBACKS =
      List.of((Open) Bridge::open, (Feed) Bridge::feed, (Close) Bridge::close);

  private Bridge() {}

  /** Fills the shim's table of function pointers, which lies at this address. */
  public static void connect(long table) {
    // Standard output carries a host's own protocol or results.
    System.setOut(System.err);
    // The host's threads stay attached, as daemons: attaching for each block is slow.
    CallbackThreadInitializer attached = new CallbackThreadInitializer(true, false, "undula-host");
    for (int i = 0; i < CALLBACKS.size(); i++) {
      Native.setCallbackThreadInitializer(CALLBACKS.get(i), attached);
      Pointer function = CallbackReference.getFunctionPointer(CALLBACKS.get(i));
      new Pointer(table).setPointer((long) i * Native.POINTER_SIZE, function);
    }
  }

  static int open(int plugin, Pointer parameters, float rateHz, int channels, int step, int block) {
    try {
      Extractor extractor = Catalogue.PLUGINS.get(plugin);
      float[] values = parameters.getFloatArray(0, extractor.parameters().size());
      Instance instance = new Instance(extractor, values, rateHz, channels, step, block);
      int handle = LAST_HANDLE.incrementAndGet();
      INSTANCES.put(handle, instance);
      return handle;
    } catch (Throwable fault) {
      report("cannot start on this recording", fault);
      return 0;
    }
  }

  static @Nullable Pointer feed(int handle, @Nullable Pointer buffers, int sec, int nsec) {
    Instance instance = INSTANCES.get(handle);
    if (instance == null) {
      return null;
    }
    try {
      return buffers == null ? instance.finish() : instance.process(buffers, sec, nsec);
    } catch (Throwable fault) {
      // What followed a fault would lie at wrong times, so nothing does.
      close(handle);
      report("stopped, and its layer is incomplete", fault);
      return null;
    }
  }

  static void close(int handle) {
    Instance instance = INSTANCES.remove(handle);
    try {
      if (instance != null) {
        instance.close();
      }
    } catch (Throwable fault) {
      report("could not clean up", fault);
    }
  }

  private static void report(String what, Throwable fault) {
    Object cause = fault instanceof UnusableInput ? fault.getMessage() : fault;
    System.err.println("undula: the plugin " + what + ": " + cause);
  }
}
