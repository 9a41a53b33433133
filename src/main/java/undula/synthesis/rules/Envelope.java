package undula.synthesis.rules;

import java.util.function.DoubleUnaryOperator;

/** How one note goes. Times count from its start. */
public interface Envelope {
  /** Above 0, also where there is no vibrato. */
  double rateHz(double timeS);

  /** 0 where there is no vibrato. */
  double extentCents(double timeS);

  /** Against a forte. */
  double levelDb(double timeS);

  /** The same levels, with the rate and the extent at each time put through a function. */
  default Envelope with(DoubleUnaryOperator rateHz, DoubleUnaryOperator extentCents) {
    Envelope given = this;
    return new Envelope() {
      @Override
      public double rateHz(double timeS) {
        return rateHz.applyAsDouble(given.rateHz(timeS));
      }

      @Override
      public double extentCents(double timeS) {
        return extentCents.applyAsDouble(given.extentCents(timeS));
      }

      @Override
      public double levelDb(double timeS) {
        return given.levelDb(timeS);
      }
    };
  }
}
