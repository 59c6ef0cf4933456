package dev.bleplab.cli;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.List;

/** What {@code --json} prints: an array of objects that keep every key, null or not. */
final class Json {
  private Json() {}

  static String array(List<?> objects) throws IOException {
    return JSON.std
        .with(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES)
        .asString(objects);
  }
}
