"""The comparison of lambdify4j with C, Java and other formula evaluators."""
