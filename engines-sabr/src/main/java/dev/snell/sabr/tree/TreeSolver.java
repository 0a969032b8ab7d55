package dev.snell.sabr.tree;

import dev.snell.api.Description;
import dev.snell.api.Greek;
import dev.snell.api.Job;
import dev.snell.api.Request;
import dev.snell.api.Solver;
import dev.snell.api.Valuation;
import dev.snell.sabr.SabrSettings;
import dev.snell.sabr.SabrSettings.Mesh;
import dev.snell.sabr.adi.AdiSolver;
import dev.snell.sabr.option.Resolution;
import dev.snell.sabr.option.SabrOption;
import dev.snell.sabr.option.Sensitivities;
import dev.snell.sabr.option.Surface;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Prices by the {@link Tree}. On the paper's mesh more steps make the price worse, so two trees say little about the
 * error of either; it is measured against the finite-difference price instead.
 */
public final class TreeSolver implements Solver {
    private static final Description DESCRIPTION = Sensitivities.declaredIn(
            Description.of("sabr-tree", "Ishii's four-branch tree for calls and puts under SABR")
                    .with(Resolution.SETTINGS)
                    .with(SabrSettings.MESH));

    /** Table 1 of the paper. */
    private static final Resolution PAPER = new Resolution(100, 100, 20);

    /** The likely mesh is refined no further than this many nodes × steps. */
    private static final double WORK_LIMIT = 2e8;

    /** The step in ρ, ν and ln α, wide enough to span the ripples that the mesh leaves in the price. */
    private static final double SHIFT = 0.05;

    private final AdiSolver reference;

    /** Makes the solver, with the one that measures its error. */
    public TreeSolver(AdiSolver reference) {
        this.reference = reference;
    }

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public OptionalInt rank() {
        return OptionalInt.empty();
    }

    @Override
    public Optional<String> refusal(Job job) {
        return SabrOption.refusalWithoutDividends(job);
    }

    @Override
    public double defaultTolerance(Job job) {
        return 1e-4 * job.scale();
    }

    @Override
    public List<Request> ladder(Job job) {
        return sized(new Resolution(25, 50, 10), job).ladder(job.request());
    }

    @Override
    public Valuation solve(Job job) {
        SabrOption option = SabrOption.of(job);
        Request request = job.request();
        if (option.expiry() == 0) {
            return option.asPayoff(0, request.wantsGreeks());
        }
        Mesh mesh = request.setting(SabrSettings.MESH).orElseThrow();
        boolean refines = mesh == Mesh.LIKELY && !Resolution.isFixedBy(request);
        for (Resolution size = sized(PAPER, job); ; size = finer(size)) {
            Surface surface = request.wantsBoundary() && !option.exercise().isEuropean() ? new Surface(option) : null;
            Tree.Result result = new Tree(option, size, mesh).run(request, surface);
            Valuation value = reference.judge(Math.max(result.price(), 0), job);
            if (!refines || value.error() <= tolerance(job) || finer(size).work() > WORK_LIMIT) {
                value = request.wantsGreeks() ? withGreeks(value.with(Greek.THETA, result.theta()), job, size) : value;
                value = surface == null ? value : value.withBoundary(surface.boundary());
                return mesh == Mesh.EXTREME && value.error() > tolerance(job)
                        ? value.withNote("the paper's mesh adds variance; mesh likely converges")
                        : value;
            }
        }
    }

    private static Resolution sized(Resolution usual, Job job) {
        int periods =
                (int) job.exercise().times().stream().filter(time -> time > 0).count();
        return usual.overriddenBy(job.request()).landingOn(periods, job.request());
    }

    /** The error is of first order in time and of higher order in the mesh, which can therefore grow more slowly. */
    private static Resolution finer(Resolution size) {
        return new Resolution(2 * size.steps(), size.spotPoints() * 3 / 2, size.volPoints() * 4 / 3);
    }

    private static Valuation withGreeks(Valuation value, Job job, Resolution size) {
        SabrOption option = SabrOption.of(job);
        Request request = job.request();
        Mesh mesh = request.setting(SabrSettings.MESH).orElseThrow();
        Sensitivities shifts = new Sensitivities(
                option,
                shifted -> new Tree(shifted, size, mesh).run(request, null).price(),
                SHIFT);
        // A shift by the gap between two branches leaves the strike in the same place among them. The paper's mesh
        // has cells of nearly half a deviation, and needs a shift that spans one.
        double deviation = option.volAt(option.forward()) * Math.sqrt(option.expiry());
        double share = deviation * (mesh == Mesh.EXTREME ? 0.5 : 2 / Math.sqrt(size.steps()));
        double spotStep = option.market().spot() * Math.max(1e-6, Math.min(share, 0.5));
        return shifts.addToRatesAndSmile(shifts.addToSpotAndAlpha(value, spotStep));
    }
}
