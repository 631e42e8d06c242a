package io.catopt.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class TeamTest {
  @Test
  void doesEachPartOnceAndTrulyAtOnce() {
    try (Team team = Team.enter(2)) {
      for (int round = 0; round < 50; round++) {
        CountDownLatch both = new CountDownLatch(2);
        int[] members = {-1, -1};
        team.forEach(
            2,
            (index, member) -> {
              both.countDown();
              assertThat(arrives(both)).isTrue();
              assertThat(Team.current().size()).isEqualTo(1);
              members[index] = member;
            });
        assertThat(members).containsExactlyInAnyOrder(0, 1);
        LockSupport.parkNanos(round % 10 == 0 ? 20_000_000 : 0);
      }
    }
    assertThat(Team.current().size()).isEqualTo(1);
  }

  private static boolean arrives(CountDownLatch latch) {
    try {
      return latch.await(60, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void aPartsExceptionReachesTheCallerAfterTheRestAreDone() {
    AtomicInteger done = new AtomicInteger();
    try (Team team = Team.enter(3)) {
      assertThatThrownBy(
              () ->
                  team.forEach(
                      100,
                      (index, member) ->
                          done.addAndGet(index == 7 ? Math.floorDiv(1, index - 7) : 1)))
          .isInstanceOf(ArithmeticException.class);
    }
    assertThat(done).hasValue(99);
  }
}
