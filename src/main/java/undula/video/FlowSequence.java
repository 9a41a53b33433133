package undula.video;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import undula.io.audio.VideoReader;
import undula.io.files.BadFile;
import undula.signal.Scratch;
import undula.signal.Series;

/** The motion and the shapes of a whole film. It lies in temporary files. */
final class FlowSequence implements AutoCloseable {
  // Faster films are thinned: 40 frames a second show any vibrato.
  private static final double LEAST_STEP_S = 0.024;
  // No longer than this is a picture repeated to fill a higher frame rate.
  private static final double REPEAT_S = 0.09;
  private static final float UNITS_PER_PIXEL = 256;
  private static final int BYTES_PER_CELL = Integer.BYTES + 2 * Short.BYTES;

  /** Only cells that move are stored. */
  private record Stored(double timeS, double stepS, long position, int cells) {}

  private final Grid grid;
  private final Scratch file = new Scratch();
  private final List<Stored> steps = new ArrayList<>();
  private final List<Double> cutsS = new ArrayList<>();
  private final Keyframes shapes;
  private long end;

  FlowSequence(Grid grid) {
    this.grid = grid;
    shapes = new Keyframes(StructureTensors.MAPS, grid.cells());
  }

  void read(VideoReader film, DoubleConsumer progress) throws BadFile {
    LucasKanadeFlow meter = new LucasKanadeFlow(grid, film.grey(grid.reduction()));
    float[] x = new float[grid.cells()];
    float[] y = new float[grid.cells()];
    ByteBuffer bytes = Scratch.buffer(BYTES_PER_CELL * grid.cells());
    double lastS = film.timeS();
    int lastCells = 0;
    while (film.advance()) {
      if (Keyframes.timeS(shapes.size()) <= film.timeS() || shapes.size() == 0) {
        float[][] maps = StructureTensors.of(film.grey(grid.reduction()), grid).maps();
        do {
          shapes.add(maps);
        } while (Keyframes.timeS(shapes.size()) <= film.timeS());
      }
      double stepS = film.timeS() - lastS;
      if (stepS < LEAST_STEP_S) {
        continue;
      }
      LucasKanadeFlow.Change change = meter.measure(film.grey(grid.reduction()), x, y);
      if (change == LucasKanadeFlow.Change.NONE && lastCells > 0 && stepS < REPEAT_S) {
        continue;
      }
      if (change == LucasKanadeFlow.Change.CUT) {
        cutsS.add(film.timeS());
      }
      lastS = film.timeS();
      lastCells = add(new FlowField(lastS, stepS, x, y), bytes.clear());
      progress.accept(film.roughDurationS() > 0 ? Math.min(1, lastS / film.roughDurationS()) : 0);
    }
  }

  private int add(FlowField flow, ByteBuffer bytes) {
    for (int cell = 0; cell < grid.cells(); cell++) {
      if (flow.x()[cell] != 0 || flow.y()[cell] != 0) {
        bytes.putInt(cell).putShort(packed(flow.x()[cell])).putShort(packed(flow.y()[cell]));
      }
    }
    int cells = bytes.position() / BYTES_PER_CELL;
    steps.add(new Stored(flow.timeS(), flow.stepS(), end, cells));
    file.write(end, bytes.flip());
    end += bytes.limit();
    return cells;
  }

  private static short packed(float pixels) {
    return (short)
        Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(pixels * UNITS_PER_PIXEL)));
  }

  Grid grid() {
    return grid;
  }

  int size() {
    return steps.size();
  }

  FlowField get(int step) {
    Stored stored = steps.get(step);
    FlowField flow =
        new FlowField(stored.timeS, stored.stepS, new float[grid.cells()], new float[grid.cells()]);
    ByteBuffer bytes = file.read(stored.position, stored.cells * BYTES_PER_CELL);
    while (bytes.hasRemaining()) {
      int cell = bytes.getInt();
      flow.x()[cell] = bytes.getShort() / UNITS_PER_PIXEL;
      flow.y()[cell] = bytes.getShort() / UNITS_PER_PIXEL;
    }
    return flow;
  }

  /** The time of the later frame of each step. */
  double[] timesS() {
    return steps.stream().mapToDouble(Stored::timeS).toArray();
  }

  /** The usual time from one frame to the next. */
  double stepS() {
    return Series.median(steps.stream().mapToDouble(Stored::stepS).toArray());
  }

  int keyframes() {
    return shapes.size();
  }

  StructureTensors shapes(int keyframe) {
    return StructureTensors.of(shapes.get(keyframe));
  }

  List<Double> cutsS() {
    return cutsS;
  }

  @Override
  public void close() {
    try (shapes) {
      file.close();
    }
  }
}
