package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.filter.Digest;
import org.hoursleft.prognosis.filter.Readings;

/** The first stage: keeps what one unit has shown, without its spikes. */
final class Screen {
  /** A part is seldom opened more often; further inspections are averaged in pairs. */
  static final int INSPECTIONS = 8;

  final Readings readings;
  final Digest inspections = new Digest(INSPECTIONS);

  Screen(WearModel model) {
    Fleet fleet = model.fleet();
    double limit = model.limit().level();
    double slope =
        fleet == null ? 0 : (limit - fleet.scale().startLevel()) / fleet.scale().typicalLife();
    readings =
        new Readings(Readings.BINS, limit, slope, fleet == null ? 0 : fleet.scale().noiseSd());
  }

  void reset() {
    readings.clear();
    inspections.clear();
  }

  void visitState(StateVisitor visitor) {
    readings.visitState(visitor);
    inspections.visitState(visitor);
  }
}
