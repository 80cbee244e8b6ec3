// The observed-data posterior under t errors and the Jeffreys prior. Rows are sorted by pattern.
data {
  int n;
  int p;
  int d;
  int patterns;
  real nu;
  matrix[n, p] x;
  matrix[n, d] y;
  int first[patterns];
  int last[patterns];
  int count[patterns];
  int observed[patterns, d];
}
parameters {
  matrix[p, d] B;
  cov_matrix[d] Sigma;
}
model {
  matrix[n, d] residuals = y - x * B;
  target += -0.5 * (d + 1) * log_determinant(Sigma);
  for (k in 1:patterns) {
    int seen[count[k]] = observed[k, 1:count[k]];
    matrix[count[k], count[k]] root = cholesky_decompose(Sigma[seen, seen]);
    row_vector[last[k] - first[k] + 1] distances =
        columns_dot_self(mdivide_left_tri_low(root, residuals[first[k]:last[k], seen]'));
    target += -(last[k] - first[k] + 1) * sum(log(diagonal(root)));
    target += -0.5 * (nu + count[k]) * sum(log1p(distances / nu));
  }
}
