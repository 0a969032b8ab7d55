// QuantLib's Longstaff-Schwartz engine on a put. In: spot, strike, rate, vol, dates, paths. Out: seconds, price, its standard error.
#include "driver.hpp"

#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/mcamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

using namespace QuantLib;

int main() {
    const Date today(2, January, 2025);
    const Actual365Fixed days;
    Settings::instance().evaluationDate() = today;
    for (const Row& row : readRows()) {
        auto process = ext::make_shared<BlackScholesProcess>(
            Handle<Quote>(ext::make_shared<SimpleQuote>(row[0])),
            Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, row[2], days)),
            Handle<BlackVolTermStructure>(ext::make_shared<BlackConstantVol>(today, NullCalendar(), row[3], days)));
        VanillaOption put(ext::make_shared<PlainVanillaPayoff>(Option::Put, row[1]),
                          ext::make_shared<AmericanExercise>(today, today + 365));
        double seconds = medianSeconds([&] {
            put.setPricingEngine(MakeMCAmericanEngine<PseudoRandom>(process)
                                     .withSteps(Size(row[4]))
                                     .withCalibrationSamples(Size(row[5]))
                                     .withSamples(Size(row[5]))
                                     .withSeed(42));
            put.NPV();
        });
        printRow({seconds, put.NPV(), put.errorEstimate()});
    }
}
