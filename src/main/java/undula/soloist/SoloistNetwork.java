package undula.soloist;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undula.dsp.Parallel;
import undula.dsp.Span;
import undula.network.Convolution;
import undula.network.FeatureMap;
import undula.network.Weights;

/**
 * A harmonic convolution, then a U-Net over time. Rows are times, and columns are the semitones of
 * the fundamental. {@code training/soloist_network.py} has the same layers under the same names.
 */
final class SoloistNetwork {
  static final int SEMITONES = 80;
  static final int LOWEST_MIDI = 27;

  /** Semitones from the fundamental to the first of each run of partials an octave apart. */
  private static final int[] PARTIAL_RUNS = {-12, 7, 28, 34, 38};

  private static final int PARTIALS_REACH_SEMITONES = 33;
  private static final int FINE_CHANNELS = 32;
  private static final int WIDE_CHANNELS = 48;
  private static final int OUTPUT_CHANNELS = 12;
  static final int ROWS_PER_COARSE_ROW = 8;
  private static final int MOST_DILATION = 8;
  private static final double REGISTER_SIGMA_SEMITONES = 10;
  // The finer layers are large, so they are worked in tiles that fit the cache, on all cores.
  private static final int TILE_ROWS = 192;
  // As far as the layers before the coarse ones reach, and those after them.
  private static final int ENCODER_REACH_ROWS = 4;
  private static final int DECODER_REACH_ROWS = 8;

  static final SoloistNetwork SHIPPED =
      new SoloistNetwork(new Weights(SoloistNetwork.class, "soloist.weights"));

  private record SeparableBlock(Convolution time, Convolution pitch) {
    SeparableBlock(Weights weights, String name, int dilation) {
      this(layer(weights, name + ".time", dilation), layer(weights, name + ".pitch", 1));
    }

    FeatureMap apply(FeatureMap x) {
      return pitch.linear(time.rectified(x)).add(x).rectify();
    }
  }

  private record ContextBlock(Convolution local, Convolution rivals, Convolution out) {
    ContextBlock(Weights weights, String name, int dilation) {
      this(
          layer(weights, name + ".local", dilation),
          layer(weights, name + ".rivals", dilation),
          layer(weights, name + ".out", 1));
    }

    FeatureMap apply(FeatureMap x) {
      return out.linear(local.linear(x).add(rivals.linear(x.maxOfColumns())).rectify()).add(x);
    }
  }

  private final List<Convolution> stem;
  private final Convolution partials;
  private final FeatureMap register = new FeatureMap(1, FINE_CHANNELS, SEMITONES, 0, 0);
  private final Convolution down;
  private final SeparableBlock encoder;
  private final Convolution hint;
  private final List<ContextBlock> context;
  private final Convolution rivals;
  private final SeparableBlock decoder;
  private final Convolution up;
  private final Convolution merge;
  private final Convolution head;

  private SoloistNetwork(Weights weights) {
    stem = List.of(layer(weights, "stem.0", 1), layer(weights, "stem.1", 1));
    int shift = LOWEST_MIDI - SpectralFeatures.LOWEST_MIDI;
    partials =
        IntStream.range(0, PARTIAL_RUNS.length)
            .mapToObj(
                i -> Convolution.at(weights, "partials." + i, 0, 1, PARTIAL_RUNS[i] + shift, 12))
            .reduce(Convolution::plus)
            .orElseThrow();
    float[] biases = weights.values("register");
    System.arraycopy(biases, 0, register.values(), 0, biases.length);
    down = Convolution.at(weights, "down", 0, 1, 0, 1);
    encoder = new SeparableBlock(weights, "encoder", 1);
    hint = layer(weights, "hint", 1);
    context =
        IntStream.range(0, 4)
            .mapToObj(i -> new ContextBlock(weights, "context." + i, 1 << i))
            .toList();
    rivals = layer(weights, "rivals", 1);
    decoder = new SeparableBlock(weights, "decoder", 2);
    up = layer(weights, "up", 1);
    merge = layer(weights, "merge", 1);
    head = layer(weights, "head", 1);
  }

  private static Convolution layer(Weights weights, String name, int rowDilation) {
    return Convolution.centred(weights, name, rowDilation, 1);
  }

  /**
   * The logits of each row. For each semitone: three bins of the soloist's pitch, three of anyone's
   * vibrato, and the families.
   */
  FeatureMap logits(FeatureMap features, @Nullable SoloInstrument instrument) {
    int rows = features.rows();
    FeatureMap fine = new FeatureMap(rows, FINE_CHANNELS, SEMITONES, 0, 0);
    FeatureMap middle = new FeatureMap(rows / 2, WIDE_CHANNELS, SEMITONES, 0, 0);
    inTiles(rows, ENCODER_REACH_ROWS, (own, read) -> encode(features, own, read, fine, middle));
    FeatureMap coarse = coarseLayers(middle.meanOfRows(ROWS_PER_COARSE_ROW / 2), instrument);
    FeatureMap logits = new FeatureMap(rows, OUTPUT_CHANNELS, SEMITONES, 0, 0);
    inTiles(
        rows,
        DECODER_REACH_ROWS,
        (own, read) ->
            logits.copyRows(
                decode(fine, middle, coarse, read),
                own.from() - read.from(),
                own.from(),
                own.length()));
    return logits;
  }

  /** Gives each tile's own rows, and the rows that it must read for them. */
  private static void inTiles(int rows, int reach, BiConsumer<Span, Span> work) {
    Span all = new Span(0, rows);
    Parallel.forEach(
        (rows + TILE_ROWS - 1) / TILE_ROWS,
        tile -> {
          Span own = new Span(tile * TILE_ROWS, (tile + 1) * TILE_ROWS).within(all);
          work.accept(own, new Span(own.from() - reach, own.to() + reach).within(all));
        });
  }

  private void encode(
      FeatureMap features, Span own, Span read, FeatureMap fine, FeatureMap middle) {
    FeatureMap bins = features.slice(read.from(), read.to(), 1);
    for (Convolution layer : stem) {
      bins = layer.rectified(bins);
    }
    int rows = bins.rows();
    FeatureMap folded =
        new FeatureMap(rows, 3 * bins.channels(), SEMITONES, 0, PARTIALS_REACH_SEMITONES);
    for (int row = 0; row < rows; row++) {
      fold(bins, folded, row);
    }
    FeatureMap x = new FeatureMap(rows, FINE_CHANNELS, SEMITONES, 1, 1);
    partials.into(x, folded, false).add(register).rectify();
    FeatureMap halved = encoder.apply(down.into(x.blank(rows / 2, WIDE_CHANNELS), x, true));
    int skipped = own.from() - read.from();
    fine.copyRows(x, skipped, own.from(), own.length());
    middle.copyRows(halved, skipped / 2, own.from() / 2, own.length() / 2);
  }

  private FeatureMap decode(FeatureMap fine, FeatureMap middle, FeatureMap coarse, Span read) {
    FeatureMap x = middle.slice(read.from() / 2, read.to() / 2, 2);
    FeatureMap strongest = rivals.linear(x.maxOfColumns());
    x.add(coarse.slice(read.from() / ROWS_PER_COARSE_ROW, read.to() / ROWS_PER_COARSE_ROW, 0));
    FeatureMap decoded = up.linear(decoder.apply(x.add(strongest)));
    return head.linear(
        merge.rectified(fine.slice(read.from(), read.to(), 1).add(decoded).rectify()));
  }

  /** Turns the three bins of each semitone into channels. */
  private static void fold(FeatureMap bins, FeatureMap semitones, int row) {
    float[] in = bins.values();
    float[] out = semitones.values();
    for (int channel = 0; channel < semitones.channels(); channel++) {
      int from = bins.start(row, channel % bins.channels()) + channel / bins.channels();
      int to = semitones.start(row, channel);
      for (int semitone = 0; semitone < SEMITONES; semitone++) {
        out[to + semitone] = in[from + 3 * semitone];
      }
    }
  }

  private FeatureMap coarseLayers(FeatureMap pooled, @Nullable SoloInstrument instrument) {
    int families = SoloInstrument.Family.values().length;
    FeatureMap planes = new FeatureMap(1, families + 1, SEMITONES, 0, 0);
    for (int semitone = 0; instrument != null && semitone < SEMITONES; semitone++) {
      double distance =
          (LOWEST_MIDI + semitone - instrument.registerMidi) / REGISTER_SIGMA_SEMITONES;
      planes.set(0, instrument.family.channel, semitone, 1);
      planes.set(0, families, semitone, 2 * Math.exp(-distance * distance / 2) - 1);
    }
    FeatureMap x = pooled.slice(0, pooled.rows(), MOST_DILATION).add(hint.linear(planes));
    for (ContextBlock block : context) {
      x = block.apply(x);
    }
    return x;
  }
}
