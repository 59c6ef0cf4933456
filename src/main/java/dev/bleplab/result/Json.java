package dev.bleplab.result;

import com.fasterxml.jackson.jr.ob.JSON;
import java.util.List;
import org.apache.commons.io.function.Uncheck;

/** Results as JSON: an array of objects that keep every key, null or not. */
public final class Json {
  private Json() {}

  /** Writes maps, records, lists, numbers and strings, with no line end after the array. */
  public static String array(List<?> objects) {
    JSON writer =
        JSON.std
            .with(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES)
            .with(JSON.Feature.WRITE_RECORD_FIELDS_IN_DECLARATION_ORDER);
    return Uncheck.get(() -> writer.asString(objects));
  }
}
