package dev.snell.app.call;

import dev.snell.app.files.ReadOptions;
import dev.snell.app.inputs.Flags;
import dev.snell.app.inputs.Vocabulary;
import dev.snell.app.output.OutputOptions;
import dev.snell.app.output.Reporter;
import java.util.List;

/** What the command line asked for. */
record Call(
        String command,
        Vocabulary vocabulary,
        Flags flags,
        ReadOptions readOptions,
        OutputOptions outputOptions,
        List<Reporter> reporters,
        int threads) {}
