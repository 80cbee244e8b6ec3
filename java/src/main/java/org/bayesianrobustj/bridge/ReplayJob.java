package org.bayesianrobustj.bridge;

import java.util.Locale;
import org.bayesianrobustj.replay.Call;
import org.bayesianrobustj.replay.MirroredRun;
import org.bayesianrobustj.replay.RGenerator;
import org.bayesianrobustj.replay.Sampler;
import org.bayesianrobustj.replay.Weighting;

/**
 * One call of {@code da}, {@code dai}, {@code daif} or {@code daimf}. Matrices are by columns, and
 * a state of R's generator is {@code .Random.seed} less its first element.
 */
public final class ReplayJob implements AutoCloseable {
  private Call call;
  private RGenerator generator;
  private MirroredRun run;

  public ReplayJob(
      String sampler,
      double[] x,
      double[] y,
      int[] depths,
      double m,
      double[] a,
      String law,
      double[] parameters) {
    Sampler chosen = Sampler.valueOf(sampler.toUpperCase(Locale.ROOT));
    call = Call.examine(chosen, x, y, depths, m, a, Weighting.byName(law, parameters));
  }

  /** Returns the counts of an improper posterior's refusal, or none if it is proper. */
  public double[] impropriety() {
    return call.warning.isPresent() ? call.warning.get().numbers() : new double[0];
  }

  public void startReplay(int[] state, int iterations, boolean reportsCells) {
    generator = new RGenerator(state);
    run = MirroredRun.replayed(call, generator, iterations, reportsCells);
  }

  public void startFast(double seed, int iterations, boolean reportsCells) {
    run = MirroredRun.fast(call, (long) seed, iterations, reportsCells);
  }

  public int advance(int millis) {
    return run.advance(millis);
  }

  public double[] distances() {
    return run.distances();
  }

  /** Makes an iteration of a replay from R's weights and normals. Returns the generator's state. */
  public int[] stepReplay(double[] weights, double[] normals, int[] state) {
    generator.restore(state);
    run.step(weights, normals);
    return generator.state();
  }

  /** Makes an iteration of the fast path from R's weights. */
  public void stepFast(double[] weights) {
    run.step(weights, new double[0]);
  }

  public int[] state() {
    return generator.state();
  }

  public double[] draws(int from, int to) {
    return run.columns(from, to);
  }

  /** Lets go of the memory, since R may hold this object for long. */
  @Override
  public void close() {
    if (run != null) {
      run.close();
    }
    call = null;
    run = null;
  }
}
