package org.leafbench.theory.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.policy.Even;
import org.leafbench.policy.LocalRule;
import org.leafbench.run.Catalog;
import org.leafbench.theory.PaperBounds;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

class TheoryTest {
  private static Theory even(int capacity, int batch) {
    return new Theory(new Even(capacity), RunLengths.fixed(batch));
  }

  private static Transitions transitions(int capacity, int batch) {
    return new Transitions(new Even(capacity), RunLengths.fixed(batch), false, new double[0]);
  }

  /** The figures are those of an independent solver of the same model. */
  @ParameterizedTest
  @CsvFileSource(resources = "/exact-fills.csv", numLinesToSkip = 1)
  void matchesTheReferenceSolver(
      String policy, int capacity, int batch, double limit, Long keys, Double expected) {
    RunLengths lengths = RunLengths.fixed(batch);
    Theory theory =
        new Theory(
            (LocalRule) Catalog.standard().rule(Choice.parse(policy), capacity, lengths), lengths);
    assertThat(theory.limit().fill()).isCloseTo(limit, within(1e-6));
    if (keys != null) {
      assertThat(theory.at(keys).fill()).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void theMatrixOfEvenSplitsIsThePapersEntryForEntry() {
    for (int capacity : new int[] {3, 5, 15, 47, 239}) {
      int half = (capacity + 1) / 2;
      for (int batch = 1; 2 * batch < capacity; batch++) {
        double[][] paper = papersMatrix(capacity, batch);
        Transitions ours = transitions(capacity, batch);
        for (int column = half; column <= capacity; column++) {
          double[] change = ours.change(column);
          for (int row = 1; row <= capacity; row++) {
            assertThat(change[row]).isEqualTo(paper[row][column]);
            if (ours.placeOf(row) >= 0 && ours.placeOf(column) >= 0) {
              assertThat(ours.matrix.get(ours.placeOf(row), ours.placeOf(column)))
                  .isEqualTo(paper[row][column]);
            }
          }
        }
      }
    }
  }

  /** A(B, r) row by row, as the paper's "Specifying the general transition matrix" lists it. */
  private static double[][] papersMatrix(int capacity, int batch) {
    int half = (capacity + 1) / 2;
    double[][] matrix = new double[capacity + 1][capacity + 1];
    for (int k = half; k <= capacity; k++) {
      matrix[k][k] = -k;
      if (k > half) {
        int from = k < half + batch ? half + k - batch : k - batch;
        matrix[k][from] = from;
      }
      if (k >= capacity + 1 - batch) {
        matrix[half][k] = k == capacity + 1 - batch ? 2 * k : k;
      }
    }
    return matrix;
  }

  @ParameterizedTest
  @CsvSource({
    "240,1,1000000",
    "240,7,700000",
    "48,500,5000000",
    "2,1,1000",
    "9,3,9",
    "1024,2,100000"
  })
  void leapsGiveWhatSteppingGives(int capacity, int batch, long keys) {
    Transitions transitions = transitions(capacity, batch);
    double[] leaves = transitions.start.clone();
    double[] change = new double[leaves.length];
    for (long stored = batch; stored < keys; stored += batch) {
      MatrixVectorMult_DSCC.mult(transitions.matrix, leaves, 0, change, 0);
      double held = (double) stored;
      Arrays.setAll(change, i -> change[i] / held);
      Arrays.setAll(leaves, i -> leaves[i] + change[i] < 1e-200 ? 0 : leaves[i] + change[i]);
    }
    assertThat(even(capacity, batch).at(keys).fill())
        .isCloseTo(keys / Arrays.stream(leaves).sum() / capacity, within(1e-10));
  }

  @Test
  void singleKeysTendToYaosFill() {
    // For B = 2d - 1 the limit is 2d (H(2d) - H(d)) / B.
    double harmonics = IntStream.rangeClosed(513, 1024).mapToDouble(i -> 1.0 / i).sum();
    assertThat(even(1023, 1).limit().fill()).isCloseTo(1024 * harmonics / 1023, within(1e-10));
  }

  @Test
  void noLimitOfEvenSplitsIsBelowItsBoundAtEitherParity() {
    int checked = 0;
    for (int capacity :
        IntStream.concat(IntStream.rangeClosed(2, 64), IntStream.of(239, 240, 406)).toArray()) {
      for (int batch = 1; batch <= capacity; batch++) {
        OptionalDouble bound = PaperBounds.of(new Even(capacity), batch);
        if (bound.isPresent()) {
          assertThat(even(capacity, batch).limit().fill())
              .as("B=%d r=%d", capacity, batch)
              .isGreaterThanOrEqualTo(bound.getAsDouble());
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(1000);
  }

  @ParameterizedTest
  @CsvSource({"1,0.672227", "10,0.650407", "50,0.586797", "51,0.583333", "99,0.583333", "100,"})
  void theBoundsOfEvenSplitsAreTheTablesRows(int batch, Double bound) {
    OptionalDouble ours = PaperBounds.of(new Even(239), batch);
    assertThat(ours.isPresent()).isEqualTo(bound != null);
    ours.ifPresent(value -> assertThat(value).isCloseTo(bound, within(1e-6)));
  }

  @Test
  void aLimitThatHasNotConvergedIsAnErrorAndNoFigure() {
    Transitions transitions = transitions(48, 1);

    assertThatThrownBy(() -> Limit.leavesPerKey(transitions, 1, 0, 1))
        .hasMessageContaining("did not converge");
  }
}
