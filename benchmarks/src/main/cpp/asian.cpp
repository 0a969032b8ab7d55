// Times QuantLib on what the Asian solvers are compared with. Argument: grid or simulation.
// grid: an American vanilla put on 800 x 800 points. Rows in: spot, strike, days, rate, yield, vol.
// simulation: a call on an arithmetic average, with the geometric control variate and antithetic paths.
// Rows in: the same, then the number of observations and the standard error to reach.
// Rows out: the seconds for one option, then each price.
#include "driver.hpp"

#include <ql/exercise.hpp>
#include <ql/instruments/asianoption.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/asian/mc_discr_arith_av_price.hpp>
#include <ql/pricingengines/vanilla/fdblackscholesvanillaengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual360.hpp>

using namespace QuantLib;

namespace {

const Date today(1, January, 2025);

ext::shared_ptr<GeneralizedBlackScholesProcess> processOf(const Row& row) {
    Actual360 days;
    return ext::make_shared<BlackScholesMertonProcess>(
        Handle<Quote>(ext::make_shared<SimpleQuote>(row[0])),
        Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, row[4], days)),
        Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, row[3], days)),
        Handle<BlackVolTermStructure>(ext::make_shared<BlackConstantVol>(today, NullCalendar(), row[5], days)));
}

ext::shared_ptr<Instrument> onGrid(const Row& row) {
    auto put = ext::make_shared<VanillaOption>(ext::make_shared<PlainVanillaPayoff>(Option::Put, row[1]),
                                               ext::make_shared<AmericanExercise>(today, today + Integer(row[2])));
    put->setPricingEngine(ext::make_shared<FdBlackScholesVanillaEngine>(processOf(row), 800, 800));
    return put;
}

ext::shared_ptr<Instrument> simulated(const Row& row) {
    std::vector<Date> fixings;
    for (int i = 1; i <= row[6]; i++) {
        fixings.push_back(today + Integer(i * row[2] / row[6]));
    }
    auto call = ext::make_shared<DiscreteAveragingAsianOption>(
        Average::Arithmetic, 0.0, 0, fixings, ext::make_shared<PlainVanillaPayoff>(Option::Call, row[1]),
        ext::make_shared<EuropeanExercise>(fixings.back()));
    call->setPricingEngine(MakeMCDiscreteArithmeticAPEngine<PseudoRandom>(processOf(row))
                               .withControlVariate()
                               .withAntitheticVariate()
                               .withAbsoluteTolerance(row[7])
                               .withSeed(1));
    return call;
}

}

int main(int, char** argv) {
    Settings::instance().evaluationDate() = today;
    std::vector<ext::shared_ptr<Instrument>> options;
    for (const Row& row : readRows()) {
        options.push_back(std::string(argv[1]) == "grid" ? onGrid(row) : simulated(row));
    }
    double seconds = medianSeconds([&] {
        for (auto& option : options) {
            option->recalculate();
        }
    });
    printRow({seconds / options.size()});
    for (auto& option : options) {
        printRow({option->NPV()});
    }
}
