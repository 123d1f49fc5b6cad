// The page's one state, which is the query of its address. A control only changes the state, and
// each part of the page draws itself from the state, so that no two parts can disagree.

const state = (() => {
  // Browsers ignore a page that changes its address more than about 100 times in 30 seconds.
  const [WRITES, PERIOD_MS, DELAY_MS] = [50, 30000, 1000];
  const views = [];
  let query = new URLSearchParams(location.search);
  let writes = [];
  let timer = null;

  const write = () => {
    clearTimeout(timer);
    timer = null;
    writes.push(Date.now());
    const address = new URL(location);
    address.search = query;
    try {
      history.replaceState(null, "", address);
    } catch {
      // A preview frame may forbid this. The page then works, but its settings cannot be shared.
    }
  };
  const save = () => {
    writes = writes.filter((time) => time > Date.now() - PERIOD_MS);
    if (writes.length < WRITES) write();
    else timer ??= setTimeout(write, DELAY_MS);
  };
  const restore = () => {
    clearTimeout(timer);
    timer = null;
    query = new URLSearchParams(location.search);
    views.forEach((view) => view({ isRestored: true }));
  };
  addEventListener("popstate", restore);
  addEventListener("pageshow", ({ persisted }) => persisted && restore());
  addEventListener("click", () => timer && write(), { capture: true });

  return {
    /** The values of `key`, or null if the address does not have it. */
    get: (key) => (query.has(key) ? query.getAll(key) : null),

    /** Gives each key of `changes` its list of values. `isPassing` leaves the address for later. */
    set(changes, { isPassing = false } = {}) {
      for (const [key, values] of Object.entries(changes)) {
        query.delete(key);
        values.forEach((value) => query.append(key, value));
      }
      if (!isPassing) save();
      views.forEach((view) => view({ isRestored: false }));
    },

    /** Calls `view` now and after each change. `isRestored` says that no control made the change. */
    watch(view) {
      views.push(view);
      view({ isRestored: true });
    },
  };
})();
