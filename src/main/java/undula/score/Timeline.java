package undula.score;

import java.util.HashMap;
import java.util.Map;

/** The time of each place in a MusicXML score, with no repeat taken. */
final class Timeline {
  private final double[] barQuarters;
  private final double[] startQuarters;
  private final TempoMap tempo;

  /**
   * Lays bars end to end.
   *
   * @param barQuarters the length of each
   * @param tempi in quarters per minute
   */
  Timeline(double[] barQuarters, Map<Position, Double> tempi) {
    this.barQuarters = barQuarters.clone();
    startQuarters = new double[barQuarters.length + 1];
    for (int bar = 0; bar < barQuarters.length; bar++) {
      startQuarters[bar + 1] = startQuarters[bar] + barQuarters[bar];
    }
    Map<Double, Double> byQuarters = new HashMap<>();
    tempi.forEach((position, perMinute) -> byQuarters.put(quarters(position), perMinute));
    tempo = new TempoMap(byQuarters);
  }

  double barQuarters(int bar) {
    return barQuarters[bar];
  }

  int barCount() {
    return barQuarters.length;
  }

  boolean endsBar(Position position) {
    return position.bar() < barQuarters.length
        && position.quarters() >= barQuarters[position.bar()] - 1e-6;
  }

  /** The end of a bar has exactly the time of the next one's start. */
  double timeS(Position position) {
    return tempo.timeS(quarters(position));
  }

  double barStartS(int bar) {
    return tempo.timeS(startQuarters[bar]);
  }

  private double quarters(Position position) {
    return endsBar(position)
        ? startQuarters[position.bar() + 1]
        : startQuarters[position.bar()] + position.quarters();
  }
}
