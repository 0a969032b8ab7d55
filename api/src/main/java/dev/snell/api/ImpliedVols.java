package dev.snell.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs the searches of many quotes in step, so that each round of trial prices is one batch. */
final class ImpliedVols {
    private record Open(int place, Quote quote, Request request, VolSearch search) {}

    private final Dispatcher dispatcher;
    private final List<Quote> quotes;
    private final List<Request> requests;
    private final ImpliedVol[] results;

    private ImpliedVols(Dispatcher dispatcher, List<Quote> quotes, List<Request> requests) {
        this.dispatcher = dispatcher;
        this.quotes = quotes;
        this.requests = requests;
        this.results = new ImpliedVol[quotes.size()];
    }

    static List<ImpliedVol> find(Dispatcher dispatcher, List<Quote> quotes, List<Request> requests) {
        ImpliedVols batch = new ImpliedVols(dispatcher, quotes, requests);
        List<Open> open = batch.start();
        while (!open.isEmpty()) {
            open = batch.round(open);
        }
        batch.addDetails();
        return List.of(batch.results);
    }

    private List<Open> start() {
        List<Open> open = new ArrayList<>();
        for (int place = 0; place < results.length; place++) {
            Quote quote = quotes.get(place);
            Contract contract = quote.contract();
            Optional<Vanilla> rising = contract.payoff() instanceof Vanilla vanilla
                            && contract.exercise().cancellation().isEmpty()
                    ? Optional.of(vanilla)
                    : Optional.empty();
            Optional<ImpliedVol> verdict = withoutSearch(quote)
                    .or(() -> rising.flatMap(vanilla -> RisingSearch.aboveUpperBound(quote, vanilla)));
            if (verdict.isPresent()) {
                results[place] = verdict.get();
            } else {
                VolSearch search =
                        rising.isPresent() ? new RisingSearch(quote, rising.get()) : new ScanningSearch(quote);
                open.add(new Open(place, quote, requests.get(place).priceOnly(), search));
            }
        }
        return open;
    }

    private static Optional<ImpliedVol> withoutSearch(Quote quote) {
        if (quote.contract().exercise().expiry() == 0) {
            return Optional.of(ImpliedVol.none(ImpliedVol.Verdict.EXPIRED, "no time is left to expiry"));
        }
        if (quote.price() <= 0) {
            return Optional.of(
                    ImpliedVol.none(ImpliedVol.Verdict.NO_QUOTE, "the quote is " + ImpliedVol.show(quote.price())));
        }
        return Optional.empty();
    }

    private List<Open> round(List<Open> open) {
        List<Job> jobs = new ArrayList<>(open.size());
        for (Open one : open) {
            jobs.add(job(one.quote, one.search.trialVol(), one.request));
        }
        List<Outcome> outcomes = dispatcher.priceAll(jobs);
        List<Open> stillOpen = new ArrayList<>();
        for (int i = 0; i < open.size(); i++) {
            Open one = open.get(i);
            Outcome outcome = outcomes.get(i);
            Optional<ImpliedVol> answer = outcome.valuation().isPresent()
                    ? one.search.accept(outcome.orElseThrow())
                    : Optional.of(failed(outcome));
            answer.ifPresentOrElse(found -> results[one.place] = found, () -> stillOpen.add(one));
        }
        return stillOpen;
    }

    /** Prices once more at each vol found, where Greeks or the boundary are wanted. */
    private void addDetails() {
        int[] places = IntStream.range(0, results.length)
                .filter(place -> results[place].vol().isPresent())
                .filter(place ->
                        requests.get(place).wantsGreeks() || requests.get(place).wantsBoundary())
                .toArray();
        List<Outcome> outcomes = dispatcher.priceAll(Arrays.stream(places)
                .mapToObj(place -> job(quotes.get(place), results[place].vol().orElseThrow(), requests.get(place)))
                .toList());
        for (int i = 0; i < places.length; i++) {
            Outcome outcome = outcomes.get(i);
            double vol = results[places[i]].vol().orElseThrow();
            results[places[i]] = outcome.valuation()
                    .map(valuation -> ImpliedVol.found(vol, valuation))
                    .orElseGet(() -> failed(outcome));
        }
    }

    private static Job job(Quote quote, double vol, Request request) {
        return Job.of(quote.contract(), quote.market().vol(vol), request);
    }

    private static ImpliedVol failed(Outcome outcome) {
        return ImpliedVol.none(
                outcome.status() == Status.INVALID ? ImpliedVol.Verdict.INVALID : ImpliedVol.Verdict.UNSUPPORTED,
                outcome.message());
    }
}
