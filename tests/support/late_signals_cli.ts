// dc as on a busy machine, where a signal reaches its listener late, though in order.
const { addSignalListener, removeSignalListener } = Deno;
const late = new Map();
const lateOf = (listener) =>
  late.getOrInsert(listener, () => setTimeout(listener, 300));

Deno.addSignalListener = (signal, listener) =>
  addSignalListener(signal, lateOf(listener));
Deno.removeSignalListener = (signal, listener) =>
  removeSignalListener(signal, lateOf(listener));

await import("../../cli.ts");
