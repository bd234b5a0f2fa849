package org.hoursleft.prognosis.wear;

import java.util.List;
import java.util.stream.Collectors;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.StateVisitor;

/**
 * The least of several residual lives. They are taken as independent, which errs on the short side
 * when parameters wear together. A parameter with no forecast yet does not count.
 */
final class FirstLimitForecaster implements Forecaster {
  private static final int HALVINGS = 20;

  private final Forecaster[] forecasters;
  private final String[] names;
  private final int[][] places;
  private final double[][] readings;
  private final Forecast[] forecasts;
  private double lastAge = Double.NaN;

  FirstLimitForecaster(FirstLimitModel model) {
    int count = model.parameters().size();
    forecasters = new Forecaster[count];
    names = new String[count];
    places = new int[count][];
    readings = new double[count][];
    forecasts = new Forecast[count];
    List<String> all = model.columns().stream().map(Column::name).collect(Collectors.toList());
    for (int i = 0; i < count; i++) {
      WearModel parameter = model.parameters().get(i);
      forecasters[i] = parameter.newForecaster();
      names[i] = parameter.limit().name();
      places[i] =
          parameter.columns().stream().mapToInt(column -> all.indexOf(column.name())).toArray();
      readings[i] = new double[places[i].length];
      forecasts[i] = new Forecast();
    }
  }

  @Override
  public boolean update(double age, double[] reading) {
    boolean used = false;
    for (int i = 0; i < forecasters.length && !(age < lastAge); i++) {
      for (int j = 0; j < places[i].length; j++) {
        readings[i][j] = reading[places[i][j]];
      }
      used |= forecasters[i].update(age, readings[i]);
    }
    lastAge = used ? age : lastAge;
    return used;
  }

  @Override
  public void forecast(Forecast into) {
    forecastAt(lastAge, into);
  }

  @Override
  public void forecastAt(double age, Forecast into) {
    int first = 0;
    for (int i = 0; i < forecasters.length; i++) {
      forecasters[i].forecastAt(age, forecasts[i]);
      if (comesBefore(forecasts[i], forecasts[first])) {
        first = i;
      }
    }
    into.copyFrom(forecasts[first]);
    into.setParameter(names[first]);
    if (into.basis() == Basis.ESTIMATED) {
      combine(into.remaining());
    }
  }

  @Override
  public void reset() {
    lastAge = Double.NaN;
    for (Forecaster forecaster : forecasters) {
      forecaster.reset();
    }
  }

  @Override
  public void visitState(StateVisitor visitor) {
    lastAge = visitor.visit(lastAge);
    for (Forecaster forecaster : forecasters) {
      forecaster.visitState(visitor);
    }
  }

  private static boolean comesBefore(Forecast one, Forecast other) {
    if (one.basis() != other.basis()) {
      return one.basis().compareTo(other.basis()) > 0;
    }
    return !Double.isNaN(one.remaining().p50())
        && !(other.remaining().p50() <= one.remaining().p50());
  }

  private void combine(Remaining into) {
    double reach = 0;
    for (Forecast forecast : forecasts) {
      for (int knot = 0;
          knot < Remaining.KNOTS && !Double.isNaN(forecast.remaining().at(knot));
          knot++) {
        reach = Math.max(reach, forecast.remaining().at(knot));
      }
    }
    double low = 0;
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double chance = Remaining.probabilityAt(knot) - 1e-12;
      // No quantile of the least life is above the same quantile of any one.
      double high = reach;
      for (Forecast forecast : forecasts) {
        high = forecast.remaining().at(knot) < high ? forecast.remaining().at(knot) : high;
      }
      for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        if (chanceWithin(middle) < chance) {
          low = middle;
        } else {
          high = middle;
        }
      }
      into.set(knot, chanceWithin(high) < chance ? Double.NaN : high);
    }
  }

  private double chanceWithin(double hours) {
    double survival = 1;
    for (Forecast forecast : forecasts) {
      survival *= 1 - forecast.remaining().chanceWithin(hours);
    }
    return 1 - survival;
  }
}
