package dev.snell.violations.library;

import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;

/** Breaks the rule against third-party types, inside a type argument. */
public interface LeaksAMatrix {
    List<RealMatrix> correlations();
}
