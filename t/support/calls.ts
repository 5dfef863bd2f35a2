/** How often each method is called during the work, by its name. Only for serial tests. */
export async function countCalls(methods: [owner: object, name: string][], work: () => unknown) {
  const counts: Record<string, number> = {};
  const originals = methods.map(([owner, name]) => {
    const original = owner[name];
    if (typeof original !== 'function') throw new Error(`There is no method ${name}`);
    counts[name] = 0;
    owner[name] = function (...args: unknown[]) {
      counts[name]++;
      return original.apply(this, args);
    };
    return original;
  });
  try {
    await work();
  } finally {
    methods.forEach(([owner, name], index) => (owner[name] = originals[index]));
  }
  return counts;
}
