package org.hoursleft.analysis.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet. A date comes as text, so that its serial never passes for a reading. */
final class SheetRows implements Rows {
  private final String source;
  private final Stream<org.dhatim.fastexcel.reader.Row> stream;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();

  SheetRows(Sheet sheet, String source) {
    this.source = source;
    try {
      stream = sheet.openStream();
    } catch (IOException | RuntimeException e) {
      throw Workbook.damaged(source, e);
    }
    rows = stream.iterator();
  }

  @Override
  public @Nullable Row next() {
    try {
      while (rows.hasNext()) {
        Row row = rowOf(rows.next());
        if (!row.isBlank()) {
          return row;
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw Workbook.damaged(source, e);
    }
  }

  private Row rowOf(org.dhatim.fastexcel.reader.Row stored) {
    String[] cells = new String[stored.getCellCount()];
    BitSet typed = new BitSet();
    for (int i = 0; i < cells.length; i++) {
      Cell cell = stored.getCell(i);
      if (cell == null) {
        cells[i] = "";
      } else if (!(cell.getValue() instanceof BigDecimal number)) {
        cells[i] = textOf(cell);
      } else if (isDate(cell) && number.abs().doubleValue() < 3e6) {
        cells[i] = cell.asDate().toString();
      } else {
        typed.set(i);
        BigDecimal shortest = BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros();
        cells[i] = Math.abs(shortest.scale()) < 20 ? shortest.toPlainString() : shortest.toString();
      }
    }
    return new Row(stored.getRowNum(), Arrays.asList(cells), typed);
  }

  private static String textOf(Cell cell) {
    if (cell.getValue() == null && cell.getType() == CellType.FORMULA) {
      return "=" + cell.getFormula();
    }
    if (cell.getType() == CellType.ERROR) {
      return cell.getRawValue() == null ? "#ERROR" : cell.getRawValue();
    }
    return Row.trim(cell.getText());
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null
        && dateFormats.computeIfAbsent(id, unused -> showsDate(id, cell.getDataFormatString()));
  }

  /** The built-in numbers are those of ECMA-376, part 1, 18.8.30. */
  private static boolean showsDate(int id, @Nullable String format) {
    if ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)) {
      return true;
    }
    String bare = format == null ? "" : format.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
    return bare.matches("(?i)[^0#?]*[dmyhs].*");
  }

  @Override
  public void close() {
    stream.close();
  }
}
