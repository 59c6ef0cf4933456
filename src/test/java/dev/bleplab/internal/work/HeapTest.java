package dev.bleplab.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class HeapTest {
  /** Returns how many were running as each of four jobs ended. */
  private static List<Integer> overlaps(long bytes) {
    AtomicInteger running = new AtomicInteger();
    return Workers.map(
        List.of(1, 2, 3, 4),
        job ->
            Heap.using(
                bytes,
                () -> {
                  running.incrementAndGet();
                  LockSupport.parkNanos(5_000_000);
                  return running.getAndDecrement();
                }));
  }

  @Test
  void jobsThatEachNeedMostOfTheHeapTakeTurns() {
    assertEquals(List.of(1, 1, 1, 1), overlaps(Heap.bytes() * 2 / 3));
  }

  @Test
  void jobsThatEachNeedMostOfAnothersRoomTakeTurns() {
    assertEquals(List.of(1, 1, 1, 1), Heap.using(3 << 20, () -> overlaps(2 << 20)));
  }

  @Test
  void aJobWithinAnotherDoesNotWaitForItOnAnyThread() {
    long all = Heap.bytes();
    assertEquals(
        List.of(1, 2),
        Heap.using(all, () -> Workers.map(List.of(1, 2), job -> Heap.using(all, () -> job))));
  }
}
