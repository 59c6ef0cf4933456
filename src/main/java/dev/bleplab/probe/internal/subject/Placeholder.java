package dev.bleplab.probe.internal.subject;

import java.util.Collection;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name in braces, which stands for one of a note's values in an argument or a parameter. */
public final class Placeholder {
  private static final Pattern ANY = Pattern.compile("\\{([^{}]+)}");

  private Placeholder() {}

  /** Returns the name with its braces. */
  public static String of(String name) {
    return "{" + name + "}";
  }

  /** Returns whether any of the texts holds the name in braces. */
  public static boolean isIn(String name, Collection<String> texts) {
    return texts.stream().anyMatch(text -> text.contains(of(name)));
  }

  /** Replaces each name whose value is not null. Other braces stay, for scripts that use them. */
  public static String fill(String text, UnaryOperator<String> valueOf) {
    return ANY.matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    Objects.requireNonNullElse(valueOf.apply(found.group(1)), found.group())));
  }
}
