package undula.signal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A whole recording at the analysis rate, for work that must hear it more than once. It lies in a
 * temporary file, so memory does not grow with it. Any thread may read it.
 */
public final class Spool implements AutoCloseable {
  private static final int BLOCK_FRAMES = 500;

  private final Scratch file = new Scratch();
  private int soundingFrames;
  private int passes;
  private DoubleConsumer listener = done -> {};

  public void add(Chunk chunk) {
    Sound sound = chunk.sound();
    int count = chunk.own().length() * Sound.HOP_SAMPLES;
    ByteBuffer bytes = Scratch.buffer(Float.BYTES * count);
    bytes.asFloatBuffer().put(sound.samples(), sound.centre(chunk.own().from()), count);
    file.write(position(chunk.frames().from()), bytes);
    if (chunk.soundingFrames() > chunk.own().from()) {
      soundingFrames = sound.firstFrame() + Math.min(chunk.own().to(), chunk.soundingFrames());
    }
  }

  /** Without the digital silence at the end, which a host may have added. */
  public int frames() {
    return soundingFrames;
  }

  /** The sound of some frames. Outside the recording it is silent. */
  public Sound sound(Span frames) {
    Span padded =
        new Span(frames.from() - Sound.PADDING_FRAMES, frames.to() + Sound.PADDING_FRAMES);
    Span held = padded.within(new Span(0, soundingFrames));
    float[] samples = new float[padded.length() * Sound.HOP_SAMPLES];
    if (held.length() > 0) {
      file.read(position(held.from()), (int) position(held.length()))
          .asFloatBuffer()
          .get(
              samples,
              (held.from() - padded.from()) * Sound.HOP_SAMPLES,
              held.length() * Sound.HOP_SAMPLES);
    }
    return new Sound(samples, frames.from());
  }

  /**
   * Works through the recording on all cores, in blocks of whole seconds, and joins the results.
   *
   * @param work takes a block with a margin either side, and the frames of that which are its own
   */
  public <R> List<R> inBlocks(int marginFrames, BiFunction<Sound, Span, List<R>> work) {
    List<Span> blocks = new ArrayList<>();
    for (int from = 0; from < soundingFrames; from += BLOCK_FRAMES) {
      blocks.add(new Span(from, Math.min(soundingFrames, from + BLOCK_FRAMES)));
    }
    return pass(
        blocks,
        block ->
            work.apply(
                sound(new Span(block.from() - marginFrames, block.to() + marginFrames)),
                block.shifted(marginFrames - block.from())));
  }

  /** Works through the recording again, in chunks as a stream is cut, and joins the results. */
  public <R> List<R> inChunks(Function<Chunk, R> work) {
    return pass(
        IntStream.iterate(0, from -> from < soundingFrames, from -> from + Chunks.OWN_FRAMES)
            .boxed()
            .toList(),
        from -> {
          Span own = new Span(from, Math.min(soundingFrames, from + Chunks.OWN_FRAMES));
          int first = Math.max(0, from - Chunks.MARGIN_FRAMES);
          Sound sound = sound(new Span(first, own.to() + Chunks.MARGIN_FRAMES));
          return List.of(
              work.apply(
                  new Chunk(
                      sound,
                      own.shifted(-first),
                      Math.min(sound.frames(), soundingFrames - first),
                      0)));
        });
  }

  /** Goes through the recording once, in any kind of blocks, and joins the results. */
  public <B, R> List<R> pass(List<B> blocks, Function<B, List<R>> work) {
    List<List<R>> results = Workers.map(blocks, work, share -> listener.accept(passes + share));
    passes++;
    return results.stream().flatMap(List::stream).toList();
  }

  /** Has the number of passes so far reported, on the thread that asks for them. */
  public void listen(DoubleConsumer passesDone) {
    listener = passesDone;
  }

  private static long position(int frame) {
    return (long) Float.BYTES * Sound.HOP_SAMPLES * frame;
  }

  @Override
  public void close() {
    file.close();
  }
}
