package org.hoursleft.prognosis.standard;

import java.util.Arrays;
import java.util.List;
import org.hoursleft.prognosis.Forecast;

final class Models {
  static final double NONE = Double.NaN;

  private Models() {}

  static StandardModel of(
      Situation situation, Link link, double limit, boolean printed, Parameter... parameters) {
    return new StandardModel(
        situation, List.of(parameters), link, new Limit(limit, false, 0), null, printed);
  }

  static Link line(double a, double error) {
    return new Link(List.of(new Power(0, 1)), new double[] {a}, 1, error);
  }

  /** Readings of one parameter, one step apart from age 0. */
  static StandardForecaster fed(StandardModel model, double step, double... values) {
    StandardForecaster forecaster = model.newForecaster();
    double[] reading = new double[model.columns().size()];
    for (int i = 0; i < values.length; i++) {
      Arrays.fill(reading, NONE);
      reading[0] = values[i];
      forecaster.update(i * step, reading);
    }
    return forecaster;
  }

  static Forecast forecast(StandardForecaster forecaster) {
    Forecast forecast = new Forecast();
    forecaster.forecast(forecast);
    return forecast;
  }
}
