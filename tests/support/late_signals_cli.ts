// dc as on a busy machine, where a signal reaches its listener late, though in order.
const { addSignalListener, removeSignalListener } = Deno;
const late = new Map();
function lateOf(listener) {
  // A signal on its way does not keep Deno running, so neither does this timer.
  const delayed = () => Deno.unrefTimer(setTimeout(listener, 300));
  if (!late.has(listener)) late.set(listener, delayed);
  return late.get(listener);
}

Deno.addSignalListener = (signal, listener) =>
  addSignalListener(signal, lateOf(listener));
Deno.removeSignalListener = (signal, listener) =>
  removeSignalListener(signal, lateOf(listener));

await import("../../cli.ts");
