package dev.lambdify4j.parser.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.ir.Limits;
import java.util.List;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.LL1Analyzer;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.junit.jupiter.api.Test;

class GrammarTest {
  /** A grammar whose alternatives never share a first token has no ambiguous text at all. */
  @Test
  void oneTokenDecidesEveryChoice() {
    assertThat(FormulaParser._ATN.decisionToState).isNotEmpty();
    LL1Analyzer analyzer = new LL1Analyzer(FormulaParser._ATN);
    for (DecisionState decision : FormulaParser._ATN.decisionToState) {
      String rule = FormulaParser.ruleNames[decision.ruleIndex];
      IntervalSet taken = new IntervalSet();
      for (IntervalSet alternative : analyzer.getDecisionLookahead(decision)) {
        assertThat(alternative).as("the lookahead of an alternative in " + rule).isNotNull();
        assertThat(taken.and(alternative).toList()).as("tokens shared in " + rule).isEmpty();
        taken.addAll(alternative);
      }
    }
  }

  @Test
  void parsingLeavesTheSharedPredictionCacheEmpty() {
    String text =
        "inputs X: f64[n], y = 2\noutputs z\nz = -sum(X[1:], axis=0)**2*y if y else [y,].T";
    Script script = ScriptParser.parse(new Source(text, Limits.STANDARD), List.of());
    assertThat(script.definitions()).hasSize(1);
    assertThat(FormulaParser._decisionToDFA).allMatch(cache -> cache.states.isEmpty());
  }
}
