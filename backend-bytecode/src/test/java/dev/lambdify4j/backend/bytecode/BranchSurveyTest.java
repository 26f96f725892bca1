package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BranchSurveyTest {
  @Test
  void theFastestBatchDecidesOnceTheLoopIsWarm() {
    BranchSurvey survey = new BranchSurvey(10);
    survey.add(100_000_000, 1_000_000);
    assertThat(survey.isDone()).isFalse();
    survey.add(100_000_000, 10_000_000);
    assertThat(survey.isDone()).isTrue();
    assertThat(survey.bearsOutTheEstimate()).isTrue();
    survey.add(1_000, 1_000);
    assertThat(survey.bearsOutTheEstimate()).isFalse();
  }
}
