// Prices American puts with QuantLib's QdFpAmericanEngine, or finds their implied vols.
// Argument: fast, accurate, precise or implied.
// Rows in: spot, strike, days, rate, yield, vol, and for implied the price.
// Rows out: the seconds for one option, then each price or vol.
#include "driver.hpp"

#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

using namespace QuantLib;

namespace {

const Date today(1, January, 2025);

ext::shared_ptr<GeneralizedBlackScholesProcess> processOf(const Row& row) {
    Actual365Fixed days;
    return ext::make_shared<BlackScholesMertonProcess>(
        Handle<Quote>(ext::make_shared<SimpleQuote>(row[0])),
        Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, row[4], days)),
        Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, row[3], days)),
        Handle<BlackVolTermStructure>(ext::make_shared<BlackConstantVol>(today, NullCalendar(), row[5], days)));
}

ext::shared_ptr<VanillaOption> putOf(const Row& row) {
    return ext::make_shared<VanillaOption>(ext::make_shared<PlainVanillaPayoff>(Option::Put, row[1]),
                                           ext::make_shared<AmericanExercise>(today, today + Integer(row[2])));
}

}

int main(int, char** argv) {
    Settings::instance().evaluationDate() = today;
    std::string task = argv[1];
    auto scheme = task == "fast"       ? QdFpAmericanEngine::fastScheme()
                  : task == "accurate" ? QdFpAmericanEngine::accurateScheme()
                                       : QdFpAmericanEngine::highPrecisionScheme();

    // Instruments, markets and engines are built before the clock starts.
    std::vector<Row> rows = readRows();
    std::vector<ext::shared_ptr<GeneralizedBlackScholesProcess>> processes;
    std::vector<ext::shared_ptr<VanillaOption>> puts;
    for (const Row& row : rows) {
        processes.push_back(processOf(row));
        puts.push_back(putOf(row));
        puts.back()->setPricingEngine(ext::make_shared<QdFpAmericanEngine>(processes.back(), scheme));
    }

    Row results(rows.size());
    double seconds = medianSeconds([&] {
        for (size_t i = 0; i < rows.size(); i++) {
            if (task == "implied") {
                results[i] = puts[i]->impliedVolatility(rows[i][6], processes[i]);
            } else {
                puts[i]->recalculate();
                results[i] = puts[i]->NPV();
            }
        }
    });
    printRow({seconds / rows.size()});
    for (double result : results) {
        printRow({result});
    }
}
