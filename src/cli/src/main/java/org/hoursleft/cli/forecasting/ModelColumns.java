package org.hoursleft.cli.forecasting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.analysis.history.Histories;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.table.TableOptions;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.Model;

/** Reads the columns that a model takes. */
final class ModelColumns {
  private ModelColumns() {}

  static List<History> read(Path file, TableOptions options, Model model) {
    List<String> required = new ArrayList<>();
    List<String> optional = new ArrayList<>();
    for (Column column : model.columns()) {
      (column.role() == Column.Role.INSPECTED ? optional : required).add(column.name());
    }
    return Histories.read(file, options, required, optional);
  }
}
