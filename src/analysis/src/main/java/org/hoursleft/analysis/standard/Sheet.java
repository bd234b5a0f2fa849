package org.hoursleft.analysis.standard;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.hoursleft.analysis.report.Plot;

/** A worksheet, for the console, for scripts and for a page. */
public interface Sheet {
  /** The heading of its rows. */
  List<String> HEADER = List.of("", "as printed", "corrected");

  String title();

  /** Each is a name, the printed figure and the corrected one. */
  List<Object[]> rows();

  List<String> warnings();

  List<Plot> plots();

  /** Writes the fields of an open object. */
  void writeTo(JsonGenerator json) throws IOException;
}
