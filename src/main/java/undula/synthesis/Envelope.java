package undula.synthesis;

/** How one note goes. Times count from its start. */
public interface Envelope {
  /** Above 0, also where there is no vibrato. */
  double rateHz(double timeS);

  /** 0 where there is no vibrato. */
  double extentCents(double timeS);

  /** Against a forte. */
  double levelDb(double timeS);

  /** The same levels, with one vibrato throughout. */
  default Envelope constant(double rateHz, double extentCents) {
    Envelope levels = this;
    return new Envelope() {
      @Override
      public double rateHz(double timeS) {
        return rateHz;
      }

      @Override
      public double extentCents(double timeS) {
        return extentCents;
      }

      @Override
      public double levelDb(double timeS) {
        return levels.levelDb(timeS);
      }
    };
  }
}
