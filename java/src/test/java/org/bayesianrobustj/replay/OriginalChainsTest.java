package org.bayesianrobustj.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the chains recorded from Bayesianrobust, from the seed alone. */
class OriginalChainsTest {
  private static final Path REFERENCE = Path.of("../tests/testthat/reference/original");

  /** The share of a column's interquartile range that the reference's README allows. */
  private static final double TOLERANCE = 0.001;

  static List<Named<Map<String, String>>> cases() throws IOException {
    List<String[]> lines = read("cases.csv");
    List<Named<Map<String, String>>> cases = new ArrayList<>();
    for (String[] line : lines.subList(1, lines.size())) {
      Map<String, String> fields = new HashMap<>();
      for (int k = 0; k < line.length; k++) {
        fields.put(lines.get(0)[k], line[k]);
      }
      cases.add(Named.of(line[0], fields));
    }
    assertEquals(44, cases.size());
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void replays(Map<String, String> fields) throws IOException {
    RGenerator generator = RGenerator.seeded(Integer.parseInt(fields.get("seed")));
    int iterations = Integer.parseInt(fields.get("iter"));
    boolean reportsCells = Boolean.parseBoolean(fields.get("yfull"));
    List<String[]> expected = read("draws/" + fields.get("case") + ".csv");
    try (var run = MirroredRun.replayed(call(fields), generator, iterations, reportsCells)) {
      assertEquals(expected.size() - 1, run.advance(Long.MAX_VALUE));
      assertEquals(expected.get(0).length, run.columnCount());
      for (int k = 0; k < run.columnCount(); k++) {
        double[] wanted = column(expected, k);
        double[] found = run.columns(k, k + 1);
        double allowed = TOLERANCE * interquartileRange(wanted);
        for (int t = 0; t <= iterations; t++) {
          assertEquals(wanted[t], found[t], allowed, "column " + k + ", row " + t);
        }
      }
    }
    assertEquals(Double.parseDouble(fields.get("next_uniform")), generator.uniform(), 1e-14);
  }

  private static Call call(Map<String, String> fields) throws IOException {
    List<String[]> input = read("inputs/" + fields.get("input") + ".csv");
    int rows = input.size() - 1;
    double[] y = columns(input, "y");
    int d = y.length / rows;
    String name = fields.get(fields.get("printed").isEmpty() ? "fun" : "printed");
    Sampler sampler = Sampler.valueOf(name.toUpperCase(Locale.ROOT));
    int[] depths = new int[rows];
    if (Boolean.parseBoolean(fields.get("ik"))) {
      double[] structure = columns(input, "k");
      for (int cell = 0; cell < structure.length; cell++) {
        depths[cell % rows] += (int) structure[cell];
      }
    } else if (sampler != Sampler.DA) {
      Arrays.fill(depths, d);
    }
    double m = fields.get("m").isEmpty() ? d : Double.parseDouble(fields.get("m"));
    double[] a = new double[d * d];
    for (int cell = 0; cell < a.length; cell++) {
      a[cell] = Double.parseDouble(fields.get(cell % (d + 1) == 0 ? "a_diag" : "a_off"));
    }
    return Call.examine(sampler, columns(input, "x"), y, depths, m, a, weighting(fields));
  }

  private static Weighting weighting(Map<String, String> fields) {
    Map<String, Double> given = new HashMap<>();
    for (String argument : fields.get("cw_args").split(";", -1)) {
      String[] parts = argument.split("=", -1);
      if (parts.length == 2) {
        given.put(parts[0], Double.valueOf(parts[1]));
      }
    }
    double share = given.getOrDefault("gamma", 0.6);
    return switch (fields.get("cw")) {
      case "gamma" ->
          Weighting.byName("gamma", given.getOrDefault("a", 2.0), given.getOrDefault("b", 2.0));
      case "gig" ->
          Weighting.byName("gig", given.getOrDefault("a", 1.0), given.getOrDefault("b", 1.0), -0.5);
      case "mass" ->
          Weighting.byName("discrete", given.getOrDefault("lambda", 0.8), 1, share, 1 - share);
      default -> Weighting.byName("normal");
    };
  }

  private static List<String[]> read(String file) throws IOException {
    return Files.readAllLines(REFERENCE.resolve(file)).stream()
        .map(line -> line.split(",", -1))
        .toList();
  }

  private static double[] column(List<String[]> lines, int k) {
    return lines.stream()
        .mapToDouble(line -> line[k].equals("NA") ? Double.NaN : Double.parseDouble(line[k]))
        .toArray();
  }

  private static double[] columns(List<String[]> input, String prefix) {
    String[] header = input.get(0);
    return IntStream.range(0, header.length)
        .filter(k -> header[k].startsWith(prefix))
        .boxed()
        .flatMapToDouble(k -> Arrays.stream(column(input.subList(1, input.size()), k)))
        .toArray();
  }

  /** Leaves out the start, and takes the quartiles inwards, which can only tighten the test. */
  private static double interquartileRange(double[] column) {
    double[] sorted = Arrays.stream(column).skip(1).sorted().toArray();
    int lower = (int) Math.ceil((sorted.length - 1) / 4.0);
    return sorted[sorted.length - 1 - lower] - sorted[lower];
  }
}
