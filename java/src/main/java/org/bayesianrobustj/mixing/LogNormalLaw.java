package org.bayesianrobustj.mixing;

import java.util.Optional;

/** Log-normal mixing (section 4.2). Its domain is that of {@link Mixing#logNormal}. */
final class LogNormalLaw extends LogConcaveLaw implements ScaleMove {
  private final double meanlog;
  private final double sdlog;

  LogNormalLaw(double meanlog, double sdlog) {
    this.meanlog = Require.within("meanlog", meanlog, -230, 230);
    this.sdlog = Require.within("sdlog", sdlog, 1e-3, 100);
  }

  @Override
  double logKernel(double t) {
    double z = (t - meanlog) / sdlog;
    return -0.5 * z * z;
  }

  @Override
  double slope(double t) {
    return (meanlog - t) / (sdlog * sdlog);
  }

  @Override
  Remainder remainder(double t) {
    double curvature = 0.5 / (sdlog * sdlog);
    return (u, exp) -> -curvature * u * u;
  }

  @Override
  public double originPower() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean hasMoment(double order) {
    return true;
  }

  @Override
  public Optional<ScaleMove> scaleMove() {
    return Optional.of(this);
  }

  @Override
  public void accumulate(double[] weights, int count, double[] statistic) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Math.log(weights[i]);
    }
    statistic[0] += sum;
  }

  /** The factor is log-normal too. */
  @Override
  public double draw(double[] statistic, int rows, double power, Variates variates) {
    double mean = meanlog + (power * sdlog * sdlog - statistic[0]) / rows;
    return Math.exp(mean + variates.normal() * sdlog / Math.sqrt(rows));
  }
}
