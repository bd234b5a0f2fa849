package org.hoursleft.analysis.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.hoursleft.formats.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Path book(Consumer<org.dhatim.fastexcel.Workbook> filler) throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        org.dhatim.fastexcel.Workbook book =
            new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      filler.accept(book);
    }
    return file;
  }

  private static Worksheet fill(Worksheet sheet, double value) {
    sheet.value(0, 1, "Liners");
    sheet.value(2, 1, "Unit");
    sheet.value(2, 2, "Time, h");
    sheet.value(2, 3, "Value");
    sheet.value(3, 1, 7.0);
    sheet.value(3, 2, "1 500,5");
    sheet.value(3, 3, value);
    sheet.style(3, 3).format("0.000\" mm\"").set();
    return sheet;
  }

  private Table read(Path file, String sheet) {
    return TableReader.read(
        file,
        TableOptions.defaults(notes::add).part(sheet, List.of(), false),
        TableReaderTest.FIELDS);
  }

  private void assertRefused(Path file, String sheet, String message) {
    String said = assertThrows(BadInput.class, () -> read(file, sheet)).getMessage();
    assertTrue(said.contains(message), said);
  }

  @Test
  void findsTheSheetAndTrustsStoredNumbers() throws IOException {
    Path file =
        book(
            book -> {
              book.newWorksheet("Read me").value(0, 0, "Notes");
              fill(book.newWorksheet("Data"), 1.125);
            });
    Table table = read(file, null);
    assertArrayEquals(new String[] {"7"}, table.texts("unit"));
    assertEquals(1500.5, table.numbers("time")[0]);
    assertEquals(1.125, table.numbers("value")[0]);
    assertEquals(4, table.line(0));
    assertTrue(notes.get(0).contains("'Data' only"), notes.toString());
  }

  @Test
  void aWorkbookNeedsNeitherStylesNorSharedStrings() throws Exception {
    Path file = Path.of(getClass().getResource("bare.xlsx").toURI());
    assertEquals(
        2500,
        TableReader.read(file, TableOptions.defaults(notes::add), Field.number("time"))
            .numbers("time")[11]);
  }

  @Test
  void twoTablesNeedAChoice() throws IOException {
    Path file = book(book -> List.of(1, 2).forEach(i -> fill(book.newWorksheet("Year " + i), i)));
    assertRefused(file, null, "'Year 1' or 'Year 2'; give --sheet");
    assertRefused(file, "Year 3", "no sheet 'Year 3'");
    assertEquals(2, read(file, "year 2").numbers("value")[0]);
    assertEquals(1, read(file, "1").numbers("value")[0]);
  }

  @Test
  void datesAndUncomputedFormulasAreNoReadings() throws IOException {
    Path dated =
        book(
            book -> {
              Worksheet sheet = fill(book.newWorksheet("Data"), 1);
              sheet.value(3, 2, LocalDate.of(2024, 5, 1));
              sheet.style(3, 2).format("d-mmm").set();
            });
    assertRefused(dated, null, "cell C4 (Time, h): '2024-05-01T00:00' is not a number but a date");
    assertRefused(
        book(book -> fill(book.newWorksheet("Data"), 1).formula(3, 3, "1+1")),
        null,
        "no stored result");
  }

  @Test
  void aCutFileAndAnOversizedOneAreRefused() throws IOException {
    Path file = book(book -> fill(book.newWorksheet("Data"), 1));
    byte[] whole = Files.readAllBytes(file);
    assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length / 2)), null, "damaged");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      for (int megabyte = 0; megabyte <= Workbook.MAX_HELD_MB; megabyte++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertRefused(file, null, "unpacks to more than the limit of 64 MB");
  }
}
