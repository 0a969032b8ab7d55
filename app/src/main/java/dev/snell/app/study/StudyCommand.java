package dev.snell.app.study;

import dev.snell.api.Job;
import dev.snell.api.Solver;
import dev.snell.app.session.Session;
import dev.snell.app.session.TableCommand;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Mixin;

/** A command that times several runs of one contract. */
abstract class StudyCommand extends TableCommand {
    @Mixin
    Entrants entrants = new Entrants();

    @Mixin
    Stopwatch stopwatch = new Stopwatch();

    /** Returns the solvers that the flags name, or else the command's own choice. */
    List<Solver> solvers(Session session, Job job, UnaryOperator<List<Solver>> fromAccepting) {
        List<Solver> named = entrants.named(session.pricer(), job);
        List<Solver> solvers = named.isEmpty() ? fromAccepting.apply(Entrants.accepting(session.pricer(), job)) : named;
        Entrants.unusedSettings(solvers, job)
                .forEach(setting -> session.console().warn("none of these solvers has the setting " + setting));
        return solvers;
    }
}
