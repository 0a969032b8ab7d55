package dev.snell.asian.job;

import dev.snell.api.Description;

/** What the Asian solvers report beside the price. */
public final class Outputs {
    /** The first part of Ishihara's theorem 3.3. */
    public static final String EUROPEAN = "european";

    /** The second part, which is added. */
    public static final String BUYER_PREMIUM = "buyer_premium";

    /** The third part, which is subtracted. */
    public static final String SELLER_PREMIUM = "seller_premium";

    /** The paper's β, in years from today. */
    public static final String LAST_CANCEL_TIME = "last_cancel_time";

    /** The variable of an exercise boundary. */
    public static final String BOUNDARY_VARIABLE = "spot over average";

    private Outputs() {}

    /** Returns a description with the two parts of an American price. */
    public static Description withAmericanParts(Description description) {
        return description
                .withOutput(EUROPEAN, "the price without early exercise")
                .withOutput(BUYER_PREMIUM, "what the buyer's early exercise adds to the European price");
    }
}
