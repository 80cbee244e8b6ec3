package org.bayesianrobustj.replay;

/**
 * The square root that the original takes of two cells' covariance: its eigenvectors, with the
 * signs that LAPACK gives them, times the roots of its eigenvalues, the larger first.
 */
final class PrincipalAxes {
  private double cos;
  private double sin;
  private double major;
  private double minor;

  /**
   * Takes the covariance [a, b; b, c] of the cells in the user's order, and the root of its
   * determinant, which a c - b^2 would lose for cells that are nearly collinear.
   */
  void set(double a, double b, double c, double rootDeterminant) {
    double trace = a + c;
    double half = 0.5 * Math.abs(a - c) / trace;
    double off = b / trace;
    double radius = Math.sqrt(half * half + off * off);
    double along = radius == 0 ? 1 : half + radius;
    double length = Math.sqrt(along * along + off * off);
    cos = (a > c ? -along : off) / length;
    sin = (a > c ? -off : along) / length;
    major = Math.sqrt(trace * (0.5 + radius));
    minor = rootDeterminant / major;
  }

  /** Returns the first cell's departure from its mean, given two standard normals. */
  double first(double z1, double z2) {
    return cos * major * z1 - sin * minor * z2;
  }

  double second(double z1, double z2) {
    return sin * major * z1 + cos * minor * z2;
  }
}
