import org.jspecify.annotations.NullMarked;

/** Snell's contracts and the {@link dev.snell.api.Pricer}. */
@NullMarked
module dev.snell.api {
    requires static org.jspecify;

    exports dev.snell.api;

    uses dev.snell.api.Plugin;

    provides dev.snell.api.Plugin with
            dev.snell.api.builtin.BuiltIns;
}
