package org.bayesianrobustj.kernels;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds for one tile. {@code make jmh} turns them into GFLOP/s. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelsBenchmark {
  private static final int ROWS = 256;

  @Param public Path path;

  /** Predictors by responses. */
  @Param({"10x5", "100x20"})
  public String shape;

  private Kernels kernels;
  private int predictors;
  private int responses;
  private double[][] columns;
  private double[][] x;
  private double[][] sums;
  private double[][] out;

  @Setup
  public void fill() {
    kernels = path.kernels();
    predictors = Integer.parseInt(shape.substring(0, shape.indexOf('x')));
    responses = Integer.parseInt(shape.substring(shape.indexOf('x') + 1));
    Random random = new Random(1);
    columns = new double[predictors + responses + Kernels.GROUP][ROWS];
    for (double[] column : columns) {
      Arrays.setAll(column, i -> random.nextGaussian());
    }
    x = Arrays.copyOf(columns, predictors);
    sums = Kernels.square(predictors + responses);
    out = new double[responses][ROWS];
  }

  @Benchmark
  public double[][] crossProduct() {
    kernels.crossProduct(columns, predictors + responses, ROWS, sums);
    return sums;
  }

  @Benchmark
  public double[][] residuals() {
    kernels.subtractEach(out, columns, x, columns, responses, ROWS);
    return out;
  }
}
