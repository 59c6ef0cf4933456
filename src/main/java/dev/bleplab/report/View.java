package dev.bleplab.report;

/** A part of a report, which shows itself when it ends a notebook's cell. */
@FunctionalInterface
public interface View {
  /** Returns an HTML fragment that holds its own pictures and sound. */
  String html();
}
