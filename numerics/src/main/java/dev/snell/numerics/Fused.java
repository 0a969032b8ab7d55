package dev.snell.numerics;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Multiply-add that is one instruction where the processor has it. Without it, Math.fma is a thousand times slower. */
public final class Fused {
    private static final boolean IN_HARDWARE = detect();

    private Fused() {}

    /** Returns a × b + c. The choice is a constant to the JIT compiler, so loops that call this still vectorise. */
    public static double multiplyAdd(double a, double b, double c) {
        return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
    }

    private static boolean detect() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (RuntimeException | LinkageError notHotSpot) {
            return false;
        }
    }
}
