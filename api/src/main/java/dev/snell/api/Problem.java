package dev.snell.api;

/**
 * A contract under a model: one row of a batch.
 *
 * @param contract the option
 * @param model the market that it is priced in
 */
public record Problem(Contract contract, Model model) {
    /** Returns the job of pricing this problem as a request asks. */
    public Job job(Request request) {
        return Job.of(contract, model, request);
    }
}
