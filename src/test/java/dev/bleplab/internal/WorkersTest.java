package dev.bleplab.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bleplab.internal.work.Workers;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Work that is shared out from threads which are themselves workers. */
class WorkersTest {
  @Test
  void nestsWithinAParallelStreamAndKeepsTheOrder() {
    List<List<List<Integer>>> results =
        IntStream.range(0, 200)
            .parallel()
            .mapToObj(n -> Workers.map(List.of(n), m -> Workers.shared(3, i -> m + i)))
            .toList();
    assertThat(results.get(199)).containsExactly(List.of(199, 200, 201));
  }

  @Test
  void rethrowsAFailureUnchanged() {
    IllegalStateException planted = new IllegalStateException("planted");
    assertThatThrownBy(
            () ->
                Workers.shared(
                    4,
                    i -> {
                      throw planted;
                    }))
        .isSameAs(planted);
  }
}
