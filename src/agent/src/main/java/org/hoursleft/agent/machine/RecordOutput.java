package org.hoursleft.agent.machine;

import org.hoursleft.formats.output.JsonOutput;
import org.jspecify.annotations.Nullable;

/** Where a {@link Machine} sends its records. */
public interface RecordOutput {
  /**
   * Writes a record before it returns, since the fields are reused.
   *
   * @param hours the machine's working hours, or NaN
   * @param forecastOf for a forecast, the part's name
   * @return the record's position, from 1
   */
  long append(String type, double hours, @Nullable String forecastOf, JsonOutput.Fields fields);
}
