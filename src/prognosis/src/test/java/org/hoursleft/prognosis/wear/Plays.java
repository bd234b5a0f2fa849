package org.hoursleft.prognosis.wear;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Model;

/** Plays a known path, with normal noise, into a forecaster. */
final class Plays {
  private Plays() {}

  static Forecast path(
      Model model, DoubleUnaryOperator path, double step, double end, double noiseSd, long seed) {
    Random random = new Random(seed);
    Forecaster forecaster = model.newForecaster();
    for (int i = 0; i * step <= end * (1 + 1e-12); i++) {
      forecaster.update(
          i * step, new double[] {path.applyAsDouble(i * step) + noiseSd * random.nextGaussian()});
    }
    return forecast(forecaster);
  }

  static Forecast forecast(Forecaster forecaster) {
    Forecast forecast = new Forecast();
    forecaster.forecast(forecast);
    return forecast;
  }
}
