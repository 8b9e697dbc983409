/** Fields that are worked out when first read, which is how definitions can refer to each other in any order. */

/**
 * The first read of any of the keys runs `fill`, once. Until `fill` has set a field it keeps the value that it has
 * now, so a definition that depends on itself sees that value rather than looping. The same holds, and `fill` is put off,
 * for as long as `isReady` says no.
 */
export function deferFields<T extends object>(
  target: T,
  keys: readonly (keyof T)[],
  fill: () => void,
  isReady?: () => boolean,
): void {
  const values = keys.map((key) => target[key]);

  let isSettled = false;

  function settle(): void {
    isSettled = true;
    keys.forEach((key, index) => {
      Object.defineProperty(target, key, {
        value: values[index],
        writable: true,
        enumerable: true,
        configurable: true,
      });
    });
    fill();
  }

  keys.forEach((key, index) => {
    Object.defineProperty(target, key, {
      enumerable: true,
      configurable: true,
      get() {
        if (isReady && !isReady() && !isSettled) return values[index];
        if (!isSettled) settle();
        return target[key];
      },
      set(value: T[keyof T]) {
        values[index] = value;
      },
    });
  });
}

/** Has a deferred field worked out now, for the sake of the errors that this reports. */
export function force<T extends object>(target: T, key: keyof T): void {
  Reflect.get(target, key);
}
