#!/usr/bin/env python3
"""python3 api/tools/special_values.py > api/src/test/resources/special/special-functions.txt"""

from mpmath import mp

from sampling import BOTH, decades, exactly, inf, nan, slopes, uniform, values

values("gamma", "gamma(x)", lambda x: mp.gamma(x), [uniform(-170, 171), decades(-300, 0, BOTH)])
slopes("gamma", "gamma(x)", lambda x: mp.gamma(x), [uniform(-6, 6)])
exactly("gamma", "gamma(x)", "x", (-0.0, -inf), (-3, nan))
