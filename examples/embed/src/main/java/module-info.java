/** Needs the API alone: the engines on the module path are found as services. */
module org.example.embed {
    requires dev.snell.api;
}
