package dev.snell.benchmarks;

import dev.snell.api.Pricer;
import dev.snell.api.Request;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The whole {@code ./snell price} process, from its start to the last row written, beside QuantLib's pricing alone.
 *
 * <p>The file starts with the 6,000-put grid, on which the errors are measured. It goes on with copies in which every
 * input is moved a little, so that no two rows share a boundary.
 */
public final class FileComparison {
    private static final int ROWS = 1_000_000;
    private static final int COPIES_STREAMED = 10;
    private static final int RUNS = 3;
    private static final String HEADER = "type,exercise,spot,strike,expiry,rate,dividend_yield,vol\n";
    private static final String ONE_CONTRACT =
            "--type put --exercise american --spot 100 --strike 100 --expiry 1 --rate 0.1 --vol 0.3";

    private FileComparison() {}

    public static void main(String[] arguments) throws IOException {
        List<double[]> grid = PutGrid.rows();
        Path book = Files.createTempFile("snell-book", ".csv");
        Path priced = Files.createTempFile("snell-priced", ".csv");
        try {
            write(grid, book);
            // The first call builds, if it has to.
            run(snell(ONE_CONTRACT));
            double single = medianSeconds(snell(ONE_CONTRACT));
            double[] exact =
                    Pricer.load()
                            .priceAll(grid.stream().map(PutGrid::problem).toList(), Request.tolerance(1e-9))
                            .stream()
                            .mapToDouble(outcome -> outcome.orElseThrow().price())
                            .toArray();
            List<double[]> output = QuantLib.run("american", grid, "accurate");
            Report.Figure peer = new Report.Figure(
                    output.get(0)[0], largestError(output.stream().skip(1).mapToDouble(line -> line[0]), exact));

            Report.title(
                    "1,000,000 American puts from file to file at tolerance 1e-4, time for one", "QuantLib, accurate");
            double[] seconds = new double[2];
            for (int threads = 1; threads <= seconds.length; threads++) {
                ProcessBuilder command = snell("- --tolerance 1e-4 --threads " + threads);
                seconds[threads - 1] =
                        medianSeconds(command.redirectInput(book.toFile()).redirectOutput(priced.toFile()));
                Report.row(
                        "--threads " + threads,
                        peer,
                        new Report.Figure(seconds[threads - 1] / ROWS, largestError(priced, exact)));
            }
            System.out.printf(Locale.ROOT, "%nTwo threads are %.2f times as fast as one.%n", seconds[0] / seconds[1]);
            System.out.printf("One contract from flags takes %s.%n", Report.time(single));
            streamInSmallHeap(book);
        } finally {
            Files.delete(book);
            Files.delete(priced);
        }
    }

    private static void write(List<double[]> grid, Path book) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(book)) {
            out.write(HEADER);
            for (int i = 0; i < ROWS; i++) {
                double[] put = grid.get(i % grid.size());
                double[] inputs = {put[0], put[1], put[2] / 365, put[3], put[4], put[5]};
                out.write("put,american");
                for (double input : inputs) {
                    out.write(","
                            + (i < grid.size() ? input : Math.rint(input * random.nextDouble(0.98, 1.02) * 1e5) / 1e5));
                }
                out.write('\n');
            }
        }
    }

    private static ProcessBuilder snell(String arguments) {
        return new ProcessBuilder(("./snell price " + arguments).split(" ", -1))
                .redirectError(Redirect.INHERIT)
                .redirectOutput(Redirect.DISCARD);
    }

    private static double medianSeconds(ProcessBuilder command) throws IOException {
        double[] seconds = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            seconds[i] = run(command);
        }
        Arrays.sort(seconds);
        return seconds[RUNS / 2];
    }

    private static double run(ProcessBuilder command) throws IOException {
        long start = System.nanoTime();
        requireSuccess(command.start());
        return (System.nanoTime() - start) * 1e-9;
    }

    private static void requireSuccess(Process process) throws IOException {
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("./snell ended with the status " + process.exitValue());
        }
    }

    private static double largestError(Path priced, double[] exact) throws IOException {
        int column = HEADER.split(",", -1).length;
        try (Stream<String> lines = Files.lines(priced)) {
            return largestError(
                    lines.skip(1).mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column])), exact);
        }
    }

    private static double largestError(DoubleStream prices, double[] exact) {
        double[] first = prices.limit(exact.length).toArray();
        return IntStream.range(0, exact.length)
                .mapToDouble(i -> Math.abs(first[i] - exact[i]))
                .max()
                .orElseThrow();
    }

    private static void streamInSmallHeap(Path book) throws IOException {
        byte[] bytes = Files.readAllBytes(book);
        ProcessBuilder command = snell("- --tolerance 1e-4").redirectOutput(Redirect.PIPE);
        command.environment().put("JAVA_OPTS", "-Xmx256m");
        long start = System.nanoTime();
        Process process = command.start();
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            CompletableFuture<Long> priced = CompletableFuture.supplyAsync(
                    () -> lines.lines().filter(line -> line.endsWith(",ok,")).count());
            try (OutputStream in = process.getOutputStream()) {
                in.write(bytes, 0, HEADER.length());
                for (int copy = 0; copy < COPIES_STREAMED; copy++) {
                    in.write(bytes, HEADER.length(), bytes.length - HEADER.length());
                }
            }
            long count = priced.join();
            requireSuccess(process);
            System.out.printf(
                    Locale.ROOT,
                    "%,d rows are priced through a pipe in a 256 MB heap, in %s.%n",
                    count,
                    Report.time((System.nanoTime() - start) * 1e-9));
        }
    }
}
