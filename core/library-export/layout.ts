import { posix } from 'node:path';
import { isPortablePath, samePath } from './file-names.ts';

/** A path by which a text knows a file. Without a hash the image is missing, and no other policy's may take its place. */
export interface Wanted {
  name: string;
  hash: string | null;
}

/** Far enough down for a text whose paths begin with `../../../../`. */
const MOST_OWN_FOLDERS = 3;
/** An import takes no policies from a folder whose name begins so. */
const SPARE_FOLDER = '_files';

/** That folder, the record of the export, and any name that a text may need. */
const KEPT_FREE = /^(_files|\.ackord-export)\/|\.md\//i;

const FOLDER = 'a folder';

type Claims = Map<string, { path: string; holder: string | null }>;

/** Decides where files go, so that each text finds its own at the paths that it was written with. */
export class Layout {
  readonly #claims: Claims = new Map();

  /** The images and attachments: each path with its hash. */
  readonly files = new Map<string, string>();

  /** Keeps an organization's folder for it, before any file is placed. */
  reserve(home: string): void {
    this.#claim(this.#claims, home, FOLDER);
  }

  /**
   * Returns the policy's folder, which is `home` unless its files would clash there or lie outside the export,
   * and for each text the files that had to go elsewhere all the same.
   */
  place(home: string, stem: string, texts: Wanted[][]): { folder: string; locations: Map<string, string>[] } {
    const trials = Array.from({ length: MOST_OWN_FOLDERS + 1 }, (_, depth) =>
      this.#try(posix.join(home, ...Array<string>(depth).fill(stem)), texts),
    );
    const { folder, claims, misfits } = trials.reduce((best, trial) => (trial.cost < best.cost ? trial : best));
    for (const [key, claim] of claims) this.#claims.set(key, claim);

    const locations = texts.map((wanted) => {
      const elsewhere = new Map<string, string>();
      for (const file of wanted) {
        const path = misfits.has(file) ? sparePathOf(file) : posix.join(folder, file.name);
        if (misfits.has(file)) elsewhere.set(file.name, '../'.repeat(folder.split('/').length) + path);
        if (file.hash) this.files.set(path, file.hash);
      }
      return elsewhere;
    });
    return { folder, locations };
  }

  #try(folder: string, texts: Wanted[][]) {
    const claims: Claims = new Map();
    const isFree = this.#claim(claims, folder, FOLDER);
    const fits = ({ name, hash }: Wanted) => {
      const path = posix.join(folder, name);
      // A missing image that points out of the export stays missing.
      if (posix.isAbsolute(name) || !isPortablePath(path) || KEPT_FREE.test(path)) return hash === null;
      return this.#claim(claims, path, hash);
    };
    const misfits = new Set(texts.flat().filter((file) => !fits(file)));
    return { folder, claims, misfits, cost: isFree ? misfits.size : Number.POSITIVE_INFINITY };
  }

  /** Adds a path and the folders above it to `claims`, unless another file, or another spelling, has one of them. */
  #claim(claims: Claims, path: string, holder: string | null): boolean {
    const names = path.split('/');
    const needed = names.map((_, index) => ({
      path: names.slice(0, index + 1).join('/'),
      holder: index === names.length - 1 ? holder : FOLDER,
    }));
    const isFree = needed.every((need) => {
      const held = claims.get(samePath(need.path)) ?? this.#claims.get(samePath(need.path));
      return !held || (held.path === need.path && held.holder === need.holder);
    });
    if (isFree) for (const need of needed) claims.set(samePath(need.path), need);
    return isFree;
  }
}

const sparePathOf = ({ name, hash }: Wanted): string =>
  `${SPARE_FOLDER}/${hash ? hash.slice(0, 16) + (name.match(/\.[a-z]+$/i)?.[0].toLowerCase() ?? '') : 'missing'}`;
