package io.catopt.problems.internal.fitting;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Seeded random ND4J matrices. The draws are Java's, whose sequence is the same everywhere. */
final class RandomMatrices {
  private final Random random;

  RandomMatrices(long seed) {
    Nd4jLoader.require();
    this.random = generator(seed);
  }

  /** Neighbouring seeds give {@link Random} nearly the same first draw unless they are mixed. */
  static Random generator(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  INDArray normal(int rows, int columns) {
    return matrix(rows, columns, random::nextGaussian);
  }

  INDArray uniform(int rows, int columns, double low, double high) {
    return matrix(rows, columns, () -> low + (high - low) * random.nextDouble());
  }

  private static INDArray matrix(int rows, int columns, DoubleSupplier entries) {
    return Nd4j.createFromArray(
            DoubleStream.generate(entries).limit((long) rows * columns).toArray())
        .reshape(rows, columns);
  }

  /** Returns Q of the QR factorization of a square normal matrix, by Gram–Schmidt done twice. */
  INDArray orthogonal(int order) {
    INDArray source = normal(order, order);
    INDArray rows = Nd4j.zeros(DataType.DOUBLE, order, order);
    for (int k = 0; k < order; k++) {
      INDArray row = source.getColumn(k).dup().reshape(1, order);
      for (int pass = 0; pass < 2; pass++) {
        row = row.sub(row.mmul(rows.transpose()).mmul(rows));
      }
      rows.putRow(k, row.div(row.norm2Number()));
    }
    return rows.transpose();
  }
}
