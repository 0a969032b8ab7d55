package dev.snell.api;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The things of one kind that plugins provide, by name. */
final class Registry<T extends Described> {
    private final String kind;
    private final Map<String, T> byName = new LinkedHashMap<>();
    private final Map<String, String> providers = new HashMap<>();

    Registry(String kind) {
        this.kind = kind;
    }

    /** Adds a plugin's things, while the catalog is being made. */
    void addAll(Map<String, T> things, String provider) {
        things.forEach((name, thing) -> {
            String first = providers.putIfAbsent(name, provider);
            if (first != null) {
                throw new IllegalStateException(
                        "two providers give the " + kind + " '" + name + "': " + first + " and " + provider);
            }
            byName.put(name, thing);
        });
    }

    T get(String name) {
        T thing = byName.get(name);
        if (thing == null) {
            throw Names.unknown(kind, name, new TreeSet<>(byName.keySet()));
        }
        return thing;
    }

    List<T> all() {
        return List.copyOf(byName.values());
    }
}
