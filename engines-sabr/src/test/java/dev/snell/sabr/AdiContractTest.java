package dev.snell.sabr;

import dev.snell.api.Request;

class AdiContractTest extends SabrContract {
    @Override
    protected String solverName() {
        return "sabr-adi";
    }

    @Override
    protected Request request(double scale) {
        return Request.tolerance(4e-5 * scale);
    }
}
