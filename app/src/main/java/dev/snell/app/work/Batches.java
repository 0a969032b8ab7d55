package dev.snell.app.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * Cuts a block of rows into batches that each take a moment. A row may take a microsecond or a minute, so each solver's
 * pace is measured as the run goes: quick rows stay together for the vectorised path, and slow ones spread over the
 * {@link Workers} one by one.
 */
public final class Batches {
    private static final double BATCH_NANOS = 100e6;

    /** How far one measurement is trusted: a batch is at most this many times the last. */
    private static final int GROWTH = 8;

    private static final int LARGEST_BATCH = 1 << 20;

    private final Map<Object, Integer> sizes = new ConcurrentHashMap<>();
    private final IntConsumer progress;

    /** Makes batches that report how many items each has finished. */
    public Batches(IntConsumer progress) {
        this.progress = progress;
    }

    /** Applies batched work to items, of which only those of one kind go together, and returns the results in order. */
    public <T, R> List<R> map(List<T> items, Function<T, Object> kind, Function<List<T>, List<R>> work) {
        Map<Object, List<Integer>> placesByKind = new LinkedHashMap<>();
        for (int place = 0; place < items.size(); place++) {
            placesByKind
                    .computeIfAbsent(kind.apply(items.get(place)), added -> new ArrayList<>())
                    .add(place);
        }
        List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
        List<Runnable> tasks = new ArrayList<>();
        placesByKind.forEach((key, places) -> tasks.add(() -> split(key, places, batch -> {
            List<T> chosen = new ArrayList<>(batch.size());
            batch.forEach(place -> chosen.add(items.get(place)));
            List<R> done = work.apply(chosen);
            for (int i = 0; i < batch.size(); i++) {
                results.set(batch.get(i), done.get(i));
            }
        })));
        runAll(tasks);
        return results;
    }

    private void split(Object kind, List<Integer> places, Consumer<List<Integer>> work) {
        int size = places.size();
        int allowed = sizes.getOrDefault(kind, 1);
        if (size > allowed) {
            runAll(List.of(
                    () -> split(kind, places.subList(0, size / 2), work),
                    () -> split(kind, places.subList(size / 2, size), work)));
            return;
        }
        long start = System.nanoTime();
        work.accept(places);
        double fitting = BATCH_NANOS * size / Math.max(1, System.nanoTime() - start);
        sizes.put(kind, (int) Math.max(
                1, Math.min(fitting, Math.min(LARGEST_BATCH, Math.max(allowed, GROWTH * size)))));
        progress.accept(size);
    }

    private static void runAll(List<Runnable> tasks) {
        if (tasks.size() > 1 && ForkJoinTask.inForkJoinPool()) {
            ForkJoinTask.invokeAll(tasks.stream().map(ForkJoinTask::adapt).toList());
        } else {
            tasks.forEach(Runnable::run);
        }
    }
}
