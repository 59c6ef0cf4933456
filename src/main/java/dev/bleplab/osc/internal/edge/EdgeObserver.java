package dev.bleplab.osc.internal.edge;

/** Is told of each edge, as the public listener describes them. */
@FunctionalInterface
public interface EdgeObserver {
  /** Takes one jump in one derivative. */
  void edge(long sample, double lead, int order, double size);
}
