package undula.hosts.vamp;

import com.sun.jna.Pointer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import undula.hosts.extractor.Catalogue;
import undula.hosts.extractor.Extractor;
import undula.signal.UnusableInput;
import undula.signal.WarmUp;

/**
 * The calls that the shim makes into Java, by name: see native/bridge.c. Nothing thrown here
 * reaches C. Pointers cross as addresses, and JNA reads and writes what they point to.
 */
final class Bridge {
  private static final Map<Integer, Instance> INSTANCES = new ConcurrentHashMap<>();
  private static final AtomicInteger LAST_HANDLE = new AtomicInteger();

  private Bridge() {}

  static void connect() {
    // Standard output carries a host's own protocol or results.
    System.setOut(System.err);
    WarmUp.start();
  }

  /** Starts an instance; gives its handle, or 0. */
  static int open(int plugin, long parameters, float rateHz, int channels, int step, int block) {
    try {
      Extractor extractor = Catalogue.PLUGINS.get(plugin);
      float[] values = new Pointer(parameters).getFloatArray(0, extractor.parameters().size());
      Instance instance = new Instance(extractor, values, rateHz, channels, step, block);
      int handle = LAST_HANDLE.incrementAndGet();
      INSTANCES.put(handle, instance);
      return handle;
    } catch (Throwable fault) {
      report("cannot start on this recording", fault);
      return 0;
    }
  }

  /** Takes a block, or ends the recording if there is none; gives the features, or 0. */
  static long feed(int handle, long buffers, int sec, int nsec) {
    Instance instance = INSTANCES.get(handle);
    if (instance == null) {
      return 0;
    }
    try {
      Pointer lists =
          buffers == 0 ? instance.finish() : instance.process(new Pointer(buffers), sec, nsec);
      return lists == null ? 0 : Pointer.nativeValue(lists);
    } catch (Throwable fault) {
      // What followed a fault would lie at wrong times, so nothing does.
      close(handle);
      report("stopped, and its layer is incomplete", fault);
      return 0;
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
