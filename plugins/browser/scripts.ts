/**
 * Loads our other scripts on request. From `file://`, `fetch` and `import()` fail and only `<script src>` works,
 * so a script hands over what it provides through its own element.
 */

type Providing = HTMLScriptElement & { provided?: unknown };

/** Known only while the script first runs. */
const ownScript = document.currentScript as Providing;
/** A relative address would lead elsewhere once a router has moved to another page. */
const ownAddress = ownScript.src;
const loading = new Map<string, Promise<unknown>>();

export function provide(value: unknown): void {
  ownScript.provided = value;
}

/** A file beside this script, under the same query, which names the version. */
export function urlOf(path: string): string {
  return new URL(path + new URL(ownAddress).search, ownAddress).href;
}

export function loadScript<Provided>(name: string): Promise<Provided> {
  const known = loading.get(name);
  if (known) return known as Promise<Provided>;
  const script: Providing = document.createElement("script");
  script.src = urlOf(`${name}.js`);
  const loaded = new Promise<Provided>((resolve, reject) => {
    script.onload = script.onerror = () => {
      script.remove();
      if (script.provided !== undefined) return resolve(script.provided as Provided);
      loading.delete(name);
      reject(new Error(`${script.src} could not be loaded`));
    };
  });
  loading.set(name, loaded);
  document.head.append(script);
  return loaded;
}
