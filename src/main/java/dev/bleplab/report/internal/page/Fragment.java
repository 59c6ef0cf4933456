package dev.bleplab.report.internal.page;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** A part of a page. */
@FunctionalInterface
public interface Fragment {
  /** Returns HTML that holds its own pictures and sound. */
  String html();

  /** Returns its figures and tables, to save for a paper. */
  default List<Exhibit> exhibits() {
    return List.of();
  }

  /** Puts fragments one after another. */
  static Fragment of(Fragment... parts) {
    return new Fragment() {
      @Override
      public String html() {
        return Stream.of(parts).map(Fragment::html).collect(joining());
      }

      @Override
      public List<Exhibit> exhibits() {
        return Stream.of(parts).flatMap(part -> part.exhibits().stream()).toList();
      }
    };
  }
}
