package org.bayesianrobustj.mixing;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A continuous law beside its textbook density, written in a coordinate x that covers the whole
 * line: log w, or for a bounded support the log of the distance from its ends.
 *
 * @param logWeight log w as a function of x
 * @param logKernel the log density of x, up to a constant
 */
record Example(
    String name, MixingLaw law, DoubleUnaryOperator logWeight, DoubleUnaryOperator logKernel) {
  static List<Example> typical() {
    return List.of(
        t(4),
        gamma(3, 1.5),
        gig(1, 2, -0.5),
        inverseGamma(3, 2),
        logNormal(0.3, 1),
        frechet(3, 1.5),
        pareto(0.5, 2.5),
        weibull(1.5, 2),
        f(6, 8),
        beta(2, 1),
        beta(2.5, 3),
        beta(2, 0.5));
  }

  static List<Example> extreme() {
    return List.of(
        t(0.1),
        t(1.1),
        t(1e6),
        gig(1e-8, 1e-8, 0),
        gig(1e6, 1e6, 1),
        gig(1, 1, 1e6),
        gig(1e-50, 1e50, -1e3),
        inverseGamma(1e-3, 1),
        inverseGamma(1, 1e-100),
        inverseGamma(1e6, 1e6),
        logNormal(0, 1e-3),
        logNormal(-230, 100),
        frechet(1e-3, 1),
        frechet(0.5, 1),
        frechet(1e6, 1),
        pareto(1, 1e-3),
        pareto(1e-100, 1),
        pareto(1, 1e6),
        weibull(1e-3, 1),
        weibull(1e6, 1),
        weibull(2, 1e100),
        f(1e-3, 1e-3),
        f(1e6, 1e6),
        f(1e-3, 1e6),
        f(1e6, 2),
        beta(1e-3, 1),
        beta(1e6, 1),
        beta(3, 1.000001),
        beta(1e-3, 1e6),
        beta(1e6, 1e6),
        beta(1e-3, 1e-3),
        beta(1, 1e-3),
        beta(0.5, 0.999),
        beta(40, 0.02),
        beta(1e4, 0.3));
  }

  static List<Example> all() {
    return Stream.concat(typical().stream(), extreme().stream()).toList();
  }

  static Example t(double df) {
    return inLogs("t", t -> df / 2 * (t - Math.expm1(t)), df);
  }

  static Example gamma(double shape, double rate) {
    return inLogs("gamma", t -> shape * t - rate * Math.exp(t), shape, rate);
  }

  static Example gig(double a, double b, double q) {
    return inLogs("gig", t -> q * t - (a * Math.exp(t) + b * Math.exp(-t)) / 2, a, b, q);
  }

  static Example inverseGamma(double shape, double scale) {
    return inLogs("invgamma", t -> -shape * t - scale * Math.exp(-t), shape, scale);
  }

  static Example logNormal(double mean, double sd) {
    return inLogs("lognormal", t -> -(t - mean) * (t - mean) / (2 * sd * sd), mean, sd);
  }

  static Example frechet(double shape, double scale) {
    return inLogs(
        "frechet", t -> -shape * t - Math.exp(shape * (Math.log(scale) - t)), shape, scale);
  }

  static Example weibull(double shape, double scale) {
    return inLogs(
        "weibull", t -> shape * t - Math.exp(shape * (t - Math.log(scale))), shape, scale);
  }

  static Example f(double df1, double df2) {
    return inLogs(
        "f", t -> df1 / 2 * t - (df1 + df2) / 2 * softplus(t + Math.log(df1 / df2)), df1, df2);
  }

  static Example pareto(double minimum, double shape) {
    return of(
        "pareto",
        x -> Math.log(minimum) + softplus(x),
        x -> -shape * softplus(x) - softplus(-x),
        minimum,
        shape);
  }

  static Example beta(double shape1, double shape2) {
    return of(
        "beta",
        x -> -softplus(-x),
        x -> -shape1 * softplus(-x) - shape2 * softplus(x),
        shape1,
        shape2);
  }

  private static Example inLogs(String name, DoubleUnaryOperator logKernel, double... parameters) {
    return of(name, t -> t, logKernel, parameters);
  }

  private static Example of(
      String name,
      DoubleUnaryOperator logWeight,
      DoubleUnaryOperator logKernel,
      double... parameters) {
    return new Example(
        name + Arrays.toString(parameters), Laws.byName(name, parameters), logWeight, logKernel);
  }

  private static double softplus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  Reference tilted(int observed, double distance) {
    double logRate = Math.log(distance / 2);
    return new Reference(
        x -> {
          double t = logWeight.applyAsDouble(x);
          return logKernel.applyAsDouble(x) + observed / 2.0 * t - Math.exp(logRate + t);
        },
        x -> Math.exp(logWeight.applyAsDouble(x)));
  }

  boolean isProper(int observed, double distance) {
    return distance > 0 || law.hasMoment(observed / 2.0);
  }

  @Override
  public String toString() {
    return name;
  }
}
