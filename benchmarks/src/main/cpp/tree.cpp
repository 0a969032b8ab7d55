// American puts by QuantLib. In: spot, strike, days, rate, yield, vol. Arguments: crr or lr, and the steps; or exact.
// Out: one price a row, then the seconds for all rows.
#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/binomialengine.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include "driver.hpp"

using namespace QuantLib;

int main(int, char** arguments) {
    const std::string method = arguments[1];
    const Date today(2, January, 2025);
    Settings::instance().evaluationDate() = today;
    const auto flat = [&](double rate) {
        return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, rate, Actual365Fixed()));
    };

    std::vector<ext::shared_ptr<VanillaOption>> puts;
    for (const Row& row : readRows()) {
        const auto process = ext::make_shared<BlackScholesMertonProcess>(
            Handle<Quote>(ext::make_shared<SimpleQuote>(row[0])), flat(row[4]), flat(row[3]),
            Handle<BlackVolTermStructure>(
                ext::make_shared<BlackConstantVol>(today, Calendar(), row[5], Actual365Fixed())));
        puts.push_back(ext::make_shared<VanillaOption>(ext::make_shared<PlainVanillaPayoff>(Option::Put, row[1]),
                                                       ext::make_shared<AmericanExercise>(today, today + Integer(row[2]))));
        if (method == "crr") {
            puts.back()->setPricingEngine(
                ext::make_shared<BinomialVanillaEngine<CoxRossRubinstein>>(process, std::stoi(arguments[2])));
        } else if (method == "lr") {
            puts.back()->setPricingEngine(
                ext::make_shared<BinomialVanillaEngine<LeisenReimer>>(process, std::stoi(arguments[2])));
        } else {
            puts.back()->setPricingEngine(
                ext::make_shared<QdFpAmericanEngine>(process, QdFpAmericanEngine::highPrecisionScheme()));
        }
    }

    for (const auto& put : puts) {
        printRow({put->NPV()});
    }
    printRow({method == "exact" ? 0 : medianSeconds([&] {
        for (const auto& put : puts) {
            put->recalculate();
        }
    })});
}
