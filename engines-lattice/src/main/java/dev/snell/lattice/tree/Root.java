package dev.snell.lattice.tree;

/** Today's layer of a tree that was rolled back: the spot's node, and a few on each side. */
final class Root {
    /** The nodes on each side of the spot's that the Greeks and a stop at a kink need. */
    static final int MARGIN = 3;

    private final Tree tree;
    private final Layer layer;
    private final double[] held;
    private final int centre;

    Root(Tree tree, Layer layer, double[] held) {
        this.tree = tree;
        this.layer = layer;
        this.held = held;
        this.centre = -layer.firstNode();
    }

    Tree tree() {
        return tree;
    }

    double price() {
        return Math.abs(value(0)) < Math.sqrt(Rollback.DUST) ? 0 : value(0);
    }

    /** Returns the spot at a number of nodes above today's. */
    double spot(int node) {
        return tree.terms().spot() * Math.exp(node * tree.lattice().spacing());
    }

    double value(int node) {
        return layer.values[centre + node];
    }

    /** Returns the value after a first move down. */
    double downValue() {
        return layer.downValue(centre);
    }

    /** Returns the value after a first move up. */
    double upValue() {
        return layer.upValue(centre);
    }

    /** Tells whether the holder exercises or the seller cancels today at a node. */
    boolean isStopped(int node) {
        int index = centre + node;
        return gain(node) > 0 && (value(node) == layer.payoffs[index] || value(node) == layer.cancellations[index]);
    }

    /**
     * Returns what stopping gains over waiting one step, if the spot is within a node or two of a stopping boundary,
     * and otherwise 0. Coarse trees all stop at such a spot, and so agree, although the contract may be worth that much
     * more.
     */
    double gainNearBoundary() {
        boolean below = isStopped(-2);
        boolean above = isStopped(2);
        return below == above ? 0 : gain(below ? -MARGIN : MARGIN);
    }

    private double gain(int node) {
        return Math.abs(value(node) - held[centre + node]);
    }
}
