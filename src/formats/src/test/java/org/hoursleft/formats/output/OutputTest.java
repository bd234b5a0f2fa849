package org.hoursleft.formats.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Horizons;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @Test
  void whatIsUnknownIsNull() {
    Forecast forecast = new Forecast();
    forecast.begin(Forecast.Basis.LEARNING, 40, 0.31, 0.5);
    assertEquals(
        "{\"age\":40.0,\"state\":\"learning\",\"level\":0.31,\"limit\":0.5,"
            + "\"remaining\":{\"p10\":null,\"p50\":null,\"p90\":null,\"mean\":null,\"p2.5\":null},"
            + "\"warnings\":[]}",
        JsonOutput.line(
            json -> ForecastJson.writeFields(json, forecast, Horizons.DEFAULT, 2.5, 50)));
  }

  @Test
  void aTableAlignsNumbersAndKeepsTextHarmless() {
    TextTable table = new TextTable("unit", "p50");
    table.row("a\033[2J", 123456.7);
    table.row("b", 0.012345678);
    table.row("c", Double.NaN);
    assertEquals(
        "unit       p50\na?[2J   123457\nb      0.01235\nc            -\n", table.toString());
  }

  @Test
  void anInputIsNeverOverwritten(@TempDir Path folder) throws IOException {
    Path input = Files.writeString(folder.resolve("h.csv"), "data");
    assertThrows(BadInput.class, () -> OutputFile.write(folder.resolve("./h.csv"), "model", input));
    assertEquals("data", Files.readString(input));
  }
}
