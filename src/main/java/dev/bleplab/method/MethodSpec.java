package dev.bleplab.method;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The parts of {@code name[:argument][,key=value]...}. It notices any part that nobody reads. */
final class MethodSpec {
  final String text;
  final String family;

  private final String argument;
  private final Map<String, String> options = new LinkedHashMap<>();
  private final Set<String> askedFor = new LinkedHashSet<>();
  private boolean argumentRead;

  MethodSpec(String written) {
    text = written.strip();
    // Only a comma before "key=" ends a part, so that a file's name may hold commas.
    String[] parts = text.split(",(?=\\s*[A-Za-z]+\\s*=)", -1);
    String[] head = parts[0].split(":", 2);
    family = head[0].strip().toLowerCase(Locale.ROOT);
    argument = head.length > 1 ? head[1] : null;
    for (int i = 1; i < parts.length; i++) {
      String[] option = parts[i].split("=", 2);
      String key = option[0].strip().toLowerCase(Locale.ROOT);
      if (options.put(key, option[1].strip()) != null) {
        throw new IllegalArgumentException(key + " is given twice");
      }
    }
  }

  Optional<String> argument() {
    argumentRead = true;
    return Optional.ofNullable(argument);
  }

  Optional<Integer> count() {
    return argument().map(value -> whole("what follows the colon", value.strip()));
  }

  Optional<String> option(String key) {
    askedFor.add(key);
    return Optional.ofNullable(options.get(key));
  }

  Optional<Integer> whole(String key) {
    return option(key).map(value -> whole(key, value));
  }

  private static int whole(String what, String value) {
    if (!value.matches("-?\\d{1,9}")) {
      throw new IllegalArgumentException(what + " must be a whole number, not '" + value + "'");
    }
    return Integer.parseInt(value);
  }

  Optional<Double> number(String key) {
    try {
      return option(key).map(value -> new BigDecimal(value).doubleValue());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          key + " must be a number, not '" + options.get(key) + "'", e);
    }
  }

  Optional<String> choice(String key, String... allowed) {
    Optional<String> value = option(key).map(word -> word.toLowerCase(Locale.ROOT));
    if (value.isPresent() && !List.of(allowed).contains(value.get())) {
      throw new IllegalArgumentException(
          key + " must be one of " + String.join(", ", allowed) + ", not '" + value.get() + "'");
    }
    return value;
  }

  void requireAllRead() {
    if (argument != null && !argumentRead) {
      throw new IllegalArgumentException(family + " takes nothing after a colon");
    }
    for (String key : options.keySet()) {
      if (!askedFor.contains(key)) {
        String known = askedFor.isEmpty() ? "none" : String.join(", ", askedFor);
        throw new IllegalArgumentException(
            "the option " + key + " does not apply; its options are: " + known);
      }
    }
  }
}
