package undula.video;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.javacpp.indexer.DoubleIndexer;
import org.bytedeco.javacpp.indexer.IntIndexer;
import org.bytedeco.opencv.global.opencv_ml;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_ml.SVM;
import undula.io.audio.Excerpt;
import undula.io.audio.OpenCv;
import undula.io.files.BadFile;
import undula.music.Curve;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Trace;
import undula.published.dinesh.PlayRestClassifier;
import undula.published.li.VidSvm;
import undula.signal.Series;
import undula.signal.Span;
import undula.signal.Svm;
import undula.signal.UnusableInput;

/** Learns the classifiers from solo films, which are labelled from their own sound. */
public final class MotionTraining {
  // Neighbouring frames are alike, and every support vector makes the model larger and slower.
  private static final int STRIDE_FRAMES = 25;
  private static final int MOST_EXAMPLES = 1500;
  private static final int LEAST_OF_A_KIND = 3;
  private static final double LEAST_NOTE_S = 0.4;

  @SuppressWarnings("ArrayRecordComponent")
  private record Example(double[] features, boolean yes) {}

  private final List<Example> body = new ArrayList<>();
  private final List<Example> dinesh = new ArrayList<>();
  private final List<Example> li = new ArrayList<>();

  /** Takes a film, and the analysis of its sound alone. */
  public void add(Path film, Part solo) throws BadFile {
    OpenCv.load(film, opencv_ml.class);
    Settings settings =
        Settings.defaultsOf(List.of(Film.PLAYERS, Film.MOTION, Film.PLAY_REST))
            .with("players", 1)
            .with("motion", "svm")
            .with("play-rest", "dinesh");
    int frames = solo.curve(Trace.F0_HZ).frames();
    BitSet sounding = Activity.ofNotes(solo.notes());
    for (PlayerMotion player :
        Film.watch(film, Excerpt.WHOLE, settings, List.of(), 0, frames, share -> {}).players()) {
      for (int frame = player.shown().from(); frame < player.shown().to(); frame += STRIDE_FRAMES) {
        body.add(new Example(PlayRestClassifier.at(player.body(), frame), sounding.get(frame)));
        dinesh.add(new Example(PlayRestClassifier.at(player.dinesh(), frame), sounding.get(frame)));
      }
      for (Note note : solo.notes()) {
        Span span = Span.during(note.time()).within(player.shown());
        if (Curve.timeS(span.length()) >= LEAST_NOTE_S && NoteFilter.DEFAULT.counts(note)) {
          double[] features = VidSvm.features(player.hand(), player.sizePixels(), span);
          li.add(new Example(features, note.hasVibrato()));
        }
      }
    }
  }

  /**
   * Fits the classifiers.
   *
   * @throws IllegalArgumentException if the films lack a kind of example
   */
  public MotionModel model() {
    String moments = "moments of play and of rest";
    return new MotionModel(
        fit(body, moments), fit(dinesh, moments), fit(li, "notes with vibrato and without"));
  }

  private static Svm fit(List<Example> all, String kinds) {
    int stride = 1 + all.size() / MOST_EXAMPLES;
    List<Example> examples =
        IntStream.range(0, all.size() / stride).mapToObj(i -> all.get(i * stride)).toList();
    long yes = examples.stream().filter(Example::yes).count();
    if (Math.min(yes, examples.size() - yes) < LEAST_OF_A_KIND) {
      throw new UnusableInput("the films hold too few " + kinds);
    }
    int count = examples.get(0).features.length;
    Svm scaling =
        new Svm(new float[count], new float[count], 1f / count, 0, new float[0], new float[0][]);
    for (int i = 0; i < count; i++) {
      int feature = i;
      double[] values =
          examples.stream().mapToDouble(example -> example.features[feature]).toArray();
      scaling.means()[i] = (float) Series.mean(values);
      scaling.scales()[i] = (float) (1 / (Series.spread(values) + 1e-6));
    }
    PointerScope scope = new PointerScope();
    try (scope) {
      return fit(examples, scaling);
    }
  }

  private static Svm fit(List<Example> examples, Svm scaling) {
    int count = scaling.means().length;
    FloatBuffer rows = FloatBuffer.allocate(examples.size() * count);
    examples.forEach(example -> rows.put(scaling.standard(example.features)));
    SVM svm = SVM.create();
    svm.setKernel(SVM.RBF);
    svm.setGamma(scaling.gamma());
    // Both kinds weigh the same, so that a margin of 0 says nothing.
    float yes = (float) examples.stream().filter(Example::yes).count() / examples.size();
    svm.setClassWeights(new Mat(new float[] {1 - yes, yes}));
    // OpenCV's decision is positive for the lower label.
    Mat labels = new Mat(examples.stream().mapToInt(example -> example.yes ? 0 : 1).toArray());
    svm.train(new Mat(rows.array()).reshape(1, examples.size()), opencv_ml.ROW_SAMPLE, labels);
    Mat alphas = new Mat();
    Mat indexes = new Mat();
    double rho = svm.getDecisionFunction(0, alphas, indexes);
    FloatBuffer support = svm.getSupportVectors().createBuffer();
    DoubleIndexer alpha = alphas.createIndexer();
    IntIndexer index = indexes.createIndexer();
    float[] weights = new float[(int) alphas.total()];
    float[][] vectors = new float[weights.length][count];
    for (int v = 0; v < weights.length; v++) {
      weights[v] = Math.round(1000 * alpha.get(0, v)) / 1000f;
      for (int i = 0; i < count; i++) {
        vectors[v][i] = Math.round(100 * support.get(index.get(0, v) * count + i)) / 100f;
      }
    }
    return new Svm(
        scaling.means(), scaling.scales(), scaling.gamma(), (float) -rho, weights, vectors);
  }
}
