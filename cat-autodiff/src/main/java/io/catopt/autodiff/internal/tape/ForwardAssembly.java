package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.structure.Rows;

/**
 * Assembles the Hessian of a {@link Circuit} in few variables from every node's gradient, with no
 * sweep back. A sweep waits on one node after another, so it carries four variables in about the
 * time of one.
 */
final class ForwardAssembly {
  private static final int LANES = 4;

  /** The gradients may take this many numbers. */
  private static final int MOST_NUMBERS = 1 << 24;

  /** For each group of variables, each place's derivatives by them. */
  private final double[][] gradients;

  ForwardAssembly(Circuit circuit) {
    gradients = new double[groups(circuit)][LANES * circuit.size()];
    int[] leafRows = circuit.leafRows();
    Rows rows = circuit.predictors();
    for (int leaf = 0; leaf < leafRows.length; leaf++) {
      for (int k = rows.starts()[leafRows[leaf]]; k < rows.starts()[leafRows[leaf] + 1]; k++) {
        int variable = rows.columns()[k];
        gradients[variable / LANES][LANES * leaf + variable % LANES] += rows.values()[k];
      }
    }
  }

  private static int groups(Circuit circuit) {
    return (circuit.dimension() + LANES - 1) / LANES;
  }

  /** Returns the work of an assembly, which is infinite if it would take too much memory. */
  static double work(Circuit circuit) {
    double groups = groups(circuit);
    double curved = circuit.batches().stream().mapToInt(Batch::curvatureSize).sum() / 3.0;
    return groups * LANES * circuit.size() > MOST_NUMBERS
        ? Double.POSITIVE_INFINITY
        : groups * (LANES * circuit.ops().length + (groups + 1) * LANES * curved);
  }

  void assemble(Sweeps sweeps, double[][] curvatures, double[] matrix) {
    Circuit circuit = sweeps.circuit;
    int n = circuit.dimension();
    for (int g = 0; g < gradients.length; g++) {
      forward(circuit, sweeps.partials, gradients[g]);
      for (int h = 0; h <= g; h++) {
        double[] block = new double[LANES * LANES];
        for (int k = 0; k < curvatures.length; k++) {
          addCurvature(
              circuit.batches().get(k).table(), curvatures[k], gradients[g], gradients[h], block);
        }
        for (int i = LANES * g; i < Math.min(n, LANES * (g + 1)); i++) {
          for (int j = LANES * h; j <= Math.min(i, LANES * h + LANES - 1); j++) {
            matrix[i + j * n] = block[i % LANES * LANES + j % LANES];
          }
        }
      }
    }
  }

  private static void forward(Circuit circuit, double[] partials, double[] lanes) {
    int[] operands = circuit.operands();
    for (int k = 0, first = circuit.firstNode(); k < operands.length / 2; k++) {
      int a = LANES * operands[2 * k];
      int b = LANES * operands[2 * k + 1];
      int own = LANES * (first + k);
      double p = partials[2 * k];
      double q = partials[2 * k + 1];
      lanes[own] = p * lanes[a] + q * lanes[b];
      lanes[own + 1] = p * lanes[a + 1] + q * lanes[b + 1];
      lanes[own + 2] = p * lanes[a + 2] + q * lanes[b + 2];
      lanes[own + 3] = p * lanes[a + 3] + q * lanes[b + 3];
    }
  }

  private static void addCurvature(
      int[] table, double[] curvatures, double[] down, double[] across, double[] block) {
    for (int c = 0, t = 0; c < curvatures.length; c += 3, t += Batch.WIDTH) {
      int a = LANES * table[t];
      int b = LANES * table[t + 1];
      double p = curvatures[c];
      double q = curvatures[c + 1];
      double r = curvatures[c + 2];
      if (p == 0 && q == 0 && r == 0) {
        continue;
      }
      double a0 = across[a];
      double a1 = across[a + 1];
      double a2 = across[a + 2];
      double a3 = across[a + 3];
      double b0 = across[b];
      double b1 = across[b + 1];
      double b2 = across[b + 2];
      double b3 = across[b + 3];
      for (int i = 0; i < LANES; i++) {
        double ofA = p * down[a + i] + q * down[b + i];
        double ofB = q * down[a + i] + r * down[b + i];
        block[LANES * i] += ofA * a0 + ofB * b0;
        block[LANES * i + 1] += ofA * a1 + ofB * b1;
        block[LANES * i + 2] += ofA * a2 + ofB * b2;
        block[LANES * i + 3] += ofA * a3 + ofB * b3;
      }
    }
  }
}
