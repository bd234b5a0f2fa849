package org.hoursleft.agent.command;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.hoursleft.agent.MadeUpTractor;
import org.hoursleft.agent.Rig;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.runtime.StatusReport;
import org.junit.jupiter.api.Test;

class ReportTextTest {
  @Test
  void anActiveAlarmComesFirstAndTheSignalInUseIsNamed() {
    AgentConfig config = MadeUpTractor.profile("tractor");
    MadeUpTractor engine = new MadeUpTractor(1);
    engine.level = hours -> hours < 10 ? 450 : 12;
    Rig rig = engine.workUntil(Rig.of(config), 11);
    String text =
        ReportText.of(StatusReport.lines(config, false, rig.machine, null, Map.of(), List.of()));
    assertTrue(text.startsWith("ALARM low-oil-pressure: Oil pressure is low."), text);
    assertTrue(text.contains("Using coolant_temperature in place of oil_temperature."), text);
  }
}
