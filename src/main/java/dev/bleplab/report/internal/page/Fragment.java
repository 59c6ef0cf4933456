package dev.bleplab.report.internal.page;

import java.util.List;
import java.util.stream.Collectors;

/** A part of a page. */
@FunctionalInterface
public interface Fragment {
  /** Nothing. */
  Fragment NONE = () -> "";

  /** Returns HTML that holds its own pictures and sound. */
  String html();

  /** Returns its figures and tables, to save for a paper. */
  default List<Exhibit> exhibits() {
    return List.of();
  }

  /** Puts fragments one after another. */
  static Fragment of(Fragment... parts) {
    return new Joined(List.of(parts));
  }

  /** Several fragments as one. */
  record Joined(List<Fragment> parts) implements Fragment {
    @Override
    public String html() {
      return parts.stream().map(Fragment::html).collect(Collectors.joining());
    }

    @Override
    public List<Exhibit> exhibits() {
      return parts.stream().flatMap(part -> part.exhibits().stream()).toList();
    }
  }
}
