package undula.pitch;

import java.util.List;
import java.util.stream.IntStream;
import undula.network.Convolution;
import undula.network.FeatureMap;
import undula.network.Weights;

/**
 * Weighs the harmonics along a coarse F0 track, and undoes what the room did to them. {@code
 * training/refiner_network.py} has the same layers under the same names.
 */
final class RefinerNetwork {
  /** Of the widest convolution. */
  static final int REACH_FRAMES = 24;

  private static final int[] DILATIONS = {2, 4, 8, 16, 3, REACH_FRAMES, 6, 1};
  private static final int EACH_CHANNELS = 16;
  private static final int HEADS = 4;
  // The joint layers' input: the harmonics' mean, their weighted mean, each head's offset, and the
  // fundamental's first four features.
  private static final int TRUSTED = EACH_CHANNELS;
  private static final int OFFSETS = 2 * EACH_CHANNELS;
  private static final int FUNDAMENTAL = OFFSETS + HEADS;
  private static final double CORRECTION_CENTS = 10;

  /** The rows of {@link Output#logits}. Only the weights for ensembles give the second. */
  static final int VIBRATO = 0;

  static final int PRESENCE = 1;
  private static final int FIRST_LOGIT = HEADS + 3;

  // Holders, so that each set of weights is read only if it is used.
  private static final class OneLine {
    static final RefinerNetwork NETWORK = new RefinerNetwork("refiner.weights");
  }

  private static final class Ensembles {
    static final RefinerNetwork NETWORK = new RefinerNetwork("ensemble-refiner.weights");
  }

  /** For each frame, what to add to the coarse F0, and the logits. */
  @SuppressWarnings("ArrayRecordComponent")
  record Output(double[] correctionCents, double[][] logits) {}

  private final Convolution first;
  private final Convolution second;
  private final Convolution consensus;
  private final Convolution third;
  private final Convolution fourth;
  private final Convolution attention;
  private final Convolution joint;
  private final List<Convolution> blocks;
  private final List<Convolution> mixers;
  private final Convolution head;

  static RefinerNetwork forOneLine() {
    return OneLine.NETWORK;
  }

  /** The same layers, trained further with {@link EnsembleFeatures}. */
  static RefinerNetwork forEnsembles() {
    return Ensembles.NETWORK;
  }

  private RefinerNetwork(String resource) {
    Weights weights = new Weights(RefinerNetwork.class, resource);
    first = layer(weights, "first", 1);
    second = layer(weights, "second", 2);
    consensus = layer(weights, "consensus", 1);
    third = layer(weights, "third", 4);
    fourth = layer(weights, "fourth", 8);
    attention = layer(weights, "attention_head", 1);
    joint = layer(weights, "joint", 1);
    blocks =
        IntStream.range(0, DILATIONS.length)
            .mapToObj(i -> layer(weights, "blocks." + i, DILATIONS[i]))
            .toList();
    mixers =
        IntStream.range(0, DILATIONS.length)
            .mapToObj(i -> layer(weights, "mixers." + i, 1))
            .toList();
    head = layer(weights, "head", 1);
  }

  private static Convolution layer(Weights weights, String name, int dilation) {
    return Convolution.centred(weights, name, 1, dilation);
  }

  Output run(FeatureMap features) {
    FeatureMap equal = equalWeights(features);
    FeatureMap each = first.rectified(features);
    FeatureMap spare = second.rectified(each);
    each.add(spare);
    FeatureMap mean = features.blank(1, EACH_CHANNELS);
    poolAll(each, equal, mean, 0);
    each.add(third.into(spare, each, false).add(consensus.linear(mean)).rectify());
    each.add(fourth.into(spare, each, true));
    FeatureMap weights = softmaxOverHarmonics(attention.linear(each), features);
    FeatureMap pooled = features.blank(1, FUNDAMENTAL + 4);
    poolAll(each, equal, pooled, 0);
    poolAll(each, weights, pooled, TRUSTED);
    for (int k = 0; k < HEADS; k++) {
      int offset = k < HEADS / 2 ? HarmonicFeatures.SHORT_OFFSET : HarmonicFeatures.LONG_OFFSET;
      pool(features, offset, weights, k, pooled, OFFSETS + k);
      System.arraycopy(
          features.values(),
          features.start(0, k),
          pooled.values(),
          pooled.start(0, FUNDAMENTAL + k),
          features.columns());
    }
    FeatureMap x = joint.linear(pooled);
    FeatureMap hidden = x.blank(1, x.channels());
    FeatureMap mixed = x.blank(1, x.channels());
    for (int i = 0; i < blocks.size(); i++) {
      x.add(mixers.get(i).into(mixed, blocks.get(i).into(hidden, x, true), false));
    }
    return output(head.linear(x), pooled);
  }

  /** The head gives gains on the offsets, the track's swing and its slope, and a free term. */
  private static Output output(FeatureMap out, FeatureMap pooled) {
    Output output =
        new Output(
            new double[out.columns()], new double[out.channels() - FIRST_LOGIT][out.columns()]);
    for (int i = 0; i < out.columns(); i++) {
      double sum = out.get(0, HEADS + 2, i);
      for (int k = 0; k < HEADS; k++) {
        sum += out.get(0, k, i) * pooled.get(0, OFFSETS + k, i);
      }
      sum += out.get(0, HEADS, i) * pooled.get(0, FUNDAMENTAL + HarmonicFeatures.SWING, i);
      sum += out.get(0, HEADS + 1, i) * pooled.get(0, FUNDAMENTAL + HarmonicFeatures.SLOPE, i);
      output.correctionCents[i] = CORRECTION_CENTS * sum;
      for (int k = 0; k < output.logits.length; k++) {
        output.logits[k][i] = out.get(0, FIRST_LOGIT + k, i);
      }
    }
    return output;
  }

  private static FeatureMap equalWeights(FeatureMap features) {
    return softmaxOverHarmonics(features.blank(features.rows(), 1), features);
  }

  /** In place. Harmonics beyond the band get no weight. */
  private static FeatureMap softmaxOverHarmonics(FeatureMap logits, FeatureMap features) {
    double[] shares = new double[logits.rows()];
    for (int channel = 0; channel < logits.channels(); channel++) {
      for (int i = 0; i < logits.columns(); i++) {
        double total = 0;
        for (int h = 0; h < shares.length; h++) {
          shares[h] =
              features.get(h, HarmonicFeatures.VALID, i) * Math.exp(logits.get(h, channel, i));
          total += shares[h];
        }
        for (int h = 0; h < shares.length; h++) {
          logits.set(h, channel, i, shares[h] / total);
        }
      }
    }
    return logits;
  }

  private static void poolAll(
      FeatureMap each, FeatureMap weights, FeatureMap out, int firstChannel) {
    for (int channel = 0; channel < each.channels(); channel++) {
      pool(each, channel, weights, 0, out, firstChannel + channel);
    }
  }

  /** The weighted sum of one channel over the harmonics. */
  private static void pool(
      FeatureMap each,
      int channel,
      FeatureMap weights,
      int weighting,
      FeatureMap out,
      int outChannel) {
    float[] sums = out.values();
    int to = out.start(0, outChannel);
    for (int h = 0; h < each.rows(); h++) {
      int from = each.start(h, channel);
      int weightsFrom = weights.start(h, weighting);
      for (int i = 0; i < each.columns(); i++) {
        sums[to + i] += weights.values()[weightsFrom + i] * each.values()[from + i];
      }
    }
  }
}
