package dev.bleplab.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class HeapTest {
  @Test
  void jobsThatEachNeedMostOfTheHeapTakeTurns() {
    AtomicInteger running = new AtomicInteger();
    List<Integer> seen =
        Workers.map(
            List.of(1, 2, 3, 4),
            job ->
                Heap.using(
                    Heap.bytes() * 2 / 3,
                    () -> {
                      running.incrementAndGet();
                      LockSupport.parkNanos(5_000_000);
                      return running.getAndDecrement();
                    }));
    assertEquals(List.of(1, 1, 1, 1), seen);
  }

  @Test
  void aJobWithinAnotherDoesNotWaitForItOnAnyThread() {
    long all = Heap.bytes();
    assertEquals(
        List.of(1, 2),
        Heap.using(all, () -> Workers.map(List.of(1, 2), job -> Heap.using(all, () -> job))));
  }
}
