package org.hoursleft.formats.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.YamlInput;
import org.hoursleft.formats.model.ModelFile;
import org.hoursleft.prognosis.Column.Role;
import org.hoursleft.prognosis.standard.StandardModel;
import org.junit.jupiter.api.Test;

class StandardKeysTest {
  private static StandardModel part(String yaml) {
    return (StandardModel) ModelFile.readBody("standard", YamlInput.parse(yaml, "config"));
  }

  @Test
  void versionOneOpensWholeAndIsWrittenBackTheSame() throws Exception {
    ModelFile file =
        ModelFile.read(Path.of(getClass().getResource("/standard/model-1.json").toURI()));
    ModelFile again = ModelFile.parse(file.toJson(), "again");
    assertEquals(file.id(), again.id());
    StandardModel model = (StandardModel) again.model();
    // (1 + 2·√4 + 2·(1 - 1/4) + 0.125·4·3)².
    assertEquals(64, model.link().value(new double[] {4, 3}), 1e-12);
    assertEquals(0.04, model.link().coefficientVariance(3));
    assertEquals(9, model.link().degreesOfFreedom());
    assertEquals(0.2, model.parameters().get(0).noise());
    assertEquals(35, model.knownWear().variance());
    assertEquals(600, model.limit().initial());
    assertTrue(model.printed() && model.limit().falling());
  }

  @Test
  void aLimitAloneMakesACorrectedModelOfTheColumnValue() {
    StandardModel model = part("limit: 0.5");
    assertFalse(model.printed());
    assertEquals(Role.DIRECT, model.columns().get(0).role());
    assertEquals(
        Role.INSPECTED,
        part("{limit: 1, parameters: y, link: {a: 2, error: 0}}").columns().get(1).role());
  }

  @Test
  void aLinkIsNeverAssumedNorItsErrorLeftOut() {
    assertThrows(BadInput.class, () -> part("{limit: 1, parameters: [y]}"));
    assertThrows(BadInput.class, () -> part("{limit: 1, parameters: [y], link: {a: 2}}"));
    assertTrue(
        assertThrows(BadInput.class, () -> part("{limit: 1, pairs: p.csv}"))
            .getMessage()
            .contains("-o"));
  }
}
