package dev.bleplab.report.internal.page;

/** A part of a page. */
@FunctionalInterface
public interface Fragment {
  /** Returns HTML that holds its own pictures and sound. */
  String html();
}
