import org.jspecify.annotations.NullMarked;

/** Binomial and trinomial trees. */
@NullMarked
module dev.snell.lattice {
    requires static org.jspecify;
    requires transitive dev.snell.api;
    requires dev.snell.numerics;

    exports dev.snell.lattice;

    provides dev.snell.api.Plugin with
            dev.snell.lattice.tree.LatticePlugin;
}
