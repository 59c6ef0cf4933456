package dev.bleplab.report;

import dev.bleplab.report.internal.page.Exhibit;
import dev.bleplab.report.internal.page.Fragment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A part of a page, as a view. */
record Shown(Fragment part) implements View {
  @Override
  public String html() {
    return part.html();
  }

  @Override
  public void save(Path stem) throws IOException {
    List<Exhibit> exhibits = part.exhibits();
    if (exhibits.isEmpty()) {
      throw new IllegalArgumentException("there is no figure or table in this to save");
    }
    String name = String.valueOf(stem.getFileName()).replaceFirst("\\.(svg|pdf|csv|tex)$", "");
    Exhibit.save(Exhibit.under(name, exhibits), stem.resolveSibling(""));
  }
}
