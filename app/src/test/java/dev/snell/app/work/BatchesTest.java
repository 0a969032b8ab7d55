package dev.snell.app.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchesTest {
    @Test
    void rowsOfAnUnknownPaceRunSideBySide() {
        // Neither row can finish until the other has started.
        CyclicBarrier both = new CyclicBarrier(2);
        Function<List<Integer>, List<Integer>> work = batch -> {
            org.junit.jupiter.api.Assertions.assertDoesNotThrow(() -> both.await(60, TimeUnit.SECONDS));
            return batch;
        };
        try (Workers workers = new Workers(2)) {
            Batches batches = new Batches(done -> {});
            assertEquals(List.of(1, 2), workers.call(() -> batches.map(List.of(1, 2), item -> "slow", work)));
        }
    }

    @Test
    void quickRowsGatherIntoBatchesOfOneKindAndKeepTheirOrder() {
        List<Integer> items = IntStream.range(0, 4096).boxed().toList();
        List<List<Integer>> seen = new ArrayList<>();
        List<Integer> results = new Batches(done -> {}).map(items, item -> item % 2, batch -> {
            seen.add(batch);
            return batch;
        });
        assertEquals(items, results);
        assertTrue(seen.size() < items.size() / 10);
        seen.forEach(batch ->
                assertEquals(1, batch.stream().map(item -> item % 2).distinct().count()));
    }
}
