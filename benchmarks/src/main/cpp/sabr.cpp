// Prices American puts on a future with FdSabrVanillaEngine.
// In: forward, strike, days, rate, alpha, beta, rho, nu, and a multiple of the engine's default grid.
// Out: price and seconds, or -1 and 0 if the engine throws.
#include "driver.hpp"

#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/fdsabrvanillaengine.hpp>
#include <ql/settings.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

using namespace QuantLib;

int main() {
    const Date today(2, January, 2025);
    Settings::instance().evaluationDate() = today;
    for (const Row& row : readRows()) {
        const double forward = row[0], strike = row[1], days = row[2], rate = row[3];
        const double alpha = row[4], beta = row[5], rho = row[6], nu = row[7], multiple = row[8];
        Handle<YieldTermStructure> rates(ext::make_shared<FlatForward>(today, rate, Actual365Fixed()));
        VanillaOption put(ext::make_shared<PlainVanillaPayoff>(Option::Put, strike),
                          ext::make_shared<AmericanExercise>(today, today + Integer(days)));
        try {
            put.setPricingEngine(ext::make_shared<FdSabrVanillaEngine>(
                forward, alpha, beta, nu, rho, rates, Size(50 * multiple), Size(400 * multiple), Size(50 * multiple)));
            const double seconds = medianSeconds([&] { put.recalculate(); });
            printRow({put.NPV(), seconds});
        } catch (const std::exception& failure) {
            std::cerr << "FdSabrVanillaEngine threw: " << failure.what() << "\n";
            printRow({-1, 0});
        }
    }
}
