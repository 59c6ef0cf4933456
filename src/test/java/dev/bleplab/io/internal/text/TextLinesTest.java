package dev.bleplab.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.Test;

class TextLinesTest {
  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static String decoded(Method decode, Charset charset) throws Exception {
    InputStream bytes = new ByteArrayInputStream("\uFEFF0.5".getBytes(charset));
    return IOUtils.toString((Reader) decode.invoke(null, bytes));
  }

  /** Only a program's first texts are at risk, so each round loads the classes anew. */
  @Test
  void twoTextsOpenedAtOnceLeaveEveryMarkKnown() throws Exception {
    URL[] path = {home(TextLines.class), home(IOUtils.class)};
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      for (int round = 0; round < 100; round++) {
        try (URLClassLoader loader = new URLClassLoader(path, null)) {
          Method decode =
              loader.loadClass(TextLines.class.getName()).getMethod("decode", InputStream.class);
          AtomicInteger waiting = new AtomicInteger(2);
          Callable<String> first =
              () -> {
                waiting.decrementAndGet();
                while (waiting.get() > 0) {
                  Thread.onSpinWait();
                }
                return decoded(decode, UTF_16LE);
              };
          for (Future<String> text : threads.invokeAll(List.of(first, first))) {
            assertThat(text.get()).isEqualTo("0.5");
          }
          assertThat(decoded(decode, UTF_16BE)).isEqualTo("0.5");
        }
      }
    } finally {
      threads.shutdown();
    }
  }
}
