package org.hoursleft.analysis.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Spelling;

/** An xlsx file: bounds its unpacked size and chooses the sheet that holds the table. */
final class Workbook implements Closeable {
  static final int MAX_UNPACKED_MB = 512;

  /** Shared strings and styles are held in memory, unlike sheets. */
  static final int MAX_HELD_MB = 64;

  private final String file;
  private final ReadableWorkbook book;

  Workbook(Path path, String file) {
    this.file = file;
    try {
      boolean styled = checkPackage(path, file);
      book = new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true));
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  /** The library reports damage with unchecked exceptions of many kinds. */
  static BadInput damaged(String source, Exception cause) {
    return cause instanceof BadInput known
        ? known
        : BadInput.in(source, "the workbook is damaged or cut short; save it again, or as CSV");
  }

  Located locate(Wanted wanted, Notes notes) throws IOException {
    List<Sheet> best = new ArrayList<>();
    Header bestHeader = null;
    for (Sheet sheet : candidates(wanted)) {
      Header header;
      try (Rows rows = new SheetRows(sheet, source(sheet))) {
        header = Header.find(rows.sample(), wanted);
      }
      if (header != null && (bestHeader == null || header.matches() > bestHeader.matches())) {
        best.clear();
        bestHeader = header;
      }
      if (header != null && bestHeader != null && header.matches() == bestHeader.matches()) {
        best.add(sheet);
      }
    }
    if (bestHeader == null) {
      throw BadInput.in(file, wanted.options().sheet() == null ? "is empty" : "the sheet is empty");
    }
    if (best.size() > 1) {
      List<String> names = best.stream().map(sheet -> Row.quote(sheet.getName())).toList();
      throw BadInput.in(
          file, "the table could be on sheet " + String.join(" or ", names) + "; give --sheet");
    }
    Sheet sheet = best.get(0);
    if (wanted.options().sheet() == null && book.getSheets().count() > 1) {
      notes.add("read the sheet " + Row.quote(sheet.getName()) + " only; --sheet names another");
    }
    return new Located(source(sheet), bestHeader, new SheetRows(sheet, source(sheet)), (char) 0);
  }

  private List<Sheet> candidates(Wanted wanted) {
    List<Sheet> all = book.getSheets().toList();
    String name = wanted.options().sheet();
    if (name == null) {
      return all.stream().filter(s -> s.getVisibility() == SheetVisibility.VISIBLE).toList();
    }
    List<String> names = all.stream().map(Sheet::getName).toList();
    for (Sheet sheet : all) {
      if (sheet.getName().strip().equalsIgnoreCase(name.strip())) {
        return List.of(sheet);
      }
    }
    int number = name.matches("\\d{1,4}") ? Integer.parseInt(name) : 0;
    if (number < 1 || number > all.size()) {
      throw BadInput.in(file, "no sheet " + Row.quote(name) + "; " + Spelling.hint(name, names));
    }
    return List.of(all.get(number - 1));
  }

  private String source(Sheet sheet) {
    return file + ", sheet " + Row.quote(sheet.getName());
  }

  /** Returns whether the workbook has styles; some exporters leave them out. */
  private static boolean checkPackage(Path path, String file) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null
          || zip.getEntry("xl/workbook.bin") != null
          || zip.getEntry("word/document.xml") != null) {
        throw BadInput.in(file, "is an archive but not an xlsx workbook; save it as xlsx or CSV");
      }
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      long total = 0;
      for (ZipEntry entry : entries) {
        total += entry.getSize();
        boolean held = entry.getName().matches("(?i).*(sharedStrings|styles|workbook)\\.xml");
        if (total > (long) MAX_UNPACKED_MB << 20 || (held && entry.getSize() > MAX_HELD_MB << 20)) {
          throw BadInput.in(
              file,
              "unpacks to more than the limit of "
                  + (held ? MAX_HELD_MB + " MB of text and styles" : MAX_UNPACKED_MB + " MB")
                  + "; save the sheet as CSV");
        }
      }
      for (ZipEntry entry : entries) {
        checkDeclaredSize(zip, entry);
      }
      return entries.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles\\d*\\.xml"));
    }
  }

  private static void checkDeclaredSize(ZipFile zip, ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      in.skipNBytes(entry.getSize());
      if (in.read() >= 0) {
        throw new ZipException("longer than declared");
      }
    }
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
