package dev.snell.sabr;

import dev.snell.api.Request;

class TreeContractTest extends SabrContract {
    @Override
    protected String solverName() {
        return "sabr-tree";
    }

    @Override
    protected Request request(double scale) {
        return Request.defaults()
                .with(SabrSettings.MESH, SabrSettings.Mesh.LIKELY)
                .with(SabrSettings.STEPS, 40)
                .with(SabrSettings.SPOT_POINTS, 60)
                .with(SabrSettings.VOL_POINTS, 12);
    }

    @Override
    protected int samples() {
        return 6;
    }
}
