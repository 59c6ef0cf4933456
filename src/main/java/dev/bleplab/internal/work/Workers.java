package dev.bleplab.internal.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Spreads work over every core. Unlike a parallel stream, it rethrows a failure unchanged. */
public final class Workers {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** These threads take a job only if they are idle. */
  private static final Executor HELPERS =
      new ThreadPoolExecutor(
          0,
          Math.max(1, CORES - 1),
          1,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          job -> {
            Thread thread = new Thread(job, "bleplab-helper");
            thread.setDaemon(true);
            return thread;
          },
          new ThreadPoolExecutor.DiscardPolicy());

  private Workers() {}

  /**
   * Does brief jobs on this thread, with any cores that are idle. The results come in order. A
   * parallel stream can wait for ever when the caller's own parallel stream fills the common pool.
   */
  public static <R> List<R> shared(int count, IntFunction<R> work) {
    List<FutureTask<R>> jobs =
        IntStream.range(0, count).mapToObj(i -> task(() -> work.apply(i))).toList();
    // A job runs only once, on the thread that reaches it first.
    Runnable all = () -> jobs.forEach(FutureTask::run);
    for (int helper = 1; helper < Math.min(count, CORES); helper++) {
      HELPERS.execute(all);
    }
    all.run();
    return results(jobs);
  }

  /** The results come in the order of the items, and so does the first failure. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    ExecutorService pool = Executors.newFixedThreadPool(CORES);
    try {
      List<FutureTask<R>> jobs = items.stream().map(item -> task(() -> work.apply(item))).toList();
      jobs.forEach(pool::execute);
      return results(jobs);
    } finally {
      pool.shutdownNow();
    }
  }

  private static <R> FutureTask<R> task(Supplier<R> job) {
    return new FutureTask<>(Heap.sharing(job)::get);
  }

  private static <R> List<R> results(List<? extends Future<R>> pending) {
    try {
      List<R> results = new ArrayList<>();
      for (Future<R> result : pending) {
        results.add(result.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    }
  }
}
